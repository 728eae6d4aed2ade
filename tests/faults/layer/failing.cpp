/* The hooks that fail calls and count objects. */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

#include <xcb/xcb.h>

#include <vulkan/vulkan_xcb.h>

namespace
{

/* `Line` keeps apart the hooks of functions that have one type. */
template <int Line, class Function, Site Where, int Objects> struct Failing;
template <int Line, Site Where, int Objects, class... Arguments>
struct Failing<Line, VkResult (*)(Arguments...), Where, Objects> {
    static VkResult call(Arguments... arguments)
    {
        VkResult result = fault_plan().outcome(Where);
        if (result == VK_SUCCESS && (result = next<call>(arguments...)) == VK_SUCCESS)
            fault_plan().live_objects += Objects;
        return result;
    }
};

template <class Function> struct Destroying;
template <class Owner, class Object>
struct Destroying<void (*)(Owner, Object, const VkAllocationCallbacks *)> {
    static void call(Owner owner, Object object, const VkAllocationCallbacks *allocator)
    {
        fault_plan().live_objects -= object != VK_NULL_HANDLE;
        next<call>(owner, object, allocator);
    }
};

template <int Line, class Function> struct Drawing;
template <int Line, class... Arguments> struct Drawing<Line, void (*)(Arguments...)> {
    static void call(Arguments... arguments)
    {
        if (!fault_plan().skips_draws)
            next<call>(arguments...);
    }
};

VkResult acquire(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore semaphore,
                 VkFence fence, uint32_t *index)
{
    const VkResult fault = fault_plan().outcome(Site::ACQUIRE);
    if (fault != VK_SUCCESS && fault != VK_SUBOPTIMAL_KHR)
        return fault;
    const VkResult result = next<acquire>(device, swapchain, timeout, semaphore, fence, index);
    return result == VK_SUCCESS ? fault : result;
}

/* A present that the window refuses still waits for its semaphores. */
VkResult present(VkQueue queue, const VkPresentInfoKHR *info)
{
    const VkResult fault = fault_plan().outcome(Site::PRESENT);
    if (fault == VK_ERROR_OUT_OF_HOST_MEMORY)
        return fault;
    const VkResult result = next<present>(queue, info);
    return result == VK_SUCCESS ? fault : result;
}

/* The real device has not stopped, so it must finish before its objects go. */
VkResult wait_idle(VkQueue queue)
{
    const VkResult result = next<wait_idle>(queue);
    return result == VK_SUCCESS ? fault_plan().outcome(Site::DEVICE_WORK) : result;
}

VkResult create_swapchain(VkDevice device, const VkSwapchainCreateInfoKHR *info,
                          const VkAllocationCallbacks *allocator, VkSwapchainKHR *swapchain)
{
    fault_plan().swapchains_made++;
    return next<create_swapchain>(device, info, allocator, swapchain);
}

} // namespace

#define FAILS(name, site) HOOK(name, Failing<__LINE__, PFN_vk##name, Site::site, 0>::call)
#define COUNTED(create, destroy)                                                \
    HOOK(create, Failing<__LINE__, PFN_vk##create, Site::ALLOCATION, 1>::call), \
        HOOK(destroy, Destroying<PFN_vk##destroy>::call)
#define DRAWS(name) HOOK(name, Drawing<__LINE__, PFN_vk##name>::call)

std::vector<Hook> failing_hooks()
{
    return {
        COUNTED(CreateBuffer, DestroyBuffer),
        COUNTED(CreateImage, DestroyImage),
        COUNTED(CreateImageView, DestroyImageView),
        COUNTED(CreateSemaphore, DestroySemaphore),
        COUNTED(CreateShaderModule, DestroyShaderModule),
        COUNTED(CreateSwapchainKHR, DestroySwapchainKHR),
        COUNTED(CreateXcbSurfaceKHR, DestroySurfaceKHR),
        FAILS(AllocateCommandBuffers, ALLOCATION),
        FAILS(AllocateDescriptorSets, ALLOCATION),
        FAILS(AllocateMemory, ALLOCATION),
        FAILS(BeginCommandBuffer, ALLOCATION),
        FAILS(BindBufferMemory, ALLOCATION),
        FAILS(BindImageMemory, ALLOCATION),
        FAILS(CreateCommandPool, ALLOCATION),
        FAILS(CreateComputePipelines, ALLOCATION),
        FAILS(CreateDescriptorPool, ALLOCATION),
        FAILS(CreateDescriptorSetLayout, ALLOCATION),
        FAILS(CreateGraphicsPipelines, ALLOCATION),
        FAILS(CreatePipelineCache, ALLOCATION),
        FAILS(CreatePipelineLayout, ALLOCATION),
        FAILS(CreateQueryPool, ALLOCATION),
        FAILS(CreateSampler, ALLOCATION),
        FAILS(GetSwapchainImagesKHR, ALLOCATION),
        FAILS(MapMemory, ALLOCATION),
        FAILS(CreateGraphicsPipelines, PIPELINE),
        FAILS(WaitSemaphores, WAIT),
        FAILS(QueueSubmit2, SUBMISSION),
        HOOK(AcquireNextImageKHR, acquire),
        HOOK(QueuePresentKHR, present),
        HOOK(QueueWaitIdle, wait_idle),
        HOOK(CreateSwapchainKHR, create_swapchain),
        FAILS(AcquireNextImageKHR, DEVICE_WORK),
        FAILS(EndCommandBuffer, DEVICE_WORK),
        FAILS(GetQueryPoolResults, DEVICE_WORK),
        FAILS(GetSemaphoreCounterValue, DEVICE_WORK),
        FAILS(QueuePresentKHR, DEVICE_WORK),
        FAILS(QueueSubmit2, DEVICE_WORK),
        FAILS(WaitSemaphores, DEVICE_WORK),
        DRAWS(CmdDispatch),
        DRAWS(CmdDraw),
        DRAWS(CmdDrawIndexed),
        DRAWS(CmdDrawIndexedIndirect),
        DRAWS(CmdDrawIndirect),
    };
}
