/* Texture targets, and all that tells one from another. */
#ifndef VELLUM_GL_TEXTURE_TARGET_H
#define VELLUM_GL_TEXTURE_TARGET_H

#include "gl/texture/texture.h"

enum { MAX_TEXTURE_LEVELS = 15, CUBE_FACES = 6 };

enum gl_target_trait {
    TARGET_HAS_MIPMAPS = 1 << 0,
    TARGET_HAS_BORDERS = 1 << 1,
    TARGET_REPEATS = 1 << 2,       /* GL_REPEAT and GL_MIRRORED_REPEAT are legal */
    TARGET_HEEDS_WRAPS = 1 << 3,   /* if not, it is clamped to the edge */
    TARGET_COUNTS_TEXELS = 1 << 4, /* coordinates run to the size, not to 1 */
    TARGET_HOLDS_S3TC = 1 << 5,
    TARGET_HOLDS_DEPTH = 1 << 6,
    TARGET_COMPARES_DEPTH = 1 << 7,
};

struct gl_target_info {
    GLenum name, proxy;
    GLenum first_face; /* the image commands' name for face 0 */
    uint8_t dimensions, faces;
    enum gpu_shape shape;
    uint8_t sampler_kind;
    uint32_t largest_size; /* whatever the device allows */
    unsigned traits;
};

extern const struct gl_target_info gl_targets[GL_TARGET_COUNT];

static inline bool gl_target_has(enum gl_texture_target target, enum gl_target_trait trait)
{
    return gl_targets[target].traits & trait;
}

/* What the target of an image command names. */
struct gl_image_target {
    enum gl_texture_target target;
    uint32_t face;
    bool is_proxy;
};

/* GL_TARGET_COUNT if textures cannot be bound there. */
enum gl_texture_target gl_texture_target_find(GLenum name);
bool gl_image_target_find(GLenum name, struct gl_image_target *found);

uint32_t gl_max_texture_size(const struct gl_context *ctx, enum gl_texture_target target);
/* The first level that the target cannot have. */
uint32_t gl_texture_level_limit(const struct gl_context *ctx, enum gl_texture_target target);

#endif
