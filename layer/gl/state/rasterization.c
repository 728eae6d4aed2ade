/* Sections 3.3 to 3.5. */
#include "gl/state/rasterization.h"

#include "gl/context/context.h"
#include "gl/pixel/stipple.h"

static bool is_positive(struct gl_context *ctx, const char *parameter, float value)
{
    if (value > 0)
        return true;
    gl_error(ctx, GL_INVALID_VALUE, "%s cannot be %g", parameter, value);
    return false;
}

void gl_point_size(struct gl_context *ctx, GLfloat size)
{
    if (is_positive(ctx, "size", size))
        SET_STATE(ctx, point.size, size, DIRTY_POINT);
}

static void set_point_limit(struct gl_context *ctx, float *field, float value)
{
    if (gl_not_negative(ctx, "the size", value))
        gl_store(ctx, field, &value, sizeof value, DIRTY_POINT);
}

void gl_point_parameter(struct gl_context *ctx, GLenum pname, struct gl_values values)
{
    if (!gl_values_suffice(ctx, pname, values))
        return;
    struct gl_state_point *point = &ctx->state.point;
    if (pname == GL_POINT_SIZE_MIN) {
        set_point_limit(ctx, &point->min_size, gl_value_float(values, 0));
    } else if (pname == GL_POINT_SIZE_MAX) {
        set_point_limit(ctx, &point->max_size, gl_value_float(values, 0));
    } else if (pname == GL_POINT_FADE_THRESHOLD_SIZE) {
        set_point_limit(ctx, &point->fade_threshold, gl_value_float(values, 0));
    } else if (pname == GL_POINT_DISTANCE_ATTENUATION) {
        float attenuation[3];
        gl_value_floats(values, 3, attenuation);
        SET_STATE_ARRAY(ctx, point.attenuation, attenuation, DIRTY_POINT);
    } else if (pname == GL_POINT_SPRITE_COORD_ORIGIN) {
        GLenum origin = gl_value_int(values);
        if (origin == GL_LOWER_LEFT || origin == GL_UPPER_LEFT)
            SET_STATE(ctx, point.sprite_origin, origin, DIRTY_POINT);
        else
            gl_bad_enum(ctx, "the origin", origin);
    } else {
        gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_line_width(struct gl_context *ctx, GLfloat width)
{
    if (is_positive(ctx, "width", width))
        SET_STATE(ctx, line.width, width, DIRTY_LINE);
}

void gl_line_stipple(struct gl_context *ctx, GLint factor, GLushort pattern)
{
    SET_STATE(ctx, line.stipple_factor, factor < 1 ? 1 : factor > 256 ? 256 : factor, DIRTY_LINE);
    SET_STATE(ctx, line.stipple_pattern, pattern, DIRTY_LINE);
}

void gl_cull_face(struct gl_context *ctx, GLenum mode)
{
    if (gl_face_is_valid(ctx, mode))
        SET_STATE(ctx, polygon.cull_face, mode, DIRTY_POLYGON);
}

void gl_front_face(struct gl_context *ctx, GLenum mode)
{
    if (mode == GL_CW || mode == GL_CCW)
        SET_STATE(ctx, polygon.front_face, mode, DIRTY_POLYGON);
    else
        gl_bad_enum(ctx, "mode", mode);
}

void gl_polygon_mode(struct gl_context *ctx, GLenum face, GLenum mode)
{
    if (!gl_face_is_valid(ctx, face))
        return;
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        gl_bad_enum(ctx, "mode", mode);
        return;
    }
    if (face != GL_BACK)
        SET_STATE(ctx, polygon.mode[0], mode, DIRTY_POLYGON);
    if (face != GL_FRONT)
        SET_STATE(ctx, polygon.mode[1], mode, DIRTY_POLYGON);
}

void gl_polygon_offset(struct gl_context *ctx, GLfloat factor, GLfloat units)
{
    SET_STATE(ctx, polygon.offset_factor, factor, DIRTY_POLYGON);
    SET_STATE(ctx, polygon.offset_units, units, DIRTY_POLYGON);
}

void gl_polygon_stipple(struct gl_context *ctx, const GLubyte *mask)
{
    uint32_t rows[32];
    if (gl_stipple_unpack(ctx, mask, rows))
        SET_STATE_ARRAY(ctx, polygon.stipple_mask, rows, DIRTY_POLYGON_STIPPLE);
}

static void replay_polygon_stipple(struct gl_context *ctx, void *rows)
{
    ctx->command = "glPolygonStipple";
    if (ctx->vertex.inside)
        gl_error_inside(ctx);
    else
        SET_STATE_ARRAY(ctx, polygon.stipple_mask, rows, DIRTY_POLYGON_STIPPLE);
}

void gl_save_polygon_stipple(struct gl_context *ctx, const GLubyte *mask)
{
    uint32_t rows[32];
    if (!gl_stipple_unpack(ctx, mask, rows))
        return;
    void *payload = gl_list_append(ctx, replay_polygon_stipple, sizeof rows, NULL);
    if (payload)
        memcpy(payload, rows, sizeof rows);
}

void gl_get_polygon_stipple(struct gl_context *ctx, GLubyte *mask)
{
    gl_stipple_pack(ctx, ctx->state.polygon.stipple_mask, mask);
}
