/* Render passes, whose load operations take up deferred clears, and whose store operations take up
 * resolves and discards. */
#include <string.h>

#include "vk/device/device.h"
#include "vk/render/target.h"

bool vk_pass_is_for(const struct vk_pass *pass, const struct gpu_target *target)
{
    return pass->is_open && !pass->is_sealed && memcmp(&pass->target, target, sizeof *target) == 0;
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
    return vk_storage_view(storage,
                           &(struct vk_view_key){.base_level = (uint8_t)attachment->level,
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

static void record_begin(struct gpu_device *device)
{
    const struct vk_pass *pass = &device->pass;
    const VkRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .flags = pass->is_secondary ? VK_RENDERING_CONTENTS_SECONDARY_COMMAND_BUFFERS_BIT : 0,
        .renderArea.extent = {pass->target.width, pass->target.height},
        .layerCount = 1,
        .colorAttachmentCount = pass->formats.color_count,
        .pColorAttachments = pass->colors,
        .pDepthAttachment = pass->depth.imageView ? &pass->depth : NULL,
        .pStencilAttachment = pass->stencil.imageView ? &pass->stencil : NULL};
    const VkCommandBuffer commands = device->commands.open->main;
    vk_barriers_record(device, &device->main_barriers, commands);
    /* lavapipe takes the pass's sample count from the first pipeline. If that came later, it would
     * go over every tile once to clear it and again to draw. */
    if (pass->first_pipeline)
        device->vk.CmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pass->first_pipeline);
    device->vk.CmdBeginRendering(commands, &info);
}

static bool may_resolve_or_discard(const struct vk_pass *pass)
{
    const struct gpu_image *depth = pass->target.depth_stencil.image;
    return pass->formats.samples > 1 || (depth && depth->was_discarded);
}

static VkCommandBuffer begin_secondary(struct gpu_device *device)
{
    const struct vk_pass *pass = &device->pass;
    const VkFormat depth_stencil = vk_format(pass->formats.depth_stencil);
    VkFormat colors[GPU_MAX_COLORS];
    for (uint32_t i = 0; i < pass->formats.color_count; i++)
        colors[i] = vk_format(pass->formats.colors[i]);
    const VkCommandBufferInheritanceRenderingInfo info = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_RENDERING_INFO,
        .colorAttachmentCount = pass->formats.color_count,
        .pColorAttachmentFormats = colors,
        .depthAttachmentFormat = depth_stencil,
        .stencilAttachmentFormat = pass->stencil.imageView ? depth_stencil : VK_FORMAT_UNDEFINED,
        .rasterizationSamples = pass->formats.samples};
    return vk_secondary_commands(device, &info);
}

/* Without memory for a secondary command buffer, the pass simply stores everything. */
static void open_pass(struct gpu_device *device, const struct gpu_target *target,
                      const VkImageView *views, const struct vk_pipeline *first)
{
    struct vk_pass *pass = &device->pass;
    *pass = (struct vk_pass){
        .is_open = true,
        .target = *target,
        .formats = vk_target_formats(target),
        .depth = describe(target, DEPTH_STENCIL, views[DEPTH_STENCIL], GPU_ASPECT_DEPTH),
        .stencil = describe(target, DEPTH_STENCIL, views[DEPTH_STENCIL], GPU_ASPECT_STENCIL),
        .first_pipeline = first ? first->handle : VK_NULL_HANDLE};
    for (uint32_t i = 0; i < pass->formats.color_count; i++)
        pass->colors[i] = describe(target, i, views[i], GPU_ASPECT_COLOR);
    pass->is_secondary = may_resolve_or_discard(pass) && (pass->commands = begin_secondary(device));
    if (!pass->is_secondary) {
        pass->commands = device->commands.open->main;
        record_begin(device);
    }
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
    }
    open_pass(device, target, views, first);
    FOR_EACH_BIT (i, attached)
        vk_attachment_at(target, i)->image->clear.values.aspects = 0;
    device->counters.render_passes++;
    device->commands.weight += COMMAND_WEIGHT;
    return true;
}

