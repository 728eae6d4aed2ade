/* The route through the geometry pass: adds a draw's tasks to the open batch. */
#ifndef VELLUM_DRAW_GEOMETRY_PASS_H
#define VELLUM_DRAW_GEOMETRY_PASS_H

#include "draw/geometry/kind.h"

/* The style of the last draw, which is still good while its batch is open and the state stays. */
struct pass_route {
    struct pass_style style;
    uint32_t style_version;
    uint8_t class;
    bool needs_notes;
};

/* Geometry with a source costs nothing a vertex, and any other is copied once. */
void pass_draw(struct batcher *batcher, struct pass_route *route, struct draw_geometry *geometry);
/* Plain filled polygons can join most batches of lines or points, and so save changing pipelines.
 */
bool pass_takes_fills(const struct batcher *batcher, const struct pass_route *route);
void pass_fill(struct batcher *batcher, const struct pass_route *route,
               struct draw_geometry *geometry);
/* The vertices are shaded already, and have notes. */
void pass_draw_shaded(struct batcher *batcher, struct pass_route *route,
                      const struct draw_geometry *geometry);

#endif
