/* What the device knows of a buffer's accesses, and the ring of upload blocks. */
#ifndef VELLUM_VK_MEMORY_BUFFER_H
#define VELLUM_VK_MEMORY_BUFFER_H

#include "vk/memory/memory.h"
#include "vk/memory/pool.h"

struct gpu_buffer {
    struct vk_object object;
    struct gpu_device *device;
    VkBuffer handle;
    struct vk_allocation allocation;
    size_t size;
    unsigned references;
    enum gpu_memory memory;
    bool is_block;

    size_t written_end; /* nothing from here on has been written, unless through the mapping */
    /* The points at which the main command buffer last used it and wrote to it. */
    uint64_t main_use, main_write;
    size_t main_end; /* written_end at that use: no draw so far depends on what lies beyond */
    /* What prologue copies have written since the last barrier there. */
    uint64_t early_barrier;
    size_t early_start, early_end;
};

struct vk_ring {
    struct vk_pool blocks;
    struct gpu_buffer *current; /* what gpu_stream is filling */
    size_t used, alignment;
};

struct vk_scratch {
    struct gpu_buffer *buffer; /* or NULL */
    size_t used;
    uint64_t last_release; /* the point of the submission that was open then */
};

/* Frees scratch memory that has long been unused. */
void vk_scratch_trim(struct gpu_device *device);

/* Notes a use by the prepass or the main command buffer of the submission at `point`. */
static inline void vk_buffer_use(struct gpu_buffer *buffer, uint64_t point)
{
    if (buffer->object.last_use < point)
        buffer->object.last_use = point;
    buffer->main_use = point;
    buffer->main_end = buffer->written_end;
}

/* Whether the prologue may write from `offset` on, unseen by the draws recorded so far. */
bool vk_buffer_writable_early(const struct gpu_buffer *buffer, size_t offset);
/* Notes a use by the prologue, or by the main command buffer. It writes up to `write_end`, which is
 * 0 for a read. */
void vk_buffer_access(struct gpu_buffer *buffer, bool early, size_t write_end);

#endif
