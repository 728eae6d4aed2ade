/* One 2D picture on the device: a drawable's buffer, a renderbuffer, or a slice of a texture.
 * A function that returns false has raised GL_OUT_OF_MEMORY. The caller has flushed the batch. */
#ifndef VELLUM_GL_FRAMEBUFFER_SURFACE_H
#define VELLUM_GL_FRAMEBUFFER_SURFACE_H

#include "draw/meta/meta.h"
#include "gl/pixel/view.h"

struct gl_context;

struct gl_surface {
    struct gpu_attachment at;             /* holds no reference, unless its maker says so */
    const struct internal_format *format; /* NULL if there is no such buffer */
    const struct storage *storage;
    uint32_t width, height;
    uint8_t samples; /* 0 if single-sampled */
    bool presentable;
    bool srgb_capable; /* though its storage is linear, as a drawable's is */
};

/* Gives the surface an image of its own, to be drawn to. Raises no error. */
bool gl_surface_allocate(struct gl_surface *surface, struct gpu_device *device);
/* For a surface that owns its image. */
void gl_surface_release(struct gl_surface *surface);

struct gpu_rect gl_surface_bounds(const struct gl_surface *surface);
struct gpu_region gl_surface_region(const struct gl_surface *surface, const struct gpu_rect *area);
/* All of the surface, as a target with nothing masked. */
struct meta_output gl_surface_output(const struct gl_surface *surface);
/* Whether GL_FRAMEBUFFER_SRGB applies to it. */
bool gl_surface_is_srgb(const struct gl_surface *surface);
/* Whether it exists, and its colours are not confined to [0, 1]. */
bool gl_surface_is_float(const struct gl_surface *surface);
/* The channels that read as 0, 0, 0, 1 whatever is stored. */
uint8_t gl_surface_absent_channels(const struct gl_surface *surface);
/* `component` counts red, green, blue, alpha, depth and stencil, as GL's queries do. */
enum { COMPONENT_ALPHA = 3, COMPONENT_DEPTH, COMPONENT_STENCIL };
uint8_t gl_surface_bits(const struct gl_surface *surface, unsigned component);
/* Decodes sRGB only if `at` encodes it. Not for a slice of a 3D texture. */
struct gpu_texture gl_surface_texture(const struct gl_surface *surface, enum gpu_aspect aspect);

/* A single-sampled copy of one aspect of an area, which owns its image. */
bool gl_surface_snapshot(struct gl_context *ctx, const struct gl_surface *surface,
                         enum gpu_aspect aspect, const struct gpu_rect *area,
                         struct gl_surface *copy);
/* Waits for the pixels. The view is good until the next read. */
bool gl_surface_read(struct gl_context *ctx, const struct gl_surface *surface,
                     enum gpu_aspect aspect, const struct gpu_rect *area, struct pixel_view *view);

/* Corners, which may be in either order. */
struct gl_corners {
    double x0, y0, x1, y1;
};

/* Writes the pixels of the output whose centres lie in `to` and map to a texel of the source. */
bool gl_surface_blit(struct gl_context *ctx, const struct meta_output *output,
                     const struct gl_corners *to, const struct gl_surface *source,
                     const struct gl_corners *from, unsigned aspects, bool linear);

/* Narrows `rect` to what it shares with `bounds`. False if that is nothing. */
bool gl_rect_clip(struct gpu_rect *rect, struct gpu_rect bounds);

#endif
