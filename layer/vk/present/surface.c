#include <xcb/xcb.h>

#include "vk/present/swapchain.h"

#include <vulkan/vulkan_wayland.h>
#include <vulkan/vulkan_xcb.h>

static VkResult create_for_window(const struct vk_adapter *adapter, const struct gpu_window *window,
                                  VkSurfaceKHR *surface)
{
    if (window->system == GPU_WINDOW_XCB && adapter->has_xcb) {
        const VkXcbSurfaceCreateInfoKHR info = {.sType =
                                                    VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
                                                .connection = window->connection,
                                                .window = (xcb_window_t)window->handle};
        return vkCreateXcbSurfaceKHR(adapter->instance, &info, NULL, surface);
    }
    if (window->system == GPU_WINDOW_WAYLAND && adapter->has_wayland) {
        const VkWaylandSurfaceCreateInfoKHR info = {
            .sType = VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
            .display = window->connection,
            .surface = (struct wl_surface *)window->handle};
        return vkCreateWaylandSurfaceKHR(adapter->instance, &info, NULL, surface);
    }
    return VK_ERROR_EXTENSION_NOT_PRESENT;
}

static VkResult create_surface(struct vk_surface *surface)
{
    const struct vk_adapter *adapter = &surface->device->adapter;
    VkSurfaceKHR handle;
    VkResult result = adapter->has_swapchain ? create_for_window(adapter, &surface->window, &handle)
                                             : VK_ERROR_EXTENSION_NOT_PRESENT;
    if (result != VK_SUCCESS)
        return result;
    surface->handle = handle;
    VkBool32 is_supported = false;
    result = vkGetPhysicalDeviceSurfaceSupportKHR(adapter->handle, adapter->queue_family, handle,
                                                  &is_supported);
    return result == VK_SUCCESS && !is_supported ? VK_ERROR_SURFACE_LOST_KHR : result;
}

/* GL's pixels are already encoded for the display. A copy keeps them so in an sRGB format too, but
 * a blit would encode them again. */
static int merit_of(VkSurfaceFormatKHR format)
{
    static const VkFormat best_last[] = {
        VK_FORMAT_R5G6B5_UNORM_PACK16,      VK_FORMAT_A2B10G10R10_UNORM_PACK32,
        VK_FORMAT_A2R10G10B10_UNORM_PACK32, VK_FORMAT_B8G8R8A8_SRGB,
        VK_FORMAT_R8G8B8A8_UNORM,           VK_FORMAT_B8G8R8A8_UNORM};
    for (int i = 0; i < (int)COUNT_OF(best_last); i++)
        if (format.format == best_last[i] && format.colorSpace == VK_COLOR_SPACE_SRGB_NONLINEAR_KHR)
            return i + 1;
    return 0;
}

static VkResult choose_format(const struct vk_surface *surface, VkSwapchainCreateInfoKHR *info)
{
    VkSurfaceFormatKHR formats[128];
    uint32_t count = COUNT_OF(formats), best = 0;
    const VkResult result = vkGetPhysicalDeviceSurfaceFormatsKHR(surface->device->adapter.handle,
                                                                 surface->handle, &count, formats);
    if (result < VK_SUCCESS || count == 0)
        return result < VK_SUCCESS ? result : VK_ERROR_SURFACE_LOST_KHR;
    for (uint32_t i = 1; i < count; i++)
        if (merit_of(formats[i]) > merit_of(formats[best]))
            best = i;
    info->imageFormat = formats[best].format;
    info->imageColorSpace = formats[best].colorSpace;
    return VK_SUCCESS;
}

static VkPresentModeKHR choose_mode(const struct vk_surface *surface, bool vsync)
{
    VkPresentModeKHR modes[16], best = VK_PRESENT_MODE_FIFO_KHR;
    uint32_t count = COUNT_OF(modes);
    if (vsync || vkGetPhysicalDeviceSurfacePresentModesKHR(
                     surface->device->adapter.handle, surface->handle, &count, modes) < VK_SUCCESS)
        return best;
    for (uint32_t i = 0; i < count && best != VK_PRESENT_MODE_IMMEDIATE_KHR; i++)
        if (modes[i] == VK_PRESENT_MODE_IMMEDIATE_KHR || modes[i] == VK_PRESENT_MODE_MAILBOX_KHR)
            best = modes[i];
    return best;
}

static uint32_t clamp(uint32_t value, uint32_t low, uint32_t high)
{
    return value > high ? high : value < low ? low : value;
}

