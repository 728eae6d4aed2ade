/* Bitmaps and pixel rectangles, as covers with the raster position's data. */
#ifndef VELLUM_DRAW_SETUP_PIXELS_H
#define VELLUM_DRAW_SETUP_PIXELS_H

#include "draw/batch/batch.h"
#include "draw/draw.h"

void cover_bitmap(struct batcher *batcher, const struct draw_window_vertex *raster,
                  const struct draw_mask *mask, float x, float y);
void cover_pixel_rect(struct batcher *batcher, const struct draw_window_vertex *raster,
                      const struct draw_pixels *pixels);

#endif
