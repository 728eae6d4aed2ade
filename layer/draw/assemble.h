/* Primitives as lists of indices. shaders/rules/assembly.h has the primitives themselves. */
#ifndef VELLUM_DRAW_ASSEMBLE_H
#define VELLUM_DRAW_ASSEMBLE_H

#include <stddef.h>

#include "draw/language.h"
#include "shaders/rules/assembly.h"

static inline enum draw_class draw_class_of(uint32_t mode)
{
    if (mode >= DRAW_TRIANGLES)
        return DRAW_CLASS_POLYGON;
    return mode == DRAW_POINTS ? DRAW_CLASS_POINT : DRAW_CLASS_LINE;
}

/* Points and filled polygons reach the device as lists of points and triangles. A triangle starts
 * with the vertex that colours it when flat. Every route uses these same lists, since a triangle's
 * depth depends on the order of its vertices. The list for fewer vertices is a prefix of that for
 * more. Lines have no indices. */
size_t draw_index_count(uint32_t mode, uint32_t vertex_count);
/* `elements` may be NULL. Adds `base` to each index, and returns the end of what it wrote. */
uint32_t *draw_write_indices(uint32_t *out, const struct draw_primitive *primitive,
                             const uint32_t *elements, uint32_t base);

#endif
