/* Queries of shaders and programs that several commands share. */
#ifndef VELLUM_GL_PROGRAM_QUERY_H
#define VELLUM_GL_PROGRAM_QUERY_H

#include "gl/state/values.h"

GLuint gl_current_program_name(const struct gl_context *ctx);
void gl_get_object_parameter(struct gl_context *ctx, GLuint name, GLenum pname,
                             struct gl_results out);

#endif
