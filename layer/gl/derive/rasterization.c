/* How points, lines and polygons are drawn. */
#include "gl/derive/steps.h"

static const double LARGEST_SIZE = 255, SMALLEST_SMOOTH_SIZE = 0.125;

void derive_lines(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_line *line = &ctx->state.line;
    struct draw_line_style *style = &state->object.line;
    style->smooth = line->smooth && !gl_multisampling(ctx);
    if (style->smooth || gl_multisampling(ctx))
        style->width = (float)clamp_number(line->width, SMALLEST_SMOOTH_SIZE, LARGEST_SIZE);
    else
        style->width = (float)(int)clamp_number(line->width + 0.5, 1, LARGEST_SIZE);
    style->pattern = line->stipple ? (uint16_t)line->stipple_pattern : 0xffff;
    style->factor = line->stipple ? (uint16_t)line->stipple_factor : 1;
}

/* The size, and the range that attenuation or a shader may take it through. */
static vec4 point_sizes(const struct gl_context *ctx, const struct draw_state *state)
{
    const struct gl_state_point *point = &ctx->state.point;
    bool fractional = state->object.point.smooth || gl_multisampling(ctx);
    double smallest = fractional ? SMALLEST_SMOOTH_SIZE : 1;
    float least = (float)clamp_number(point->min_size, smallest, LARGEST_SIZE);
    float greatest = (float)clamp_number(point->max_size, least, LARGEST_SIZE);

    const float *attenuation = point->attenuation;
    bool varies = state->vertex.stage.shader
                      ? ctx->state.vertex_program.point_size
                      : attenuation[0] != 1 || attenuation[1] != 0 || attenuation[2] != 0;
    if (!varies)
        least = greatest = (float)clamp_number(point->size, least, greatest);
    return (vec4){point->size, least, greatest, 0};
}

void derive_points(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_point *point = &ctx->state.point;
    state->object.point =
        (struct draw_point_style){point->smooth && !point->sprite && !gl_multisampling(ctx),
                                  point->sprite, point->fade_threshold};
    vec4 sizes = point_sizes(ctx, state);
    vec4 attenuation = {point->attenuation[0], point->attenuation[1], point->attenuation[2], 0};
    DRAW_SET(ctx->vertex.draw, state->vertex.uniforms.primitive.point, sizes);
    DRAW_SET(ctx->vertex.draw, state->vertex.uniforms.point_attenuation, attenuation);
    if (!point->sprite)
        return;

    uvec4 options = {state->fragment.uniforms.options[0], 0, point->sprite_origin == GL_UPPER_LEFT,
                     0};
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        options[1] |= (uint32_t)ctx->state.unit[unit].coord_replace << unit;
    DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.options, options);
}

static uint8_t cull_of(const struct gl_state_polygon *polygon)
{
    if (!polygon->cull)
        return GPU_CULL_NONE;
    if (polygon->cull_face == GL_FRONT_AND_BACK)
        return GPU_CULL_BOTH;
    return polygon->cull_face == GL_FRONT ? GPU_CULL_FRONT : GPU_CULL_BACK;
}

/* Section 3.5.5: a unit of offset must survive rasterization. Vulkan's unit may be a single step of
 * the depth buffer, which rounding can lose. A 24-bit step is also as fine as the floats that a
 * depth passes through, and an edge's and a face's each round several times. */
static float steps_in_offset_unit(unsigned depth_bits)
{
    return depth_bits == 16 ? 2 : 4;
}

static float depth_step(unsigned depth_bits)
{
    return depth_bits == 16 ? 0x1p-16f : 0x1p-24f;
}

static float finite_offset(float offset)
{
    return (float)clamp_number(offset, -1e30, 1e30);
}

void derive_polygons(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_polygon *polygon = &ctx->state.polygon;
    unsigned depth_bits = ctx->vertex.derived->target.depth_bits;
    float slope = finite_offset(polygon->offset_factor),
          steps = finite_offset(polygon->offset_units) * steps_in_offset_unit(depth_bits);
    state->object.polygon = (struct draw_polygon_style){
        .modes = {polygon->mode[0] - GL_POINT, polygon->mode[1] - GL_POINT},
        .smooth = polygon->smooth && !gl_multisampling(ctx),
        .stippled = polygon->stipple,
        .offsets = {polygon->offset_point, polygon->offset_line, polygon->offset_fill},
        .offset_slope = slope,
        .offset_depth = steps * depth_step(depth_bits),
    };

    struct gpu_raster raster = state->fragment.raster;
    raster.cull = cull_of(polygon);
    raster.front_is_clockwise = polygon->front_face == GL_CW;
    raster.depth_bias_slope = polygon->offset_fill ? slope : 0;
    raster.depth_bias_units = polygon->offset_fill ? steps : 0;
    DRAW_SET(ctx->vertex.draw, state->fragment.raster, raster);
}

void derive_polygon_stipple(struct gl_context *ctx, struct draw_state *state)
{
    memcpy(state->object.stipple, ctx->state.polygon.stipple_mask, sizeof state->object.stipple);
    state->object.stipple_changed = true;
}
