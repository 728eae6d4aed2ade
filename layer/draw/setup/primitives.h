/* The CPU's route: its vertex stage, and the set-up of the results. */
#ifndef VELLUM_DRAW_SETUP_PRIMITIVES_H
#define VELLUM_DRAW_SETUP_PRIMITIVES_H

#include "draw/setup/setup.h"

/* Transforms by fixed function, and appends to the memory's vertices. Returns the planes that all
 * of them lie beyond. */
uint32_t setup_transform(struct batcher *batcher, struct setup_memory *memory,
                         const struct draw_vertices *vertices, const struct draw_layout *varyings,
                         bool needs_point_sizes);
/* Draws the geometry's primitives, or hands them to the sink. Smooth polygons cannot be drawn. */
void setup_primitives(struct setup *setup, const struct draw_geometry *geometry);

/* Plain filled polygons need no set-up. */
void draw_transformed(struct batcher *batcher, const struct draw_geometry *geometry);

#endif
