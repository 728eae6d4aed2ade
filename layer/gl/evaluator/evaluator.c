/* Evaluating the enabled maps, at a point or over a grid. */
#include "gl/evaluator/evaluator.h"

#include "gl/vertex/attribute.h"

/* The Bernstein polynomials of an axis at one coordinate, and their derivatives. */
struct basis {
    float weights[MAX_EVAL_ORDER], slopes[MAX_EVAL_ORDER];
};

static void find_basis(struct basis *basis, const struct gl_map_axis *axis, float coordinate)
{
    float length = axis->end - axis->start, t = (coordinate - axis->start) / length;
    float *weights = basis->weights;
    weights[0] = 1;
    basis->slopes[0] = 0;
    /* Each degree follows from the one below, and the derivatives from the last but one. */
    for (int degree = 1; degree < axis->order; degree++) {
        float before = 0, steepness = (float)degree / length;
        weights[degree] = 0;
        for (int i = 0; i <= degree; i++) {
            float here = weights[i];
            weights[i] = t * before + (1 - t) * here;
            basis->slopes[i] = steepness * (before - here);
            before = here;
        }
    }
}

struct sample {
    vec4 value, along_u, along_v;
};

static struct sample sample_map(const struct gl_map *map, float u, float v)
{
    struct basis in_u, in_v;
    find_basis(&in_u, &map->u, u);
    find_basis(&in_v, &map->v, v);
    struct sample sum = {{0}, {0}, {0}};
    const vec4 *point = map->points;
    for (int i = 0; i < map->u.order; i++) {
        vec4 value = {0}, slope = {0};
        for (int j = 0; j < map->v.order; j++, point++) {
            value += *point * in_v.weights[j];
            slope += *point * in_v.slopes[j];
        }
        sum.value += value * in_u.weights[i];
        sum.along_u += value * in_u.slopes[i];
        sum.along_v += slope * in_u.weights[i];
    }
    return sum;
}

/* The enabled map of the highest kind in the range, or -1. */
static int enabled_map(const struct gl_context *ctx, int dimensions, int lowest, int highest)
{
    for (int kind = highest; kind >= lowest; kind--)
        if (dimensions == 1 ? ctx->state.curve[kind].enabled : ctx->state.surface[kind].enabled)
            return kind;
    return -1;
}

static struct sample sample_kind(const struct gl_context *ctx, int dimensions, int kind, float u,
                                 float v)
{
    struct gl_map map = gl_find_map(ctx, dimensions, kind);
    struct sample sample = sample_map(&map, u, v);
    /* The weights need not add up to exactly 1. */
    if (kind != MAP_COLOR && kind != MAP_TEX_COORD_4 && kind != MAP_VERTEX_4) {
        sample.value[3] = 1;
        sample.along_u[3] = sample.along_v[3] = 0;
    }
    return sample;
}

static vec4 surface_normal(const struct sample *at)
{
    /* The quotient rule for (x, y, z) / w, without the positive divisor. */
    vec4 a = at->along_u * at->value[3] - at->value * at->along_u[3];
    vec4 b = at->along_v * at->value[3] - at->value * at->along_v[3];
    return vec4_unit3(
        (vec4){a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0], 0});
}

void gl_evaluate(struct gl_context *ctx, int dimensions, float u, float v)
{
    static const struct {
        int slot, lowest, highest;
    } attributes[] = {
        {ATTRIBUTE_COLOR, MAP_COLOR, MAP_COLOR},
        {ATTRIBUTE_NORMAL, MAP_NORMAL, MAP_NORMAL},
        {ATTRIBUTE_TEX_COORD, MAP_TEX_COORD_1, MAP_TEX_COORD_4},
    };
    enum { COUNT = sizeof attributes / sizeof *attributes };

    int vertex_kind = enabled_map(ctx, dimensions, MAP_VERTEX_3, MAP_VERTEX_4);
    if (vertex_kind < 0)
        return;
    vec4 current[COUNT];
    for (int i = 0; i < COUNT; i++) {
        current[i] = vec4_load(ctx->vertex.current[attributes[i].slot]);
        int kind = enabled_map(ctx, dimensions, attributes[i].lowest, attributes[i].highest);
        if (kind >= 0)
            gl_execute_attribute(ctx, attributes[i].slot,
                                 sample_kind(ctx, dimensions, kind, u, v).value);
    }
    struct sample vertex = sample_kind(ctx, dimensions, vertex_kind, u, v);
    if (dimensions == 2 && ctx->state.auto_normal)
        gl_execute_attribute(ctx, ATTRIBUTE_NORMAL, surface_normal(&vertex));
    gl_execute_attribute(ctx, ATTRIBUTE_POSITION, vertex.value);

    for (int i = 0; i < COUNT; i++)
        gl_execute_attribute(ctx, attributes[i].slot, current[i]);
}

