/* Lights, materials and fog. */
#ifndef VELLUM_GL_STATE_LIGHTING_H
#define VELLUM_GL_STATE_LIGHTING_H

#include "gl/state/values.h"

/* With GL_COLOR_MATERIAL on, the material in ctx->state lags behind the current colour. This brings
 * it up to date: call it before reading the material or changing the colour-material state. */
void gl_apply_color_material(struct gl_context *ctx);

void gl_light(struct gl_context *ctx, GLenum light, GLenum pname, struct gl_values values);
void gl_get_light(struct gl_context *ctx, GLenum light, GLenum pname, struct gl_results out);
void gl_light_model(struct gl_context *ctx, GLenum pname, struct gl_values values);
void gl_material(struct gl_context *ctx, GLenum face, GLenum pname, struct gl_values values);
void gl_get_material(struct gl_context *ctx, GLenum face, GLenum pname, struct gl_results out);
void gl_fog(struct gl_context *ctx, GLenum pname, struct gl_values values);

#endif
