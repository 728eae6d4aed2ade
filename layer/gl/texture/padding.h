/* A copy of a texture with its border laid around it as ordinary texels, to be sampled with
 * clamp-to-edge. It serves border texels, and border colours that the device's samplers lack.
 * With no margins, it serves depth that the device can filter only as colour. */
#ifndef VELLUM_GL_TEXTURE_PADDING_H
#define VELLUM_GL_TEXTURE_PADDING_H

#include "gl/texture/object.h"

/* Compared as bytes. */
struct gl_padding {
    uint32_t first_level, level_count;
    uint32_t margins[3]; /* texels on each side of the first level */
    uint32_t depth_as_color;
    float color[4]; /* for a texture with no border texels */
};

struct gl_padded_copy {
    struct gl_padding padding;
    struct gpu_image *image;
    const struct storage *storage;
    bool is_stale; /* the texture's texels have changed since they were copied */
};

void gl_padded_copy_destroy(struct gl_padded_copy *copy);
/* After a change to a level's size, format or border. */
void gl_texture_drop_padding(struct gl_context *ctx, struct gl_texture *texture);
/* Brings texture->padded up to date. False, and no error, if the copy cannot be had. */
bool gl_texture_pad(struct gl_context *ctx, struct gl_texture *texture,
                    const struct gl_padding *padding);

#endif
