/* The transformation commands that several type variants share. */
#ifndef VELLUM_GL_STATE_TRANSFORM_H
#define VELLUM_GL_STATE_TRANSFORM_H

#include "gl/state/values.h"

enum { MATRIX_LOAD = 0, MATRIX_MULTIPLY = 1, MATRIX_TRANSPOSED = 2 };
void gl_apply_matrix(struct gl_context *ctx, unsigned how, struct gl_values values);

enum gl_matrix_query { MATRIX_BY_COLUMNS, MATRIX_BY_ROWS, MATRIX_STACK_DEPTH };
void gl_put_matrix(struct gl_context *ctx, GLenum mode, enum gl_matrix_query query,
                   struct gl_results out);

void gl_tex_gen(struct gl_context *ctx, GLenum coord, GLenum pname, struct gl_values values);
void gl_get_tex_gen(struct gl_context *ctx, GLenum coord, GLenum pname, struct gl_results out);

void gl_raster_pos(struct gl_context *ctx, float x, float y, float z, float w);
/* `w` is ignored. */
void gl_window_pos(struct gl_context *ctx, float x, float y, float z, float w);

#endif
