/* The instance, and the choice among its physical devices. */
#ifndef VELLUM_VK_DEVICE_ADAPTER_H
#define VELLUM_VK_DEVICE_ADAPTER_H

#include <vulkan/vulkan_core.h>

#include "vk/survey.h"

/* Every device allows 4000. */
enum { MAX_CACHED_SAMPLERS = 1024 };

struct vk_adapter {
    VkInstance instance;
    bool has_xcb, has_wayland, has_debug_utils;

    VkPhysicalDevice handle;
    VkPhysicalDeviceProperties properties;
    uint32_t queue_family;
    uint32_t features; /* a bit for each enum feature */
    bool has_depth_resolve;
    bool has_swapchain, has_border_swizzle, has_full_indices, has_driver_properties,
        has_tooling_info;
    uint32_t quirks, disabled_quirks; /* a bit for each enum quirk that the device has */
};

/* Fills the survey, and the adapter with the device that it chose. On success the caller owns the
 * instance. */
bool vk_adapter_choose(struct vk_adapter *adapter, struct gpu_survey *survey);

/* Given the devices, fills in the rest of the survey. */
void vk_choose_device(struct gpu_survey *survey);

/* Given the handle, properties and queue family, fills in the fields after them. Returns why
 * Vellum cannot use the device, or NULL. */
const char *vk_adapter_find_features(struct vk_adapter *adapter);
/* Given the properties, fills in the quirks. */
void vk_adapter_find_quirks(struct vk_adapter *adapter);
/* Enables the adapter's features. */
VkResult vk_adapter_create_device(const struct vk_adapter *adapter, VkDevice *device);

bool vk_extension_listed(const VkExtensionProperties *list, uint32_t count, const char *name);
/* For messages. */
#define INSTALL_A_DRIVER \
    "install your GPU's Vulkan driver, or mesa-vulkan-drivers to render on the CPU"
const char *vk_result_text(VkResult result);

#endif
