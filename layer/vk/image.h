/* Images. Row 0 is GL's bottom row. Each knows its last access, so callers never see a barrier. */
#ifndef VELLUM_VK_IMAGE_H
#define VELLUM_VK_IMAGE_H

#include <stddef.h>

#include "vk/buffer.h"

/* Counted by reference. Its memory outlives the last reference until the device is done with it. */
struct gpu_image;

enum gpu_format {
    GPU_FORMAT_NONE,
    GPU_FORMAT_R8,
    GPU_FORMAT_R8_UINT,
    GPU_FORMAT_RG8,
    GPU_FORMAT_RGBA8,
    GPU_FORMAT_BGRA8,
    GPU_FORMAT_SRGBA8,
    GPU_FORMAT_SBGRA8,
    GPU_FORMAT_R16,
    GPU_FORMAT_RG16,
    GPU_FORMAT_RGBA16,
    GPU_FORMAT_R16F,
    GPU_FORMAT_RG16F,
    GPU_FORMAT_RGBA16F,
    GPU_FORMAT_R32F,
    GPU_FORMAT_RG32F,
    GPU_FORMAT_RGBA32F,
    GPU_FORMAT_BC1_RGB,
    GPU_FORMAT_BC1_RGBA,
    GPU_FORMAT_BC2,
    GPU_FORMAT_BC3,
    GPU_FORMAT_D16,
    GPU_FORMAT_D24,
    GPU_FORMAT_D32F,
    GPU_FORMAT_D24_S8,
    GPU_FORMAT_D32F_S8,
    GPU_FORMAT_COUNT,
};

enum gpu_use { GPU_USE_SAMPLE = 1, GPU_USE_FILTER = 2, GPU_USE_RENDER = 4, GPU_USE_BLEND = 8 };
enum gpu_aspect { GPU_ASPECT_COLOR = 1, GPU_ASPECT_DEPTH = 2, GPU_ASPECT_STENCIL = 4 };
enum gpu_shape { GPU_SHAPE_2D, GPU_SHAPE_3D, GPU_SHAPE_CUBE };

/* Light in [0, 1] as an sRGB image stores it, and back. */
float gpu_srgb_encode(float light);
float gpu_srgb_decode(float stored);

/* Whether the device allows all of `uses`. Needs no lock. */
bool gpu_format_supports(const struct gpu_device *device, enum gpu_format format, unsigned uses);
unsigned gpu_format_aspects(enum gpu_format format);
/* Bytes of a texel (or 4x4 block) of one aspect in an upload or a read. Stencil takes one byte,
 * and 24-bit depth the low bits of four. */
size_t gpu_format_texel_size(enum gpu_format format, enum gpu_aspect aspect);

struct gpu_image_info {
    enum gpu_format format;
    enum gpu_shape shape;
    uint32_t width, height, depth; /* depth is 1 but for GPU_SHAPE_3D */
    uint32_t levels, samples;
    bool renderable;
    bool presentable;  /* a hint that it will be shown in a window */
    bool srgb_capable; /* a renderable image of linear RGBA8 or BGRA8 may be taken for sRGB too */
};

/* A box within one level. z counts the slices of a 3D image and the faces of a cube. */
struct gpu_region {
    uint32_t level;
    int32_t x, y, z;
    uint32_t width, height, depth;
};

/* What has not been written reads as zero. */
struct gpu_image *gpu_image_create(struct gpu_device *device, const struct gpu_image_info *info);
struct gpu_image *gpu_image_ref(struct gpu_image *image);
void gpu_image_unref(struct gpu_image *image);
const struct gpu_image_info *gpu_image_info(const struct gpu_image *image);
/* After a read, it is a number that no other image has. It changes when the contents may have. */
uint64_t gpu_image_version(const struct gpu_image *image);

/* Returns memory for the region's texels, tightly packed, which the caller fills before it unlocks
 * or calls anything else here. Earlier draws keep the old texels and later ones see the new. It
 * never waits, and ends the render pass only for a large image that the pass has used. */
void *gpu_image_upload(struct gpu_image *image, enum gpu_aspect aspect,
                       const struct gpu_region *region);
/* The same for a region that no recorded draw reads, as in an atlas. It never ends the pass. */
void *gpu_image_upload_unused(struct gpu_image *image, const struct gpu_region *region);

/* Waits, and returns the tightly packed texels of a single-sampled image. They are good until the
 * next read or unlock. */
const void *gpu_image_read(struct gpu_image *image, enum gpu_aspect aspect,
                           const struct gpu_region *region);

/* Between images of one format. The regions are of one size and do not overlap. Colour samples are
 * averaged if only the source has several, by the pass that draws them if it is still open. */
bool gpu_image_copy(struct gpu_image *to, const struct gpu_region *to_region,
                    struct gpu_image *from, const struct gpu_region *from_region, unsigned aspects);
/* Scales and converts single-sampled colour, or scales depth and stencil of one format. */
bool gpu_image_blit(struct gpu_image *to, const struct gpu_region *to_region,
                    struct gpu_image *from, const struct gpu_region *from_region, unsigned aspects,
                    bool linear);

/* Says that nothing will read the image's present contents, so that a tiler need not write them to
 * memory. Returns whether they are in fact lost, which leaves them undefined. */
bool gpu_image_discard(struct gpu_image *image);

#endif
