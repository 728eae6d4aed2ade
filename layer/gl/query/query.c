/* Sections 4.1.7 and 6.1.12. */
#include "gl/query/query.h"

#include "gl/context/context.h"

static void release_query(struct gl_context *ctx, void *query)
{
    (void)ctx;
    gpu_query_destroy(query);
}

void gl_queries_init(struct gl_context *ctx)
{
    ctx->queries.names.release = release_query;
}

void gl_queries_finish(struct gl_context *ctx)
{
    gl_names_finish(ctx, &ctx->queries.names);
}

struct gpu_query *gl_active_query(struct gl_context *ctx)
{
    return ctx->queries.active;
}

static void activate(struct gl_context *ctx, GLuint name, struct gpu_query *query)
{
    /* From here on no waiting draw names the old query, so it may be read or destroyed. */
    if (ctx->queries.active)
        gl_flush_batch(ctx);
    ctx->queries.active = query;
    ctx->queries.active_name = name;
    ctx->dirty |= DIRTY_QUERY;
}

void gl_gen_queries(struct gl_context *ctx, GLsizei n, GLuint *ids)
{
    gl_names_generate(ctx, &ctx->queries.names, n, ids);
}

void gl_delete_queries(struct gl_context *ctx, GLsizei n, const GLuint *ids)
{
    if (!gl_not_negative(ctx, "n", n) || !ids)
        return;
    for (GLsizei i = 0; i < n; i++) {
        if (ids[i] && ids[i] == ctx->queries.active_name)
            activate(ctx, 0, NULL);
        gpu_query_destroy(gl_names_remove(&ctx->queries.names, ids[i]));
    }
}

GLboolean gl_is_query(struct gl_context *ctx, GLuint id)
{
    return gl_names_lookup(&ctx->queries.names, id) != NULL;
}

static bool target_is_valid(struct gl_context *ctx, GLenum target)
{
    if (target != GL_SAMPLES_PASSED)
        gl_bad_enum(ctx, "target", target);
    return target == GL_SAMPLES_PASSED;
}

void gl_begin_query(struct gl_context *ctx, GLenum target, GLuint id)
{
    if (!target_is_valid(ctx, target))
        return;
    if (id == 0 || ctx->queries.active) {
        gl_error(ctx, GL_INVALID_OPERATION, id ? "a query is active already" : "id cannot be 0");
        return;
    }
    struct gpu_query *old = gl_names_lookup(&ctx->queries.names, id);
    struct gpu_query *query = gpu_query_create(ctx->device);
    if (!query || !gl_names_insert(&ctx->queries.names, id, query)) {
        gpu_query_destroy(query);
        gl_out_of_memory(ctx);
        return;
    }
    gpu_query_destroy(old);
    activate(ctx, id, query);
}

void gl_end_query(struct gl_context *ctx, GLenum target)
{
    if (!target_is_valid(ctx, target))
        return;
    if (ctx->queries.active)
        activate(ctx, 0, NULL);
    else
        gl_error(ctx, GL_INVALID_OPERATION, "no query is active");
}

void gl_get_queryiv(struct gl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    if (!target_is_valid(ctx, target))
        return;
    if (pname == GL_CURRENT_QUERY)
        *params = (GLint)ctx->queries.active_name;
    else if (pname == GL_QUERY_COUNTER_BITS)
        *params = 32;
    else
        gl_bad_enum(ctx, "pname", pname);
}

void gl_get_query_object(struct gl_context *ctx, GLuint name, GLenum pname, uint32_t most,
                         struct gl_results out)
{
    struct gpu_query *query = gl_names_lookup(&ctx->queries.names, name);
    uint64_t samples = 0;
    if (!query || query == ctx->queries.active) {
        gl_error(ctx, GL_INVALID_OPERATION, "%u is not a query that has ended", name);
    } else if (pname == GL_QUERY_RESULT_AVAILABLE) {
        gl_put_int(out, gpu_query_result(query, false, &samples));
    } else if (pname == GL_QUERY_RESULT) {
        if (!gpu_query_result(query, true, &samples))
            gl_error(ctx, GL_OUT_OF_MEMORY, "the device gave no result");
        gl_put_int(out, samples < most ? (int64_t)samples : most);
    } else {
        gl_bad_enum(ctx, "pname", pname);
    }
}
