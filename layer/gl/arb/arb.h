/* ARB_vertex_program and ARB_fragment_program: a context's bindings and parameters. */
#ifndef VELLUM_GL_ARB_H
#define VELLUM_GL_ARB_H

#include <stdbool.h>

struct gl_context;

struct gl_arb_state {
    int error_position;
};

bool gl_arb_init(struct gl_context *ctx);
void gl_arb_finish(struct gl_context *ctx);

#endif
