/* Host copies of small images. With one, renaming an image is a single upload that depends on no
 * earlier one, where a copy on the device would need two barriers. */
#include <stdlib.h>
#include <string.h>

#include "vk/private/device.h"

enum { SHADOW_BUDGET = 8 << 20 };

static size_t shadow_size(const struct gpu_image *image)
{
    const struct gpu_region whole = vk_whole_level(&image->info, 0);
    return vk_region_size(image->info.format, GPU_ASPECT_COLOR, &whole);
}

void vk_shadow_create(struct gpu_image *image)
{
    struct vk_shadows *shadows = &image->device->shadows;
    const size_t size = shadow_size(image);
    if (image->shadow || image->storage->defined || image->info.shape != GPU_SHAPE_2D ||
        image->storage->aspects != GPU_ASPECT_COLOR ||
        vk_format_is_compressed(image->info.format) || size > LARGEST_SHADOW ||
        shadows->total_size + size > SHADOW_BUDGET)
        return;
    if (!shadows->texels && !(shadows->texels = malloc(LARGEST_SHADOW)))
        return;
    image->shadow = calloc(1, size);
    if (image->shadow)
        shadows->total_size += size;
}

void vk_shadow_drop(struct gpu_image *image)
{
    if (!image->shadow)
        return;
    vk_shadow_settle(image->device);
    image->device->shadows.total_size -= shadow_size(image);
    free(image->shadow);
    image->shadow = NULL;
}

void *vk_shadow_update(struct gpu_image *image, const struct gpu_region *region, void *staging,
                       bool stages_whole_image)
{
    struct vk_shadows *shadows = &image->device->shadows;
    vk_shadow_settle(image->device);
    shadows->image = image;
    shadows->region = *region;
    shadows->staging = staging;
    shadows->stages_whole_image = stages_whole_image;
    return shadows->texels;
}

void vk_shadow_settle(struct gpu_device *device)
{
    struct vk_shadows *shadows = &device->shadows;
    const struct gpu_image *image = shadows->image;
    shadows->image = NULL;
    if (!image || !vk_device_works(device))
        return;

    const struct gpu_region *region = &shadows->region;
    const size_t texel = gpu_format_texel_size(image->info.format, GPU_ASPECT_COLOR);
    const size_t pitch = image->info.width * texel, row_size = region->width * texel;
    char *corner = image->shadow + (size_t)region->y * pitch + (size_t)region->x * texel;
    for (uint32_t row = 0; row < region->height; row++)
        memcpy(corner + row * pitch, shadows->texels + row * row_size, row_size);

    if (shadows->stages_whole_image)
        memcpy(shadows->staging, image->shadow, shadow_size(image));
    else
        memcpy(shadows->staging, shadows->texels, row_size * region->height);
}
