#include "draw/geometry/parts.h"

/* No item but a GL_POLYGON's uses a position further than this from its own. */
enum { ITEM_REACH = 4 };

static const struct draw_primitive *primitive_with(const struct draw_geometry *geometry,
                                                   uint32_t item)
{
    uint32_t low = 0;
    for (uint32_t high = geometry->primitive_count; high - low > 1;) {
        uint32_t middle = (low + high) / 2;
        *(geometry->primitives[middle].first_item > item ? &high : &low) = middle;
    }
    return &geometry->primitives[low];
}

static uint32_t position_of(const struct draw_primitive *primitive, uint32_t item)
{
    uint32_t within = item - primitive->first_item;
    if (primitive->mode == DRAW_POINTS || primitive->mode == DRAW_POLYGON)
        return primitive->first + within;
    if (draw_class_of(primitive->mode) == DRAW_CLASS_LINE)
        return segment_end(*primitive, within, 0);
    return polygon_corner(*primitive, polygon_of_item(*primitive, within), 1);
}

struct draw_part part_of_draw(const struct draw_geometry *geometry, uint32_t first, uint32_t most)
{
    uint32_t end = geometry_items(geometry);
    if (end - first > most) {
        end = first + most;
        const struct draw_primitive *cut = primitive_with(geometry, end);
        uint32_t corner = draw_class_of(cut->mode) == DRAW_CLASS_POLYGON
                              ? (end - cut->first_item) % corner_count(*cut)
                              : 0;
        end -= corner < most ? corner : 0;
    }

    const struct draw_primitive *head = primitive_with(geometry, first),
                                *tail = primitive_with(geometry, end - 1);
    int low = max((int)position_of(head, first) - ITEM_REACH, (int)head->first);
    int high =
        min((int)position_of(tail, end - 1) + ITEM_REACH + 1, (int)(tail->first + tail->count));
    return (struct draw_part){.first_item = first,
                              .item_count = end - first,
                              .first_primitive = (uint32_t)(head - geometry->primitives),
                              .primitive_count = (uint32_t)(tail - head) + 1,
                              .first_vertex = (uint32_t)low,
                              .vertex_count = (uint32_t)(high - low),
                              .has_anchor = low > (int)head->first,
                              .anchor = head->first};
}
