/* A clear of a whole target waits to become a load operation, unless there is a quicker way. */
#include <math.h>
#include <string.h>

#include "vk/device/device.h"
#include "vk/render/target.h"

bool vk_clear_is_for(const struct gpu_attachment *attachment)
{
    const struct vk_deferred_clear *clear = &attachment->image->clear;
    return clear->level == attachment->level && clear->layer == attachment->layer;
}

VkClearValue vk_clear_value(const struct gpu_clear *values, unsigned aspects)
{
    VkClearValue value = {.depthStencil = {fminf(fmaxf(values->depth, 0), 1), values->stencil}};
    if (aspects == GPU_ASPECT_COLOR)
        memcpy(value.color.float32, values->color, sizeof values->color);
    return value;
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
    if (deferred->aspects && !vk_clear_is_for(attachment) && !vk_pass_apply_clear(image))
        return false;
    image->clear.level = attachment->level;
    image->clear.layer = attachment->layer;
    deferred->aspects |= aspects;
    memcpy(deferred->color, values->color, sizeof values->color);
    for (int c = 0; attachment->encodes_srgb && c < 3; c++)
        deferred->color[c] = gpu_srgb_encode(values->color[c]);
    if (aspects & GPU_ASPECT_DEPTH)
        deferred->depth = values->depth;
    if (aspects & GPU_ASPECT_STENCIL)
        deferred->stencil = values->stencil;
    return true;
}

static bool can_defer(const struct gpu_target *target, const struct gpu_rect *area)
{
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++)
        if (vk_attachment_at(target, i)->image &&
            !vk_target_covers_level(target, vk_attachment_at(target, i)))
            return false;
    return area->width == target->width && area->height == target->height;
}

static void clear_within_pass(struct gpu_device *device, const struct gpu_rect *area,
                              const struct gpu_clear *values)
{
    VkClearAttachment clears[ATTACHMENT_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const unsigned aspects =
            aspects_to_clear(vk_attachment_at(&device->pass.target, i), values);
        if (aspects)
            clears[count++] = (VkClearAttachment){aspects, i, vk_clear_value(values, aspects)};
    }
    const VkClearRect rect = {{{area->x, area->y}, {area->width, area->height}}, 0, 1};
    vk_query_switch(device, NULL);
    if (count > 0)
        device->vk.CmdClearAttachments(device->pass.commands, count, clears, 1, &rect);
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

static bool clear_between_passes(struct gpu_device *device, const struct gpu_target *target,
                                 const struct gpu_clear *values)
{
    vk_pass_end(device);
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        if (!defer_clear(vk_attachment_at(target, i), values))
            return false;
    }
    return true;
}

bool gpu_clear(struct gpu_device *device, const struct gpu_target *target,
               const struct gpu_rect *area, const struct gpu_clear *values)
{
    if (area->width == 0 || area->height == 0)
        return true;
    if (!vk_target_is_valid(device, target))
        return false;
    if (!vk_commands_begin(device))
        return false;

    const struct gpu_clear widened = with_unused_stencil(target, *values);
    const bool is_open = pass_can_clear(&device->pass, target, &widened);
    if (!is_open && can_defer(target, area))
        return clear_between_passes(device, target, &widened);
    if (!is_open && !vk_pass_begin(device, target, NULL))
        return false;
    clear_within_pass(device, area, &widened);
    return true;
}
