/* What passes from stage to stage. Working back from the fragments, only what is read is live. */
#include "gl/derive/steps.h"

static uint32_t fog_mode(const struct gl_context *ctx, const struct draw_state *state)
{
    if (!ctx->state.fog.enabled || state->fragment.stage.shader)
        return FOG_OFF;
    if (ctx->state.fog.mode == GL_LINEAR)
        return FOG_LINEAR;
    return ctx->state.fog.mode == GL_EXP ? FOG_EXP : FOG_EXP2;
}

/* Section 3.9. An ARB vertex program sums colours whatever the switch says. */
static bool sums_colors(const struct gl_context *ctx, const struct draw_state *state)
{
    const struct gl_state_lighting *lighting = &ctx->state.lighting;
    if (state->vertex.stage.shader)
        return ctx->state.color_sum || !ctx->program.current;
    return lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR
                             : ctx->state.color_sum;
}

static uint32_t varyings_read(const struct gl_context *ctx, const struct draw_state *state)
{
    const struct draw_sink *sink = state->object.sink;
    if (sink)
        return sink->wants_data ? SLOT_BIT(VARYING_COLOR) | SLOT_BIT(VARYING_TEX_COORD) : 0;
    if (state->fragment.stage.shader)
        return (uint32_t)state->fragment.stage.varyings & (SLOT_BIT(VARYING_CLIP) - 1) &
               ~VARYING_BACK_COLORS;
    return SLOT_BIT(VARYING_COLOR) | (uint32_t)sums_colors(ctx, state) << VARYING_SECONDARY_COLOR |
           (uint32_t)(fog_mode(ctx, state) != FOG_OFF) << VARYING_FOG_COORD |
           ctx->vertex.derived->units << VARYING_TEX_COORD;
}

static uint32_t live_varyings(const struct gl_context *ctx, const struct draw_state *state)
{
    const struct draw_stage *stage = &state->vertex.stage;
    bool two_sided = stage->shader ? ctx->state.vertex_program.two_side
                                   : ctx->state.lighting.enabled && ctx->state.lighting.two_side;
    uint32_t written = stage->shader ? (uint32_t)stage->varyings : SLOT_BIT(VARYING_USER) - 1;
    if (two_sided)
        written |= (written & VARYING_BACK_COLORS) >> VARYING_BACK_COLOR;
    uint32_t live = varyings_read(ctx, state) & written;
    if (two_sided)
        live |= (live & VARYING_FRONT_COLORS) << VARYING_BACK_COLOR & written;

    uint32_t planes = ctx->vertex.derived->clip_plane_count;
    return live | (uint32_t)(planes > 0) << VARYING_CLIP |
           (uint32_t)(planes > 4) << (VARYING_CLIP + 1);
}

static uint32_t fixed_function_attributes(const struct gl_context *ctx,
                                          const struct draw_state *state, uint32_t varyings)
{
    bool lit = ctx->state.lighting.enabled;
    uint32_t units = draw_units_of(varyings), attributes = units << ATTRIBUTE_TEX_COORD;
    if ((lit && varyings & VARYING_FRONT_COLORS) || units & ctx->vertex.derived->normal_units)
        attributes |= SLOT_BIT(ATTRIBUTE_NORMAL);
    if (lit ? ctx->state.color_material.enabled && varyings & VARYING_FRONT_COLORS
            : varyings & SLOT_BIT(VARYING_COLOR))
        attributes |= SLOT_BIT(ATTRIBUTE_COLOR);
    if (!lit && varyings & SLOT_BIT(VARYING_SECONDARY_COLOR))
        attributes |= SLOT_BIT(ATTRIBUTE_SECONDARY_COLOR);
    if (varyings & SLOT_BIT(VARYING_FOG_COORD) &&
        KEY_GET(state->vertex.key.flags, VERTEX_FOG_FROM_ATTRIBUTE))
        attributes |= SLOT_BIT(ATTRIBUTE_FOG_COORD);
    return attributes;
}

static void set_layout(struct gl_context *ctx, struct draw_layout *member, uint32_t slots)
{
    if (member->slots != slots) {
        struct draw_layout layout = draw_layout_of(slots);
        draw_change(ctx->vertex.draw, member, &layout, sizeof layout);
    }
}

static uint32_t vertex_flags(const struct gl_context *ctx, const struct draw_state *state)
{
    if (state->vertex.stage.shader)
        return KEY_PUT((uint32_t)ctx->state.vertex_program.point_size, VERTEX_PROGRAM_POINT_SIZE);
    bool has_normals = ctx->state.lighting.enabled || ctx->vertex.derived->normal_units;
    return KEY_PUT((uint32_t)(ctx->state.normalize && has_normals), VERTEX_NORMALIZE) |
           KEY_PUT((uint32_t)(ctx->state.fog.coord_source == GL_FOG_COORD),
                   VERTEX_FOG_FROM_ATTRIBUTE);
}

static void derive_fragment_key(struct gl_context *ctx, struct draw_state *state, uint32_t varyings)
{
    const struct gl_derived *derived = ctx->vertex.derived;
    const struct gl_state_alpha_test *alpha_test = &ctx->state.alpha_test;
    struct draw_fragment_key key = state->fragment.key;
    key.flags = derived->blend_flags | KEY_PUT(fog_mode(ctx, state), FRAGMENT_FOG) |
                KEY_PUT((uint32_t)(alpha_test->enabled && alpha_test->func != GL_ALWAYS),
                        FRAGMENT_ALPHA_TEST) |
                KEY_PUT(derived->adjusted_samplers, FRAGMENT_ADJUSTED_SAMPLERS);
    key.varyings = varyings;
    key.sampler_count = derived->sampler_count;
    key.flat = ctx->state.shade_model == GL_FLAT;
    DRAW_SET(ctx->vertex.draw, state->fragment.key, key);
}

void derive_interface(struct gl_context *ctx, struct draw_state *state)
{
    state->object.sink = gl_render_mode_sink(ctx);
    uint32_t flags = vertex_flags(ctx, state), varyings = live_varyings(ctx, state);
    DRAW_SET(ctx->vertex.draw, state->vertex.key.flags, flags);
    derive_fragment_key(ctx, state, varyings);
    set_layout(ctx, &state->vertex.varyings, varyings);

    uint32_t attributes = state->vertex.stage.shader
                              ? state->vertex.stage.attributes &
                                    ~(SLOT_BIT(ATTRIBUTE_POSITION) | SLOT_BIT(ATTRIBUTE_GENERIC))
                              : fixed_function_attributes(ctx, state, varyings);
    set_layout(ctx, &state->vertex.attributes, attributes);

    /* The edge flag is for set-up alone, and never reaches the device. */
    const GLenum *modes = ctx->state.polygon.mode;
    if (modes[0] != GL_FILL || modes[1] != GL_FILL)
        attributes |= SLOT_BIT(ATTRIBUTE_EDGE_FLAG);
    if (ctx->vertex.wanted.slots != attributes)
        ctx->vertex.wanted = draw_layout_of(attributes);
}
