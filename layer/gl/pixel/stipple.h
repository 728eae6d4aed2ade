/* The polygon stipple in client memory or a pixel buffer (sections 3.5.2 and 6.1.5). */
#ifndef VELLUM_GL_PIXEL_STIPPLE_H
#define VELLUM_GL_PIXEL_STIPPLE_H

#include <stdbool.h>
#include <stdint.h>

struct gl_context;

/* Bit x of rows[y] is the pixel (x, y). Both need the lock. False if there is nothing to read or
 * write, after raising an error if one is due. */
bool gl_stipple_unpack(struct gl_context *ctx, const void *pixels, uint32_t rows[32]);
bool gl_stipple_pack(struct gl_context *ctx, const uint32_t rows[32], void *pixels);

#endif
