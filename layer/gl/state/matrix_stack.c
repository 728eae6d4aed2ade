/* The commands on the current matrix (section 2.11.2). */
#include "gl/context/context.h"
#include "gl/state/transform.h"

static void init_stack(struct gl_matrix_stack *stack, struct gl_matrix **storage, int depth,
                       uint32_t dirty)
{
    *stack = (struct gl_matrix_stack){*storage, *storage, *storage + depth - 1, dirty};
    *stack->top = gl_identity;
    *storage += depth;
}

void gl_matrices_init(struct gl_context *ctx)
{
    struct gl_matrices *all = &ctx->matrices;
    struct gl_matrix *storage = all->storage;
    init_stack(&all->modelview, &storage, MAX_MODELVIEW_DEPTH, DIRTY_MODELVIEW);
    init_stack(&all->projection, &storage, MAX_PROJECTION_DEPTH, DIRTY_PROJECTION);
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        init_stack(&all->texture[i], &storage, MAX_TEXTURE_MATRIX_DEPTH, DIRTY_TEXTURE_MATRIX);
    for (int i = 0; i < MAX_PROGRAM_MATRICES; i++)
        init_stack(&all->program[i], &storage, MAX_PROGRAM_MATRIX_DEPTH, DIRTY_PROGRAM_MATRIX);
}

/* NULL, with the error raised, if the active texture unit has no matrix. */
static inline struct gl_matrix_stack *stack_of(struct gl_context *ctx, GLenum mode)
{
    struct gl_matrices *all = &ctx->matrices;
    if (mode == GL_MODELVIEW)
        return &all->modelview;
    if (mode == GL_PROJECTION)
        return &all->projection;
    if (mode != GL_TEXTURE)
        return &all->program[mode - GL_MATRIX0_ARB];
    bool exists = gl_active_unit_below(ctx, MAX_TEXTURE_UNITS);
    return exists ? &all->texture[ctx->state.active_texture] : NULL;
}

static inline struct gl_matrix_stack *current_stack(struct gl_context *ctx)
{
    return stack_of(ctx, ctx->state.matrix_mode);
}

/* The columns of the current matrix, which is about to change. Or NULL. */
static inline vec4 *change_current(struct gl_context *ctx)
{
    struct gl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return NULL;
    ctx->dirty |= stack->dirty;
    return (vec4 *)stack->top->m;
}

static inline bool matrices_differ(const float a[16], const float b[16])
{
    const ivec4 *x = (const ivec4 *)a, *y = (const ivec4 *)b;
    return vec4_any(((x[0] ^ y[0]) | (x[1] ^ y[1]) | (x[2] ^ y[2]) | (x[3] ^ y[3])) != 0);
}

void gl_matrix_mode(struct gl_context *ctx, GLenum mode)
{
    if (mode == GL_MODELVIEW || mode == GL_PROJECTION || mode == GL_TEXTURE ||
        mode - GL_MATRIX0_ARB < MAX_PROGRAM_MATRICES)
        ctx->state.matrix_mode = mode;
    else if (mode >= GL_MATRIX0_ARB && mode <= GL_MATRIX31_ARB)
        gl_error(ctx, GL_INVALID_OPERATION, "there are %d program matrices", MAX_PROGRAM_MATRICES);
    else
        gl_bad_enum(ctx, "mode", mode);
}

void gl_push_matrix(struct gl_context *ctx)
{
    struct gl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return;
    if (stack->top == stack->limit) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the matrix stack is full");
        return;
    }
    stack->top[1] = stack->top[0];
    stack->top++;
}

void gl_pop_matrix(struct gl_context *ctx)
{
    struct gl_matrix_stack *stack = current_stack(ctx);
    if (!stack)
        return;
    if (stack->top == stack->bottom) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "no matrix has been pushed");
        return;
    }
    stack->top--;
    if (matrices_differ(stack->top[0].m, stack->top[1].m))
        ctx->dirty |= stack->dirty;
}

static void load(struct gl_context *ctx, const float m[16])
{
    struct gl_matrix_stack *stack = current_stack(ctx);
    if (stack && matrices_differ(stack->top->m, m)) {
        memcpy(stack->top->m, m, sizeof stack->top->m);
        ctx->dirty |= stack->dirty;
    }
}

static void multiply(struct gl_context *ctx, const float m[16])
{
    float *current = (float *)change_current(ctx);
    if (current)
        gl_matrix_multiply(current, current, m);
}

void gl_load_identity(struct gl_context *ctx)
{
    load(ctx, gl_identity.m);
}

