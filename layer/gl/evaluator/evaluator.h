/* Evaluators: polynomial maps that give vertices and their attributes (section 5.1). */
#ifndef VELLUM_GL_EVALUATOR_EVALUATOR_H
#define VELLUM_GL_EVALUATOR_EVALUATOR_H

#include "draw/vector.h"
#include "gl/state/values.h"

enum { MAX_EVAL_ORDER = 30, MAX_EVAL_MESH_POINTS = 1 << 24 };

/* In the order of the GL_MAP1_* and GL_MAP2_* targets. */
enum gl_map_kind {
    MAP_COLOR,
    MAP_INDEX,
    MAP_NORMAL,
    MAP_TEX_COORD_1,
    MAP_TEX_COORD_4 = MAP_TEX_COORD_1 + 3,
    MAP_VERTEX_3,
    MAP_VERTEX_4,
    MAP_KIND_COUNT,
};

struct gl_map_axis {
    float start, end;
    GLint stride, order;
};

/* A curve is kept as a surface whose order in v is 1. */
struct gl_map {
    struct gl_map_axis u, v; /* the strides are those of the command, and are not used again */
    const vec4 *points;      /* v runs fastest; missing components are 0, 0, 0, 1 */
};

struct gl_evaluators;

void gl_evaluators_destroy(struct gl_evaluators *evaluators);

/* The map as defined, or its default. `dimensions` is 1 or 2. */
struct gl_map gl_find_map(const struct gl_context *ctx, int dimensions, enum gl_map_kind kind);

/* How many numbers glMap1* or glMap2* reads over, or 0 if its arguments are wrong. */
int64_t gl_map_extent(GLenum target, int64_t u_stride, int64_t u_order, int64_t v_stride,
                      int64_t v_order);
void gl_define_curve(struct gl_context *ctx, GLenum target, struct gl_map_axis u,
                     struct gl_values points);
void gl_define_surface(struct gl_context *ctx, GLenum target, struct gl_map_axis u,
                       struct gl_map_axis v, struct gl_values points);
void gl_get_map(struct gl_context *ctx, GLenum target, GLenum query, struct gl_results out);

void gl_evaluate(struct gl_context *ctx, int dimensions, float u, float v);

#endif
