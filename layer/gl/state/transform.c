/* The viewport, clip planes and generated texture coordinates (sections 2.11 and 2.12). */
#include "gl/state/transform.h"

#include "gl/context/context.h"

void gl_viewport(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (!gl_not_negative(ctx, "width", width) || !gl_not_negative(ctx, "height", height))
        return;
    GLint most = (GLint)gpu_caps(ctx->device)->max_viewport_size;
    const GLint viewport[4] = {x, y, width < most ? width : most, height < most ? height : most};
    SET_STATE_ARRAY(ctx, viewport, viewport, DIRTY_VIEWPORT);

    /* Programs call this when their window has been resized. A list is replayed with the lock
     * held, under which the window system must not be called. */
    if (ctx->list.depth == 0)
        gl_framebuffer_poll_size(ctx);
}

void gl_depth_range(struct gl_context *ctx, GLdouble near, GLdouble far)
{
    const float range[2] = {gl_clamp((float)near, 0, 1), gl_clamp((float)far, 0, 1)};
    SET_STATE_ARRAY(ctx, depth_range, range, DIRTY_VIEWPORT);
}

static float *find_clip_plane(struct gl_context *ctx, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES)
        return ctx->state.clip_plane[plane - GL_CLIP_PLANE0].equation;
    gl_bad_enum(ctx, "plane", plane);
    return NULL;
}

static void store_eye_plane(struct gl_context *ctx, float field[4], struct gl_values values,
                            uint32_t dirty)
{
    float plane[4];
    gl_value_floats(values, 4, plane);
    gl_matrix_transform_plane(plane, ctx->matrices.modelview.top->m, plane);
    gl_store(ctx, field, plane, sizeof plane, dirty);
}

void gl_clip_plane(struct gl_context *ctx, GLenum plane, const GLdouble *equation)
{
    float *field = find_clip_plane(ctx, plane);
    if (field)
        store_eye_plane(ctx, field, (struct gl_values){equation, VALUE_DOUBLE, true},
                        DIRTY_CLIP_PLANES);
}

void gl_get_clip_plane(struct gl_context *ctx, GLenum plane, GLdouble *equation)
{
    const float *field = find_clip_plane(ctx, plane);
    if (field)
        gl_put_floats((struct gl_results){equation, VALUE_DOUBLE}, field, 4);
}

static struct gl_state_gen *find_generator(struct gl_context *ctx, GLenum coord)
{
    if (!gl_active_unit_below(ctx, MAX_TEXTURE_UNITS))
        return NULL;
    if (coord >= GL_S && coord <= GL_Q)
        return &ctx->state.unit[ctx->state.active_texture].gen[coord - GL_S];
    gl_bad_enum(ctx, "coord", coord);
    return NULL;
}

static bool can_generate(GLenum mode, GLenum coord)
{
    switch (mode) {
    case GL_OBJECT_LINEAR:
    case GL_EYE_LINEAR:
        return true;
    case GL_REFLECTION_MAP:
    case GL_NORMAL_MAP:
        return coord != GL_Q;
    case GL_SPHERE_MAP:
        return coord == GL_S || coord == GL_T;
    default:
        return false;
    }
}

void gl_tex_gen(struct gl_context *ctx, GLenum coord, GLenum pname, struct gl_values values)
{
    struct gl_state_gen *generator = find_generator(ctx, coord);
    if (!generator || !gl_values_suffice(ctx, pname, values))
        return;
    if (pname == GL_TEXTURE_GEN_MODE) {
        GLenum mode = gl_value_int(values);
        if (can_generate(mode, coord))
            gl_store(ctx, &generator->mode, &mode, sizeof mode, DIRTY_TEXGEN);
        else
            gl_bad_enum(ctx, "the mode of this coordinate", mode);
    } else if (pname == GL_OBJECT_PLANE) {
        float plane[4];
        gl_value_floats(values, 4, plane);
        gl_store(ctx, generator->object_plane, plane, sizeof plane, DIRTY_TEXGEN);
    } else if (pname == GL_EYE_PLANE) {
        store_eye_plane(ctx, generator->eye_plane, values, DIRTY_TEXGEN);
    } else {
        gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_get_tex_gen(struct gl_context *ctx, GLenum coord, GLenum pname, struct gl_results out)
{
    const struct gl_state_gen *generator = find_generator(ctx, coord);
    if (!generator)
        return;
    if (pname == GL_TEXTURE_GEN_MODE)
        gl_put_int(out, generator->mode);
    else if (pname == GL_OBJECT_PLANE)
        gl_put_floats(out, generator->object_plane, 4);
    else if (pname == GL_EYE_PLANE)
        gl_put_floats(out, generator->eye_plane, 4);
    else
        gl_bad_enum(ctx, "pname", pname);
}
