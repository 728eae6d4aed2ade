/* GL errors. */
#ifndef VELLUM_GL_CONTEXT_ERROR_H
#define VELLUM_GL_CONTEXT_ERROR_H

#include "gl/api_types.h"

/* Records the error for glGetError, and reports it with the command's name and the cause to the
 * debug output and to VELLUM_LOG. */
__attribute__((cold, format(printf, 3, 4))) void gl_error(struct gl_context *ctx, GLenum error,
                                                          const char *cause, ...);
/* GL_INVALID_ENUM, for the named parameter. */
__attribute__((cold)) void gl_bad_enum(struct gl_context *ctx, const char *parameter, GLenum value);
__attribute__((cold)) void gl_out_of_memory(struct gl_context *ctx);
/* Returns `succeeded`, and raises GL_OUT_OF_MEMORY if it is false. */
static inline bool gl_check_memory(struct gl_context *ctx, bool succeeded)
{
    if (!succeeded)
        gl_out_of_memory(ctx);
    return succeeded;
}
/* GL_INVALID_OPERATION, for a command that may not come between glBegin and glEnd. */
__attribute__((cold)) void gl_error_inside(struct gl_context *ctx);

/* False, with GL_INVALID_VALUE, if the named parameter is negative. */
static inline bool gl_not_negative(struct gl_context *ctx, const char *parameter, double value)
{
    if (value >= 0)
        return true;
    gl_error(ctx, GL_INVALID_VALUE, "%s cannot be %g", parameter, value);
    return false;
}

/* False, with GL_INVALID_ENUM, unless `face` is GL_FRONT, GL_BACK or GL_FRONT_AND_BACK. */
static inline bool gl_face_is_valid(struct gl_context *ctx, GLenum face)
{
    if (face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK)
        return true;
    gl_bad_enum(ctx, "the face", face);
    return false;
}

#endif
