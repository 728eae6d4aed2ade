/* The per-fragment operations, and fog. State that is switched off is left at zero, so that
 * changing it neither ends a batch nor makes a new pipeline. */
#include "gl/derive/steps.h"

#define SET_RASTER(ctx, state, value) DRAW_SET((ctx)->vertex.draw, (state)->fragment.raster, value)

static uint8_t compare_of(GLenum func)
{
    return (uint8_t)(func - GL_NEVER);
}

void derive_viewport(struct gl_context *ctx, struct draw_state *state)
{
    const GLint *box = ctx->state.viewport;
    double reach = gpu_caps(ctx->device)->max_viewport_size;
    struct gpu_raster raster = state->fragment.raster;
    state->object.window = (struct gpu_rect){box[0], box[1], (uint32_t)box[2], (uint32_t)box[3]};

    /* Vulkan takes neither an empty viewport nor a distant one; each misses the target anyway. */
    raster.viewport = state->object.window;
    if (!box[2] || !box[3] || fabs((double)box[0]) >= reach || fabs((double)box[1]) >= reach)
        raster.viewport = (struct gpu_rect){-1024, -1024, 1, 1};
    raster.depth_near = ctx->state.depth_range[0];
    raster.depth_far = ctx->state.depth_range[1];
    SET_RASTER(ctx, state, raster);

    vec4 viewport = {(float)raster.viewport.width / 2, (float)raster.viewport.height / 2};
    viewport += (vec4){0, 0, (float)raster.viewport.x + viewport[0],
                       (float)raster.viewport.y + viewport[1]};
    DRAW_SET(ctx->vertex.draw, state->vertex.uniforms.primitive.viewport, viewport);
}

void derive_scissor(struct gl_context *ctx, struct draw_state *state)
{
    const struct gpu_target *target = &state->fragment.target;
    struct gpu_rect scissor = {0, 0, target->width, target->height};
    if (ctx->state.scissor.enabled) {
        const GLint *box = ctx->state.scissor.box;
        scissor.x = (int32_t)clamp_number(box[0], 0, target->width);
        scissor.y = (int32_t)clamp_number(box[1], 0, target->height);
        scissor.width =
            (uint32_t)(clamp_number((double)box[0] + box[2], 0, target->width) - scissor.x);
        scissor.height =
            (uint32_t)(clamp_number((double)box[1] + box[3], 0, target->height) - scissor.y);
    }
    DRAW_SET(ctx->vertex.draw, state->fragment.raster.scissor, scissor);
}

void derive_depth(struct gl_context *ctx, struct draw_state *state)
{
    struct gpu_raster raster = state->fragment.raster;
    raster.depth_test = ctx->state.depth.enabled && ctx->vertex.derived->target.depth_bits;
    raster.depth_write = raster.depth_test && ctx->state.depth.write_mask;
    raster.depth_compare = raster.depth_test ? compare_of(ctx->state.depth.func) : 0;
    SET_RASTER(ctx, state, raster);
}

static uint8_t stencil_op_of(GLenum op)
{
    switch (op) {
    case GL_ZERO:
        return GPU_ZERO;
    case GL_REPLACE:
        return GPU_REPLACE;
    case GL_INCR:
        return GPU_INCREMENT;
    case GL_DECR:
        return GPU_DECREMENT;
    case GL_INVERT:
        return GPU_INVERT;
    case GL_INCR_WRAP:
        return GPU_INCREMENT_WRAP;
    case GL_DECR_WRAP:
        return GPU_DECREMENT_WRAP;
    default:
        return GPU_KEEP;
    }
}

static struct gpu_stencil stencil_of(const struct gl_state_face *face)
{
    return (struct gpu_stencil){compare_of(face->func),
                                stencil_op_of(face->fail),
                                stencil_op_of(face->depth_fail),
                                stencil_op_of(face->pass),
                                (uint8_t)clamp_number(face->ref, 0, UINT8_MAX),
                                (uint8_t)face->value_mask,
                                (uint8_t)face->write_mask};
}

void derive_stencil(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_stencil *stencil = &ctx->state.stencil;
    struct gpu_raster raster = state->fragment.raster;
    raster.stencil_test = stencil->enabled && ctx->vertex.derived->target.stencil_bits;
    raster.front = raster.back = (struct gpu_stencil){0};
    if (raster.stencil_test) {
        raster.front = stencil_of(&stencil->face[0]);
        raster.back = stencil_of(&stencil->face[stencil->two_side ? 2 : 1]);
    }
    SET_RASTER(ctx, state, raster);
}

/* Alphas that are known to be 1, whatever the device has there. */
struct opaque {
    bool source, destination;
};

static uint8_t factor_of(GLenum factor, struct opaque opaque, bool for_alpha)
{
    switch (factor) {
    case GL_ZERO:
    case GL_ONE:
        return factor == GL_ONE ? GPU_FACTOR_ONE : GPU_FACTOR_ZERO;
    case GL_SRC_COLOR:
    case GL_ONE_MINUS_SRC_COLOR:
        return (uint8_t)(GPU_FACTOR_SRC_COLOR + factor - GL_SRC_COLOR);
    case GL_DST_COLOR:
    case GL_ONE_MINUS_DST_COLOR:
        return (uint8_t)(GPU_FACTOR_DST_COLOR + factor - GL_DST_COLOR);
    case GL_SRC_ALPHA:
        return opaque.source ? GPU_FACTOR_ONE : GPU_FACTOR_SRC_ALPHA;
    case GL_ONE_MINUS_SRC_ALPHA:
        return opaque.source ? GPU_FACTOR_ZERO : GPU_FACTOR_ONE_MINUS_SRC_ALPHA;
    case GL_DST_ALPHA:
        return opaque.destination ? GPU_FACTOR_ONE : GPU_FACTOR_DST_ALPHA;
    case GL_ONE_MINUS_DST_ALPHA:
        return opaque.destination ? GPU_FACTOR_ZERO : GPU_FACTOR_ONE_MINUS_DST_ALPHA;
    case GL_SRC_ALPHA_SATURATE:
        return opaque.destination && !for_alpha ? GPU_FACTOR_ZERO : GPU_FACTOR_SRC_ALPHA_SATURATE;
    default:
        return (uint8_t)(GPU_FACTOR_CONSTANT_COLOR + factor - GL_CONSTANT_COLOR);
    }
}

