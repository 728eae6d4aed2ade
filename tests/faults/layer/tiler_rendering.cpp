/* How a tiler draws, where lavapipe is more generous: what a render pass does not load or store is
 * rubbish afterwards, and a unit of depth bias is one step of the depth buffer. */
#include "tests/faults/layer/hooks.h"

#include <map>
#include <mutex>

namespace
{

/* Colour attachments come first. An absent one has no view. */
struct Pass {
    VkRenderingInfo info;
    std::vector<VkRenderingAttachmentInfo> attachments;

    VkRenderingAttachmentInfo &depth()
    {
        return attachments.end()[-2];
    }

    const VkRenderingInfo *linked_info()
    {
        info.pColorAttachments = attachments.data();
        info.pDepthAttachment = depth().imageView ? &depth() : nullptr;
        info.pStencilAttachment = attachments.back().imageView ? &attachments.back() : nullptr;
        return &info;
    }
};

std::mutex lock;
auto &view_formats = *new std::map<VkImageView, VkFormat>;
auto &passes = *new std::map<VkCommandBuffer, Pass>;
auto &depth_formats = *new std::map<VkCommandBuffer, VkFormat>; /* of the pass being recorded */

VkResult create_view(VkDevice device, const VkImageViewCreateInfo *info,
                     const VkAllocationCallbacks *allocator, VkImageView *view)
{
    const VkResult result = next<create_view>(device, info, allocator, view);
    const std::lock_guard guard(lock);
    if (result == VK_SUCCESS)
        view_formats[*view] = info->format;
    return result;
}

void destroy_view(VkDevice device, VkImageView view, const VkAllocationCallbacks *allocator)
{
    const std::lock_guard guard(lock);
    view_formats.erase(view);
    next<destroy_view>(device, view, allocator);
}

void load_rubbish(Pass &pass, VkRenderingAttachmentInfo &attachment)
{
    attachment.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    if (&attachment < &pass.depth())
        attachment.clearValue.color = {{0.9f, 0.1f, 0.7f, 0.3f}};
    else
        attachment.clearValue.depthStencil = {0.0137f, 0xa5};
}

void begin_rendering(VkCommandBuffer commands, const VkRenderingInfo *info)
{
    const std::lock_guard guard(lock);
    Pass &pass = passes[commands];
    pass = {*info, {info->pColorAttachments, info->pColorAttachments + info->colorAttachmentCount}};
    for (const auto *attachment : {info->pDepthAttachment, info->pStencilAttachment})
        pass.attachments.push_back(attachment ? *attachment : VkRenderingAttachmentInfo{});
    for (VkRenderingAttachmentInfo &attachment : pass.attachments)
        if (attachment.loadOp == VK_ATTACHMENT_LOAD_OP_DONT_CARE)
            load_rubbish(pass, attachment);
    depth_formats[commands] = view_formats[pass.depth().imageView];
    next<begin_rendering>(commands, pass.linked_info());
}

/* A secondary command buffer is told the formats of the pass that it continues. */
VkResult begin_commands(VkCommandBuffer commands, const VkCommandBufferBeginInfo *info)
{
    if (info->flags & VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT) {
        const std::lock_guard guard(lock);
        const void *pass = info->pInheritanceInfo->pNext;
        depth_formats[commands] = static_cast<const VkCommandBufferInheritanceRenderingInfo *>(pass)
                                      ->depthAttachmentFormat;
    }
    return next<begin_commands>(commands, info);
}

/* The rubbish comes from a pass of its own, after any resolve. */
void end_rendering(VkCommandBuffer commands)
{
    next<end_rendering>(commands);
    const std::lock_guard guard(lock);
    Pass &pass = passes[commands];
    bool discards = false;
    for (VkRenderingAttachmentInfo &attachment : pass.attachments) {
        attachment.loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
        if (attachment.imageView && attachment.storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE) {
            load_rubbish(pass, attachment);
            discards = true;
        }
        attachment.storeOp = VK_ATTACHMENT_STORE_OP_STORE;
        attachment.resolveMode = VK_RESOLVE_MODE_NONE;
        attachment.resolveImageView = VK_NULL_HANDLE;
    }
    if (discards) {
        next<begin_rendering>(commands, pass.linked_info());
        next<end_rendering>(commands);
    }
}

/* lavapipe's unit is two steps of a fixed-point format, the most that Vulkan allows. */
void set_depth_bias(VkCommandBuffer commands, float units, float clamp, float slope)
{
    const std::lock_guard guard(lock);
    const VkFormat format = depth_formats.at(commands);
    const bool is_float = format == VK_FORMAT_D32_SFLOAT || format == VK_FORMAT_D32_SFLOAT_S8_UINT;
    next<set_depth_bias>(commands, is_float ? units : units / 2, clamp, slope);
}

} // namespace

std::vector<Hook> tiler_rendering_hooks()
{
    return {
        HOOK(CreateImageView, create_view),       HOOK(DestroyImageView, destroy_view),
        HOOK(CmdBeginRendering, begin_rendering), HOOK(CmdEndRendering, end_rendering),
        HOOK(CmdSetDepthBias, set_depth_bias),    HOOK(BeginCommandBuffer, begin_commands),
    };
}
