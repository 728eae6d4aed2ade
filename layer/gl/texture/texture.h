/* Texture units, and textures as a draw sees them. */
#ifndef VELLUM_GL_TEXTURE_TEXTURE_H
#define VELLUM_GL_TEXTURE_TEXTURE_H

#include <GL/gl.h>

#include "draw/program.h"
#include "gl/state.h"

struct gl_context;
struct gl_texture;

/* In rising order of precedence. */
enum gl_texture_target {
    GL_TARGET_1D,
    GL_TARGET_2D,
    GL_TARGET_RECTANGLE,
    GL_TARGET_3D,
    GL_TARGET_CUBE,
    GL_TARGET_COUNT,
};

struct gl_texture_state {
    struct gl_texture *bound[MAX_SAMPLERS][GL_TARGET_COUNT]; /* references, never NULL */
    struct gl_texture *defaults[GL_TARGET_COUNT];
    struct gl_texture *proxies[GL_TARGET_COUNT]; /* made at first use */
    /* Of the image units that fixed function does not reach. */
    struct gl_state_env unused_environments[MAX_SAMPLERS - MAX_TEXTURE_UNITS];
};

bool gl_texture_init(struct gl_context *ctx);
void gl_texture_finish(struct gl_context *ctx);

/* False if the unit's texture is incomplete. Takes no reference. The swizzle yields what a GLSL
 * lookup returns, and the sampler's bias includes the unit's. `base_format` is for the texture
 * environment: red and red-green count as RGB, and a depth texture has its DEPTH_TEXTURE_MODE.
 * A 1D texture is an image of height 1, to be sampled at t = 0.5. */
bool gl_texture_resolve(struct gl_context *ctx, unsigned unit, enum gl_texture_target target,
                        struct draw_texture *out, GLenum *base_format);

#endif
