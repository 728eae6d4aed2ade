/* Spares a wait for each of many small reads from a buffer that does not change in between. */
#ifndef VELLUM_GL_FRAMEBUFFER_READ_CACHE_H
#define VELLUM_GL_FRAMEBUFFER_READ_CACHE_H

#include "gl/framebuffer/surface.h"

struct gl_read_cache;

/* As gl_surface_read. */
bool gl_surface_read_cached(struct gl_context *ctx, const struct gl_surface *surface,
                            enum gpu_aspect aspect, const struct gpu_rect *area,
                            struct pixel_view *view);
void gl_read_cache_destroy(struct gl_read_cache *cache);

#endif
