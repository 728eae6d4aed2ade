/* The part of a draw that one set of tasks does. That is all of it, unless it outgrows scratch
 * memory. */
#ifndef VELLUM_DRAW_GEOMETRY_PARTS_H
#define VELLUM_DRAW_GEOMETRY_PARTS_H

#include "draw/geometry.h"

struct draw_part {
    uint32_t first_item, item_count;
    uint32_t first_primitive, primitive_count;
    /* The vertices to shade. Elements then name them by number. If there are no elements to fetch,
     * these are positions, and a vertex is shaded for each. */
    uint32_t first_vertex, vertex_count, element_count;
    /* The first vertex of a loop or fan that began in an earlier part is shaded too. */
    bool has_anchor;
    uint32_t anchor;
};

static inline struct draw_part whole_draw(const struct draw_geometry *geometry,
                                          const struct draw_arrays *arrays)
{
    uint32_t first = geometry->primitives->first, end = geometry_end(geometry);
    struct draw_part part = {
        0, geometry_items(geometry), 0, geometry->primitive_count, first, end - first, 0, false, 0};
    /* Elements that lie close together share their vertices. */
    if (arrays->elements.buffer && arrays->greatest - arrays->least < end) {
        part.first_vertex = arrays->least;
        part.vertex_count = arrays->greatest - arrays->least + 1;
        part.element_count = end;
    }
    return part;
}

/* At most `most` items from `first` on. It ends between two polygons, unless one alone has more. */
struct draw_part part_of_draw(const struct draw_geometry *geometry, uint32_t first, uint32_t most);

#endif
