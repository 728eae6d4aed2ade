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
struct Failing<Line, VkResult (*)(Arguments...), Where, Objects>
    : Hooked<Failing<Line, VkResult (*)(Arguments...), Where, Objects>,
             VkResult (*)(Arguments...)> {
    static VkResult call(Arguments... arguments)
    {
        VkResult result = fault_plan().outcome(Where);
        if (result == VK_SUCCESS && (result = Failing::next(arguments...)) == VK_SUCCESS)
            fault_plan().live_objects += Objects;
        return result;
    }
};

template <class Function> struct Destroying;
template <class Owner, class Object>
struct Destroying<void (*)(Owner, Object, const VkAllocationCallbacks *)>
    : Hooked<Destroying<void (*)(Owner, Object, const VkAllocationCallbacks *)>,
             void (*)(Owner, Object, const VkAllocationCallbacks *)> {
    static void call(Owner owner, Object object, const VkAllocationCallbacks *allocator)
    {
        fault_plan().live_objects -= object != VK_NULL_HANDLE;
        Destroying::next(owner, object, allocator);
    }
};

template <int Line, class Function> struct Drawing;
template <int Line, class... Arguments>
struct Drawing<Line, void (*)(Arguments...)>
    : Hooked<Drawing<Line, void (*)(Arguments...)>, void (*)(Arguments...)> {
    static void call(Arguments... arguments)
    {
        if (!fault_plan().skips_draws)
            Drawing::next(arguments...);
    }
};

DEFINE_HOOK(AcquireNextImageKHR){template <class... Arguments>
                                 static VkResult call(Arguments... arguments){
                                     const VkResult fault = fault_plan().outcome(Site::ACQUIRE);
if (fault != VK_SUCCESS && fault != VK_SUBOPTIMAL_KHR)
    return fault;
const VkResult result = next(arguments...);
return result == VK_SUCCESS ? fault : result;
} // namespace
}
;

/* A present that the window refuses still waits for its semaphores. */
DEFINE_HOOK(QueuePresentKHR){static VkResult call(VkQueue queue, const VkPresentInfoKHR *info){
    const VkResult fault = fault_plan().outcome(Site::PRESENT);
if (fault == VK_ERROR_OUT_OF_HOST_MEMORY)
    return fault;
const VkResult result = next(queue, info);
return result == VK_SUCCESS ? fault : result;
}
}
;

/* The real device has not stopped, so it must finish before its objects go. */
DEFINE_HOOK(QueueWaitIdle){static VkResult call(VkQueue queue){const VkResult result = next(queue);
return result == VK_SUCCESS ? fault_plan().outcome(Site::DEVICE_WORK) : result;
}
}
;

DEFINE_HOOK(CreateSwapchainKHR){
    template <class... Arguments>
    static VkResult call(Arguments... arguments){fault_plan().swapchains_made++;
return next(arguments...);
}
}
;

} // namespace

#define FAILS(name, site) Failing<__LINE__, PFN_vk##name, Site::site, 0>::named("vk" #name)
#define COUNTED(create, destroy)                                                 \
    Failing<__LINE__, PFN_vk##create, Site::ALLOCATION, 1>::named("vk" #create), \
        Destroying<PFN_vk##destroy>::named("vk" #destroy)
#define DRAWS(name) Drawing<__LINE__, PFN_vk##name>::named("vk" #name)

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
        FAILS(QueueSubmit2, SUBMISSION),
        HOOK(AcquireNextImageKHR),
        HOOK(QueuePresentKHR),
        HOOK(QueueWaitIdle),
        HOOK(CreateSwapchainKHR),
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
    };
}