static void record_end(struct gpu_device *device)
{
    const struct vk_pass *pass = &device->pass;
    const VkCommandBuffer commands = device->commands.open->main;
    vk_query_switch(device, NULL);
    if (pass->is_secondary) {
        const VkResult result = device->vk.EndCommandBuffer(pass->commands);
        if (result != VK_SUCCESS) {
            vk_device_lose(device, "EndCommandBuffer", result);
            return;
        }
        record_begin(device);
        device->vk.CmdExecuteCommands(commands, 1, &pass->commands);
    }
    device->vk.CmdEndRendering(commands);
}

void vk_pass_end(struct gpu_device *device)
{
    device->bound.is_valid = false;
    device->bound.descriptors.resolved = 0;
    if (device->pass.is_open && vk_device_works(device))
        record_end(device);
    device->pass.is_open = false;
}

/* The image's index in a pass whose end can still be changed, or ATTACHMENT_COUNT. */
static uint32_t changeable_index(const struct gpu_image *image)
{
    const struct vk_pass *pass = &image->device->pass;
    if (!pass->is_open || !pass->is_secondary || !vk_device_works(image->device))
        return ATTACHMENT_COUNT;
    uint32_t index = 0;
    while (index < ATTACHMENT_COUNT && vk_attachment_at(&pass->target, index)->image != image)
        index++;
    return index;
}

static bool is_all_of_target(const struct gpu_image *image, const struct gpu_region *region)
{
    const struct gpu_target *target = &image->device->pass.target;
    return vk_region_is_valid(&image->info, region) &&
           vk_region_is_whole(&image->info, region, GPU_ASPECT_COLOR) &&
           region->width == target->width && region->height == target->height;
}

/* One that the submission has not used yet needs no barrier, which could not come within the pass.
 */
static bool can_take_resolve(const struct gpu_image *image, const struct gpu_region *region)
{
    return image->info.renderable && image->info.shape == GPU_SHAPE_2D &&
           is_all_of_target(image, region) && !image->clear.values.aspects &&
           image->storage->levels[region->level].first == ACCESS_NONE;
}

bool vk_pass_add_resolve(struct gpu_image *to, const struct gpu_region *to_region,
                         const struct gpu_image *from, const struct gpu_region *from_region)
{
    struct vk_pass *pass = &from->device->pass;
    const uint32_t index = changeable_index(from);
    /* Through a view of another encoding, the average would differ from a resolve command's. */
    if (index >= DEPTH_STENCIL || from->info.samples == 1 || pass->colors[index].resolveImageView ||
        pass->formats.colors[index] != to->info.format || to->device != from->device ||
        !is_all_of_target(from, from_region) || !can_take_resolve(to, to_region))
        return false;
    const VkImageView view =
        view_of(&(struct gpu_attachment){.image = to,
                                         .level = to_region->level,
                                         .encodes_srgb = pass->target.colors[index].encodes_srgb});
    if (!view)
        return false;
    vk_host_copy_drop(to);
    vk_storage_use(to->storage, to_region->level, 1, ACCESS_COLOR);
    to->storage->defined |= 1u << to_region->level;
    pass->colors[index].resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT;
    pass->colors[index].resolveImageView = view;
    pass->colors[index].resolveImageLayout = vk_access_layout(ACCESS_COLOR);
    pass->is_sealed = true;
    return true;
}

bool gpu_image_discard(struct gpu_image *image)
{
    struct vk_pass *pass = &image->device->pass;
    const uint32_t index = changeable_index(image);
    image->was_discarded = true;
    if (index == ATTACHMENT_COUNT)
        return false;
    if (index == DEPTH_STENCIL)
        pass->depth.storeOp = pass->stencil.storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    else
        pass->colors[index].storeOp = VK_ATTACHMENT_STORE_OP_DONT_CARE;
    pass->is_sealed = true;
    image->device->commands.traffic.unstored_images++;
    return true;
}

bool vk_pass_apply_clear(struct gpu_image *image)
{
    const struct gpu_region whole = vk_whole_level(&image->info, image->clear.level);
    struct gpu_target target = {.width = whole.width, .height = whole.height};
    *(image->storage->aspects == GPU_ASPECT_COLOR ? target.colors : &target.depth_stencil) =
        (struct gpu_attachment){
            .image = image, .level = image->clear.level, .layer = image->clear.layer};
    const bool begun = vk_pass_begin(image->device, &target, NULL);
    vk_pass_end(image->device);
    return begun;
}
