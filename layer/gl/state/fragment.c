/* Sections 4.1 and 4.2.2. */
#include "gl/state/fragment.h"

#include "gl/state/table.h"

void gl_scissor(struct gl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height)
{
    const GLint box[4] = {x, y, width, height};
    if (gl_not_negative(ctx, "width", width) && gl_not_negative(ctx, "height", height))
        SET_STATE_ARRAY(ctx, scissor.box, box, DIRTY_SCISSOR);
}

void gl_sample_coverage(struct gl_context *ctx, GLfloat value, GLboolean invert)
{
    SET_STATE(ctx, multisample.coverage_value, gl_clamp(value, 0, 1), DIRTY_BLEND);
    SET_STATE(ctx, multisample.coverage_invert, invert, DIRTY_BLEND);
}

static bool comparison_is_valid(struct gl_context *ctx, GLenum func)
{
    if (func >= GL_NEVER && func <= GL_ALWAYS)
        return true;
    gl_bad_enum(ctx, "func", func);
    return false;
}

void gl_alpha_func(struct gl_context *ctx, GLenum func, GLfloat ref)
{
    if (!comparison_is_valid(ctx, func))
        return;
    SET_STATE(ctx, alpha_test.func, func, DIRTY_ALPHA_TEST);
    SET_STATE(ctx, alpha_test.ref, gl_clamp(ref, 0, 1), DIRTY_ALPHA_TEST);
}

/* Sets of stencil faces are ranges. An empty one stands for an error that has been raised. */
struct face_range {
    int first, end;
};

static struct face_range active_faces(const struct gl_context *ctx)
{
    if (ctx->state.stencil.active_face == GL_BACK)
        return (struct face_range){STENCIL_BACK_OF_TWO_SIDE, STENCIL_FACE_COUNT};
    return (struct face_range){STENCIL_FRONT, STENCIL_BACK + 1};
}

static struct face_range named_faces(struct gl_context *ctx, GLenum face)
{
    if (!gl_face_is_valid(ctx, face))
        return (struct face_range){0};
    return (struct face_range){face == GL_BACK ? STENCIL_BACK : STENCIL_FRONT,
                               (face == GL_FRONT ? STENCIL_FRONT : STENCIL_BACK) + 1};
}

void gl_active_stencil_face_ext(struct gl_context *ctx, GLenum face)
{
    if (face == GL_FRONT || face == GL_BACK)
        ctx->state.stencil.active_face = face;
    else
        gl_bad_enum(ctx, "face", face);
}

static void set_stencil_test(struct gl_context *ctx, struct face_range faces, GLenum func,
                             GLint ref, GLuint mask)
{
    if (!comparison_is_valid(ctx, func))
        return;
    for (int i = faces.first; i < faces.end; i++) {
        SET_STATE(ctx, stencil.face[i].func, func, DIRTY_STENCIL);
        SET_STATE(ctx, stencil.face[i].ref, ref, DIRTY_STENCIL);
        SET_STATE(ctx, stencil.face[i].value_mask, mask, DIRTY_STENCIL);
    }
}

void gl_stencil_func(struct gl_context *ctx, GLenum func, GLint ref, GLuint mask)
{
    set_stencil_test(ctx, active_faces(ctx), func, ref, mask);
}

void gl_stencil_func_separate(struct gl_context *ctx, GLenum face, GLenum func, GLint ref,
                              GLuint mask)
{
    set_stencil_test(ctx, named_faces(ctx, face), func, ref, mask);
}

static bool stencil_action_is_valid(struct gl_context *ctx, GLenum action)
{
    if (action == GL_ZERO || action == GL_INVERT || (action >= GL_KEEP && action <= GL_DECR) ||
        action == GL_INCR_WRAP || action == GL_DECR_WRAP)
        return true;
    gl_bad_enum(ctx, "a stencil action", action);
    return false;
}

static void set_stencil_actions(struct gl_context *ctx, struct face_range faces, GLenum fail,
                                GLenum depth_fail, GLenum pass)
{
    if (!stencil_action_is_valid(ctx, fail) || !stencil_action_is_valid(ctx, depth_fail) ||
        !stencil_action_is_valid(ctx, pass))
        return;
    for (int i = faces.first; i < faces.end; i++) {
        SET_STATE(ctx, stencil.face[i].fail, fail, DIRTY_STENCIL);
        SET_STATE(ctx, stencil.face[i].depth_fail, depth_fail, DIRTY_STENCIL);
        SET_STATE(ctx, stencil.face[i].pass, pass, DIRTY_STENCIL);
    }
}

