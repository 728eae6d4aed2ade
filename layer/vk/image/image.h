/* Images, and the Vulkan images that stand behind them in turn. */
#ifndef VELLUM_VK_IMAGE_IMAGE_H
#define VELLUM_VK_IMAGE_IMAGE_H

#include "vk/memory/memory.h"
#include "vk/memory/pool.h"
#include "vk/render.h"
#include "vk/submit/barriers.h"

enum { MAX_LEVELS = 16 };

/* Each is an enum vk_access. */
struct vk_level {
    uint8_t early;       /* the latest by the prologue or an earlier submission */
    uint8_t first, last; /* by the open main command buffer, or ACCESS_NONE */
};

struct vk_rows {
    const char *first;
    size_t pitch;
};

struct vk_storage {
    struct vk_object object;
    struct gpu_device *device;
    struct gpu_image_info info;
    VkImage handle;
    VkImageAspectFlags aspects;
    struct vk_allocation allocation;
    struct vk_view *views; /* the latest used first */
    struct vk_rows rows;   /* NULL unless the host can read the texels where they are */
    _Atomic(unsigned) pins;
    bool is_needed_back; /* under the pins' lock */

    uint64_t version;
    struct vk_level levels[MAX_LEVELS];
    /* Sets of levels. One that is not defined is filled with zeros before it is used. */
    uint32_t defined, written_by_main, awaiting_upload;
    struct vk_storage *next_used;
    bool is_listed;
};

struct gpu_image {
    struct gpu_device *device;
    struct gpu_image_info info;
    unsigned references;
    struct vk_storage *storage;
    struct gpu_image *snapshot; /* what draws read while they render to this image */
    char *host_copy;            /* the texels of level 0, while only uploads have set them */
    bool stencil_was_used;      /* until then it is all zeros */
    bool was_discarded;         /* ever, so it is likely to be again */
    struct vk_deferred_clear {
        struct gpu_clear values; /* as they are stored; no aspects if there is none */
        uint32_t level, layer;
    } clear;
};

static inline uint32_t vk_level_set(uint32_t first, uint32_t count)
{
    return ((1u << count) - 1) << first;
}

/* How Vulkan makes and sees an image of each enum gpu_shape. */
extern const struct vk_shape {
    VkImageType type;
    VkImageViewType view_type;
    VkImageCreateFlags flags, renderable_flags;
    uint32_t layers;
    bool has_slices; /* a region's z counts slices, and not layers */
} vk_shapes[];

/* What the device can do with each format, found when it is opened. */
struct vk_formats {
    uint8_t uses[GPU_FORMAT_COUNT];
    uint8_t attribute_counts[GPU_SSCALED16 + 1]; /* bit n is for n components */
};

void vk_formats_init(struct gpu_device *device);
VkFormat vk_format(enum gpu_format format);
/* The format with the same bytes and that encoding, or `format` itself if there is none. */
enum gpu_format vk_encoded_format(enum gpu_format format, bool is_srgb);
VkFormat vk_attribute_format(enum gpu_component type, int count);
bool vk_format_is_compressed(enum gpu_format format);
size_t vk_region_size(enum gpu_format format, enum gpu_aspect aspect,
                      const struct gpu_region *region);

/* All slices or faces of a level. */
struct gpu_region vk_whole_level(const struct gpu_image_info *info, uint32_t level);
/* Whether the region is a part of the image, and not empty. */
bool vk_region_is_valid(const struct gpu_image_info *info, const struct gpu_region *region);
/* Whether writing these aspects of the region leaves nothing of the level as it was. */
bool vk_region_is_whole(const struct gpu_image_info *info, const struct gpu_region *region,
                        unsigned aspects);
VkBufferImageCopy vk_region_copy(const struct gpu_image_info *info, const struct gpu_region *region,
                                 unsigned aspects, VkDeviceSize buffer_offset);

struct vk_view_key {
    uint8_t base_level, level_count, aspects, format;
    uint32_t layer; /* 0 for the image's own shape, or 1 + the face or slice */
    uint8_t swizzle[4];
};

struct vk_storage *vk_storage_create(struct gpu_device *device, const struct gpu_image_info *info);
/* One of the device's spares, or a new one. No level is defined. */
struct vk_storage *vk_storage_take_spare(struct gpu_device *device,
                                         const struct gpu_image_info *info);
/* Good until the open submission is done. Null if memory runs out. */
VkImageView vk_storage_view(struct vk_storage *storage, const struct vk_view_key *key);
/* The level must be ready for ACCESS_COPY_TO. */
void vk_storage_record_clear(const struct vk_storage *storage, VkCommandBuffer commands,
                             uint32_t level, VkClearValue value);
/* Fills those of the levels that are not defined with zeros. */
bool vk_storage_define(struct vk_storage *storage, uint32_t first_level, uint32_t level_count);

/* Makes the levels hold what they should: zeros if nothing else, and any deferred clear. */
bool vk_image_settle(struct gpu_image *image, uint32_t first_level, uint32_t level_count);
/* Copies the levels to image->snapshot. */
bool vk_image_take_snapshot(struct gpu_image *image, uint32_t first_level, uint32_t level_count);

/* An upload to an image with a host copy. The caller fills `texels` after gpu_image_upload returns,
 * so they reach the host copy and the staging memory later. */
struct vk_host_copies {
    struct gpu_image *image; /* or NULL */
    struct gpu_region region;
    void *staging;
    bool stages_whole_image;
    char *texels;
    size_t total_size; /* of all host copies */
};

enum { LARGEST_HOST_COPY = 256 << 10 };

/* Gives a host copy to a small image that has no contents yet, if there is room for one. */
void vk_host_copy_create(struct gpu_image *image);
/* Called before the device writes to the image. */
void vk_host_copy_drop(struct gpu_image *image);
/* Returns the memory for the caller to fill. `staging` is for the region, or for all of level 0. */
void *vk_host_copy_update(struct gpu_image *image, const struct gpu_region *region, void *staging,
                          bool stages_whole_image);
/* Completes the last update. */
void vk_host_copy_settle(struct gpu_device *device);

/* Records a copy of tightly packed texels to the start of a readback buffer. */
bool vk_image_copy_out(struct gpu_image *image, enum gpu_aspect aspect,
                       const struct gpu_region *region, struct gpu_buffer *buffer);

#endif
