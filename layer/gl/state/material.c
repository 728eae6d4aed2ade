/* Materials, and their tracking of the current colour (sections 2.14.2 and 2.14.3). */
#include "gl/context/context.h"
#include "gl/state/lighting.h"

/* NULL for an unknown name, and for GL_AMBIENT_AND_DIFFUSE. */
static float *find_parameter(struct gl_state_material *material, GLenum pname)
{
    switch (pname) {
    case GL_AMBIENT:
        return material->ambient;
    case GL_DIFFUSE:
        return material->diffuse;
    case GL_SPECULAR:
        return material->specular;
    case GL_EMISSION:
        return material->emission;
    case GL_SHININESS:
        return &material->shininess;
    case GL_COLOR_INDEXES:
        return material->color_indexes;
    default:
        return NULL;
    }
}

static bool is_color(GLenum pname)
{
    return pname == GL_AMBIENT || pname == GL_DIFFUSE || pname == GL_AMBIENT_AND_DIFFUSE ||
           pname == GL_SPECULAR || pname == GL_EMISSION;
}

static inline void store(struct gl_context *ctx, GLenum face, GLenum pname, const float *value,
                         size_t size)
{
    if (face != GL_BACK)
        gl_store(ctx, find_parameter(&ctx->state.material[0], pname), value, size, DIRTY_MATERIAL);
    if (face != GL_FRONT)
        gl_store(ctx, find_parameter(&ctx->state.material[1], pname), value, size, DIRTY_MATERIAL);
}

static void store_color(struct gl_context *ctx, GLenum face, GLenum pname, const float color[4])
{
    if (pname == GL_AMBIENT_AND_DIFFUSE) {
        store(ctx, face, GL_AMBIENT, color, sizeof(float[4]));
        pname = GL_DIFFUSE;
    }
    store(ctx, face, pname, color, sizeof(float[4]));
}

void gl_apply_color_material(struct gl_context *ctx)
{
    const struct gl_state_color_material *tracking = &ctx->state.color_material;
    if (tracking->enabled)
        store_color(ctx, tracking->face, tracking->mode, ctx->vertex.current[ATTRIBUTE_COLOR]);
}

void gl_color_material(struct gl_context *ctx, GLenum face, GLenum mode)
{
    if (!gl_face_is_valid(ctx, face))
        return;
    if (!is_color(mode)) {
        gl_bad_enum(ctx, "mode", mode);
        return;
    }
    gl_apply_color_material(ctx);
    SET_STATE(ctx, color_material.face, face, DIRTY_LIGHTING);
    SET_STATE(ctx, color_material.mode, mode, DIRTY_LIGHTING);
}

void gl_material(struct gl_context *ctx, GLenum face, GLenum pname, struct gl_values values)
{
    if (!gl_face_is_valid(ctx, face) || !gl_values_suffice(ctx, pname, values))
        return;
    float value[4];
    if (is_color(pname)) {
        gl_value_color(values, value);
        store_color(ctx, face, pname, value);
    } else if (pname == GL_SHININESS) {
        value[0] = gl_value_float(values, 0);
        if (!(value[0] >= 0 && value[0] <= 128)) {
            gl_error(ctx, GL_INVALID_VALUE, "the shininess %g is not in [0, 128]", value[0]);
            return;
        }
        store(ctx, face, pname, value, sizeof(float));
    } else if (pname == GL_COLOR_INDEXES) {
        gl_value_floats(values, 3, value);
        store(ctx, face, pname, value, sizeof(float[3]));
    } else {
        gl_bad_enum(ctx, "pname", pname);
        return;
    }
    if (ctx->vertex.inside)
        gl_material_changed_inside(ctx);
}

void gl_get_material(struct gl_context *ctx, GLenum face, GLenum pname, struct gl_results out)
{
    if (face != GL_FRONT && face != GL_BACK) {
        gl_bad_enum(ctx, "face", face);
        return;
    }
    gl_apply_color_material(ctx);
    const float *field = find_parameter(&ctx->state.material[face == GL_BACK], pname);
    if (field)
        (is_color(pname) ? gl_put_colors : gl_put_floats)(out, field, gl_parameter_count(pname));
    else
        gl_bad_enum(ctx, "pname", pname);
}
