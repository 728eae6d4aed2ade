/* The raster position. Under a vertex shader it stays on the device until the program asks for it,
 * and bitmaps find it there. */
#ifndef VELLUM_DRAW_READBACK_LOCATION_H
#define VELLUM_DRAW_READBACK_LOCATION_H

#include "draw/mask.h"
#include "draw/readback/shading.h"

struct location {
    struct pending_vertices vertex;
    struct setup_view view;
};

/* By fixed function. False if it is clipped. */
bool locate_now(struct batcher *batcher, struct setup_memory *memory,
                const struct draw_vertices *vertex, struct draw_window_vertex *out);

bool locate_later(struct location *location, struct readback *readback, struct batcher *batcher,
                  const struct draw_vertices *vertex);
/* False if it is clipped. */
bool await_location(const struct location *location, struct batcher *batcher,
                    struct setup_memory *memory, struct draw_window_vertex *out);
void cover_located_bitmap(const struct location *location, struct batcher *batcher,
                          const struct draw_mask *mask, float x, float y);

#endif
