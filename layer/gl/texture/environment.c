/* glTexEnv and glGetTexEnv. */
#include "gl/context/context.h"
#include "gl/texture/commands.h"

enum { OPERANDS = 3 };

static bool is_among(GLenum value, const GLenum *choices)
{
    while (*choices && *choices != value)
        choices++;
    return *choices;
}

#define IS_AMONG(value, ...) is_among(value, (const GLenum[]){__VA_ARGS__, 0})

static GLenum *enum_field(struct gl_state_env *env, GLenum pname)
{
    if (pname - GL_SRC0_RGB < OPERANDS)
        return &env->source_rgb[pname - GL_SRC0_RGB];
    if (pname - GL_SRC0_ALPHA < OPERANDS)
        return &env->source_alpha[pname - GL_SRC0_ALPHA];
    if (pname - GL_OPERAND0_RGB < OPERANDS)
        return &env->operand_rgb[pname - GL_OPERAND0_RGB];
    if (pname - GL_OPERAND0_ALPHA < OPERANDS)
        return &env->operand_alpha[pname - GL_OPERAND0_ALPHA];
    if (pname == GL_COMBINE_RGB)
        return &env->combine_rgb;
    if (pname == GL_COMBINE_ALPHA)
        return &env->combine_alpha;
    return pname == GL_TEXTURE_ENV_MODE ? &env->mode : NULL;
}

static bool is_legal_choice(GLenum pname, GLenum value)
{
    if (pname == GL_TEXTURE_ENV_MODE)
        return IS_AMONG(value, GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD, GL_COMBINE);
    if (pname == GL_COMBINE_RGB &&
        IS_AMONG(value, GL_DOT3_RGB, GL_DOT3_RGBA, GL_DOT3_RGB_EXT, GL_DOT3_RGBA_EXT))
        return true;
    if (pname == GL_COMBINE_RGB || pname == GL_COMBINE_ALPHA)
        return IS_AMONG(value, GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE,
                        GL_SUBTRACT);
    if (pname < GL_OPERAND0_RGB)
        return value - GL_TEXTURE0 < MAX_TEXTURE_UNITS ||
               IS_AMONG(value, GL_TEXTURE, GL_CONSTANT, GL_PRIMARY_COLOR, GL_PREVIOUS);
    return IS_AMONG(value, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA) ||
           (pname < GL_OPERAND0_ALPHA && IS_AMONG(value, GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR));
}

static float *scale_field(struct gl_state_env *env, GLenum pname)
{
    return pname == GL_RGB_SCALE     ? &env->rgb_scale
           : pname == GL_ALPHA_SCALE ? &env->alpha_scale
                                     : NULL;
}

static void set_environment(struct gl_context *ctx, struct gl_state_env *env, GLenum pname,
                            struct gl_values values)
{
    GLenum *choice = enum_field(env, pname), value = (GLenum)gl_value_int(values);
    float *scale = scale_field(env, pname), number = gl_value_float(values, 0), color[4];
    if (choice && is_legal_choice(pname, value)) {
        gl_store(ctx, choice, &value, sizeof value, DIRTY_TEXTURE_ENV);
    } else if (choice) {
        gl_bad_enum(ctx, "param", value);
    } else if (scale && (number == 1 || number == 2 || number == 4)) {
        gl_store(ctx, scale, &number, sizeof number, DIRTY_TEXTURE_ENV);
    } else if (scale) {
        gl_error(ctx, GL_INVALID_VALUE, "the scale is not 1, 2 or 4");
    } else if (pname != GL_TEXTURE_ENV_COLOR) {
        gl_bad_enum(ctx, "pname", pname);
    } else if (gl_values_suffice(ctx, pname, values)) {
        gl_value_color(values, color);
        for (int c = 0; c < 4; c++)
            color[c] = gl_clamp(color[c], 0, 1);
        gl_store(ctx, env->color, color, sizeof color, DIRTY_TEXTURE_ENV);
    }
}

static bool check_target(struct gl_context *ctx, GLenum target, GLenum pname)
{
    if (!IS_AMONG(target, GL_TEXTURE_ENV, GL_TEXTURE_FILTER_CONTROL, GL_POINT_SPRITE))
        gl_bad_enum(ctx, "target", target);
    else if ((target == GL_TEXTURE_FILTER_CONTROL && pname != GL_TEXTURE_LOD_BIAS) ||
             (target == GL_POINT_SPRITE && pname != GL_COORD_REPLACE))
        gl_bad_enum(ctx, "pname", pname);
    else if (target == GL_POINT_SPRITE && ctx->state.active_texture >= MAX_TEXTURE_UNITS)
        gl_error(ctx, GL_INVALID_OPERATION, "the active unit has no texture coordinates");
    else
        return true;
    return false;
}

/* Every image unit accepts an environment, though only fixed-function units use theirs. */
static struct gl_state_env *active_environment(struct gl_context *ctx)
{
    unsigned unit = ctx->state.active_texture;
    return unit < MAX_TEXTURE_UNITS ? &ctx->state.unit[unit].env
                                    : &ctx->texture.unused_environments[unit - MAX_TEXTURE_UNITS];
}

void gl_tex_env(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_values values)
{
    unsigned unit = ctx->state.active_texture;
    float value = gl_value_float(values, 0);
    if (!check_target(ctx, target, pname))
        return;
    if (target == GL_TEXTURE_ENV)
        set_environment(ctx, active_environment(ctx), pname, values);
    else if (target == GL_TEXTURE_FILTER_CONTROL)
        SET_STATE(ctx, sampler[unit].lod_bias, value, DIRTY_TEXTURES);
    else if (value == GL_TRUE || value == GL_FALSE)
        SET_STATE(ctx, unit[unit].coord_replace, value == GL_TRUE, DIRTY_POINT);
    else
        gl_error(ctx, GL_INVALID_VALUE, "GL_COORD_REPLACE is a boolean");
}

void gl_get_tex_env(struct gl_context *ctx, GLenum target, GLenum pname, struct gl_results out)
{
    unsigned unit = ctx->state.active_texture;
    struct gl_state_env *env = active_environment(ctx);
    const GLenum *choice = enum_field(env, pname);
    const float *scale = scale_field(env, pname);
    if (!check_target(ctx, target, pname))
        return;
    if (target == GL_TEXTURE_FILTER_CONTROL)
        gl_put_float(out, ctx->state.sampler[unit].lod_bias);
    else if (target == GL_POINT_SPRITE)
        gl_put_int(out, ctx->state.unit[unit].coord_replace);
    else if (choice)
        gl_put_int(out, *choice);
    else if (scale)
        gl_put_float(out, *scale);
    else if (pname == GL_TEXTURE_ENV_COLOR)
        gl_put_colors(out, env->color, 4);
    else
        gl_bad_enum(ctx, "pname", pname);
}
