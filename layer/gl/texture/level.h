/* Where a texture's levels are stored, and their texels on the way in and out. A function that
 * returns false has raised GL_OUT_OF_MEMORY.
 *
 * Programs define levels one at a time and in any order, so each level knows its own image. Levels
 * that belong together move into one image at the latest when they are sampled. */
#ifndef VELLUM_GL_TEXTURE_LEVEL_H
#define VELLUM_GL_TEXTURE_LEVEL_H

#include "gl/pixel/convert.h"
#include "gl/texture/object.h"

/* Names one level. */
struct gl_image {
    struct gl_texture *texture;
    uint32_t face, level;
};

/* Texels of a level. Those of the border have coordinates -1 and the level's size. */
struct gl_box {
    int32_t x, y, z;
    struct extent size;
};

static inline struct gl_texture_level *gl_level_of(struct gl_image image)
{
    return &image.texture->levels[image.face][image.level];
}

/* The level that a command names, or false after raising an error. `dimensions` is 0 if any will
 * do, and `is_proxy` NULL if a proxy will not. */
bool gl_find_image(struct gl_context *ctx, GLenum target, GLint level, int dimensions,
                   bool *is_proxy, struct gl_image *image);

struct extent gl_minified(struct extent size, uint32_t steps);
uint32_t gl_levels_of_size(struct extent size);
/* The border's width along each axis. */
struct extent gl_image_border(struct gl_image image);
/* All of it, with the border. */
struct gl_box gl_image_box(struct gl_image image);
/* Texels within the border, in the level's image. */
struct gpu_region gl_image_region(struct gl_image image, const struct gl_box *box);
/* Whether the level continues a mipmap chain that is `steps` levels earlier at `base`. */
bool gl_level_follows(const struct gl_texture_level *level, const struct gl_texture_level *base,
                      uint32_t steps);

void gl_level_finish(struct gl_texture_level *level);
/* `size` is without the border. The texels are zero, or those of the level that it replaces. */
bool gl_image_define(struct gl_context *ctx, struct gl_image image,
                     const struct internal_format *format, struct extent size, uint8_t border);
/* Brings levels that follow each other, of every face, into one image. */
bool gl_texture_gather(struct gl_context *ctx, struct gl_texture *texture, uint32_t first,
                       uint32_t count);

/* A view of gl_image_box whose outermost texels are the border. The others mean nothing. */
struct pixel_view gl_level_rim(struct gl_image image);
/* How texels of this format are held on the host without loss. */
struct pixel_view gl_working_view(const struct internal_format *format, void *data,
                                  struct extent size);

/* In an S3TC level, the rest of a block that the box splits becomes zero. */
bool gl_image_write(struct gl_context *ctx, struct gl_image image, const struct gl_box *box,
                    const struct pixel_view *from, const struct conversion *how);
bool gl_image_write_blocks(struct gl_context *ctx, struct gl_image image, const struct gl_box *box,
                           const uint8_t *blocks);
/* These read all of a level that is not empty, and may wait for the device. */
bool gl_image_read(struct gl_context *ctx, struct gl_image image, const struct pixel_view *to);
const uint8_t *gl_image_read_blocks(struct gl_context *ctx, struct gl_image image);

/* Makes the levels above the base from it, for one face. */
void gl_generate_levels(struct gl_context *ctx, struct gl_texture *texture, uint32_t face);

#endif
