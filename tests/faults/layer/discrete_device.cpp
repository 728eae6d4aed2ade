/* A discrete GPU's limits, formats and surfaces. The validation layer, above, enforces them. */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

#include <algorithm>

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

DEFINE_HOOK(GetPhysicalDeviceProperties){
    static void call(VkPhysicalDevice device,
                     VkPhysicalDeviceProperties *properties){next(device, properties);
restrict_properties(properties);
} // namespace
}
;

DEFINE_HOOK(GetPhysicalDeviceProperties2){
    static void call(VkPhysicalDevice device,
                     VkPhysicalDeviceProperties2 *properties){next(device, properties);
restrict_properties(&properties->properties);
}
}
;

bool is_missing(VkFormat format)
{
    return format == VK_FORMAT_D24_UNORM_S8_UINT || format == VK_FORMAT_X8_D24_UNORM_PACK32 ||
           (format >= VK_FORMAT_R8G8B8_UNORM && format <= VK_FORMAT_B8G8R8_SRGB) ||
           (format >= VK_FORMAT_R16G16B16_UNORM && format <= VK_FORMAT_R16G16B16_SFLOAT);
}

DEFINE_HOOK(GetPhysicalDeviceFormatProperties){
    static void call(VkPhysicalDevice device, VkFormat format,
                     VkFormatProperties *properties){next(device, format, properties);
if (is_missing(format))
    *properties = {};
}
}
;

DEFINE_HOOK(GetPhysicalDeviceFormatProperties2){
    static void call(VkPhysicalDevice device, VkFormat format, VkFormatProperties2 *properties){
        next(device, is_missing(format) ? VK_FORMAT_UNDEFINED : format, properties);
}
}
;

DEFINE_HOOK(GetPhysicalDeviceImageFormatProperties){
    template <class... Rest>
    static VkResult call(VkPhysicalDevice device, VkFormat format, Rest... rest){
        return is_missing(format) ? VK_ERROR_FORMAT_NOT_SUPPORTED : next(device, format, rest...);
}
}
;

DEFINE_HOOK(GetPhysicalDeviceSurfaceCapabilitiesKHR){
    static VkResult call(VkPhysicalDevice device, VkSurfaceKHR surface,
                         VkSurfaceCapabilitiesKHR *caps){
        const VkResult result = next(device, surface, caps);
caps->minImageCount = caps->maxImageCount = 4;
caps->supportedCompositeAlpha = VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR;
caps->supportedUsageFlags &= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT;
if (fault_plan().is_minimized)
    caps->currentExtent = caps->minImageExtent = caps->maxImageExtent = {0, 0};
return result;
}
}
;

template <class Item, size_t N> VkResult list(const Item (&items)[N], uint32_t *count, Item *out)
{
    *count = out ? std::min<uint32_t>(*count, N) : N;
    if (out)
        std::copy_n(items, *count, out);
    return *count < N ? VK_INCOMPLETE : VK_SUCCESS;
}

DEFINE_HOOK(GetPhysicalDeviceSurfaceFormatsKHR){
    static VkResult call(VkPhysicalDevice, VkSurfaceKHR, uint32_t *count, VkSurfaceFormatKHR *out){
        const VkSurfaceFormatKHR formats[] = {
            {VK_FORMAT_R8G8B8A8_SRGB, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR},
            {VK_FORMAT_R8G8B8A8_UNORM, VK_COLOR_SPACE_SRGB_NONLINEAR_KHR},
        };
return list(formats, count, out);
}
}
;

DEFINE_HOOK(GetPhysicalDeviceSurfacePresentModesKHR){
    static VkResult call(VkPhysicalDevice, VkSurfaceKHR, uint32_t *count, VkPresentModeKHR *out){
        const VkPresentModeKHR modes[] = {VK_PRESENT_MODE_FIFO_KHR};
return list(modes, count, out);
}
}
;

/* The real swapchain has the other order of channels, which a blit converts to just the same. */
DEFINE_HOOK(CreateSwapchainKHR){
    static VkResult call(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                         const VkAllocationCallbacks *allocator,
                         VkSwapchainKHR *swapchain){VkSwapchainCreateInfoKHR real = *info;
real.imageFormat = info->imageFormat == VK_FORMAT_R8G8B8A8_SRGB ? VK_FORMAT_B8G8R8A8_SRGB
                                                                : VK_FORMAT_B8G8R8A8_UNORM;
return next(device, &real, allocator, swapchain);
}
}
;

DEFINE_HOOK(AcquireNextImageKHR){
    template <class... Arguments> static VkResult call(Arguments... arguments){
        return fault_plan().is_minimized ? VK_ERROR_OUT_OF_DATE_KHR : next(arguments...);
}
}
;

/* A GPU's driver gives up on a swapchain of the wrong size, where a CPU's only complains. */
DEFINE_HOOK(QueuePresentKHR){static VkResult call(VkQueue queue, const VkPresentInfoKHR *info){
    const VkResult result = next(queue, info);
return result == VK_SUBOPTIMAL_KHR ? VK_ERROR_OUT_OF_DATE_KHR : result;
}
}
;

} // namespace

std::vector<Hook> discrete_device_hooks()
{
    return {
        HOOK(GetPhysicalDeviceProperties),
        HOOK(GetPhysicalDeviceProperties2),
        HOOK(GetPhysicalDeviceFormatProperties),
        HOOK(GetPhysicalDeviceFormatProperties2),
        HOOK(GetPhysicalDeviceImageFormatProperties),
        HOOK(GetPhysicalDeviceSurfaceCapabilitiesKHR),
        HOOK(GetPhysicalDeviceSurfaceFormatsKHR),
        HOOK(GetPhysicalDeviceSurfacePresentModesKHR),
        HOOK(CreateSwapchainKHR),
        HOOK(AcquireNextImageKHR),
        HOOK(QueuePresentKHR),
    };
}
