/* Names on Vulkan objects and labels in command buffers, by VK_EXT_debug_utils. */
#ifndef VELLUM_VK_DEVICE_DEBUG_H
#define VELLUM_VK_DEVICE_DEBUG_H

#include <vulkan/vulkan_core.h>

#include "vk/debug.h"

struct vk_debug {
    bool has_listener;
    PFN_vkSetDebugUtilsObjectNameEXT set_name;
    PFN_vkCmdBeginDebugUtilsLabelEXT begin_label;
    PFN_vkCmdEndDebugUtilsLabelEXT end_label;
    /* The serial numbers of the labels that are open in the main command buffer. */
    uint64_t open_labels[GPU_MAX_LABEL_DEPTH];
    unsigned open_count;
};

/* Finds out whether a tool is listening. */
void vk_debug_init(struct gpu_device *device);

/* VK_NAME(device, PIPELINE, handle, format, ...) evaluates its arguments only for a listener. */
#define VK_NAME(device, type, handle, ...)                                         \
    ((device)->debug.has_listener                                                  \
         ? vk_name(device, VK_OBJECT_TYPE_##type, (uint64_t)(handle), __VA_ARGS__) \
         : (void)0)
void vk_name(struct gpu_device *device, VkObjectType type, uint64_t handle, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* For VK_CREATE: names a new object after its create info and the file that made it. */
void vk_name_created(struct gpu_device *device, const void *info, uint64_t handle,
                     const char *file);

/* These are for a listener only. The first names the open submission's command buffers. */
void vk_labels_begin_submission(struct gpu_device *device);
/* Makes the open labels those of the calling thread. */
void vk_labels_update(struct gpu_device *device);
/* Closes them all, since a tool shows each command buffer by itself. */
void vk_labels_end_submission(struct gpu_device *device);

#endif
