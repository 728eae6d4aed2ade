/* Device memory, cut from a few large allocations. */
#ifndef VELLUM_VK_MEMORY_MEMORY_H
#define VELLUM_VK_MEMORY_MEMORY_H

#include <vulkan/vulkan_core.h>

#include "vk/buffer.h"

struct vk_chunk;

struct vk_memory {
    VkPhysicalDeviceMemoryProperties properties;
    /* Tiled images have chunks of their own, so bufferImageGranularity never matters. */
    struct vk_chunk *chunks[VK_MAX_MEMORY_TYPES][2];
};

struct vk_allocation {
    struct vk_chunk *chunk; /* NULL if there is no allocation */
    VkDeviceMemory memory;
    VkDeviceSize offset, size;
    char *mapping; /* or NULL. Only readback memory may be mapped and not coherent. */
};

bool vk_memory_allocate(struct gpu_device *device, const VkMemoryRequirements *needs,
                        enum gpu_memory use, bool is_tiled, struct vk_allocation *allocation);
void vk_memory_free(struct gpu_device *device, const struct vk_allocation *allocation);
/* Lets the host see what the device has written. */
bool vk_memory_invalidate(struct gpu_device *device, const struct vk_allocation *allocation);

#endif
