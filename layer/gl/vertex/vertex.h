/* Vertices on their way in: Begin/End, current values, arrays, and geometry in display lists.
 * gl_attribute needs the whole context, so it has a header of its own: attribute.h. */
#ifndef VELLUM_GL_VERTEX_VERTEX_H
#define VELLUM_GL_VERTEX_VERTEX_H

#include <stddef.h>

#include "draw/layout.h"
#include "draw/sink.h"
#include "draw/vector.h"

struct draw_context;
struct gl_context;
struct gl_derived;
struct gl_list_geometry;

struct gl_vertex_state {
    _Alignas(16) float current[ATTRIBUTE_COUNT][4];
    bool inside;             /* between an executed Begin and End */
    bool list_geometry_open; /* geometry is being gathered for the list that is compiling */

    /* The primitive being given. Its vertices hold just the attributes that the state at Begin
     * needs. There is no room unless a primitive is open and will be drawn. */
    vec4 *next, *end_of_room;
    const struct draw_layout *layout;
    unsigned mode;
    bool drawable;
    bool in_pieces; /* a material has changed, and earlier vertices are already lit */

    vec4 *storage; /* for that primitive, or for vertices fetched from arrays */
    size_t storage_size;
    uint32_t *elements;
    size_t elements_size;

    struct draw_context *draw;
    struct gl_derived *derived;
    struct gl_list_geometry *list_geometry;
};

bool gl_vertex_init(struct gl_context *ctx);
void gl_vertex_finish(struct gl_context *ctx);

/* Records the primitives that wait to be merged. */
void gl_flush_batch(struct gl_context *ctx);

/* Call after storing a material inside Begin/End. */
void gl_material_changed_inside(struct gl_context *ctx);

/* Appends the geometry gathered so far to the list that is compiling. */
void gl_close_list_geometry(struct gl_context *ctx);

void gl_rect(struct gl_context *ctx, float x1, float y1, float x2, float y2);

/* Sends a point through the vertex stage with the current values. False if it is clipped. */
bool gl_transform_raster_pos(struct gl_context *ctx, const float object[4],
                             struct draw_window_vertex *out);

#endif
