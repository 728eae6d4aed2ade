/* Operations on images that Vulkan has no command for, done by drawing. The caller holds the lock
 * and has flushed its batch. Each returns false if the device ran out of memory. */
#ifndef VELLUM_DRAW_META_META_H
#define VELLUM_DRAW_META_META_H

#include "vk/render.h"

/* What is written. Colour goes to every colour attachment. */
struct meta_output {
    struct gpu_target target;
    struct gpu_rect area; /* within the target, and not empty */
    uint8_t color_mask, stencil_mask;
};

/* The pixel whose centre is p takes the source at p * scale + offset, in texels. */
struct meta_mapping {
    float scale[2], offset[2];
};

enum meta_blend { META_REPLACE, META_ADD, META_MULTIPLY };

/* The constant plus each weighted source. Only the first source may be filtered. */
struct meta_sum {
    float constant[4], weights[2];
    struct gpu_texture sources[2]; /* single-sampled; an unused one has no image */
    struct meta_mapping mapping;
    enum meta_blend blend; /* how it meets what the target holds */
};

bool meta_clear(struct gpu_device *device, const struct meta_output *output,
                const struct gpu_clear *values);
bool meta_write_color(struct gpu_device *device, const struct meta_output *output,
                      const struct meta_sum *sum);
/* These take a multisample source's first sample. */
bool meta_write_depth(struct gpu_device *device, const struct meta_output *output,
                      const struct gpu_texture *source, const struct meta_mapping *mapping);
bool meta_write_stencil(struct gpu_device *device, const struct meta_output *output,
                        const struct gpu_texture *source, const struct meta_mapping *mapping);

#endif
