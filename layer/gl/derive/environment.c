/* The texture environment, as one combiner for colour and one for alpha (section 3.8.13). */
#include "base/hash_map.h"
#include "gl/derive/steps.h"

#define COMBINER(name) KEY_PUT(name, COMBINE_FUNCTION)
#define ARGUMENT(i, source) KEY_PUT((uint32_t)(source), COMBINE_SOURCE(i))

struct combiners {
    uint32_t color, alpha;
};

/* Tables 3.22 and 3.23. A lookup gives alpha 1 where the texture has none, so formats with and
 * without alpha can share a key wherever that makes no difference. */
static struct combiners combiners_of_mode(GLenum mode, GLenum format, unsigned unit)
{
    const uint32_t keep = COMBINER(COMBINE_REPLACE) | ARGUMENT(0, SOURCE_PREVIOUS);
    const uint32_t replace = COMBINER(COMBINE_REPLACE) | ARGUMENT(0, unit);
    const uint32_t both = ARGUMENT(0, SOURCE_PREVIOUS) | ARGUMENT(1, unit);
    const uint32_t modulate = COMBINER(COMBINE_MODULATE) | both;
    const uint32_t between =
        COMBINER(COMBINE_INTERPOLATE) | ARGUMENT(1, SOURCE_PREVIOUS) | ARGUMENT(2, unit);

    struct combiners result = {modulate, modulate};
    if (mode == GL_REPLACE) {
        result = (struct combiners){replace,
                                    format == GL_RGB || format == GL_LUMINANCE ? keep : replace};
    } else if (mode == GL_DECAL) {
        bool defined = format == GL_RGB || format == GL_RGBA;
        result = (struct combiners){
            defined ? between | ARGUMENT(0, unit) | KEY_PUT(1u, COMBINE_FROM_ALPHA(2)) : keep,
            keep};
    } else if (mode != GL_MODULATE) {
        result.color =
            mode == GL_ADD ? COMBINER(COMBINE_ADD) | both : between | ARGUMENT(0, SOURCE_CONSTANT);
        result.alpha = format == GL_INTENSITY ? result.color : modulate;
    }
    if (format == GL_ALPHA)
        result.color = keep;
    return result;
}

static uint32_t function_of(GLenum function)
{
    switch (function) {
    case GL_MODULATE:
        return COMBINE_MODULATE;
    case GL_ADD:
        return COMBINE_ADD;
    case GL_ADD_SIGNED:
        return COMBINE_ADD_SIGNED;
    case GL_INTERPOLATE:
        return COMBINE_INTERPOLATE;
    case GL_SUBTRACT:
        return COMBINE_SUBTRACT;
    case GL_DOT3_RGB:
    case GL_DOT3_RGB_EXT:
        return COMBINE_DOT3_RGB;
    case GL_DOT3_RGBA:
    case GL_DOT3_RGBA_EXT:
        return COMBINE_DOT3_RGBA;
    default:
        return COMBINE_REPLACE;
    }
}

static uint32_t source_of(GLenum source, unsigned unit)
{
    switch (source) {
    case GL_TEXTURE:
        return unit;
    case GL_CONSTANT:
        return SOURCE_CONSTANT;
    case GL_PRIMARY_COLOR:
        return SOURCE_PRIMARY;
    case GL_PREVIOUS:
        return SOURCE_PREVIOUS;
    default:
        return (source - GL_TEXTURE0) % MAX_TEXTURE_UNITS;
    }
}

/* Adds the units that it reads to `units`. */
static uint32_t combiner_of(GLenum function, const GLenum sources[3], const GLenum operands[3],
                            float scale, unsigned unit, uint32_t *units)
{
    uint32_t code = function_of(function), key = COMBINER(code);
    unsigned count = code == COMBINE_REPLACE ? 1 : 2 + (code == COMBINE_INTERPOLATE);
    for (unsigned i = 0; i < count; i++) {
        uint32_t source = source_of(sources[i], unit), operand = operands[i] - GL_SRC_COLOR;
        key |= ARGUMENT(i, source) | KEY_PUT(operand & 1, COMBINE_COMPLEMENT(i)) |
               KEY_PUT(operand >> 1 & 1, COMBINE_FROM_ALPHA(i));
        *units |= source < MAX_TEXTURE_UNITS ? SLOT_BIT(source) : 0;
    }
    /* Unlike the ARB's, the EXT's dot products are not scaled. */
    bool scales = function != GL_DOT3_RGB_EXT && function != GL_DOT3_RGBA_EXT;
    return key | KEY_PUT(scales ? (uint32_t)scale / 2 : 0, COMBINE_SHIFT);
}

