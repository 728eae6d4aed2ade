/* Host copies of small images. With one, renaming an image is a single upload that depends on no
 * earlier one, where a copy on the device would need two barriers. */
#include <stdlib.h>
#include <string.h>

#include "vk/device/device.h"

enum { HOST_COPY_BUDGET = 8 << 20 };

static size_t host_copy_size(const struct gpu_image *image)
{
    const struct gpu_region whole = vk_whole_level(&image->info, 0);
    return vk_region_size(image->info.format, GPU_ASPECT_COLOR, &whole);
}

void vk_host_copy_create(struct gpu_image *image)
{
    struct vk_host_copies *host_copies = &image->device->host_copies;
    const size_t size = host_copy_size(image);
    if (image->host_copy || image->storage->defined || image->info.shape != GPU_SHAPE_2D ||
        image->storage->aspects != GPU_ASPECT_COLOR ||
        vk_format_is_compressed(image->info.format) || size > LARGEST_HOST_COPY ||
        host_copies->total_size + size > HOST_COPY_BUDGET)
        return;
    if (!host_copies->texels && !(host_copies->texels = malloc(LARGEST_HOST_COPY)))
        return;
    image->host_copy = calloc(1, size);
    if (image->host_copy)
        host_copies->total_size += size;
}

void vk_host_copy_drop(struct gpu_image *image)
{
    if (!image->host_copy)
        return;
    vk_host_copy_settle(image->device);
    image->device->host_copies.total_size -= host_copy_size(image);
    free(image->host_copy);
    image->host_copy = NULL;
}

void *vk_host_copy_update(struct gpu_image *image, const struct gpu_region *region, void *staging,
                          bool stages_whole_image)
{
    struct vk_host_copies *host_copies = &image->device->host_copies;
    vk_host_copy_settle(image->device);
    host_copies->image = image;
    host_copies->region = *region;
    host_copies->staging = staging;
    host_copies->stages_whole_image = stages_whole_image;
    return host_copies->texels;
}

void vk_host_copy_settle(struct gpu_device *device)
{
    struct vk_host_copies *host_copies = &device->host_copies;
    const struct gpu_image *image = host_copies->image;
    host_copies->image = NULL;
    if (!image || !vk_device_works(device))
        return;

    const struct gpu_region *region = &host_copies->region;
    const size_t texel = gpu_format_texel_size(image->info.format, GPU_ASPECT_COLOR);
    const size_t pitch = image->info.width * texel, row_size = region->width * texel;
    char *corner = image->host_copy + (size_t)region->y * pitch + (size_t)region->x * texel;
    for (uint32_t row = 0; row < region->height; row++)
        memcpy(corner + row * pitch, host_copies->texels + row * row_size, row_size);

    if (host_copies->stages_whole_image)
        memcpy(host_copies->staging, image->host_copy, host_copy_size(image));
    else
        memcpy(host_copies->staging, host_copies->texels, row_size * region->height);
}
