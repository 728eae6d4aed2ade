/* Render passes, and the clears that become their load operations. */
#include <math.h>
#include <string.h>

#include "vk/private/device.h"

/* The colours, then depth and stencil. */
enum { DEPTH_STENCIL = GPU_MAX_COLORS, ATTACHMENT_COUNT };

static const struct gpu_attachment *attachment_at(const struct gpu_target *target, uint32_t index)
{
    return index == DEPTH_STENCIL ? &target->depth_stencil : &target->colors[index];
}

uint32_t vk_target_levels(const struct gpu_target *target, const struct gpu_image *image)
{
    uint32_t levels = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++)
        if (attachment_at(target, i)->image == image)
            levels |= 1u << attachment_at(target, i)->level;
    return levels;
}

bool vk_pass_is_for(const struct vk_pass *pass, const struct gpu_target *target)
{
    return pass->is_open && memcmp(&pass->target, target, sizeof *target) == 0;
}

struct vk_pass_formats vk_target_formats(const struct gpu_target *target)
{
    struct vk_pass_formats formats = {.samples = 1};
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_image *image = attachment_at(target, i)->image;
        if (!image)
            continue;
        formats.samples = (uint8_t)image->info.samples;
        if (i == DEPTH_STENCIL) {
            formats.depth_stencil = image->info.format;
        } else {
            formats.colors[i] = image->info.format;
            formats.color_count = (uint8_t)(i + 1);
        }
    }
    return formats;
}

static bool target_is_valid(const struct gpu_device *device, const struct gpu_target *target)
{
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_attachment *a = attachment_at(target, i);
        const struct gpu_region area = {a->level,       0, 0, (int32_t)a->layer, target->width,
                                        target->height, 1};
        if (a->image && (a->image->device != device || !a->image->info.renderable ||
                         !vk_region_is_valid(&a->image->info, &area)))
            return false;
    }
    return target->width > 0 && target->height > 0;
}

static bool covers_level(const struct gpu_target *target, const struct gpu_attachment *attachment)
{
    const struct gpu_region whole = vk_whole_level(&attachment->image->info, attachment->level);
    return whole.width == target->width && whole.height == target->height;
}

static bool clear_is_for(const struct gpu_attachment *attachment)
{
    const struct vk_deferred_clear *clear = &attachment->image->clear;
    return clear->level == attachment->level && clear->layer == attachment->layer;
}

/* Leaves no deferred clear but one that this pass can load, and no level undefined but one that
 * this clear replaces. */
static bool settle_attachment(const struct gpu_target *target,
                              const struct gpu_attachment *attachment)
{
    struct gpu_image *image = attachment->image;
    vk_shadow_drop(image);
    if (!image->clear.values.aspects || !clear_is_for(attachment) ||
        !covers_level(target, attachment))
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
                                                          .is_attachment = true,
                                                          .layer = attachment->layer + 1});
}

static VkClearValue clear_value(const struct gpu_clear *values, unsigned aspects)
{
    VkClearValue value = {.depthStencil = {fminf(fmaxf(values->depth, 0), 1), values->stencil}};
    if (aspects == GPU_ASPECT_COLOR)
        memcpy(value.color.float32, values->color, sizeof values->color);
    return value;
}

static enum vk_access access_at(uint32_t index)
{
    return index == DEPTH_STENCIL ? ACCESS_DEPTH_STENCIL : ACCESS_COLOR;
}

static VkRenderingAttachmentInfo describe(const struct gpu_target *target, uint32_t index,
                                          VkImageView view, enum gpu_aspect aspect)
{
    VkRenderingAttachmentInfo info = {.sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO};
    const struct gpu_attachment *attachment = attachment_at(target, index);
    const struct gpu_image *image = attachment->image;
    if (!image || !(image->storage->aspects & aspect))
        return info;
    info.imageView = view;
    info.imageLayout = vk_access_layout(access_at(index));
    if (image->clear.values.aspects & aspect) {
        info.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
        info.clearValue = clear_value(&image->clear.values, aspect);
    }
    return info;
}

static void record_begin(struct gpu_device *device, const VkImageView *views)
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
    device->vk.CmdBeginRendering(vk_main_commands(device), &info);
}

