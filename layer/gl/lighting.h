/* Lights and materials. */
#ifndef VELLUM_GL_LIGHTING_H
#define VELLUM_GL_LIGHTING_H

#include "gl/values.h"

/* With GL_COLOR_MATERIAL on, the material in ctx->state lags behind the current colour. This brings
 * it up to date: call it before reading the material or changing the colour-material state. */
void gl_apply_color_material(struct gl_context *ctx);

#endif
