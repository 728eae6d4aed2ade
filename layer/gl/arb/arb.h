/* ARB_vertex_program and ARB_fragment_program: a context's bindings and parameters. */
#ifndef VELLUM_GL_ARB_ARB_H
#define VELLUM_GL_ARB_ARB_H

#include "gl/state/values.h"
#include "glsl/arb/program.h"

struct gl_context;
struct gl_arb_object;

struct gl_arb_target {
    struct gl_arb_object *bound, *unnamed; /* references, never NULL; the second is program 0 */
    struct array uniforms;                 /* float[4]: the values of the last draw */
    float env[ARB_MAX_ENV_PARAMETERS][4];
};

struct gl_arb_state {
    struct gl_arb_target targets[ARB_KIND_COUNT];
    /* Of the last glProgramStringARB: -1 and "" if it loaded. */
    GLint error_position;
    char error_string[sizeof((struct arb_error){0}.message)];
};

bool gl_arb_init(struct gl_context *ctx);
void gl_arb_finish(struct gl_context *ctx);

/* Every glProgram{Env,Local}Parameter* command, and their queries. `space` is ARB_ENV or
 * ARB_LOCAL. */
void gl_arb_set_parameters(struct gl_context *ctx, enum arb_source space, GLenum target,
                           GLuint index, GLsizei count, const float *values);
void gl_arb_get_parameter(struct gl_context *ctx, enum arb_source space, GLenum target,
                          GLuint index, struct gl_results out);

#endif
