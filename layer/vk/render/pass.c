/* Render passes, whose load operations take up deferred clears. */
#include <string.h>

#include "vk/device/device.h"
#include "vk/render/target.h"

bool vk_pass_is_for(const struct vk_pass *pass, const struct gpu_target *target)
{
    return pass->is_open && memcmp(&pass->target, target, sizeof *target) == 0;
}

/* Leaves no deferred clear but one that this pass can load, and no level undefined but one that
 * this clear replaces. */
static bool settle_attachment(const struct gpu_target *target,
                              const struct gpu_attachment *attachment)
{
    struct gpu_image *image = attachment->image;
    vk_host_copy_drop(image);
    if (!image->clear.values.aspects || !vk_clear_is_for(attachment) ||
        !vk_target_covers_level(target, attachment))
        return vk_image_settle(image, attachment->level, 1);
    const struct gpu_region area = {
        .level = attachment->level, .width = target->width, .height = target->height, .depth = 1};
    return vk_region_is_whole(&image->info, &area, image->clear.values.aspects) ||
           vk_storage_define(image->storage, attachment->level, 1);
}

static VkImageView view_of(const struct gpu_attachment *attachment)
{
    struct vk_storage *storage = attachment->image->storage;
    return vk_storage_view(storage, &(struct vk_view_key){.base_level = (uint8_t)attachment->level,
                                                          .level_count = 1,
                                                          .aspects = (uint8_t)storage->aspects,
                                                          .format = vk_attachment_format(attachment),
                                                          .layer = attachment->layer + 1});
}

static enum vk_access access_at(uint32_t index)
{
    return index == DEPTH_STENCIL ? ACCESS_DEPTH_STENCIL : ACCESS_COLOR;
}

static VkRenderingAttachmentInfo describe(const struct gpu_target *target, uint32_t index,
                                          VkImageView view, enum gpu_aspect aspect)
{
    VkRenderingAttachmentInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO};
    const struct gpu_attachment *attachment = vk_attachment_at(target, index);
    const struct gpu_image *image = attachment->image;
    if (!image || !(image->storage->aspects & aspect))
        return info;
    info.imageView = view;
    info.imageLayout = vk_access_layout(access_at(index));
    if (image->clear.values.aspects & aspect) {
        info.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
        info.clearValue = vk_clear_value(&image->clear.values, aspect);
        for (int c = 0; attachment->encodes_srgb && c < 3; c++)
            info.clearValue.color.float32[c] = gpu_srgb_decode(image->clear.values.color[c]);
    }
    return info;
}

static void record_begin(struct gpu_device *device, const VkImageView *views,
                         const struct vk_pipeline *first)
{
    const struct gpu_target *target = &device->pass.target;
    VkRenderingAttachmentInfo colors[GPU_MAX_COLORS];
    for (uint32_t i = 0; i < device->pass.formats.color_count; i++)
        colors[i] = describe(target, i, views[i], GPU_ASPECT_COLOR);
    const VkRenderingAttachmentInfo depth =
        describe(target, DEPTH_STENCIL, views[DEPTH_STENCIL], GPU_ASPECT_DEPTH);
    const VkRenderingAttachmentInfo stencil =
        describe(target, DEPTH_STENCIL, views[DEPTH_STENCIL], GPU_ASPECT_STENCIL);
    const VkRenderingInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
                                  .renderArea.extent = {target->width, target->height},
                                  .layerCount = 1,
                                  .colorAttachmentCount = device->pass.formats.color_count,
                                  .pColorAttachments = colors,
                                  .pDepthAttachment = depth.imageView ? &depth : NULL,
                                  .pStencilAttachment = stencil.imageView ? &stencil : NULL};
    VkCommandBuffer commands = vk_main_commands(device);
    /* lavapipe takes the pass's sample count from the first pipeline. If that came later, it would
     * go over every tile once to clear it and again to draw. */
    if (first)
        device->vk.CmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, first->handle);
    device->vk.CmdBeginRendering(commands, &info);
}

bool vk_pass_begin(struct gpu_device *device, const struct gpu_target *target,
                   const struct vk_pipeline *first)
{
    VkImageView views[ATTACHMENT_COUNT] = {0};
    uint32_t attached = 0;
    vk_pass_end(device);
    if (!vk_target_is_valid(device, target))
        return false;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_attachment *attachment = vk_attachment_at(target, i);
        if (!attachment->image)
            continue;
        if (!settle_attachment(target, attachment) || !(views[i] = view_of(attachment)))
            return false;
        attached |= 1u << i;
    }
    FOR_EACH_BIT (i, attached) {
        const struct gpu_attachment *attachment = vk_attachment_at(target, i);
        vk_storage_use(attachment->image->storage, attachment->level, 1, access_at(i));
        attachment->image->storage->defined |= 1u << attachment->level;
        attachment->image->was_drawn_to = true;
    }
    device->pass = (struct vk_pass){
        .target = *target, .formats = vk_target_formats(target), .point = device->commands.point};
    record_begin(device, views, first);
    FOR_EACH_BIT (i, attached)
        vk_attachment_at(target, i)->image->clear.values.aspects = 0;
    device->pass.is_open = true;
    device->counters.render_passes++;
    device->commands.weight += COMMAND_WEIGHT;
    return true;
}

void vk_pass_end(struct gpu_device *device)
{
    device->bound.is_valid = false;
    device->bound.descriptors.resolved = 0;
    if (device->pass.is_open && vk_device_works(device)) {
        vk_query_switch(device, NULL);
        device->vk.CmdEndRendering(device->commands.open->main);
    }
    device->pass.is_open = false;
}

bool vk_pass_apply_clear(struct gpu_image *image)
{
    const struct gpu_region whole = vk_whole_level(&image->info, image->clear.level);
    struct gpu_target target = {.width = whole.width, .height = whole.height};
    *(image->storage->aspects == GPU_ASPECT_COLOR ? target.colors : &target.depth_stencil) =
        (struct gpu_attachment){.image = image, .level = image->clear.level, .layer = image->clear.layer};
    const bool begun = vk_pass_begin(image->device, &target, NULL);
    vk_pass_end(image->device);
    return begun;
}
