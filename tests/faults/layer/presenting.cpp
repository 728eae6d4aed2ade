#include "tests/faults/layer/presenting.h"

#include "tests/faults/layer/hooks.h"

#include <cstdlib>
#include <mutex>
#include <utility>
#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

namespace
{

std::mutex lock;
auto &trace = *new std::string;
/* Each of these is about the newest window. */
std::atomic<xcb_connection_t *> connection;
std::atomic<bool> has_vsync;
std::atomic<uint64_t> point_for_image, point_awaited;

void note(PresentingEvent event)
{
    const std::lock_guard guard(lock);
    if (presenting().is_traced)
        trace += event;
}

VkResult create_surface(VkInstance instance, const VkXcbSurfaceCreateInfoKHR *info,
                        const VkAllocationCallbacks *allocator, VkSurfaceKHR *surface)
{
    connection = info->connection;
    point_for_image = 0;
    return next<create_surface>(instance, info, allocator, surface);
}

VkResult get_support(VkPhysicalDevice device, uint32_t family, VkSurfaceKHR surface, VkBool32 *out)
{
    note(ASKED_FOR_SUPPORT);
    const VkResult result = next<get_support>(device, family, surface, out);
    *out &= !presenting().denies_support;
    return result;
}

VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchain)
{
    note(info->oldSwapchain ? BUILT_FROM_OLD : BUILT_ANEW);
    has_vsync = info->presentMode == VK_PRESENT_MODE_FIFO_KHR;
    return presenting().refuses_swapchains
               ? VK_ERROR_INITIALIZATION_FAILED
               : next<create_swapchain>(device, info, allocator, swapchain);
}

void destroy_swapchain(VkDevice device, VkSwapchainKHR swapchain,
                       const VkAllocationCallbacks *allocator)
{
    while (presenting().awaits_connection && !xcb_connection_has_error(connection))
        free(xcb_wait_for_event(connection));
    next<destroy_swapchain>(device, swapchain, allocator);
}

VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo2 *info, VkFence fence)
{
    const bool is_for_image = info->waitSemaphoreInfoCount > 0;
    note(is_for_image ? SUBMITTED_FOR_IMAGE : SUBMITTED);
    if (is_for_image && info->signalSemaphoreInfoCount > 0)
        point_for_image = info->pSignalSemaphoreInfos[0].value;
    return next<submit>(queue, count, info, fence);
}

VkResult wait_semaphores(VkDevice device, const VkSemaphoreWaitInfo *info, uint64_t timeout)
{
    const VkResult result = next<wait_semaphores>(device, info, timeout);
    if (result == VK_SUCCESS && info->pValues[0] > point_awaited)
        point_awaited = info->pValues[0];
    return result;
}

VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                 VkFence fence, uint32_t *index)
{
    note(point_awaited < point_for_image ? ACQUIRED_EARLY : ACQUIRED);
    return next<acquire>(device, swapchain, timeout, semaphore, fence, index);
}

VkResult present(VkQueue queue, const VkPresentInfoKHR *info)
{
    note(has_vsync ? PRESENTED_AT_REFRESH : PRESENTED_AT_ONCE);
    return next<present>(queue, info);
}

VkResult wait_idle(VkQueue queue)
{
    note(IDLED_QUEUE);
    return next<wait_idle>(queue);
}

} // namespace

Presenting &presenting()
{
    static Presenting state;
    return state;
}

std::string take_presenting_trace()
{
    const std::lock_guard guard(lock);
    return std::exchange(trace, "");
}

std::vector<Hook> presenting_hooks()
{
    return {
        HOOK(CreateXcbSurfaceKHR, create_surface),
        HOOK(GetPhysicalDeviceSurfaceSupportKHR, get_support),
        HOOK(CreateSwapchainKHR, create_swapchain),
        HOOK(DestroySwapchainKHR, destroy_swapchain),
        HOOK(QueueSubmit2, submit),
        HOOK(WaitSemaphores, wait_semaphores),
        HOOK(AcquireNextImageKHR, acquire),
        HOOK(QueuePresentKHR, present),
        HOOK(QueueWaitIdle, wait_idle),
    };
}
