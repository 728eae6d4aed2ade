/* Makes a mesh of a display list's vertex commands. */
#ifndef VELLUM_GL_LIST_MESH_BUILDER_H
#define VELLUM_GL_LIST_MESH_BUILDER_H

#include "gl/vertex/immediate.h"

/* The attributes that a list has set so far, whose values are therefore known when it compiles. */
struct gl_known_attributes {
    uint32_t slots;
    vec4 values[ATTRIBUTE_COUNT];
};

/* Appends a node for events that are whole primitives of one class, in which each attribute is
 * either known at the first vertex or never set. */
void gl_append_list_mesh(struct gl_context *ctx, const struct gl_vertex_event *events, size_t count,
                         const struct gl_known_attributes *known);

#endif
