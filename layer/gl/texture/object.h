/* Texture objects and their levels. A function that takes a context and returns false has raised
 * an error. */
#ifndef VELLUM_GL_TEXTURE_OBJECT_H
#define VELLUM_GL_TEXTURE_OBJECT_H

#include "gl/framebuffer/surface.h"
#include "gl/texture/target.h"

struct gl_texture_level {
    const struct internal_format *format; /* NULL if the level is not defined */
    const struct storage *storage;
    struct extent size; /* without the border */
    uint8_t border;
    /* A reference to the image that holds the texels; the face is its layer. NULL if it is empty.
     */
    uint8_t image_level;
    struct gpu_image *image;
    uint8_t *blocks; /* the S3TC data, if the image holds it decoded */
    uint8_t *rim;    /* the border's texels: see gl_level_rim */
};

/* Compared and copied as bytes, so it has no padding. */
struct gl_texture_parameters {
    GLint min_filter, mag_filter, wrap[3];
    GLint base_level, max_level, generate_mipmap;
    GLint depth_mode, compare_mode, compare_func;
    float border_color[4], priority, min_lod, max_lod, lod_bias, anisotropy;
};

struct gl_texture {
    GLuint name;
    uint32_t references;
    enum gl_texture_target target;
    struct gl_texture_parameters parameters;
    bool drawable; /* its images can be targets */

    /* A reference to the newest image, which new levels join if they fit, and its first level. */
    struct gpu_image *home;
    uint32_t home_level;

    /* What gl_texture_resolve last worked out. */
    struct gl_texture_sampling {
        bool is_valid, is_complete;
        GLenum base_format;
        struct draw_texture texture;
    } sampling;
    struct gl_padded_copy *padded; /* or NULL */

    struct gl_texture_level levels[][MAX_TEXTURE_LEVELS]; /* by face */
};

static inline uint32_t gl_texture_faces(const struct gl_texture *texture)
{
    return gl_targets[texture->target].faces;
}

/* False for an image so large that it is refused without trying. */
bool gl_image_is_affordable(const struct gl_context *ctx, const struct storage *storage,
                            struct extent size);

/* Makes `*holder` a counted reference, and drops its old one. Either may be NULL. */
void gl_texture_assign(struct gl_texture **holder, struct gl_texture *texture);
/* The active unit's, or NULL after raising an error. */
struct gl_texture *gl_bound_texture(struct gl_context *ctx, GLenum target);
/* The active unit's, or the proxy. NULL after raising an error. */
struct gl_texture *gl_texture_at(struct gl_context *ctx, const struct gl_image_target *target);

void gl_texture_set_parameters(struct gl_context *ctx, struct gl_texture *texture,
                               const struct gl_texture_parameters *parameters);
/* After a change to its parameters, or to the size, format or place of a level. */
void gl_texture_changed(struct gl_context *ctx, struct gl_texture *texture);
/* After a change to nothing but texels. */
void gl_texture_texels_changed(struct gl_context *ctx, struct gl_texture *texture);

bool gl_texture_is_complete(const struct gl_texture *texture);
/* Moves the levels to images that can be targets. */
bool gl_texture_make_drawable(struct gl_context *ctx, struct gl_texture *texture);
/* Without the border. It has no format if there is no such level or slice. */
struct gl_surface gl_texture_surface(const struct gl_texture *texture, uint32_t face,
                                     uint32_t level, uint32_t slice);

#endif
