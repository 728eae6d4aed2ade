/* Turns bitmaps and pixel rectangles into fragments, which carry the raster position's data and
 * pass through texturing, fog, the fragment shader and the per-fragment operations.
 * x and y are the window position of the lower left corner. The raster position must be valid. */
#ifndef VELLUM_GL_VERTEX_PIXEL_RECT_H
#define VELLUM_GL_VERTEX_PIXEL_RECT_H

#include "draw/mask.h"
#include "vk/render.h"

struct gl_context;

/* Rounds x and y down. If the raster position is pending, they count from it. */
void gl_draw_bitmap(struct gl_context *ctx, const struct draw_mask *mask, float x, float y);

/* Applies the pixel zoom. With `is_depth`, red is the fragment's depth. Records at once. */
void gl_draw_pixel_rect(struct gl_context *ctx, const struct gpu_texture *pixels, bool is_depth,
                        const struct gpu_rect *source, float x, float y);

#endif
