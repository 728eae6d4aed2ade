/* Buffers, and the mapped ring that per-draw data streams through. */
#ifndef VELLUM_VK_BUFFER_H
#define VELLUM_VK_BUFFER_H

#include <stddef.h>

#include "vk/device.h"

/* Counted by reference. Its memory outlives the last reference until the device is done with it. */
struct gpu_buffer;

enum gpu_memory {
    GPU_MEMORY_DEVICE,   /* filled by gpu_buffer_write */
    GPU_MEMORY_UPLOAD,   /* mapped and coherent; the host writes and never reads */
    GPU_MEMORY_READBACK, /* mapped and cached; see gpu_buffer_read */
};

struct gpu_span {
    struct gpu_buffer *buffer;
    uint32_t offset, size;
};

/* Good for vertices, indices, uniforms, storage and copies. The contents start undefined. */
struct gpu_buffer *gpu_buffer_create(struct gpu_device *device, size_t size,
                                     enum gpu_memory memory);
/* A device buffer that holds a copy of `data`. */
struct gpu_buffer *gpu_buffer_create_filled(struct gpu_device *device, size_t size,
                                            const void *data);
struct gpu_buffer *gpu_buffer_ref(struct gpu_buffer *buffer);
void gpu_buffer_unref(struct gpu_buffer *buffer);
size_t gpu_buffer_size(const struct gpu_buffer *buffer);

/* Takes effect after the draws recorded so far and before later ones. Never waits. */
bool gpu_buffer_write(struct gpu_buffer *buffer, size_t offset, size_t size, const void *data);
/* The same for bytes that no unsubmitted draw or dispatch reads. It does not end the render pass
 * unless the device has written to the buffer since the last submission. */
bool gpu_buffer_write_unused(struct gpu_buffer *buffer, size_t offset, size_t size,
                             const void *data);
/* Whether work that has been recorded but not submitted uses the buffer. */
bool gpu_buffer_is_in_use(const struct gpu_buffer *buffer);
/* The mapping of an upload buffer. */
void *gpu_buffer_mapping(const struct gpu_buffer *buffer);
/* Waits for the device's writes to a readback buffer, and returns its mapping. */
const void *gpu_buffer_read(struct gpu_buffer *buffer);

enum { GPU_BLOCK_SIZE = 1 << 20 };

/* An upload buffer of at least `size` bytes, from the ring of blocks that the device is done with.
 * It rejoins the ring when the caller has dropped its reference and its last draw is done. */
struct gpu_buffer *gpu_block_take(struct gpu_device *device, size_t size);

/* Room in the ring, aligned for any use. The span holds no reference: it is good until the end of
 * the next gpu_prepare, gpu_prepass_add or upload, and the draws that follow that gpu_prepare. */
void *gpu_stream(struct gpu_device *device, size_t size, struct gpu_span *span);

#endif
