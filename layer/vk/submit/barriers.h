/* The ways in which an image is accessed, the barriers between them, and the prologue. */
#ifndef VELLUM_VK_SUBMIT_BARRIERS_H
#define VELLUM_VK_SUBMIT_BARRIERS_H

#include <vulkan/vulkan_core.h>

#include "vk/buffer.h"

struct vk_storage;

enum vk_access {
    ACCESS_NONE,
    ACCESS_SAMPLE,
    ACCESS_COPY_FROM,
    ACCESS_COPY_TO,
    ACCESS_COPY_WITHIN,
    ACCESS_COLOR,
    ACCESS_DEPTH_STENCIL,
    ACCESS_HOST_READ,
    ACCESS_ACQUIRE, /* of a swapchain's image */
    ACCESS_PRESENT,
};

VkImageLayout vk_access_layout(enum vk_access access);
bool vk_access_writes(enum vk_access access);

/* Barriers wait here to be recorded together: on a CPU device each command drains the pipeline. */
struct vk_barriers {
    VkImageMemoryBarrier2 images[32];
    uint32_t image_count;
    VkMemoryBarrier2 memory;
};

struct vk_transition {
    VkImage image;
    VkImageAspectFlags aspects;
    uint32_t level;
    enum vk_access from, to;
};

/* Earlier barriers may be recorded to make room, so `commands` is outside a render pass. */
void vk_barriers_add(struct gpu_device *device, struct vk_barriers *barriers,
                     VkCommandBuffer commands, const struct vk_transition *transition);
/* Orders all earlier accesses to buffers before all later ones. */
void vk_barriers_add_buffers(struct vk_barriers *barriers);
void vk_barriers_add_host_read(struct vk_barriers *barriers);
void vk_barriers_record(struct gpu_device *device, struct vk_barriers *barriers,
                        VkCommandBuffer commands);

/* Uploads wait too, so that hundreds share one barrier before them and one after. */
struct vk_prologue {
    struct vk_barriers barriers;
    struct vk_upload {
        struct vk_storage *storage;
        VkBuffer source;
        VkBufferImageCopy copy;
    } uploads[256];
    uint32_t upload_count;
    bool writes_buffers;
    uint64_t buffer_barriers; /* how many there have ever been */
    uint64_t image_writes;
    struct vk_storage *used; /* the list of images that the main command buffer uses */
};

/* Announces an access by the main command buffer. A level's first in a submission has its barrier
 * in the prologue. A later one that needs a barrier ends the render pass. */
void vk_storage_use(struct vk_storage *storage, uint32_t first_level, uint32_t level_count,
                    enum vk_access access);
/* Whether the main command buffer starts by sampling these levels, and has not written them. The
 * prepass can then sample them too. */
bool vk_storage_is_only_sampled(const struct vk_storage *storage, uint32_t first_level,
                                uint32_t level_count);
/* Announces an access by the prologue, to levels that the main command buffer has not written. */
void vk_storage_use_early(struct vk_storage *storage, uint32_t first_level, uint32_t level_count,
                          enum vk_access access);

/* Records what is waiting, and returns the prologue's command buffer. */
VkCommandBuffer vk_prologue_commands(struct gpu_device *device);
VkCommandBuffer vk_prologue_for_buffer_copy(struct gpu_buffer *buffer, size_t offset, size_t size);
/* The dispatches that follow see all that came before them. */
VkCommandBuffer vk_prologue_for_dispatches(struct gpu_device *device);
void vk_prologue_upload(const struct vk_upload *upload);
/* Leaves every resource as the main command buffer first needs it. */
void vk_prologue_close(struct gpu_device *device);

#endif
