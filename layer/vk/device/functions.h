/* The device's functions, fetched once so that calls skip the loader's trampolines. */
#ifndef VELLUM_VK_DEVICE_FUNCTIONS_H
#define VELLUM_VK_DEVICE_FUNCTIONS_H

#include <vulkan/vulkan_core.h>

// clang-format off
#define DEVICE_FUNCTIONS(X) \
    X(AcquireNextImageKHR) X(AllocateCommandBuffers) X(AllocateDescriptorSets) X(AllocateMemory) \
    X(BeginCommandBuffer) X(BindBufferMemory) X(BindImageMemory) X(CmdBeginQuery) \
    X(CmdBeginRendering) X(CmdBindDescriptorSets) X(CmdBindIndexBuffer) X(CmdBindPipeline) \
    X(CmdBindVertexBuffers) X(CmdBlitImage) X(CmdClearAttachments) X(CmdClearColorImage) \
    X(CmdClearDepthStencilImage) X(CmdCopyBuffer) X(CmdCopyBufferToImage) X(CmdCopyImage) \
    X(CmdCopyImageToBuffer) X(CmdDispatch) X(CmdDraw) X(CmdDrawIndexed) X(CmdEndQuery) \
    X(CmdEndRendering) X(CmdPipelineBarrier2) X(CmdPushDescriptorSetKHR) X(CmdResetQueryPool) \
    X(CmdResolveImage) X(CmdSetBlendConstants) X(CmdSetColorBlendEnableEXT) \
    X(CmdSetColorBlendEquationEXT) X(CmdSetColorWriteMaskEXT) X(CmdSetCullMode) \
    X(CmdSetDepthBias) X(CmdSetDepthBiasEnable) X(CmdSetDepthCompareOp) \
    X(CmdSetDepthTestEnable) X(CmdSetDepthWriteEnable) X(CmdSetFrontFace) X(CmdSetLineWidth) \
    X(CmdSetScissor) X(CmdSetStencilCompareMask) X(CmdSetStencilOp) X(CmdSetStencilReference) \
    X(CmdSetStencilTestEnable) X(CmdSetStencilWriteMask) X(CmdSetVertexInputEXT) \
    X(CmdSetViewport) X(CreateBuffer) X(CreateCommandPool) X(CreateComputePipelines) \
    X(CreateDescriptorPool) X(CreateDescriptorSetLayout) X(CreateGraphicsPipelines) \
    X(CreateImage) X(CreateImageView) X(CreatePipelineCache) X(CreatePipelineLayout) \
    X(CreateQueryPool) X(CreateSampler) X(CreateSemaphore) X(CreateShaderModule) \
    X(CreateSwapchainKHR) X(DestroyBuffer) X(DestroyCommandPool) X(DestroyDescriptorPool) \
    X(DestroyDescriptorSetLayout) X(DestroyImage) X(DestroyImageView) X(DestroyPipeline) \
    X(DestroyPipelineLayout) X(DestroySampler) X(DestroySemaphore) X(DestroyShaderModule) \
    X(DestroySwapchainKHR) X(EndCommandBuffer) X(FreeMemory) X(GetBufferMemoryRequirements) \
    X(GetDeviceQueue) X(GetImageMemoryRequirements) X(GetImageSubresourceLayout) \
    X(GetPipelineCacheData) X(GetQueryPoolResults) X(GetSemaphoreCounterValue) \
    X(GetSwapchainImagesKHR) X(InvalidateMappedMemoryRanges) X(MapMemory) X(QueuePresentKHR) \
    X(QueueSubmit2) X(QueueWaitIdle) X(ResetCommandPool) X(ResetDescriptorPool) \
    X(UpdateDescriptorSets) X(WaitSemaphores)
// clang-format on

/* Those of an extension that is not enabled are NULL. */
struct vk_functions {
#define DECLARE_FUNCTION(name) PFN_vk##name name;
    DEVICE_FUNCTIONS(DECLARE_FUNCTION)
#undef DECLARE_FUNCTION
};

#endif
