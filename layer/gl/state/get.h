/* Reaching state by its GL name. */
#ifndef VELLUM_GL_STATE_GET_H
#define VELLUM_GL_STATE_GET_H

#include "gl/state/values.h"

void gl_get(struct gl_context *ctx, GLenum pname, struct gl_results out);
void gl_set_enabled(struct gl_context *ctx, GLenum cap, bool enabled);

#endif
