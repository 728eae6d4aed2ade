#include "gl/vertex/immediate.h"

#include "gl/derive/derive.h"

static size_t values_allowed(const struct gl_vertex_state *vertex)
{
    return MAX_GATHERED_VALUES - vertex->values_in_pieces;
}

/* Room ends where the largest vertex would no longer fit, or pass the limit, so that one comparison
 * does for all. */
static void set_room(struct gl_vertex_state *vertex, size_t used)
{
    vec4 *start = vertex->storage.items;
    size_t allowed = values_allowed(vertex);
    size_t size = vertex->storage.capacity < allowed ? vertex->storage.capacity : allowed;
    vertex->next = start ? start + used : NULL;
    vertex->end_of_room = size > ATTRIBUTE_COUNT ? start + size - ATTRIBUTE_COUNT : start;
}

static size_t room_used(const struct gl_vertex_state *vertex)
{
    return vertex->next ? (size_t)(vertex->next - (vec4 *)vertex->storage.items) : 0;
}

void gl_emit_vertex_slowly(struct gl_context *ctx, vec4 position)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    if (!vertex->drawable) {
        /* For an array draw whose shader takes attribute 0 from no array. */
        vec4_store(vertex->current[ATTRIBUTE_POSITION], position);
        return;
    }
    size_t used = vertex->storage.count = room_used(vertex);
    if (used + vertex->layout.size > values_allowed(vertex) ||
        !array_reserve(&vertex->storage, sizeof(vec4), (size_t)2 * ATTRIBUTE_COUNT)) {
        vertex->drawable = false;
        vertex->next = vertex->end_of_room = NULL;
        array_finish(&vertex->storage);
        gl_out_of_memory(ctx);
        return;
    }
    set_room(vertex, used);
    gl_store_vertex(vertex, position);
}

void gl_execute_begin(struct gl_context *ctx, GLenum mode)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    if (vertex->inside) {
        gl_error_inside(ctx);
        return;
    }
    if (mode > GL_POLYGON) {
        gl_bad_enum(ctx, "mode", mode);
        return;
    }
    vertex->inside = true;
    vertex->mode = mode;
    vertex->drawable = gl_derive(ctx);
    if (vertex->layout.slots != vertex->wanted.slots)
        vertex->layout = vertex->wanted;
    if (vertex->drawable && vertex->storage.capacity > ATTRIBUTE_COUNT)
        set_room(vertex, 0);
}

static struct draw_vertices vertices_so_far(const struct gl_context *ctx)
{
    const struct gl_vertex_state *vertex = &ctx->vertex;
    return gl_vertices_at(ctx, vertex->storage.items,
                          (uint32_t)room_used(vertex) / vertex->layout.size, &vertex->layout);
}

void gl_material_changed_inside(struct gl_context *ctx)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    /* Section 2.14.3: a vertex shader need not see the change until glEnd. */
    bool matters = ctx->state.lighting.enabled && !draw_state(vertex->draw)->vertex.stage.shader;
    if (!vertex->drawable || !matters || !(ctx->dirty & DIRTY_MATERIAL))
        return;
    struct draw_vertices piece = vertices_so_far(ctx);
    if (piece.count) {
        draw_transform_piece(vertex->draw, &piece);
        vertex->values_in_pieces += (uint32_t)room_used(vertex);
        set_room(vertex, 0);
    }
    gl_derive(ctx);
}

void gl_execute_end(struct gl_context *ctx)
{
    struct gl_vertex_state *vertex = &ctx->vertex;
    if (!vertex->inside) {
        gl_error(ctx, GL_INVALID_OPERATION, "no primitive was begun");
        return;
    }
    struct draw_vertices vertices = vertices_so_far(ctx);
    if (vertex->values_in_pieces) {
        draw_transform_piece(vertex->draw, &vertices);
        draw_pieces(vertex->draw, vertex->mode);
    } else if (vertex->drawable && vertices.count) {
        draw_geometry(vertex->draw, &(struct draw_geometry){&(struct draw_primitive){
                                                                vertex->mode, 0, vertices.count, 0},
                                                            1, .vertices = vertices});
    }
    vertex->inside = vertex->drawable = false;
    vertex->values_in_pieces = 0;
    vertex->next = vertex->end_of_room = NULL;
    gl_check_drawn(ctx);
}

void gl_begin(struct gl_context *ctx, GLenum mode)
{
    if (ctx->list.mode)
        gl_record_vertex_event(ctx, (struct gl_vertex_event){EVENT_BEGIN, .mode = mode});
    if (ctx->list.mode != GL_COMPILE)
        gl_execute_begin(ctx, mode);
}

void gl_end(struct gl_context *ctx)
{
    if (ctx->list.mode)
        gl_record_vertex_event(ctx, (struct gl_vertex_event){.kind = EVENT_END});
    if (ctx->list.mode != GL_COMPILE)
        gl_execute_end(ctx);
}

void gl_compile_attribute(struct gl_context *ctx, unsigned slot, vec4 value)
{
    gl_record_vertex_event(ctx, (struct gl_vertex_event){slot, .value = value});
    if (ctx->list.mode != GL_COMPILE)
        gl_execute_attribute(ctx, slot, value);
}

void gl_rect(struct gl_context *ctx, float x1, float y1, float x2, float y2)
{
    if (ctx->vertex.inside && ctx->list.mode != GL_COMPILE) {
        if (ctx->list.mode)
            gl_list_append_error(ctx, GL_INVALID_OPERATION, "it came between glBegin and glEnd");
        gl_error_inside(ctx);
        return;
    }
    gl_begin(ctx, GL_POLYGON);
    gl_attribute(ctx, ATTRIBUTE_POSITION, x1, y1, 0, 1);
    gl_attribute(ctx, ATTRIBUTE_POSITION, x2, y1, 0, 1);
    gl_attribute(ctx, ATTRIBUTE_POSITION, x2, y2, 0, 1);
    gl_attribute(ctx, ATTRIBUTE_POSITION, x1, y2, 0, 1);
    gl_end(ctx);
}