bool vk_pass_begin(struct gpu_device *device, const struct gpu_target *target)
{
    VkImageView views[ATTACHMENT_COUNT] = {0};
    uint32_t attached = 0;
    vk_pass_end(device);
    if (!target_is_valid(device, target))
        return false;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_attachment *attachment = attachment_at(target, i);
        if (!attachment->image)
            continue;
        if (!settle_attachment(target, attachment) || !(views[i] = view_of(attachment)))
            return false;
        attached |= 1u << i;
    }
    FOR_EACH_BIT (i, attached) {
        const struct gpu_attachment *attachment = attachment_at(target, i);
        vk_storage_use(attachment->image->storage, attachment->level, 1, access_at(i));
        attachment->image->storage->defined |= 1u << attachment->level;
    }
    device->pass = (struct vk_pass){.target = *target, .formats = vk_target_formats(target)};
    record_begin(device, views);
    FOR_EACH_BIT (i, attached)
        attachment_at(target, i)->image->clear.values.aspects = 0;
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
        (struct gpu_attachment){image, image->clear.level, image->clear.layer};
    const bool begun = vk_pass_begin(image->device, &target);
    vk_pass_end(image->device);
    return begun;
}

static unsigned aspects_to_clear(const struct gpu_attachment *attachment,
                                 const struct gpu_clear *values)
{
    return attachment->image ? attachment->image->storage->aspects & values->aspects : 0;
}

static bool defer_clear(const struct gpu_attachment *attachment, const struct gpu_clear *values)
{
    struct gpu_image *image = attachment->image;
    const unsigned aspects = aspects_to_clear(attachment, values);
    if (!aspects)
        return true;
    struct gpu_clear *deferred = &image->clear.values;
    if (deferred->aspects && !clear_is_for(attachment) && !vk_pass_apply_clear(image))
        return false;
    image->clear.level = attachment->level;
    image->clear.layer = attachment->layer;
    deferred->aspects |= aspects;
    memcpy(deferred->color, values->color, sizeof values->color);
    if (aspects & GPU_ASPECT_DEPTH)
        deferred->depth = values->depth;
    if (aspects & GPU_ASPECT_STENCIL)
        deferred->stencil = values->stencil;
    return true;
}

static bool can_defer(const struct gpu_target *target, const struct gpu_rect *area)
{
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++)
        if (attachment_at(target, i)->image && !covers_level(target, attachment_at(target, i)))
            return false;
    return area->width == target->width && area->height == target->height;
}

static void clear_within_pass(struct gpu_device *device, const struct gpu_rect *area,
                              const struct gpu_clear *values)
{
    VkClearAttachment clears[ATTACHMENT_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const unsigned aspects = aspects_to_clear(attachment_at(&device->pass.target, i), values);
        if (aspects)
            clears[count++] = (VkClearAttachment){aspects, i, clear_value(values, aspects)};
    }
    const VkClearRect rect = {{{area->x, area->y}, {area->width, area->height}}, 0, 1};
    vk_query_switch(device, NULL);
    if (count > 0)
        device->vk.CmdClearAttachments(device->commands.open->main, count, clears, 1, &rect);
    device->commands.weight += COMMAND_WEIGHT;
}

/* A clear of colour alone does not care what depth buffer the pass has. */
static bool pass_can_clear(const struct vk_pass *pass, const struct gpu_target *target,
                           const struct gpu_clear *values)
{
    struct gpu_target wanted = *target;
    if (values->aspects == GPU_ASPECT_COLOR)
        wanted.depth_stencil = pass->target.depth_stencil;
    return vk_pass_is_for(pass, &wanted);
}

/* Clearing half of each packed texel is far slower than clearing all of it, and most programs that
 * have a stencil buffer never use it. */
static struct gpu_clear with_unused_stencil(const struct gpu_target *target,
                                            struct gpu_clear values)
{
    struct gpu_image *image = target->depth_stencil.image;
    if (image && values.aspects & GPU_ASPECT_STENCIL) {
        image->stencil_was_used |= values.stencil != 0;
    } else if (image && values.aspects & GPU_ASPECT_DEPTH && !image->stencil_was_used) {
        values.aspects |= GPU_ASPECT_STENCIL;
        values.stencil = 0;
    }
    return values;
}

bool gpu_clear(struct gpu_device *device, const struct gpu_target *target,
               const struct gpu_rect *area, const struct gpu_clear *values)
{
    if (area->width == 0 || area->height == 0)
        return true;
    if (!target_is_valid(device, target) || !vk_commands_begin(device))
        return false;
    const struct gpu_clear widened = with_unused_stencil(target, *values);
    values = &widened;
    const bool is_open = pass_can_clear(&device->pass, target, values);
    if (is_open || !can_defer(target, area)) {
        if (!is_open && !vk_pass_begin(device, target))
            return false;
        clear_within_pass(device, area, values);
        return true;
    }
    vk_pass_end(device);
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++)
        if (!defer_clear(attachment_at(target, i), values))
            return false;
    return true;
}
