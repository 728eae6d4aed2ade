#include "vk/render/target.h"

#include "vk/device/device.h"

uint32_t vk_target_levels(const struct gpu_target *target, const struct gpu_image *image)
{
    uint32_t levels = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++)
        if (vk_attachment_at(target, i)->image == image)
            levels |= 1u << vk_attachment_at(target, i)->level;
    return levels;
}

struct vk_pass_formats vk_target_formats(const struct gpu_target *target)
{
    struct vk_pass_formats formats = {.samples = 1};
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_image *image = vk_attachment_at(target, i)->image;
        if (!image)
            continue;
        formats.samples = (uint8_t)image->info.samples;
        if (i == DEPTH_STENCIL) {
            formats.depth_stencil = image->info.format;
        } else {
            formats.colors[i] = vk_attachment_format(&target->colors[i]);
            formats.color_count = (uint8_t)(i + 1);
        }
    }
    return formats;
}

bool vk_target_is_valid(const struct gpu_device *device, const struct gpu_target *target)
{
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_attachment *a = vk_attachment_at(target, i);
        const struct gpu_region area = {a->level,       0, 0, (int32_t)a->layer, target->width,
                                        target->height, 1};
        if (a->image && (a->image->device != device || !a->image->info.renderable ||
                         !vk_region_is_valid(&a->image->info, &area)))
            return false;
    }
    return target->width > 0 && target->height > 0;
}

bool vk_target_covers_level(const struct gpu_target *target,
                            const struct gpu_attachment *attachment)
{
    const struct gpu_region whole = vk_whole_level(&attachment->image->info, attachment->level);
    return whole.width == target->width && whole.height == target->height;
}
