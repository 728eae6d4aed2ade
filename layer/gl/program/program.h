/* GLSL shader and program objects, and the stages that they give a draw. */
#ifndef VELLUM_GL_PROGRAM_PROGRAM_H
#define VELLUM_GL_PROGRAM_PROGRAM_H

#include "draw/program.h"
#include "gl/texture/texture.h"
#include "glsl/stage.h"

struct gl_context;
struct gl_program;

struct gl_program_state {
    struct gl_program *current; /* in use, or NULL */
    /* A reference to what was last resolved. Draws may ask it for its kernel after the
     * program is linked again or deleted. */
    struct gl_executable *resolved;
};

struct gl_program_sampler {
    bool used, shadow;
    uint8_t unit;
    enum gl_texture_target target;
};

struct gl_program_stages {
    struct draw_stage vertex, fragment;
    /* Slot i is binding BINDING_TEXTURES + i. No slot from sampler_count up is used, and some below
     * may not be: with only a vertex stage, the first MAX_TEXTURE_UNITS are fixed function's. */
    unsigned sampler_count;
    struct gl_program_sampler samplers[MAX_SAMPLERS];
    uint64_t state_dirty_mask; /* the DIRTY_* bits of the state that the uniforms were taken from */
};

bool gl_program_init(struct gl_context *ctx);
void gl_program_finish(struct gl_context *ctx);

/* Fills all of `out`, with the lock held. A stage that neither the program in use nor an enabled
 * ARB program supplies has no shader. Takes no references: what `out` points at lasts until
 * DIRTY_PROGRAM is set or the shared version moves. False, with the error recorded, if nothing may
 * be drawn. */
bool gl_program_resolve(struct gl_context *ctx, struct gl_program_stages *out);

/* The ARB programs' part of the above. For each stage of `out` that has no shader yet and whose
 * program target is enabled, it fills the stage, marks its samplers from slot 0 up, raises
 * sampler_count and adds to state_dirty_mask. False, with the error recorded, as above. */
bool gl_arb_resolve(struct gl_context *ctx, struct gl_program_stages *out);

#endif
