/* Primitive assembly: which vertices make up each polygon, and its triangles. */
#ifndef VELLUM_DRAW_ASSEMBLE_H
#define VELLUM_DRAW_ASSEMBLE_H

#include <stddef.h>

#include "draw/state.h"

/* These have GL's values. */
enum draw_mode {
    DRAW_POINTS,
    DRAW_LINES,
    DRAW_LINE_LOOP,
    DRAW_LINE_STRIP,
    DRAW_TRIANGLES,
    DRAW_TRIANGLE_STRIP,
    DRAW_TRIANGLE_FAN,
    DRAW_QUADS,
    DRAW_QUAD_STRIP,
    DRAW_POLYGON,
    DRAW_MODE_COUNT,
};

/* One Begin/End pair or array draw: vertices first, first + 1..., or those that `elements` names
 * from its entry `first` on. */
struct draw_primitive {
    enum draw_mode mode;
    uint32_t first, count;
    const uint32_t *elements;
};

static inline enum draw_class draw_class_of(enum draw_mode mode)
{
    if (mode >= DRAW_TRIANGLES)
        return DRAW_CLASS_POLYGON;
    return mode == DRAW_POINTS ? DRAW_CLASS_POINT : DRAW_CLASS_LINE;
}

static inline uint32_t draw_element(const struct draw_primitive *primitive, uint32_t i)
{
    return primitive->elements ? primitive->elements[primitive->first + i] : primitive->first + i;
}

/* The position in a primitive of the nth end of its segments. */
static inline uint32_t draw_segment_end(const struct draw_primitive *primitive, uint32_t n)
{
    uint32_t position = primitive->mode == DRAW_LINES ? n : (n + 1) / 2;
    return position < primitive->count ? position : 0;
}

/* Primitives reach the device as lists of points, segments and triangles. A triangle starts with
 * the vertex that colours it when flat. Every path uses these same lists, since a triangle's depth
 * depends on the order of its vertices. But for a loop, the list for fewer vertices is a prefix of
 * that for more. */
size_t draw_index_count(enum draw_mode mode, uint32_t vertex_count);
/* Adds `base` to each index. Returns the end of what it wrote. */
uint32_t *draw_write_indices(uint32_t *out, const struct draw_primitive *primitive, uint32_t base);

/* A polygon of a primitive, as positions in the primitive, in the order of its outline. */
struct draw_outline {
    uint32_t count, provoking;
    uint32_t corners[4]; /* not used for DRAW_POLYGON, whose corners are 0, 1, 2... */
};

uint32_t draw_polygon_count(enum draw_mode mode, uint32_t vertex_count);
struct draw_outline draw_outline_of(const struct draw_primitive *primitive, uint32_t polygon);

#endif