static uint8_t equation_of(GLenum equation)
{
    switch (equation) {
    case GL_FUNC_SUBTRACT:
        return GPU_SUBTRACT;
    case GL_FUNC_REVERSE_SUBTRACT:
        return GPU_REVERSE_SUBTRACT;
    case GL_MIN:
        return GPU_MIN;
    case GL_MAX:
        return GPU_MAX;
    default:
        return GPU_ADD;
    }
}

static void describe_blending(const struct gl_state_blend *from, struct opaque opaque,
                              struct gpu_blend *blend)
{
    blend->enabled = true;
    blend->src_color = factor_of(from->src_rgb, opaque, false);
    blend->dst_color = factor_of(from->dst_rgb, opaque, false);
    blend->src_alpha = factor_of(from->src_alpha, opaque, true);
    blend->dst_alpha = factor_of(from->dst_alpha, opaque, true);
    blend->color_equation = equation_of(from->equation_rgb);
    blend->alpha_equation = equation_of(from->equation_alpha);
}

/* Returns whether alpha is to become 1 without the device's help. */
static bool describe_multisampling(const struct gl_context *ctx, struct gpu_blend *blend)
{
    const struct gl_state_multisample *multisample = &ctx->state.multisample;
    unsigned samples = ctx->vertex.derived->target.samples;
    if (!gl_multisampling(ctx))
        return false;
    if (multisample->coverage) {
        uint32_t covered = (1u << lroundf(multisample->coverage_value * (float)samples)) - 1;
        blend->disabled_samples =
            (multisample->coverage_invert ? covered : ~covered) & ((1u << samples) - 1);
    }
    blend->alpha_to_coverage = multisample->alpha_to_coverage;
    blend->alpha_to_one = multisample->alpha_to_one && gpu_caps(ctx->device)->alpha_to_one;
    return multisample->alpha_to_one && !blend->alpha_to_one;
}

void derive_blend(struct gl_context *ctx, struct draw_state *state)
{
    struct gl_derived *derived = ctx->vertex.derived;
    struct gpu_blend blend = {0};
    /* What lands in a channel that the format lacks is never read. */
    for (unsigned i = 0; i < 4; i++)
        blend.write_mask |= (uint8_t)(ctx->state.color_mask[i] << i);

    /* Coverage needs the shader's true alpha, so then only blending can take it for 1. */
    struct opaque opaque = {describe_multisampling(ctx, &blend), !derived->target.has_alpha};
    derived->blend_flags =
        KEY_PUT((uint32_t)(opaque.source && !blend.alpha_to_coverage), FRAGMENT_ALPHA_TO_ONE) |
        KEY_PUT((uint32_t)derived->target.has_floats, FRAGMENT_UNCLAMPED) |
        KEY_PUT((uint32_t)derived->target.broadcast, FRAGMENT_BROADCAST);

    /* GL and Vulkan number the logic ops alike, by their truth tables. */
    const struct gl_state_logic_op *logic_op = &ctx->state.logic_op;
    bool applies_logic_op =
        logic_op->enabled && logic_op->mode != GL_COPY && derived->target.takes_logic_ops;
    uvec4 options = state->fragment.uniforms.options;
    struct gpu_raster raster = state->fragment.raster;
    memset(raster.blend_color, 0, sizeof raster.blend_color);
    if (!logic_op->enabled && ctx->state.blend.enabled) {
        describe_blending(&ctx->state.blend, opaque, &blend);
        memcpy(raster.blend_color, ctx->state.blend.color, sizeof raster.blend_color);
    } else if (applies_logic_op && gpu_caps(ctx->device)->logic_op) {
        blend.logic_op_enabled = true;
        blend.logic_op = (uint8_t)(logic_op->mode - GL_CLEAR);
    } else if (applies_logic_op) {
        derived->blend_flags |= KEY_PUT(1u, FRAGMENT_LOGIC_OP);
        options[0] = logic_op->mode - GL_CLEAR;
    }
    DRAW_SET(ctx->vertex.draw, state->fragment.blend, blend);
    DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.options, options);
    SET_RASTER(ctx, state, raster);
    state->object.multisample = gl_multisampling(ctx);
}

void derive_alpha_test(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_alpha_test *test = &ctx->state.alpha_test;
    unsigned passes = test->enabled ? compare_of(test->func) : GPU_ALWAYS;
    vec4 uniform = {(float)(passes & 1), (float)(passes >> 1 & 1), (float)(passes >> 2),
                    test->enabled ? floorf(test->ref * 255 + 0.5f) : 0};
    DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.alpha_test, uniform);
}

void derive_fog(struct gl_context *ctx, struct draw_state *state)
{
    const struct gl_state_fog *fog = &ctx->state.fog;
    if (!fog->enabled)
        return;
    float per_distance = fog->end != fog->start ? 1 / (fog->end - fog->start) : 1;
    vec4 color = vec4_saturate(vec4_load(fog->color));
    vec4 uniform = {fog->end * per_distance, -per_distance, fog->density, 0};
    DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.fog_color, color);
    DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.fog, uniform);
}