/* The wish if it is offered, or else the first that is. */
static VkFlags pick_flag(VkFlags offered, VkFlags wish)
{
    return offered & wish ? wish : offered & -offered;
}

static VkResult describe(const struct vk_surface *surface, VkExtent2D size, bool vsync,
                         VkSwapchainCreateInfoKHR *info)
{
    VkSurfaceCapabilitiesKHR caps;
    const VkResult result = vkGetPhysicalDeviceSurfaceCapabilitiesKHR(
        surface->device->adapter.handle, surface->handle, &caps);
    if (result != VK_SUCCESS)
        return result;
    if (!(caps.supportedUsageFlags & VK_IMAGE_USAGE_TRANSFER_DST_BIT))
        return VK_ERROR_FEATURE_NOT_PRESENT;
    if (caps.currentExtent.width != UINT32_MAX)
        size = caps.currentExtent;

    *info = (VkSwapchainCreateInfoKHR){
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = surface->handle,
        .minImageCount =
            clamp(3, caps.minImageCount, caps.maxImageCount ? caps.maxImageCount : UINT32_MAX),
        .imageExtent = {clamp(size.width, caps.minImageExtent.width, caps.maxImageExtent.width),
                        clamp(size.height, caps.minImageExtent.height, caps.maxImageExtent.height)},
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .preTransform = pick_flag(caps.supportedTransforms, VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR),
        .compositeAlpha =
            pick_flag(caps.supportedCompositeAlpha, surface->window.has_alpha
                                                        ? VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR
                                                        : VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR),
        .presentMode = choose_mode(surface, vsync),
        .clipped = true,
    };
    return choose_format(surface, info);
}

/* Only an idle queue shows that presents are done with their semaphores. */
static void destroy_swapchain(struct vk_surface *surface)
{
    struct gpu_device *device = surface->device;
    if (!surface->swapchain || !vk_queue_wait_idle(device))
        return;
    VK_DESTROY(device, SwapchainKHR, surface->swapchain);
    surface->swapchain = VK_NULL_HANDLE;
    for (; surface->image_count > 0; surface->image_count--)
        VK_DESTROY(device, Semaphore, surface->rendered[surface->image_count - 1]);
}

static VkResult create_swapchain(struct vk_surface *surface, const VkSwapchainCreateInfoKHR *info)
{
    struct gpu_device *device = surface->device;
    VkSwapchainKHR swapchain;
    VkResult result = device->vk.CreateSwapchainKHR(device->handle, info, NULL, &swapchain);
    if (result != VK_SUCCESS)
        return result;
    surface->swapchain = swapchain;
    surface->format = info->imageFormat;
    surface->extent = info->imageExtent;

    /* Some layers expect to be asked for the count first. */
    uint32_t count = 0;
    result = device->vk.GetSwapchainImagesKHR(device->handle, swapchain, &count, NULL);
    if (result == VK_SUCCESS)
        result = count > MAX_SWAPCHAIN_IMAGES
                     ? VK_ERROR_TOO_MANY_OBJECTS
                     : device->vk.GetSwapchainImagesKHR(device->handle, swapchain, &count,
                                                        surface->images);
    const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    while (result == VK_SUCCESS && surface->image_count < count) {
        result = device->vk.CreateSemaphore(device->handle, &semaphore, NULL,
                                            &surface->rendered[surface->image_count]);
        surface->image_count += result == VK_SUCCESS;
    }
    return result;
}

VkResult vk_surface_rebuild(struct vk_surface *surface, VkExtent2D size, bool vsync)
{
    VkSwapchainCreateInfoKHR info;
    destroy_swapchain(surface);
    if (!vk_device_works(surface->device))
        return VK_ERROR_DEVICE_LOST;
    VkResult result = surface->handle ? VK_SUCCESS : create_surface(surface);
    if (result == VK_SUCCESS)
        result = describe(surface, size, vsync, &info);
    const uint32_t largest = surface->device->caps.max_image_2d;
    if (result == VK_SUCCESS && info.imageExtent.width - 1 < largest &&
        info.imageExtent.height - 1 < largest)
        result = create_swapchain(surface, &info);
    if (!vk_check(surface->device, "CreateSwapchainKHR", result))
        vk_surface_finish(surface);
    return result;
}

void vk_surface_finish(struct vk_surface *surface)
{
    destroy_swapchain(surface);
    if (surface->handle && !vk_device_is_abandoned(surface->device))
        vkDestroySurfaceKHR(surface->device->adapter.instance, surface->handle, NULL);
    surface->handle = VK_NULL_HANDLE;
}
