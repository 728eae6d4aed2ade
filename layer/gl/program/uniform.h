/* The one function behind all of the glUniform* commands, and the queries of uniforms. */
#ifndef VELLUM_GL_PROGRAM_UNIFORM_H
#define VELLUM_GL_PROGRAM_UNIFORM_H

#include "gl/state/values.h"
#include "glsl/compiler.h"

/* What a command's name says of its values. */
struct gl_uniform_shape {
    uint8_t base, columns, rows;
    bool transposed;
};

#define UNIFORM_f(rows) ((struct gl_uniform_shape){BASE_FLOAT, 1, rows, false})
#define UNIFORM_i(rows) ((struct gl_uniform_shape){BASE_INT, 1, rows, false})
#define UNIFORM_MATRIX(columns, rows, transposed) \
    ((struct gl_uniform_shape){BASE_FLOAT, columns, rows, (transposed) != GL_FALSE})

/* Of four components each, in one stage. */
unsigned gl_max_uniform_vectors(const struct gl_context *ctx);
/* What fits on the device together with any of Vellum's own varyings. */
unsigned gl_max_varying_floats(const struct gl_context *ctx);

void gl_uniform(struct gl_context *ctx, GLint location, GLsizei count,
                struct gl_uniform_shape shape, const void *values);
void gl_get_uniform(struct gl_context *ctx, GLuint name, GLint location, struct gl_results out);

#endif
