/* A target's attachments, and the clears that wait for them. */
#ifndef VELLUM_VK_RENDER_TARGET_H
#define VELLUM_VK_RENDER_TARGET_H

#include "vk/image/image.h"

/* The colours, then depth and stencil. */
enum { DEPTH_STENCIL = GPU_MAX_COLORS, ATTACHMENT_COUNT };

static inline const struct gpu_attachment *vk_attachment_at(const struct gpu_target *target,
                                                            uint32_t index)
{
    return index == DEPTH_STENCIL ? &target->depth_stencil : &target->colors[index];
}

/* What draws see the image as. */
static inline enum gpu_format vk_attachment_format(const struct gpu_attachment *attachment)
{
    return vk_encoded_format(attachment->image->info.format, attachment->encodes_srgb);
}

bool vk_target_is_valid(const struct gpu_device *device, const struct gpu_target *target);
bool vk_target_covers_level(const struct gpu_target *target,
                            const struct gpu_attachment *attachment);

/* Whether the image's deferred clear is of this level and layer. */
bool vk_clear_is_for(const struct gpu_attachment *attachment);
VkClearValue vk_clear_value(const struct gpu_clear *values, unsigned aspects);

#endif
