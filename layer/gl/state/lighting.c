/* Lights, the light model and fog (sections 2.14 and 3.10). */
#include "gl/state/lighting.h"

#include "gl/context/context.h"

static bool is_color(GLenum pname)
{
    return pname == GL_AMBIENT || pname == GL_DIFFUSE || pname == GL_SPECULAR;
}

/* NULL, with the error raised, if there is no such light or parameter. */
static float *find_parameter(struct gl_context *ctx, GLenum name, GLenum pname)
{
    if (name - GL_LIGHT0 >= MAX_LIGHTS) {
        gl_bad_enum(ctx, "light", name);
        return NULL;
    }
    struct gl_state_light *light = &ctx->state.light[name - GL_LIGHT0];
    switch (pname) {
    case GL_AMBIENT:
        return light->ambient;
    case GL_DIFFUSE:
        return light->diffuse;
    case GL_SPECULAR:
        return light->specular;
    case GL_POSITION:
        return light->position;
    case GL_SPOT_DIRECTION:
        return light->spot_direction;
    case GL_SPOT_EXPONENT:
        return &light->spot_exponent;
    case GL_SPOT_CUTOFF:
        return &light->spot_cutoff;
    case GL_CONSTANT_ATTENUATION:
    case GL_LINEAR_ATTENUATION:
    case GL_QUADRATIC_ATTENUATION:
        return &light->attenuation[pname - GL_CONSTANT_ATTENUATION];
    default:
        gl_bad_enum(ctx, "pname", pname);
        return NULL;
    }
}

static bool scalar_is_in_range(GLenum pname, float value)
{
    if (pname == GL_SPOT_EXPONENT)
        return value >= 0 && value <= 128;
    if (pname == GL_SPOT_CUTOFF)
        return (value >= 0 && value <= 90) || value == 180;
    return value >= 0;
}

void gl_light(struct gl_context *ctx, GLenum light, GLenum pname, struct gl_values values)
{
    float *field = find_parameter(ctx, light, pname);
    if (!field || !gl_values_suffice(ctx, pname, values))
        return;
    int count = gl_parameter_count(pname);
    float value[4] = {0};
    if (is_color(pname))
        gl_value_color(values, value);
    else
        gl_value_floats(values, count, value);

    if (count == 1 && !scalar_is_in_range(pname, value[0])) {
        gl_error(ctx, GL_INVALID_VALUE, "%g is out of range", value[0]);
        return;
    }
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION)
        gl_matrix_transform(value, ctx->matrices.modelview.top->m, value);
    gl_store(ctx, field, value, count * sizeof(float), DIRTY_LIGHTING);
}

void gl_get_light(struct gl_context *ctx, GLenum light, GLenum pname, struct gl_results out)
{
    const float *field = find_parameter(ctx, light, pname);
    if (field)
        (is_color(pname) ? gl_put_colors : gl_put_floats)(out, field, gl_parameter_count(pname));
}

void gl_light_model(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    if (!gl_values_suffice(ctx, pname, values))
        return;
    if (pname == GL_LIGHT_MODEL_AMBIENT) {
        float color[4];
        gl_value_color(values, color);
        SET_STATE_ARRAY(ctx, lighting.ambient, color, DIRTY_LIGHTING);
    } else if (pname == GL_LIGHT_MODEL_LOCAL_VIEWER) {
        SET_STATE(ctx, lighting.local_viewer, gl_value_float(values, 0) != 0, DIRTY_LIGHTING);
    } else if (pname == GL_LIGHT_MODEL_TWO_SIDE) {
        SET_STATE(ctx, lighting.two_side, gl_value_float(values, 0) != 0, DIRTY_LIGHTING);
    } else if (pname == GL_LIGHT_MODEL_COLOR_CONTROL) {
        GLenum control = gl_value_int(values);
        if (control == GL_SINGLE_COLOR || control == GL_SEPARATE_SPECULAR_COLOR)
            SET_STATE(ctx, lighting.color_control, control, DIRTY_LIGHTING);
        else
            gl_bad_enum(ctx, "the color control", control);
    } else {
        gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_shade_model(struct gl_context *ctx, GLenum mode)
{
    if (mode == GL_FLAT || mode == GL_SMOOTH)
        SET_STATE(ctx, shade_model, mode, DIRTY_SHADE_MODEL);
    else
        gl_bad_enum(ctx, "mode", mode);
}

static void set_fog_color(struct gl_context *ctx, struct gl_values values)
{
    float color[4];
    gl_value_color(values, color);
    vec4_store(color, vec4_saturate(vec4_load(color)));
    SET_STATE_ARRAY(ctx, fog.color, color, DIRTY_FOG);
}

static void set_fog_mode(struct gl_context *ctx, GLenum mode)
{
    if (mode == GL_LINEAR || mode == GL_EXP || mode == GL_EXP2)
        SET_STATE(ctx, fog.mode, mode, DIRTY_FOG);
    else
        gl_bad_enum(ctx, "the fog mode", mode);
}

static void set_fog_source(struct gl_context *ctx, GLenum source)
{
    if (source == GL_FOG_COORD || source == GL_FRAGMENT_DEPTH)
        SET_STATE(ctx, fog.coord_source, source, DIRTY_FOG);
    else
        gl_bad_enum(ctx, "the fog source", source);
}

void gl_fog(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    if (!gl_values_suffice(ctx, pname, values))
        return;
    switch (pname) {
    case GL_FOG_COLOR:
        set_fog_color(ctx, values);
        break;
    case GL_FOG_MODE:
        set_fog_mode(ctx, gl_value_int(values));
        break;
    case GL_FOG_COORD_SRC:
        set_fog_source(ctx, gl_value_int(values));
        break;
    case GL_FOG_DENSITY:
        if (gl_not_negative(ctx, "the density", gl_value_float(values, 0)))
            SET_STATE(ctx, fog.density, gl_value_float(values, 0), DIRTY_FOG);
        break;
    case GL_FOG_START:
        SET_STATE(ctx, fog.start, gl_value_float(values, 0), DIRTY_FOG);
        break;
    case GL_FOG_END:
        SET_STATE(ctx, fog.end, gl_value_float(values, 0), DIRTY_FOG);
        break;
    case GL_FOG_INDEX:
        ctx->state.fog.index = gl_value_float(values, 0);
        break;
    default:
        gl_bad_enum(ctx, "pname", pname);
    }
}