static bool describe_unit(const struct gl_context *ctx, unsigned unit, struct combiners *out)
{
    const struct gl_derived *derived = ctx->vertex.derived;
    const struct gl_state_env *env = &ctx->state.unit[unit].env;
    if (env->mode != GL_COMBINE) {
        *out = combiners_of_mode(env->mode, derived->unit[unit].base_format, unit);
        return true;
    }
    uint32_t read = 0;
    out->color = combiner_of(env->combine_rgb, env->source_rgb, env->operand_rgb, env->rgb_scale,
                             unit, &read);
    out->alpha = 0;
    if (KEY_GET(out->color, COMBINE_FUNCTION) != COMBINE_DOT3_RGBA)
        out->alpha = combiner_of(env->combine_alpha, env->source_alpha, env->operand_alpha,
                                 env->alpha_scale, unit, &read);
    /* ARB_texture_env_crossbar: a unit that reads a disabled one does nothing. */
    return !(read & ~derived->units);
}

static bool is_specialized(struct gl_derived *derived, const uint32_t keys[2 * MAX_TEXTURE_UNITS])
{
    uint64_t hash = hash_bytes(keys, sizeof *keys * 2 * MAX_TEXTURE_UNITS);
    for (uint32_t i = 0; i < derived->specialized_count; i++) {
        if (derived->specialized_combiners[i] == hash)
            return true;
    }
    if (derived->specialized_count == COUNT_OF(derived->specialized_combiners))
        return false;
    derived->specialized_combiners[derived->specialized_count++] = hash;
    return true;
}

/* GL_COMBINE has millions of settings. One slower shader serves a program that goes through many.
 */
static void move_combiners_to_uniforms(struct gl_context *ctx, struct draw_state *state,
                                       uint32_t *keys)
{
    for (uint32_t units = ctx->vertex.derived->units; units;) {
        size_t unit = take_slot(&units);
        uvec4 combiners = {KEY_GET(keys[2 * unit], COMBINE_WHOLE), keys[2 * unit + 1]};
        DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.combiners[unit], combiners);
        keys[2 * unit] ^= combiners[0] | KEY_PUT(1u, UNIT_COMBINERS_IN_UNIFORMS);
        keys[2 * unit + 1] = 0;
    }
}

void derive_environment(struct gl_context *ctx, struct draw_state *state)
{
    struct gl_derived *derived = ctx->vertex.derived;
    uint32_t keys[2 * MAX_TEXTURE_UNITS] = {0};
    bool uses_combine = false;
    for (uint32_t units = derived->units; units;) {
        size_t unit = take_slot(&units);
        struct combiners combiners;
        keys[2 * unit] = KEY_PUT(1u, UNIT_SAMPLES) |
                         KEY_PUT((uint32_t)state->fragment.textures[unit].kind, UNIT_SAMPLER) |
                         KEY_PUT((uint32_t)derived->unit[unit].is_1d, UNIT_IS_1D);
        if (!describe_unit(ctx, unit, &combiners))
            continue;
        keys[2 * unit] |= combiners.color | KEY_PUT(1u, UNIT_COMBINES);
        keys[2 * unit + 1] = combiners.alpha;
        uses_combine |= ctx->state.unit[unit].env.mode == GL_COMBINE;
        vec4 color = vec4_saturate(vec4_load(ctx->state.unit[unit].env.color));
        DRAW_SET(ctx->vertex.draw, state->fragment.uniforms.env_colors[unit], color);
    }
    if (uses_combine && !is_specialized(derived, keys))
        move_combiners_to_uniforms(ctx, state, keys);
    DRAW_SET(ctx->vertex.draw, state->fragment.key.units, keys);
}
