/* The one funnel for glVertex, glColor and their kin, inlined into every entry point. */
#ifndef VELLUM_GL_VERTEX_ATTRIBUTE_H
#define VELLUM_GL_VERTEX_ATTRIBUTE_H

#include "gl/context/context.h"

/* Records the value in the list that is compiling, and executes it if the list's mode says so. */
void gl_compile_attribute(struct gl_context *ctx, unsigned slot, vec4 value);
/* Finds room for the vertex, or drops it if no primitive is being drawn. */
void gl_emit_vertex_slowly(struct gl_context *ctx, vec4 position);

static inline void gl_store_vertex(struct gl_vertex_state *vertex, vec4 position)
{
    const struct draw_layout *layout = &vertex->layout;
    unsigned size = layout->size;
    vec4 *out = vertex->next;
    vertex->next = out + size;
    out[0] = position;
    for (unsigned i = 1; i < size; i++)
        out[i] = vec4_load(vertex->current[layout->slot_at[i]]);
}

static inline void gl_execute_attribute(struct gl_context *ctx, unsigned slot, vec4 value)
{
    if (slot != ATTRIBUTE_POSITION)
        vec4_store(ctx->vertex.current[slot], value);
    else if (ctx->vertex.next < ctx->vertex.end_of_room)
        gl_store_vertex(&ctx->vertex, value);
    else
        gl_emit_vertex_slowly(ctx, value);
}

static inline void gl_attribute(struct gl_context *ctx, unsigned slot, float x, float y, float z,
                                float w)
{
    if (__builtin_expect(ctx->list.mode != 0, 0))
        gl_compile_attribute(ctx, slot, (vec4){x, y, z, w});
    else
        gl_execute_attribute(ctx, slot, (vec4){x, y, z, w});
}

#endif
