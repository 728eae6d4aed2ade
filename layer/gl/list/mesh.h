/* Whole primitives of a display list, of one class, as a node that draws them. */
#ifndef VELLUM_GL_LIST_MESH_H
#define VELLUM_GL_LIST_MESH_H

#include "gl/vertex/immediate.h"

/* A change of the name stack, which comes before this primitive. Only selection stops for it. */
struct list_mark {
    uint32_t primitive;
    struct gl_name_change change;
};

/* One payload: this, and then the arrays that it points at. */
struct list_mesh {
    struct draw_layout layout; /* the attributes that differ between vertices */
    uint32_t vertex_count, primitive_count, mark_count;
    uint32_t element_count; /* 0 if no vertex is used twice */
    uint32_t set_slots;     /* the attributes that the list has set */
    /* Their values at the first vertex and at the end, in order of slot. */
    const vec4 *before, *after;
    const vec4 *vertices;
    const struct draw_primitive *primitives;
    const uint32_t *elements;
    const struct list_mark *marks;

    struct gl_list_store *store;
    struct list_mesh *next; /* in the store */
    bool was_drawn;
    /* Where it is in the store's buffer, each in units of its own size. */
    uint32_t first_vertex, first_index, index_count, first_element, first_primitive;
};

void gl_replay_list_mesh(struct gl_context *ctx, void *payload);

#endif