/* The ends are exact, so that neighbouring patches meet. */
static float grid_coordinate(int64_t index, GLint segments, const float domain[2])
{
    if (index == segments)
        return domain[1];
    return (float)index * ((domain[1] - domain[0]) / (float)segments) + domain[0];
}

static void evaluate_grid_point(struct gl_context *ctx, int dimensions, int64_t i, int64_t j)
{
    const struct gl_state_curve_grid *curve = &ctx->state.curve_grid;
    const struct gl_state_surface_grid *surface = &ctx->state.surface_grid;
    if (dimensions == 1)
        gl_evaluate(ctx, 1, grid_coordinate(i, curve->segments, curve->domain), 0);
    else
        gl_evaluate(ctx, 2, grid_coordinate(i, surface->segments[0], surface->domain),
                    grid_coordinate(j, surface->segments[1], surface->domain + 2));
}

void gl_eval_point_1(struct gl_context *ctx, GLint i)
{
    evaluate_grid_point(ctx, 1, i, 0);
}

void gl_eval_point_2(struct gl_context *ctx, GLint i, GLint j)
{
    evaluate_grid_point(ctx, 2, i, j);
}

/* One primitive of the grid points in a rectangle, column by column. */
static void draw_span(struct gl_context *ctx, int dimensions, GLenum primitive, int64_t i1,
                      int64_t i2, int64_t j1, int64_t j2)
{
    gl_begin(ctx, primitive);
    if (!ctx->vertex.inside)
        return;
    for (int64_t i = i1; i <= i2; i++)
        for (int64_t j = j1; j <= j2; j++)
            evaluate_grid_point(ctx, dimensions, i, j);
    gl_end(ctx);
}

static bool mesh_is_drawn(struct gl_context *ctx, int dimensions, int64_t columns, int64_t rows)
{
    if (columns < 1 || rows < 1 || enabled_map(ctx, dimensions, MAP_VERTEX_3, MAP_VERTEX_4) < 0)
        return false;
    if (columns <= MAX_EVAL_MESH_POINTS / rows)
        return true;
    gl_error(ctx, GL_OUT_OF_MEMORY, "a mesh can have %d points", MAX_EVAL_MESH_POINTS);
    return false;
}

void gl_eval_mesh_1(struct gl_context *ctx, GLenum mode, GLint i1, GLint i2)
{
    if (mode != GL_POINT && mode != GL_LINE)
        gl_bad_enum(ctx, "mode", mode);
    else if (mesh_is_drawn(ctx, 1, (int64_t)i2 - i1 + 1, 1))
        draw_span(ctx, 1, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, 0, 0);
}

void gl_eval_mesh_2(struct gl_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    if (mode != GL_POINT && mode != GL_LINE && mode != GL_FILL) {
        gl_bad_enum(ctx, "mode", mode);
        return;
    }
    if (!mesh_is_drawn(ctx, 2, (int64_t)i2 - i1 + 1, (int64_t)j2 - j1 + 1))
        return;
    for (int64_t j = j1; j <= j2; j++) {
        if (mode != GL_FILL)
            draw_span(ctx, 2, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, j, j);
        else if (j < j2)
            draw_span(ctx, 2, GL_QUAD_STRIP, i1, i2, j, j + 1);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2; i++)
        draw_span(ctx, 2, GL_LINE_STRIP, i, i, j1, j2);
}
