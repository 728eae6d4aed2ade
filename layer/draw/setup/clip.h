/* Clipping in homogeneous coordinates (section 2.12). */
#ifndef VELLUM_DRAW_SETUP_CLIP_H
#define VELLUM_DRAW_SETUP_CLIP_H

#include "draw/setup/setup.h"

/* A position that is not finite, or is all zeros, lies beyond every plane. */
uint32_t clip_outside(const struct draw_layout *varyings, const vec4 *vertex);
double clip_distance(const struct draw_layout *varyings, const vec4 *vertex, unsigned plane);

/* A part of a segment, as fractions of it. Empty if `from` is greater than `to`. */
struct clip_range {
    double from, to;
};

/* Narrows the range to where a distance that goes linearly from `a` to `b` is not negative. */
void clip_narrow(struct clip_range *range, double a, double b);
struct clip_range clip_segment(const struct setup *setup, const vec4 *a, const vec4 *b,
                               uint32_t planes);

/* The vertex at a fraction of the way from a to b. */
void clip_interpolate(const struct setup *setup, vec4 *out, const vec4 *a, const vec4 *b, double t);

/* A convex polygon gains two vertices a plane at most. */
struct clip_pool {
    unsigned count;
    vec4 vertices[4 * PLANE_COUNT][LARGEST_VERTEX];
};

/* Clips the polygon in the memory's first array of corners, and leaves the result there. */
void clip_polygon(const struct setup *setup, uint32_t planes, struct clip_pool *pool);

#endif
