/* The device's functions, fetched once so that calls skip the loader's trampolines. */
#ifndef VELLUM_VK_DEVICE_FUNCTIONS_H
#define VELLUM_VK_DEVICE_FUNCTIONS_H

#include <vulkan/vulkan_core.h>

// clang-format off
#define DEVICE_FUNCTIONS(X) \
    X(AcquireNextImageKHR) X(AllocateCommandBuffers) X(AllocateDescriptorSets) X(AllocateMemory) \
    X(BeginCommandBuffer) X(BindBufferMemory) X(BindImageMemory) X(CmdBeginQuery) \
    X(CmdBindDescriptorSets) X(CmdBindIndexBuffer) X(CmdBindPipeline) X(CmdBindVertexBuffers) \
    X(CmdBlitImage) X(CmdClearAttachments) X(CmdClearColorImage) X(CmdClearDepthStencilImage) \
    X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImage) X(CmdCopyImageToBuffer) \
    X(CmdDispatch) X(CmdDraw) X(CmdDrawIndexed) X(CmdEndQuery) X(CmdExecuteCommands) \
    X(CmdPushDescriptorSetKHR) \
    X(CmdResetQueryPool) X(CmdResolveImage) X(CmdSetBlendConstants) X(CmdSetColorBlendEnableEXT) \
    X(CmdSetColorBlendEquationEXT) X(CmdSetColorWriteMaskEXT) X(CmdSetDepthBias) \
    X(CmdSetLineWidth) X(CmdSetScissor) X(CmdSetStencilCompareMask) X(CmdSetStencilReference) \
    X(CmdSetStencilWriteMask) X(CmdSetVertexInputEXT) X(CmdSetViewport) X(CreateBuffer) \
    X(CreateCommandPool) X(CreateComputePipelines) X(CreateDescriptorPool) \
    X(CreateDescriptorSetLayout) X(CreateGraphicsPipelines) X(CreateImage) X(CreateImageView) \
    X(CreatePipelineCache) X(CreatePipelineLayout) X(CreateQueryPool) X(CreateSampler) \
    X(CreateSemaphore) X(CreateShaderModule) X(CreateSwapchainKHR) X(DestroyBuffer) \
    X(DestroyCommandPool) X(DestroyDescriptorPool) X(DestroyDescriptorSetLayout) X(DestroyImage) \
    X(DestroyImageView) X(DestroyPipeline) X(DestroyPipelineLayout) X(DestroySampler) \
    X(DestroySemaphore) X(DestroyShaderModule) X(DestroySwapchainKHR) X(EndCommandBuffer) \
    X(FreeMemory) X(GetBufferMemoryRequirements) X(GetDeviceQueue) X(GetImageMemoryRequirements) \
    X(GetImageSubresourceLayout) X(GetPipelineCacheData) X(GetQueryPoolResults) \
    X(GetSwapchainImagesKHR) X(InvalidateMappedMemoryRanges) X(MapMemory) X(QueuePresentKHR) \
    X(QueueWaitIdle) X(ResetCommandPool) X(ResetDescriptorPool) X(UpdateDescriptorSets)

/* Each came with an extension of this suffix, and lost the suffix in this version of Vulkan. */
#define PROMOTED_DEVICE_FUNCTIONS(X) \
    X(GetSemaphoreCounterValue, KHR, 1_2) X(WaitSemaphores, KHR, 1_2) \
    X(CmdBeginRendering, KHR, 1_3) X(CmdEndRendering, KHR, 1_3) X(CmdPipelineBarrier2, KHR, 1_3) \
    X(QueueSubmit2, KHR, 1_3) X(CmdSetCullMode, EXT, 1_3) X(CmdSetDepthBiasEnable, EXT, 1_3) \
    X(CmdSetDepthCompareOp, EXT, 1_3) X(CmdSetDepthTestEnable, EXT, 1_3) \
    X(CmdSetDepthWriteEnable, EXT, 1_3) X(CmdSetFrontFace, EXT, 1_3) X(CmdSetStencilOp, EXT, 1_3) \
    X(CmdSetStencilTestEnable, EXT, 1_3)
// clang-format on

/* Those of an extension that is not enabled are NULL. */
struct vk_functions {
#define DECLARE_FUNCTION(name) PFN_vk##name name;
#define DECLARE_PROMOTED(name, suffix, version) DECLARE_FUNCTION(name)
    DEVICE_FUNCTIONS(DECLARE_FUNCTION)
    PROMOTED_DEVICE_FUNCTIONS(DECLARE_PROMOTED)
#undef DECLARE_PROMOTED
#undef DECLARE_FUNCTION
};

#endif
