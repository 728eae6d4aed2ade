#include "vk/device/adapter.h"

#include <stdio.h>
#include <string.h>

#include "base/array.h"

const char *vk_result_text(VkResult result)
{
    switch (result) {
    case VK_ERROR_OUT_OF_HOST_MEMORY:
        return "out of memory";
    case VK_ERROR_OUT_OF_DEVICE_MEMORY:
        return "out of device memory";
    case VK_ERROR_DEVICE_LOST:
        return "device lost";
    case VK_ERROR_INCOMPATIBLE_DRIVER:
        return "no compatible driver";
    case VK_ERROR_LAYER_NOT_PRESENT:
        return "a layer is missing";
    case VK_ERROR_INITIALIZATION_FAILED:
        return "initialization failed";
    default:
        return "unexpected error";
    }
}

bool vk_extension_listed(const VkExtensionProperties *list, uint32_t count, const char *name)
{
    for (uint32_t i = 0; i < count; i++)
        if (strcmp(list[i].extensionName, name) == 0)
            return true;
    return false;
}

static VkResult create_instance(struct vk_adapter *adapter)
{
    static const char *const wanted[] = {"VK_KHR_surface", "VK_KHR_xcb_surface",
                                         "VK_KHR_wayland_surface", "VK_EXT_debug_utils"};
    VkExtensionProperties list[96];
    uint32_t count = COUNT_OF(list), enabled_count = 0;
    if (vkEnumerateInstanceExtensionProperties(NULL, &count, list) < VK_SUCCESS)
        count = 0;
    const char *enabled[COUNT_OF(wanted)];
    for (size_t i = 0; i < COUNT_OF(wanted); i++)
        if (vk_extension_listed(list, count, wanted[i]))
            enabled[enabled_count++] = wanted[i];
    adapter->has_xcb = vk_extension_listed(list, count, wanted[1]);
    adapter->has_wayland = vk_extension_listed(list, count, wanted[2]);
    adapter->has_debug_utils = vk_extension_listed(list, count, wanted[3]);

    /* This is the newest version that Vellum uses. Older devices are still listed. */
    const VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                           .pEngineName = "Vellum",
                                           .apiVersion = VK_API_VERSION_1_3};
    const VkInstanceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                       .pApplicationInfo = &application,
                                       .enabledExtensionCount = enabled_count,
                                       .ppEnabledExtensionNames = enabled};
    return vkCreateInstance(&info, NULL, &adapter->instance);
}

static bool find_queue_family(struct vk_adapter *adapter)
{
    const VkQueueFlags needed = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
    VkQueueFamilyProperties families[16];
    uint32_t count = COUNT_OF(families);
    vkGetPhysicalDeviceQueueFamilyProperties(adapter->handle, &count, families);
    for (adapter->queue_family = 0; adapter->queue_family < count; adapter->queue_family++)
        if ((families[adapter->queue_family].queueFlags & needed) == needed)
            return true;
    return false;
}

static const char *kind_of(const struct vk_adapter *adapter)
{
    static const char *const kinds[] = {
        [VK_PHYSICAL_DEVICE_TYPE_OTHER] = "other",
        [VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU] = "integrated GPU",
        [VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU] = "discrete GPU",
        [VK_PHYSICAL_DEVICE_TYPE_VIRTUAL_GPU] = "virtual GPU",
        [VK_PHYSICAL_DEVICE_TYPE_CPU] = "CPU",
    };
    const size_t type = adapter->properties.deviceType;
    return kinds[type < COUNT_OF(kinds) ? type : 0];
}

static void name_driver(const struct vk_adapter *adapter, struct gpu_surveyed_device *device)
{
    if (!adapter->has_driver_properties) {
        snprintf(device->driver, sizeof device->driver, "version %#x",
                 adapter->properties.driverVersion);
        return;
    }
    VkPhysicalDeviceDriverProperties driver = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES};
    VkPhysicalDeviceProperties2 properties = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &driver};
    vkGetPhysicalDeviceProperties2(adapter->handle, &properties);
    snprintf(device->driver, sizeof device->driver, "%s %s", driver.driverName, driver.driverInfo);
}

static void describe(struct vk_adapter *adapter, struct gpu_surveyed_device *device)
{
    vkGetPhysicalDeviceProperties(adapter->handle, &adapter->properties);
    *device = (struct gpu_surveyed_device){
        .kind = kind_of(adapter),
        .is_cpu = adapter->properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU,
        .vendor_id = adapter->properties.vendorID,
        .device_id = adapter->properties.deviceID,
        .vulkan_major = VK_API_VERSION_MAJOR(adapter->properties.apiVersion),
        .vulkan_minor = VK_API_VERSION_MINOR(adapter->properties.apiVersion),
    };
    snprintf(device->name, sizeof device->name, "%s", adapter->properties.deviceName);
    if (adapter->properties.apiVersion < VK_API_VERSION_1_1) {
        device->problem = "it is older than Vulkan 1.1";
        return;
    }
    if (!find_queue_family(adapter)) {
        device->problem = "it has no graphics queue";
        return;
    }
    vk_adapter_find_quirks(adapter);
    device->problem = vk_adapter_find_features(adapter);
    name_driver(adapter, device);
    device->quirks = adapter->quirks;
    device->disabled_quirks = adapter->disabled_quirks;
    device->features = adapter->features;
}

static void choose_device(struct vk_adapter *adapter, struct gpu_survey *survey)
{
    VkPhysicalDevice handles[GPU_MAX_DEVICES];
    struct vk_adapter candidates[GPU_MAX_DEVICES];
    uint32_t count = COUNT_OF(handles);
    if (vkEnumeratePhysicalDevices(adapter->instance, &count, handles) < VK_SUCCESS)
        count = 0;
    survey->count = (int)count;
    for (int i = 0; i < survey->count; i++) {
        candidates[i] = *adapter;
        candidates[i].handle = handles[i];
        describe(&candidates[i], &survey->devices[i]);
    }
    vk_choose_device(survey);
    if (survey->chosen >= 0)
        *adapter = candidates[survey->chosen];
}

bool vk_adapter_choose(struct vk_adapter *adapter, struct gpu_survey *survey)
{
    *adapter = (struct vk_adapter){0};
    *survey = (struct gpu_survey){.chosen = -1};
    const VkResult result = create_instance(adapter);
    if (result != VK_SUCCESS) {
        snprintf(survey->failure, sizeof survey->failure,
                 "cannot start Vulkan (%s); " INSTALL_A_DRIVER, vk_result_text(result));
        return false;
    }
    choose_device(adapter, survey);
    if (survey->chosen >= 0)
        return true;
    vkDestroyInstance(adapter->instance, NULL);
    return false;
}

void gpu_survey(struct gpu_survey *survey)
{
    struct vk_adapter adapter;
    if (vk_adapter_choose(&adapter, survey))
        vkDestroyInstance(adapter.instance, NULL);
}
