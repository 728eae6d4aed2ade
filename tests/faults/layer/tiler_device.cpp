/* A small tiler, as on an ARM board under an X server without DRI3: Vulkan 1.1, the least limits
 * that Vulkan allows, and few features. The validation layer, above, enforces them. */
#include "tests/faults/layer/hooks.h"

#include <mutex>
#include <set>
#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

namespace
{

void restrict_sizes(VkPhysicalDeviceLimits &limits)
{
    limits.maxImageDimension1D = limits.maxImageDimension2D = limits.maxImageDimensionCube = 4096;
    limits.maxImageDimension3D = limits.maxImageArrayLayers = limits.maxFramebufferLayers = 256;
    limits.maxFramebufferWidth = limits.maxFramebufferHeight = 4096;
    limits.maxViewportDimensions[0] = limits.maxViewportDimensions[1] = 4096;
    limits.viewportBoundsRange[0] = -8192;
    limits.viewportBoundsRange[1] = 8191;
    limits.subPixelPrecisionBits = 4;
    limits.maxSamplerLodBias = 2;
    limits.pointSizeRange[1] = 64 - limits.pointSizeGranularity;
    limits.lineWidthRange[0] = limits.lineWidthRange[1] = 1;
    limits.maxMemoryAllocationCount = 4096;
    limits.maxSamplerAllocationCount = 4000;
    limits.maxUniformBufferRange = 16384;
    limits.maxStorageBufferRange = 1 << 27;
    limits.maxTexelBufferElements = 65536;
    limits.minUniformBufferOffsetAlignment = limits.minStorageBufferOffsetAlignment =
        limits.minTexelBufferOffsetAlignment = 256;
    limits.maxDrawIndirectCount = 1;
}

void restrict_stages(VkPhysicalDeviceLimits &limits)
{
    limits.maxPushConstantsSize = 128;
    limits.maxBoundDescriptorSets = 4;
    limits.maxPerStageDescriptorSamplers = limits.maxPerStageDescriptorSampledImages = 16;
    limits.maxPerStageDescriptorUniformBuffers = 12;
    limits.maxPerStageDescriptorStorageBuffers = limits.maxPerStageDescriptorStorageImages = 4;
    limits.maxVertexInputAttributes = limits.maxVertexInputBindings = 16;
    limits.maxVertexInputAttributeOffset = 2047;
    limits.maxVertexInputBindingStride = 2048;
    limits.maxVertexOutputComponents = limits.maxFragmentInputComponents = 64;
    limits.maxColorAttachments = limits.maxFragmentOutputAttachments = 4;
    limits.maxComputeSharedMemorySize = 16384;
    limits.maxComputeWorkGroupInvocations = 128;
    limits.maxComputeWorkGroupSize[0] = limits.maxComputeWorkGroupSize[1] = 128;
    limits.maxComputeWorkGroupSize[2] = 64;
    std::fill_n(limits.maxComputeWorkGroupCount, 3, 65535);
}

void restrict_properties(VkPhysicalDeviceProperties *properties)
{
    properties->apiVersion = VK_API_VERSION_1_1;
    properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    restrict_sizes(properties->limits);
    restrict_stages(properties->limits);
}

void get_properties(VkPhysicalDevice device, VkPhysicalDeviceProperties *properties)
{
    next<get_properties>(device, properties);
    restrict_properties(properties);
}

void get_properties2(VkPhysicalDevice device, VkPhysicalDeviceProperties2 *properties)
{
    next<get_properties2>(device, properties);
    restrict_properties(&properties->properties);
}

void restrict_features(VkPhysicalDeviceFeatures *features)
{
    *features = {};
    features->robustBufferAccess = features->fullDrawIndexUint32 = features->largePoints =
        features->logicOp = features->occlusionQueryPrecise = true;
}

void get_features(VkPhysicalDevice, VkPhysicalDeviceFeatures *features)
{
    restrict_features(features);
}

void get_features2(VkPhysicalDevice device, VkPhysicalDeviceFeatures2 *features)
{
    next<get_features2>(device, features);
    restrict_features(&features->features);
}

VkResult get_extensions(VkPhysicalDevice device, const char *layer, uint32_t *count,
                        VkExtensionProperties *out)
{
    if (layer)
        return next<get_extensions>(device, layer, count, out);
    return list({{"VK_KHR_create_renderpass2", 1},
                 {"VK_KHR_depth_stencil_resolve", 1},
                 {"VK_KHR_dynamic_rendering", 1},
                 {"VK_KHR_swapchain", 70},
                 {"VK_KHR_synchronization2", 1},
                 {"VK_KHR_timeline_semaphore", 2}},
                count, out);
}

std::mutex lock;
auto &x_surfaces = *new std::set<VkSurfaceKHR>;

VkResult create_x_surface(VkInstance instance, const VkXcbSurfaceCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface)
{
    const VkResult result = next<create_x_surface>(instance, info, allocator, surface);
    const std::lock_guard guard(lock);
    if (result == VK_SUCCESS)
        x_surfaces.insert(*surface);
    return result;
}

void destroy_surface(VkInstance instance, VkSurfaceKHR surface,
                     const VkAllocationCallbacks *allocator)
{
    const std::lock_guard guard(lock);
    x_surfaces.erase(surface);
    next<destroy_surface>(instance, surface, allocator);
}

VkResult get_surface_support(VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface,
                             VkBool32 *is_supported)
{
    const VkResult result = next<get_surface_support>(device, family, surface, is_supported);
    const std::lock_guard guard(lock);
    if (x_surfaces.count(surface))
        *is_supported = false;
    return result;
}

VkBool32 get_x_support(VkPhysicalDevice, uint32_t, xcb_connection_t *, xcb_visualid_t)
{
    return false;
}

} // namespace

std::vector<Hook> tiler_device_hooks()
{
    return {
        HOOK(GetPhysicalDeviceProperties, get_properties),
        HOOK(GetPhysicalDeviceProperties2, get_properties2),
        HOOK(GetPhysicalDeviceFeatures, get_features),
        HOOK(GetPhysicalDeviceFeatures2, get_features2),
        HOOK(EnumerateDeviceExtensionProperties, get_extensions),
        HOOK(CreateXcbSurfaceKHR, create_x_surface),
        HOOK(DestroySurfaceKHR, destroy_surface),
        HOOK(GetPhysicalDeviceSurfaceSupportKHR, get_surface_support),
        HOOK(GetPhysicalDeviceXcbPresentationSupportKHR, get_x_support),
    };
}
