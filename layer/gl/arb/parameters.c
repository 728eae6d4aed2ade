/* Environment parameters, which belong to a context, and local ones, which belong to a program. */
#include "gl/arb/object.h"

enum { VECTOR_SIZE = 4 * sizeof(float) };

const float *gl_arb_parameter(const struct gl_arb_target *target, enum arb_source space,
                              uint32_t index)
{
    static const float zero[4];
    if (space == ARB_ENV)
        return target->env[index];
    const struct array *locals = &target->bound->locals;
    return index < locals->count ? &ARRAY_AT(locals, float, 4 * index) : zero;
}

/* NULL, with the error recorded, unless the target has all these parameters. */
static struct gl_arb_target *find_range(struct gl_context *ctx, enum arb_source space,
                                        GLenum target, GLuint index, GLsizei count)
{
    int limit = space == ARB_ENV ? ARB_MAX_ENV_PARAMETERS : ARB_MAX_LOCAL_PARAMETERS;
    struct gl_arb_target *found = gl_arb_find_target(ctx, target);
    if (!found || (count >= 0 && (int64_t)index + count <= limit))
        return found;
    gl_error(ctx, GL_INVALID_VALUE, "parameters run from 0 to %d", limit - 1);
    return NULL;
}

static bool grow_locals(struct array *locals, size_t count)
{
    if (count <= locals->count)
        return true;
    size_t extra = count - locals->count;
    void *added = array_extend(locals, VECTOR_SIZE, extra);
    if (added)
        memset(added, 0, extra * VECTOR_SIZE);
    return added;
}

void gl_arb_set_parameters(struct gl_context *ctx, enum arb_source space, GLenum target,
                           GLuint index, GLsizei count, const float *values)
{
    struct gl_arb_target *found = find_range(ctx, space, target, index, count);
    if (!found || count == 0 || !values)
        return;
    size_t size = (size_t)count * VECTOR_SIZE;
    if (space == ARB_ENV) {
        gl_store(ctx, &found->env[index], values, size, DIRTY_UNIFORMS);
        return;
    }

    struct array *locals = &found->bound->locals;
    if (!grow_locals(locals, index + count)) {
        gl_out_of_memory(ctx);
        return;
    }
    gl_store(ctx, &ARRAY_AT(locals, float, 4 * index), values, size, DIRTY_UNIFORMS);
    /* Moving the version makes the next draw derive everything, so only when others may look. */
    if (ctx->shared->references > 1)
        ctx->shared->version++;
}

void gl_arb_get_parameter(struct gl_context *ctx, enum arb_source space, GLenum target,
                          GLuint index, struct gl_results out)
{
    const struct gl_arb_target *found = find_range(ctx, space, target, index, 1);
    if (found)
        gl_put_floats(out, gl_arb_parameter(found, space, index), 4);
}
