/* A discrete GPU's limits, formats and surfaces. The validation layer, above, enforces them. */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

namespace
{

void restrict_properties(VkPhysicalDeviceProperties *properties)
{
    VkPhysicalDeviceLimits &limits = properties->limits;
    properties->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    /* Far below the 4096 that Vulkan promises, so that a test of modest size would reach it. */
    limits.maxMemoryAllocationCount = 256;
    limits.maxSamplerAllocationCount = 4000;
    limits.bufferImageGranularity = 65536;
    limits.nonCoherentAtomSize = 256;
    limits.minUniformBufferOffsetAlignment = limits.minStorageBufferOffsetAlignment = 256;
    limits.maxVertexInputAttributes = limits.maxVertexInputBindings = 16;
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

bool is_missing(VkFormat format)
{
    return format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_X8_D24_UNORM_PACK32 ||
           (format >= VK_FORMAT_R8G8B8_UNORM && format <= VK_FORMAT_B8G8R8_SRGB) ||
           (format >= VK_FORMAT_R16G16B16_UNORM && format <= VK_FORMAT_R16G16B16_SFLOAT);
}

void get_format(VkPhysicalDevice device, VkFormat format, VkFormatProperties *properties)
{
    next<get_format>(device, format, properties);
    if (is_missing(format))
        *properties = {};
}

void get_format2(VkPhysicalDevice device, VkFormat format, VkFormatProperties2 *properties)
{
    next<get_format2>(device, is_missing(format) ? VK_FORMAT_UNDEFINED : format, properties);
}

VkResult get_image_format(VkPhysicalDevice device, VkFormat format, VkImageType type,
                          VkImageTiling tiling, VkImageUsageFlags usage, VkImageCreateFlags flags,
                          VkImageFormatProperties *properties)
{
    if (is_missing(format))
        return VK_ERROR_FORMAT_NOT_SUPPORTED;
    return next<get_image_format>(device, format, type, tiling, usage, flags, properties);
}

VkResult get_surface_caps(VkPhysicalDevice device, VkSurfaceKHR surface,
                          VkSurfaceCapabilitiesKHR *caps)
{
    const VkResult result = next<get_surface_caps>(device, surface, caps);
    caps->minImageCount = caps->maxImageCount = 4;
    caps->supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
    caps->supportedUsageFlags &=
        VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
    if (fault_plan().is_minimized)
        caps->currentExtent = caps->minImageExtent = caps->maxImageExtent = {0, 0};
    return result;
}

VkResult get_surface_formats(VkPhysicalDevice, VkSurfaceKHR, uint32_t *count,
                             VkSurfaceFormatKHR *out)
{
    return list({{VK_FORMAT_R8G8B8A8_SRGB, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR},
                 {VK_FORMAT_R8G8B8A8_UNORM, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR}},
                count, out);
}

VkResult get_present_modes(VkPhysicalDevice, VkSurfaceKHR, uint32_t *count, VkPresentModeKHR *out)
{
    return list({VK_PRESENT_MODE_FIFO_KHR}, count, out);
}

/* The real swapchain has the other order of channels, which a blit converts to just the same. */
VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchain)
{
    VkSwapchainCreateInfoKHR real = *info;
    real.imageFormat = info->imageFormat == VK_FORMAT_R8G8B8A8_SRGB ? VK_FORMAT_B8G8R8A8_SRGB
                                                                    : VK_FORMAT_B8G8R8A8_UNORM;
    return next<create_swapchain>(device, &real, allocator, swapchain);
}

VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                 VkFence fence, uint32_t *index)
{
    if (fault_plan().is_minimized)
        return VK_ERROR_OUT_OF_DATE_KHR;
    return next<acquire>(device, swapchain, timeout, semaphore, fence, index);
}

/* A GPU's driver gives up on a swapchain of the wrong size, where a CPU's only complains. */
VkResult present(VkQueue queue, const VkPresentInfoKHR *info)
{
    const VkResult result = next<present>(queue, info);
    return result == VK_SUBOPTIMAL_KHR ? VK_ERROR_OUT_OF_DATE_KHR : result;
}

} // namespace

std::vector<Hook> discrete_device_hooks()
{
    return {
        HOOK(GetPhysicalDeviceProperties, get_properties),
        HOOK(GetPhysicalDeviceProperties2, get_properties2),
        HOOK(GetPhysicalDeviceFormatProperties, get_format),
        HOOK(GetPhysicalDeviceFormatProperties2, get_format2),
        HOOK(GetPhysicalDeviceImageFormatProperties, get_image_format),
        HOOK(GetPhysicalDeviceSurfaceCapabilitiesKHR, get_surface_caps),
        HOOK(GetPhysicalDeviceSurfaceFormatsKHR, get_surface_formats),
        HOOK(GetPhysicalDeviceSurfacePresentModesKHR, get_present_modes),
        HOOK(CreateSwapchainKHR, create_swapchain),
        HOOK(AcquireNextImageKHR, acquire),
        HOOK(QueuePresentKHR, present),
    };
}
