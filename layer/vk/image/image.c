#include <stdlib.h>

#include "vk/device/device.h"

_Static_assert((int)GPU_ASPECT_COLOR == VK_IMAGE_ASPECT_COLOR_BIT &&
                   (int)GPU_ASPECT_DEPTH == VK_IMAGE_ASPECT_DEPTH_BIT &&
                   (int)GPU_ASPECT_STENCIL == VK_IMAGE_ASPECT_STENCIL_BIT,
               "aspects are passed to Vulkan as they are");

/* The least maxResourceSize. */
#define LARGEST_IMAGE (UINT64_C(1) << 31)

const struct vk_shape vk_shapes[] = {
    [GPU_SHAPE_2D] = {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D, .layers = 1},
    [GPU_SHAPE_3D] = {VK_IMAGE_TYPE_3D, VK_IMAGE_VIEW_TYPE_3D,
                      .renderable_flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT, .layers = 1,
                      .has_slices = true},
    [GPU_SHAPE_CUBE] = {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE,
                        VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, .layers = 6},
};

static uint32_t at_least_one(uint32_t value)
{
    return value ? value : 1;
}

static bool is_sensible(const struct gpu_image_info *info)
{
    const uint32_t sizes = info->width | info->height | info->depth;
    if (info->width == 0 || info->height == 0 || sizes >> MAX_LEVELS || info->levels > MAX_LEVELS ||
        sizes >> (info->levels - 1) == 0 ||
        (info->shape == GPU_SHAPE_CUBE && info->width != info->height))
        return false;
    uint64_t bytes = 0;
    for (uint32_t level = 0; level < info->levels; level++) {
        const struct gpu_region region = vk_whole_level(info, level);
        bytes += vk_region_size(info->format, GPU_ASPECT_COLOR, &region) * info->samples;
    }
    return bytes < LARGEST_IMAGE;
}

struct gpu_image *gpu_image_create(struct gpu_device *device, const struct gpu_image_info *wanted)
{
    struct gpu_image_info info = *wanted;
    info.depth = vk_shapes[info.shape].has_slices ? at_least_one(info.depth) : 1;
    info.levels = at_least_one(info.levels);
    info.samples = at_least_one(info.samples);
    if (!vk_device_works(device) || !device->formats.uses[info.format] || !is_sensible(&info))
        return NULL;

    struct gpu_image *image = malloc(sizeof *image);
    struct vk_storage *storage = image ? vk_storage_create(device, &info) : NULL;
    if (!storage) {
        free(image);
        return NULL;
    }
    *image =
        (struct gpu_image){.device = device, .info = info, .references = 1, .storage = storage};
    return image;
}

struct gpu_image *gpu_image_ref(struct gpu_image *image)
{
    if (image)
        image->references++;
    return image;
}

void gpu_image_unref(struct gpu_image *image)
{
    if (!image || --image->references > 0)
        return;
    vk_render_forget_image(image);
    vk_host_copy_drop(image);
    gpu_image_unref(image->snapshot);
    vk_retire(image->device, &image->storage->object, image->storage->allocation.size);
    free(image);
}

const struct gpu_image_info *gpu_image_info(const struct gpu_image *image)
{
    return &image->info;
}

uint64_t gpu_image_version(const struct gpu_image *image)
{
    return image->clear.values.aspects ? 0 : image->storage->version;
}

bool vk_image_settle(struct gpu_image *image, uint32_t first_level, uint32_t level_count)
{
    return (!image->clear.values.aspects || vk_pass_apply_clear(image)) &&
           vk_storage_define(image->storage, first_level, level_count);
}

struct gpu_region vk_whole_level(const struct gpu_image_info *info, uint32_t level)
{
    return (struct gpu_region){
        .level = level,
        .width = at_least_one(info->width >> level),
        .height = at_least_one(info->height >> level),
        .depth = vk_shapes[info->shape].layers * at_least_one(info->depth >> level),
    };
}

static bool interval_is_within(int32_t start, uint32_t length, uint32_t limit)
{
    return start >= 0 && length > 0 && (uint64_t)start + length <= limit;
}

bool vk_region_is_valid(const struct gpu_image_info *info, const struct gpu_region *region)
{
    if (region->level >= info->levels)
        return false;
    const struct gpu_region whole = vk_whole_level(info, region->level);
    return interval_is_within(region->x, region->width, whole.width) &&
           interval_is_within(region->y, region->height, whole.height) &&
           interval_is_within(region->z, region->depth, whole.depth);
}

bool vk_region_is_whole(const struct gpu_image_info *info, const struct gpu_region *region,
                        unsigned aspects)
{
    const struct gpu_region whole = vk_whole_level(info, region->level);
    return region->width == whole.width && region->height == whole.height &&
           region->depth == whole.depth && aspects == gpu_format_aspects(info->format);
}

VkBufferImageCopy vk_region_copy(const struct gpu_image_info *info, const struct gpu_region *region,
                                 unsigned aspects, VkDeviceSize buffer_offset)
{
    const bool has_slices = vk_shapes[info->shape].has_slices;
    return (VkBufferImageCopy){
        .bufferOffset = buffer_offset,
        .imageSubresource = {aspects, region->level, has_slices ? 0 : (uint32_t)region->z,
                             has_slices ? 1 : region->depth},
        .imageOffset = {region->x, region->y, has_slices ? region->z : 0},
        .imageExtent = {region->width, region->height, has_slices ? region->depth : 1},
    };
}
