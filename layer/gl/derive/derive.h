/* Turns the GL state that has changed into the draw layer's state. */
#ifndef VELLUM_GL_DERIVE_DERIVE_H
#define VELLUM_GL_DERIVE_DERIVE_H

#include <stdbool.h>

struct gl_context;
struct gl_derived;

struct gl_derived *gl_derived_create(void);
/* With the lock. */
void gl_derived_destroy(struct gl_derived *derived);

/* Call before each primitive. False, with the GL error raised, if nothing may be drawn. */
bool gl_derive(struct gl_context *ctx);
/* The same for the raster position, which needs no framebuffer. */
bool gl_derive_vertex_stage(struct gl_context *ctx);

/* The product that fixed function transforms by, to the bit. */
void gl_model_view_projection(const struct gl_context *ctx, float out[16]);

#endif
