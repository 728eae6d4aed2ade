/* Reads GL state for the uniforms of GLSL and ARB programs. */
#ifndef VELLUM_GL_PROGRAM_STATE_FETCH_H
#define VELLUM_GL_PROGRAM_STATE_FETCH_H

#include <stddef.h>

#include "glsl/state_vector.h"

struct gl_context;

/* Fills an element of `out` for each vector, whose index and part must be in range. Neighbours that
 * name the same matrix share the work of deriving it. */
void gl_state_fetch(struct gl_context *ctx, const struct state_vector *vectors, size_t count,
                    float (*out)[4]);

/* The DIRTY_* bits that are set when one of the vectors may have changed. */
uint64_t gl_state_dirty_mask(const struct state_vector *vectors, size_t count);

#endif
