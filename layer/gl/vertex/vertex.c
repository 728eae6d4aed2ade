#include "draw/draw.h"
#include "gl/context/context.h"
#include "gl/context/drawable.h"
#include "gl/derive/derive.h"

bool gl_vertex_init(struct gl_context *ctx)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    for (unsigned slot = 0; slot < ATTRIBUTE_COUNT; slot++)
        vec4_store(vertex->current[slot], (vec4){0, 0, 0, 1});
    vec4_store(vertex->current[ATTRIBUTE_COLOR], vec4_splat(1));
    vertex->current[ATTRIBUTE_NORMAL][2] = 1;
    vertex->current[ATTRIBUTE_COLOR_INDEX][0] = 1;
    vertex->current[ATTRIBUTE_EDGE_FLAG][0] = 1;
    vertex->layout = vertex->wanted = draw_layout_of(0);
    vertex->draw = draw_context_create(ctx->device);
    vertex->derived = gl_derived_create();
    return vertex->draw && vertex->derived;
}

void gl_vertex_finish(struct gl_context *ctx)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    draw_context_destroy(vertex->draw);
    gl_derived_destroy(vertex->derived);
    array_finish(&vertex->storage);
    array_finish(&vertex->elements);
    array_finish(&vertex->list_geometry);
    vertex->draw = NULL;
    vertex->derived = NULL;
}

const uint64_t *gl_context_route_counts(const struct gl_context *ctx)
{
    return draw_route_counts(ctx->vertex.draw);
}

void gl_check_drawn(struct gl_context *ctx)
{
    if (draw_take_failure(ctx->vertex.draw))
        gl_out_of_memory(ctx);
}

void gl_flush_batch(struct gl_context *ctx)
{
    if (!ctx->vertex.draw)
        return;
    draw_flush(ctx->vertex.draw);
    gl_check_drawn(ctx);
}