void gl_apply_matrix(struct gl_context *ctx, unsigned how, struct gl_values values)
{
    if (!values.data)
        return;
    float converted[16];
    const float *m = values.data;
    if (values.type != VALUE_FLOAT) {
        gl_value_floats(values, 16, converted);
        m = converted;
    }
    if (how & MATRIX_TRANSPOSED) {
        gl_matrix_transpose(converted, m);
        m = converted;
    }
    if (how & MATRIX_MULTIPLY)
        multiply(ctx, m);
    else
        load(ctx, m);
}

void gl_translatef(struct gl_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    vec4 *columns = change_current(ctx);
    if (columns)
        columns[3] = columns[0] * x + columns[1] * y + columns[2] * z + columns[3];
}

void gl_scalef(struct gl_context *ctx, GLfloat x, GLfloat y, GLfloat z)
{
    vec4 *columns = change_current(ctx);
    if (!columns)
        return;
    columns[0] *= x;
    columns[1] *= y;
    columns[2] *= z;
}

/* Turns axis `from` towards axis `to`. */
static void rotate_in_plane(struct gl_context *ctx, int from, int to, float sine, float cosine)
{
    vec4 *columns = change_current(ctx);
    if (!columns)
        return;
    vec4 a = columns[from], b = columns[to];
    columns[from] = a * cosine + b * sine;
    columns[to] = b * cosine - a * sine;
}

static void rotate_about(struct gl_context *ctx, double x, double y, double z, float sine,
                         float cosine)
{
    double length = sqrt(x * x + y * y + z * z);
    if (!(length > 0))
        return;
    vec4 u = {(float)(x / length), (float)(y / length), (float)(z / length), 0};
    vec4 along = u * (1 - cosine), across = u * sine;
    const vec4 rotation[4] = {
        u * along[0] + (vec4){cosine, across[2], -across[1], 0},
        u * along[1] + (vec4){-across[2], cosine, across[0], 0},
        u * along[2] + (vec4){across[1], -across[0], cosine, 0},
        {0, 0, 0, 1},
    };
    multiply(ctx, (const float *)rotation);
}

void gl_rotatef(struct gl_context *ctx, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    float sine, cosine;
    sincosf((float)(angle * (M_PI / 180)), &sine, &cosine);
    if (x == 0 && y == 0 && z != 0)
        rotate_in_plane(ctx, 0, 1, z < 0 ? -sine : sine, cosine);
    else if (x == 0 && y != 0 && z == 0)
        rotate_in_plane(ctx, 2, 0, y < 0 ? -sine : sine, cosine);
    else if (x != 0 && y == 0 && z == 0)
        rotate_in_plane(ctx, 1, 2, x < 0 ? -sine : sine, cosine);
    else
        rotate_about(ctx, x, y, z, sine, cosine);
}

static bool has_volume(struct gl_context *ctx, double width, double height, double depth)
{
    if (width != 0 && height != 0 && depth != 0)
        return true;
    gl_error(ctx, GL_INVALID_VALUE, "opposite planes cannot be the same");
    return false;
}

void gl_ortho(struct gl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble near, GLdouble far)
{
    double width = right - left, height = top - bottom, depth = far - near;
    if (!has_volume(ctx, width, height, depth))
        return;
    const float m[16] = {
        [0] = 2 / width,
        [5] = 2 / height,
        [10] = -2 / depth,
        [12] = -(right + left) / width,
        [13] = -(top + bottom) / height,
        [14] = -(far + near) / depth,
        [15] = 1,
    };
    multiply(ctx, m);
}

void gl_frustum(struct gl_context *ctx, GLdouble left, GLdouble right, GLdouble bottom,
                GLdouble top, GLdouble near, GLdouble far)
{
    if (near <= 0 || far <= 0) {
        gl_error(ctx, GL_INVALID_VALUE, "near and far must be positive");
        return;
    }
    double width = right - left, height = top - bottom, depth = far - near;
    if (!has_volume(ctx, width, height, depth))
        return;
    const float m[16] = {
        [0] = 2 * near / width,         [5] = 2 * near / height,      [8] = (right + left) / width,
        [9] = (top + bottom) / height,  [10] = -(far + near) / depth, [11] = -1,
        [14] = -2 * far * near / depth,
    };
    multiply(ctx, m);
}

void gl_put_matrix(struct gl_context *ctx, GLenum mode, enum gl_matrix_query query,
                   struct gl_results out)
{
    const struct gl_matrix_stack *stack = stack_of(ctx, mode);
    if (!stack)
        return;
    struct gl_matrix matrix = *stack->top;
    if (query == MATRIX_BY_ROWS)
        gl_matrix_transpose(matrix.m, matrix.m);
    if (query == MATRIX_STACK_DEPTH)
        gl_put_int(out, stack->top - stack->bottom + 1);
    else
        gl_put_floats(out, matrix.m, 16);
}
