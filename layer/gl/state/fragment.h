/* The state of the per-fragment operations. */
#ifndef VELLUM_GL_STATE_FRAGMENT_H
#define VELLUM_GL_STATE_FRAGMENT_H

#include "gl/context/context.h"

enum { STENCIL_FRONT, STENCIL_BACK, STENCIL_BACK_OF_TWO_SIDE, STENCIL_FACE_COUNT };

/* The face that the queries without BACK in their names are about. */
static inline const struct gl_state_face *gl_active_stencil_face(const struct gl_context *ctx)
{
    bool is_back = ctx->state.stencil.active_face == GL_BACK;
    return &ctx->state.stencil.face[is_back ? STENCIL_BACK_OF_TWO_SIDE : STENCIL_FRONT];
}

/* Clamped to what the stencil buffer can hold. */
GLint gl_stencil_reference(struct gl_context *ctx, const struct gl_state_face *face);

#endif
