/* Vertices on their way in: Begin/End, current values, arrays, and geometry in display lists.
 * gl_attribute needs the whole context, so it has a header of its own: attribute.h. */
#ifndef VELLUM_GL_VERTEX_VERTEX_H
#define VELLUM_GL_VERTEX_VERTEX_H

#include "base/array.h"
#include "draw/layout.h"
#include "draw/sink.h"
#include "draw/vector.h"

struct draw_context;
struct gl_context;
struct gl_derived;

struct gl_vertex_state {
    _Alignas(16) float current[ATTRIBUTE_COUNT][4];
    bool inside;             /* between an executed Begin and End */
    bool list_geometry_open; /* geometry is being gathered for the list that is compiling */

    /* The primitive being given. Its vertices hold just the attributes that the state at Begin
     * wanted. There is no room unless a primitive is open and will be drawn. */
    vec4 *next, *end_of_room;
    struct draw_layout layout, wanted;
    unsigned mode;
    bool drawable;
    uint32_t values_in_pieces; /* of earlier vertices, lit already because a material changed */

    struct array storage;       /* of vec4: that primitive, or vertices fetched from arrays */
    struct array elements;      /* of uint32_t */
    struct array list_geometry; /* of struct gl_vertex_event */

    /* A vertex shader's raster position is on the device until somebody needs to know it. Till then
     * it counts as valid, and the state's x and y are how far bitmaps have moved it. */
    bool raster_is_pending;

    struct draw_context *draw;
    struct gl_derived *derived;
};

bool gl_vertex_init(struct gl_context *ctx);
void gl_vertex_finish(struct gl_context *ctx);

/* Records the primitives that wait to be merged. */
void gl_flush_batch(struct gl_context *ctx);

/* Raises GL_OUT_OF_MEMORY if the draw layer has had to leave something out. */
void gl_check_drawn(struct gl_context *ctx);

/* Call after storing a material inside Begin/End. */
void gl_material_changed_inside(struct gl_context *ctx);

/* Appends the geometry gathered so far to the list that is compiling. */
void gl_close_list_geometry(struct gl_context *ctx);

void gl_rect(struct gl_context *ctx, float x1, float y1, float x2, float y2);

/* Waits if the raster position is still on the device. Returns whether it is valid. */
bool gl_settle_raster_position(struct gl_context *ctx);

#endif
