/* The current raster position (section 2.13). */
#include "gl/derive/derive.h"
#include "gl/state/transform.h"
#include "gl/vertex/immediate.h"

static void set_raster_position(struct gl_context *ctx, const struct draw_window_vertex *vertex)
{
    struct gl_state_raster *raster = &ctx->state.raster;
    ctx->vertex.raster_is_pending = false;
    raster->valid = true;
    raster->distance = vertex->distance;
    vec4_store(raster->position, vec4_load(vertex->window));
    vec4_store(raster->color, vec4_saturate(vec4_load(vertex->color)));
    vec4_store(raster->secondary_color, vec4_saturate(vec4_load(vertex->secondary_color)));
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        vec4_store(ctx->state.unit[i].raster_tex_coord, vec4_load(vertex->tex_coords[i]));
}

static void move_raster_position(struct gl_context *ctx, const struct draw_window_vertex *vertex)
{
    set_raster_position(ctx, vertex);
    if (ctx->state.render_mode == GL_SELECT)
        gl_select_raster_position(ctx, vertex);
}

static bool locate_on_device(struct gl_context *ctx, const struct draw_vertices *vertex)
{
    if (!draw_locate_later(ctx->vertex.draw, vertex))
        return false;
    ctx->state.raster.position[0] = ctx->state.raster.position[1] = 0;
    /* It is a hit just when a point there is. */
    if (ctx->state.render_mode == GL_SELECT)
        draw_geometry(ctx->vertex.draw,
                      &(struct draw_geometry){&(struct draw_primitive){DRAW_POINTS, 0, 1, 0}, 1,
                                              .vertices = *vertex});
    return true;
}

void gl_raster_pos(struct gl_context *ctx, float x, float y, float z, float w)
{
    static const struct draw_layout position_only = {.size = 1};
    const vec4 position = {x, y, z, w};
    const struct draw_vertices vertex = gl_vertices_at(ctx, &position, 1, &position_only);
    struct draw_window_vertex located;
    ctx->vertex.raster_is_pending = ctx->state.raster.valid = false;
    if (!gl_derive_vertex_stage(ctx))
        return;
    if (draw_state(ctx->vertex.draw)->vertex.stage.shader)
        ctx->vertex.raster_is_pending = ctx->state.raster.valid = locate_on_device(ctx, &vertex);
    else if (draw_locate(ctx->vertex.draw, &vertex, &located))
        move_raster_position(ctx, &located);
    gl_check_drawn(ctx);
}

bool gl_settle_raster_position(struct gl_context *ctx)
{
    struct gl_state_raster *raster = &ctx->state.raster;
    struct draw_window_vertex located;
    if (!ctx->vertex.raster_is_pending)
        return raster->valid;
    ctx->vertex.raster_is_pending = raster->valid = false;
    if (draw_await_location(ctx->vertex.draw, &located)) {
        located.window[0] += raster->position[0];
        located.window[1] += raster->position[1];
        set_raster_position(ctx, &located);
    }
    gl_check_drawn(ctx);
    return raster->valid;
}

void gl_window_pos(struct gl_context *ctx, float x, float y, float z, float w)
{
    (void)w;
    const float *range = ctx->state.depth_range;
    float(*current)[4] = ctx->vertex.current;
    struct draw_window_vertex vertex = {
        .window = {x, y, range[0] + gl_clamp(z, 0, 1) * (range[1] - range[0]), 1},
    };
    if (ctx->state.fog.coord_source == GL_FOG_COORD)
        vertex.distance = current[ATTRIBUTE_FOG_COORD][0];
    memcpy(vertex.color, current[ATTRIBUTE_COLOR], sizeof vertex.color);
    memcpy(vertex.secondary_color, current[ATTRIBUTE_SECONDARY_COLOR], sizeof vertex.color);
    memcpy(vertex.tex_coords, &current[ATTRIBUTE_TEX_COORD], sizeof vertex.tex_coords);
    move_raster_position(ctx, &vertex);
}
