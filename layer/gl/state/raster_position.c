/* The current raster position (section 2.13). */
#include "gl/context/context.h"
#include "gl/state/transform.h"

static void set_raster_position(struct gl_context *ctx, const struct draw_window_vertex *vertex)
{
    struct gl_state_raster *raster = &ctx->state.raster;
    raster->valid = true;
    raster->distance = vertex->distance;
    vec4_store(raster->position, vec4_load(vertex->window));
    vec4_store(raster->color, vec4_saturate(vec4_load(vertex->color)));
    vec4_store(raster->secondary_color, vec4_saturate(vec4_load(vertex->secondary_color)));
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        vec4_store(ctx->state.unit[i].raster_tex_coord, vec4_load(vertex->tex_coords[i]));

    /* Section 5.2: a valid raster position is a hit. */
    if (ctx->state.render_mode == GL_SELECT)
        ctx->selection.sink.point(ctx->selection.sink.owner, vertex);
}

void gl_raster_pos(struct gl_context *ctx, float x, float y, float z, float w)
{
    struct draw_window_vertex vertex;
    if (gl_transform_raster_pos(ctx, (const float[]){x, y, z, w}, &vertex))
        set_raster_position(ctx, &vertex);
    else
        ctx->state.raster.valid = false;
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
    set_raster_position(ctx, &vertex);
}
