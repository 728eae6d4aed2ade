/* The matrix stacks. Matrices are 16 floats, column by column. */
#ifndef VELLUM_GL_STATE_MATRIX_H
#define VELLUM_GL_STATE_MATRIX_H

#include "gl/api_types.h"
#include "shaders/layout.h"

enum {
    MAX_MODELVIEW_DEPTH = 64,
    MAX_PROJECTION_DEPTH = 32,
    MAX_TEXTURE_MATRIX_DEPTH = 10,
    MAX_PROGRAM_MATRIX_DEPTH = 4,
    MAX_PROGRAM_MATRICES = 8,
};

struct gl_matrix {
    float m[16];
};

struct gl_matrix_stack {
    struct gl_matrix *top, *bottom, *limit; /* `limit` is the highest that `top` may be */
    uint32_t dirty;
};

/* The current modelview matrix is `ctx->matrices.modelview.top->m`. */
struct gl_matrices {
    struct gl_matrix_stack modelview, projection;
    struct gl_matrix_stack texture[MAX_TEXTURE_UNITS], program[MAX_PROGRAM_MATRICES];
    struct gl_matrix storage[MAX_MODELVIEW_DEPTH + MAX_PROJECTION_DEPTH +
                             MAX_TEXTURE_UNITS * MAX_TEXTURE_MATRIX_DEPTH +
                             MAX_PROGRAM_MATRICES * MAX_PROGRAM_MATRIX_DEPTH];
};

void gl_matrices_init(struct gl_context *ctx);

extern const struct gl_matrix gl_identity;

bool gl_matrix_is_identity(const float m[16]);
/* In all of these, `out` may be one of the operands. */
void gl_matrix_multiply(float out[16], const float left[16], const float right[16]);
void gl_matrix_transpose(float out[16], const float m[16]);
/* A singular matrix gives false, and the identity. */
bool gl_matrix_invert(float out[16], const float m[16]);
void gl_matrix_transform(float out[4], const float m[16], const float vector[4]);
/* The plane times the inverse of `m`, which carries a plane as `m` carries points. */
void gl_matrix_transform_plane(float out[4], const float m[16], const float plane[4]);

#endif
