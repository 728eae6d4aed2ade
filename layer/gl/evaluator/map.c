/* Defining maps and grids, and asking about them. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/evaluator/evaluator.h"

struct gl_evaluators {
    struct gl_map maps[2][MAP_KIND_COUNT]; /* curves, then surfaces; no points until defined */
};

static const uint8_t component_counts[MAP_KIND_COUNT] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
static const struct gl_map_axis constant_axis = {.start = 0, .end = 1, .stride = 4, .order = 1};

void gl_evaluators_destroy(struct gl_evaluators *evaluators)
{
    for (int kind = 0; evaluators && kind < MAP_KIND_COUNT; kind++) {
        free((void *)evaluators->maps[0][kind].points);
        free((void *)evaluators->maps[1][kind].points);
    }
    free(evaluators);
}

struct gl_map gl_find_map(const struct gl_context *ctx, int dimensions, enum gl_map_kind kind)
{
    if (ctx->evaluators && ctx->evaluators->maps[dimensions - 1][kind].points)
        return ctx->evaluators->maps[dimensions - 1][kind];
    /* A default map gives its attribute's first current value. */
    static const vec4 defaults[] = {
        [MAP_COLOR] = {1, 1, 1, 1},
        [MAP_INDEX] = {1, 0, 0, 1},
        [MAP_NORMAL] = {0, 0, 1, 1},
        [MAP_TEX_COORD_1] = {0, 0, 0, 1},
    };
    const vec4 *point = &defaults[kind < MAP_TEX_COORD_1 ? kind : MAP_TEX_COORD_1];
    return (struct gl_map){constant_axis, constant_axis, point};
}

/* 0 for an unknown target. */
static int dimensions_of(GLenum target)
{
    if (target - GL_MAP1_COLOR_4 < MAP_KIND_COUNT)
        return 1;
    return target - GL_MAP2_COLOR_4 < MAP_KIND_COUNT ? 2 : 0;
}

static enum gl_map_kind kind_of(GLenum target)
{
    return target - (target < GL_MAP2_COLOR_4 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
}

int64_t gl_map_extent(GLenum target, int64_t u_stride, int64_t u_order, int64_t v_stride,
                      int64_t v_order)
{
    if (!dimensions_of(target))
        return 0;
    int components = component_counts[kind_of(target)];
    if (u_order < 1 || u_order > MAX_EVAL_ORDER || v_order < 1 || v_order > MAX_EVAL_ORDER ||
        u_stride < components || v_stride < components)
        return 0;
    return (u_order - 1) * u_stride + (v_order - 1) * v_stride + components;
}

static vec4 *copy_points(const struct gl_map *map, int components, struct gl_values values)
{
    size_t number_size = values.type == VALUE_DOUBLE ? sizeof(GLdouble) : sizeof(GLfloat);
    vec4 *points = malloc((size_t)map->u.order * map->v.order * sizeof *points), *out = points;
    for (size_t i = 0; points && i < (size_t)map->u.order; i++) {
        for (size_t j = 0; j < (size_t)map->v.order; j++) {
            struct gl_values point = values;
            point.data =
                (const char *)values.data + (i * map->u.stride + j * map->v.stride) * number_size;
            *out = (vec4){0, 0, 0, 1};
            gl_value_floats(point, components, (float *)out++);
        }
    }
    return points;
}

static bool map_is_valid(struct gl_context *ctx, int dimensions, GLenum target,
                         const struct gl_map *map, const void *points)
{
    if (dimensions_of(target) != dimensions)
        gl_bad_enum(ctx, "target", target);
    else if (map->u.start == map->u.end || map->v.start == map->v.end)
        gl_error(ctx, GL_INVALID_VALUE, "the domain is empty");
    else if (!gl_map_extent(target, map->u.stride, map->u.order, map->v.stride, map->v.order))
        gl_error(ctx, GL_INVALID_VALUE, "an order is not in [1, %d], or a stride is too small",
                 MAX_EVAL_ORDER);
    else if (!points)
        gl_error(ctx, GL_INVALID_VALUE, "points cannot be NULL");
    else if (ctx->state.active_texture != 0)
        gl_error(ctx, GL_INVALID_OPERATION, "the active texture unit must be 0");
    else
        return true;
    return false;
}

static void define_map(struct gl_context *ctx, int dimensions, GLenum target, struct gl_map map,
                       struct gl_values points)
{
    if (!map_is_valid(ctx, dimensions, target, &map, points.data))
        return;
    if (!ctx->evaluators)
        ctx->evaluators = calloc(1, sizeof *ctx->evaluators);
    if (ctx->evaluators)
        map.points = copy_points(&map, component_counts[kind_of(target)], points);
    if (!map.points) {
        gl_out_of_memory(ctx);
        return;
    }
    struct gl_map *stored = &ctx->evaluators->maps[dimensions - 1][kind_of(target)];
    free((void *)stored->points);
    *stored = map;
}

void gl_define_curve(struct gl_context *ctx, GLenum target, struct gl_map_axis u,
                     struct gl_values points)
{
    define_map(ctx, 1, target, (struct gl_map){u, constant_axis, NULL}, points);
}

void gl_define_surface(struct gl_context *ctx, GLenum target, struct gl_map_axis u,
                       struct gl_map_axis v, struct gl_values points)
{
    define_map(ctx, 2, target, (struct gl_map){u, v, NULL}, points);
}

static void put_points(struct gl_results out, const struct gl_map *map, int components)
{
    size_t number_size = out.type == VALUE_DOUBLE ? sizeof(GLdouble) : sizeof(GLfloat);
    for (int i = 0; i < map->u.order * map->v.order; i++) {
        gl_put_floats(out, (const float *)&map->points[i], components);
        out.data = (char *)out.data + components * number_size;
    }
}

void gl_get_map(struct gl_context *ctx, GLenum target, GLenum query, struct gl_results out)
{
    int dimensions = dimensions_of(target);
    if (!dimensions) {
        gl_bad_enum(ctx, "target", target);
        return;
    }
    struct gl_map map = gl_find_map(ctx, dimensions, kind_of(target));
    const GLint orders[] = {map.u.order, map.v.order};
    const float domain[] = {map.u.start, map.u.end, map.v.start, map.v.end};
    if (query == GL_COEFF)
        put_points(out, &map, component_counts[kind_of(target)]);
    else if (query == GL_ORDER)
        gl_put_ints(out, orders, dimensions);
    else if (query == GL_DOMAIN)
        gl_put_floats(out, domain, 2 * dimensions);
    else
        gl_bad_enum(ctx, "query", query);
}

static bool segments_are_valid(struct gl_context *ctx, GLint count)
{
    if (count < 1)
        gl_error(ctx, GL_INVALID_VALUE, "a grid cannot have %d segments", count);
    return count >= 1;
}

void gl_map_grid_1f(struct gl_context *ctx, GLint un, GLfloat u1, GLfloat u2)
{
    if (segments_are_valid(ctx, un))
        ctx->state.curve_grid = (struct gl_state_curve_grid){un, {u1, u2}};
}

void gl_map_grid_2f(struct gl_context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                    GLfloat v2)
{
    if (segments_are_valid(ctx, un) && segments_are_valid(ctx, vn))
        ctx->state.surface_grid = (struct gl_state_surface_grid){{un, vn}, {u1, u2, v1, v2}};
}