void gl_stencil_op(struct gl_context *ctx, GLenum fail, GLenum zfail, GLenum zpass)
{
    set_stencil_actions(ctx, active_faces(ctx), fail, zfail, zpass);
}

void gl_stencil_op_separate(struct gl_context *ctx, GLenum face, GLenum sfail, GLenum dpfail,
                            GLenum dppass)
{
    set_stencil_actions(ctx, named_faces(ctx, face), sfail, dpfail, dppass);
}

static void set_stencil_mask(struct gl_context *ctx, struct face_range faces, GLuint mask)
{
    for (int i = faces.first; i < faces.end; i++)
        SET_STATE(ctx, stencil.face[i].write_mask, mask, DIRTY_STENCIL);
}

void gl_stencil_mask(struct gl_context *ctx, GLuint mask)
{
    set_stencil_mask(ctx, active_faces(ctx), mask);
}

void gl_stencil_mask_separate(struct gl_context *ctx, GLenum face, GLuint mask)
{
    set_stencil_mask(ctx, named_faces(ctx, face), mask);
}

GLint gl_stencil_reference(struct gl_context *ctx, const struct gl_state_face *face)
{
    GLint bits = 0;
    gl_state_get(ctx, GL_STENCIL_BITS, (struct gl_results){&bits, VALUE_INT});
    return (GLint)clamp_number(face->ref, 0, (1 << bits) - 1);
}

void gl_depth_func(struct gl_context *ctx, GLenum func)
{
    if (comparison_is_valid(ctx, func))
        SET_STATE(ctx, depth.func, func, DIRTY_DEPTH);
}

void gl_depth_mask(struct gl_context *ctx, GLboolean flag)
{
    SET_STATE(ctx, depth.write_mask, flag, DIRTY_DEPTH);
}

static bool factor_is_valid(struct gl_context *ctx, GLenum factor, bool is_source)
{
    if (factor == GL_ZERO || factor == GL_ONE ||
        (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
        (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
        (factor == GL_SRC_ALPHA_SATURATE && is_source))
        return true;
    gl_bad_enum(ctx, is_source ? "a source factor" : "a destination factor", factor);
    return false;
}

void gl_blend_func_separate(struct gl_context *ctx, GLenum src_rgb, GLenum dst_rgb,
                            GLenum src_alpha, GLenum dst_alpha)
{
    if (!factor_is_valid(ctx, src_rgb, true) || !factor_is_valid(ctx, dst_rgb, false) ||
        !factor_is_valid(ctx, src_alpha, true) || !factor_is_valid(ctx, dst_alpha, false))
        return;
    SET_STATE(ctx, blend.src_rgb, src_rgb, DIRTY_BLEND);
    SET_STATE(ctx, blend.dst_rgb, dst_rgb, DIRTY_BLEND);
    SET_STATE(ctx, blend.src_alpha, src_alpha, DIRTY_BLEND);
    SET_STATE(ctx, blend.dst_alpha, dst_alpha, DIRTY_BLEND);
}

static bool equation_is_valid(struct gl_context *ctx, GLenum mode)
{
    if (mode == GL_FUNC_ADD || mode == GL_FUNC_SUBTRACT || mode == GL_FUNC_REVERSE_SUBTRACT ||
        mode == GL_MIN || mode == GL_MAX)
        return true;
    gl_bad_enum(ctx, "an equation", mode);
    return false;
}

void gl_blend_equation_separate(struct gl_context *ctx, GLenum rgb, GLenum alpha)
{
    if (!equation_is_valid(ctx, rgb) || !equation_is_valid(ctx, alpha))
        return;
    SET_STATE(ctx, blend.equation_rgb, rgb, DIRTY_BLEND);
    SET_STATE(ctx, blend.equation_alpha, alpha, DIRTY_BLEND);
}

void gl_blend_color(struct gl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    vec4 color = vec4_saturate((vec4){red, green, blue, alpha});
    SET_STATE_ARRAY(ctx, blend.color, &color, DIRTY_BLEND);
}

void gl_logic_op(struct gl_context *ctx, GLenum opcode)
{
    if (opcode >= GL_CLEAR && opcode <= GL_SET)
        SET_STATE(ctx, logic_op.mode, opcode, DIRTY_BLEND);
    else
        gl_bad_enum(ctx, "opcode", opcode);
}

void gl_color_mask(struct gl_context *ctx, GLboolean red, GLboolean green, GLboolean blue,
                   GLboolean alpha)
{
    const bool mask[4] = {red, green, blue, alpha};
    SET_STATE_ARRAY(ctx, color_mask, mask, DIRTY_BLEND);
}

void gl_index_mask(struct gl_context *ctx, GLuint mask)
{
    ctx->state.index_mask = mask;
}
