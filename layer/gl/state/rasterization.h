/* The state of points, lines and polygons. */
#ifndef VELLUM_GL_STATE_RASTERIZATION_H
#define VELLUM_GL_STATE_RASTERIZATION_H

#include "gl/state/values.h"

/* Of points and lines alike. */
#define MAX_PRIMITIVE_WIDTH 255.0f
#define MIN_SMOOTH_WIDTH 0.125f
#define SMOOTH_WIDTH_GRANULARITY (1.0f / 256)

void gl_point_parameter(struct gl_context *ctx, GLenum pname, struct gl_values values);

#endif
