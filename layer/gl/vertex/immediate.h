/* Begin and End as they execute, and as a display list keeps them. */
#ifndef VELLUM_GL_VERTEX_IMMEDIATE_H
#define VELLUM_GL_VERTEX_IMMEDIATE_H

#include "draw/draw.h"
#include "gl/vertex/attribute.h"

/* More than these in one primitive or array draw is GL_OUT_OF_MEMORY. The second counts each
 * attribute of each vertex that is copied in host memory, and comes to 1 GiB of vec4. */
enum { MAX_PRIMITIVE_VERTICES = 1 << 26, MAX_GATHERED_VALUES = 1 << 26 };

void gl_execute_begin(struct gl_context *ctx, GLenum mode);
void gl_execute_end(struct gl_context *ctx);

/* Besides these, an event may be an attribute's slot. */
enum { EVENT_BEGIN = ATTRIBUTE_COUNT, EVENT_END, EVENT_NAME };

struct gl_vertex_event {
    uint32_t kind;
    union {
        vec4 value;
        GLenum mode;
        struct gl_name_change name;
    };
};

/* Adds to the geometry that is gathered for the open list. */
void gl_record_vertex_event(struct gl_context *ctx, struct gl_vertex_event event);

static inline struct draw_vertices gl_vertices_at(const struct gl_context *ctx, const vec4 *data,
                                                  uint32_t count, const struct draw_layout *layout)
{
    return (struct draw_vertices){data, count, layout, (const vec4 *)ctx->vertex.current};
}

#endif
