/* GL errors. */
#ifndef VELLUM_GL_ERROR_H
#define VELLUM_GL_ERROR_H

#include "gl/api_types.h"

/* Records the error for glGetError, and reports it with the command's name and the cause to the
 * debug output and to VELLUM_LOG. */
__attribute__((cold, format(printf, 3, 4))) void gl_error(struct gl_context *ctx, GLenum error,
                                                          const char *cause, ...);
/* GL_INVALID_ENUM, for the named parameter. */
__attribute__((cold)) void gl_bad_enum(struct gl_context *ctx, const char *parameter, GLenum value);
__attribute__((cold)) void gl_out_of_memory(struct gl_context *ctx);
/* GL_INVALID_OPERATION, for a command that may not come between glBegin and glEnd. */
__attribute__((cold)) void gl_error_inside(struct gl_context *ctx);

#endif
