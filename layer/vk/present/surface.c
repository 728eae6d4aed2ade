#include "vk/present/surface.h"

#include <unistd.h>
#include <xcb/xcb.h>

#include <vulkan/vulkan_wayland.h>
#include <vulkan/vulkan_xcb.h>

static VkResult create_for_window(const struct vk_adapter *adapter, const struct gpu_window *window,
                                  VkSurfaceKHR *surface)
{
    if (window->system == GPU_WINDOW_XCB) {
        const VkXcbSurfaceCreateInfoKHR info = {.sType =
                                                    VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR,
                                                .connection = window->connection,
                                                .window = (xcb_window_t)window->handle};
        return vkCreateXcbSurfaceKHR(adapter->instance, &info, NULL, surface);
    }
    const VkWaylandSurfaceCreateInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR,
        .display = window->connection,
        .surface = (struct wl_surface *)window->handle};
    return vkCreateWaylandSurfaceKHR(adapter->instance, &info, NULL, surface);
}

static VkResult create_surface(struct vk_surface *surface)
{
    const struct vk_adapter *adapter = &surface->device->adapter;
    VkSurfaceKHR handle;
    VkResult result = create_for_window(adapter, &surface->window, &handle);
    if (result != VK_SUCCESS)
        return result;
    surface->handle = handle;
    VkBool32 is_supported = false;
    result = vkGetPhysicalDeviceSurfaceSupportKHR(adapter->handle, adapter->queue_family, handle,
                                                  &is_supported);
    surface->is_refused = result == VK_SUCCESS && !is_supported;
    return surface->is_refused ? VK_ERROR_SURFACE_LOST_KHR : result;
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

static VkPresentModeKHR promptest_mode(const struct vk_surface *surface)
{
    VkPresentModeKHR modes[16], best = VK_PRESENT_MODE_FIFO_KHR;
    uint32_t count = COUNT_OF(modes);
    if (vkGetPhysicalDeviceSurfacePresentModesKHR(surface->device->adapter.handle, surface->handle,
                                                  &count, modes) < VK_SUCCESS)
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

static VkResult describe(struct vk_surface *surface, VkExtent2D size, bool vsync,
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
    const VkPresentModeKHR promptest = promptest_mode(surface);
    surface->always_has_vsync = promptest == VK_PRESENT_MODE_FIFO_KHR;

    *info = (VkSwapchainCreateInfoKHR){
        .sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR,
        .surface = surface->handle,
        /* With vsync, each further image is a frame's more lag once the queue has filled. */
        .minImageCount = clamp(vsync ? 2 : 3, caps.minImageCount,
                               caps.maxImageCount ? caps.maxImageCount : UINT32_MAX),
        .imageExtent = {clamp(size.width, caps.minImageExtent.width, caps.maxImageExtent.width),
                        clamp(size.height, caps.minImageExtent.height, caps.maxImageExtent.height)},
        .imageArrayLayers = 1,
        .imageUsage = VK_IMAGE_USAGE_TRANSFER_DST_BIT,
        .preTransform = pick_flag(caps.supportedTransforms, VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR),
        .compositeAlpha =
            pick_flag(caps.supportedCompositeAlpha, surface->window.has_alpha
                                                        ? VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR
                                                        : VK_COMPOSITE_ALPHA_OPAQUE_BIT_KHR),
        .presentMode = vsync ? VK_PRESENT_MODE_FIFO_KHR : promptest,
        .clipped = true,
    };
    return choose_format(surface, info);
}

static void destroy_swapchain(struct gpu_device *device, struct vk_swapchain *swapchain)
{
    if (!swapchain->handle || vk_device_is_abandoned(device))
        return;
    VK_DESTROY(device, SwapchainKHR, swapchain->handle);
    for (uint32_t i = 0; i < swapchain->image_count; i++)
        VK_DESTROY(device, Semaphore, swapchain->rendered[i]);
    *swapchain = (struct vk_swapchain){0};
}

/* For want of a later submission, an idle queue shows that presents are done with it. */
static void destroy_when_idle(struct gpu_device *device, struct vk_swapchain *swapchain)
{
    if (swapchain->handle && vk_queue_wait_idle(device))
        destroy_swapchain(device, swapchain);
}

static VkResult fetch_images(struct gpu_device *device, struct vk_swapchain *swapchain)
{
    /* Some layers expect to be asked for the count first. */
    uint32_t count = 0;
    VkResult result =
        device->vk.GetSwapchainImagesKHR(device->handle, swapchain->handle, &count, NULL);
    if (result == VK_SUCCESS)
        result = count > MAX_SWAPCHAIN_IMAGES
                     ? VK_ERROR_TOO_MANY_OBJECTS
                     : device->vk.GetSwapchainImagesKHR(device->handle, swapchain->handle, &count,
                                                        swapchain->images);
    const VkSemaphoreCreateInfo semaphore = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO};
    while (result == VK_SUCCESS && swapchain->image_count < count) {
        result = device->vk.CreateSemaphore(device->handle, &semaphore, NULL,
                                            &swapchain->rendered[swapchain->image_count]);
        swapchain->image_count += result == VK_SUCCESS;
    }
    return result;
}

static VkResult replace_swapchain(struct vk_surface *surface, VkSwapchainCreateInfoKHR *info)
{
    struct gpu_device *device = surface->device;
    destroy_when_idle(device, &surface->retired);
    if (!vk_device_works(device))
        return VK_ERROR_DEVICE_LOST;
    surface->retired = surface->current;
    surface->current = (struct vk_swapchain){0};
    info->oldSwapchain = surface->retired.handle;

    VkSwapchainKHR handle;
    const VkResult result = device->vk.CreateSwapchainKHR(device->handle, info, NULL, &handle);
    if (result != VK_SUCCESS)
        return result;
    surface->current.handle = handle;
    surface->format = info->imageFormat;
    surface->extent = info->imageExtent;
    return fetch_images(device, &surface->current);
}

VkResult vk_surface_rebuild(struct vk_surface *surface, VkExtent2D size, bool vsync)
{
    VkSwapchainCreateInfoKHR info;
    if (!vk_device_works(surface->device))
        return VK_ERROR_DEVICE_LOST;
    VkResult result = surface->handle ? VK_SUCCESS : create_surface(surface);
    if (result == VK_SUCCESS)
        result = describe(surface, size, vsync, &info);
    const uint32_t largest = surface->device->caps.max_image_2d;
    if (result == VK_SUCCESS && info.imageExtent.width - 1 < largest &&
        info.imageExtent.height - 1 < largest)
        result = replace_swapchain(surface, &info);
    else
        destroy_when_idle(surface->device, &surface->current);
    if (!vk_check(surface->device, "CreateSwapchainKHR", result))
        vk_surface_finish(surface);
    return result;
}

void vk_surface_drop_retired(struct vk_surface *surface)
{
    destroy_swapchain(surface->device, &surface->retired);
}

void vk_surface_finish(struct vk_surface *surface)
{
    destroy_when_idle(surface->device, &surface->retired);
    destroy_when_idle(surface->device, &surface->current);
    if (surface->handle && !vk_device_is_abandoned(surface->device))
        vkDestroySurfaceKHR(surface->device->adapter.instance, surface->handle, NULL);
    surface->handle = VK_NULL_HANDLE;
}

/* Nobody else sends on the driver's connection while it presents. */
static void await_sending(xcb_connection_t *connection, uint64_t written_before)
{
    const uint64_t deadline = vk_now_ns() + UINT64_C(1000000000);
    while (xcb_total_written(connection) == written_before &&
           !xcb_connection_has_error(connection) && vk_now_ns() < deadline)
        usleep(200);
}

VkResult vk_surface_present(const struct vk_surface *surface, uint32_t index)
{
    struct gpu_device *device = surface->device;
    const VkPresentInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                   .waitSemaphoreCount = 1,
                                   .pWaitSemaphores = &surface->current.rendered[index],
                                   .swapchainCount = 1,
                                   .pSwapchains = &surface->current.handle,
                                   .pImageIndices = &index};
    const bool is_late =
        surface->window.system == GPU_WINDOW_XCB && vk_has_quirk(device, QUIRK_PRESENTS_LATE);
    const uint64_t written = is_late ? xcb_total_written(surface->window.connection) : 0;
    VkResult result = VK_ERROR_DEVICE_LOST;
    if (vk_device_works(device))
        result = device->vk.QueuePresentKHR(device->queue.handle, &info);
    vk_check(device, "QueuePresentKHR", result);
    vk_queue_release(device);
    if (is_late && result >= VK_SUCCESS)
        await_sending(surface->window.connection, written);
    return result;
}
