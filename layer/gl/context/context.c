/* Making, binding, flushing and destroying contexts. */
#include "gl/context/context.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/array.h"
#include "gl/context/debug.h"
#include "gl/evaluator/evaluator.h"
#include "gl/query/sync.h"
#include "gl/state/table.h"

_Thread_local struct gl_context *gl_current;

/* Each may rely on those before it. A finish also follows an init that failed. */
static const struct area {
    bool (*init)(struct gl_context *ctx);
    void (*finish)(struct gl_context *ctx);
} areas[] = {
    {gl_debug_init, gl_debug_finish},
    {gl_texture_init, gl_texture_finish},
    {gl_framebuffer_init, gl_framebuffer_finish},
    {gl_program_init, gl_program_finish},
    {gl_arb_init, gl_arb_finish},
    {gl_vertex_init, gl_vertex_finish},
};

static void leave_share_group(struct gl_context *ctx)
{
    struct gl_shared *shared = ctx->shared;
    if (--shared->references > 0)
        return;
    struct gl_names *tables[] = {&shared->lists,         &shared->programs, &shared->arb_programs,
                                 &shared->framebuffers,  &shared->textures, &shared->buffers,
                                 &shared->renderbuffers, &shared->syncs};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        gl_names_finish(ctx, tables[i]);
    free(shared);
}

static void tear_down(struct gl_context *ctx, size_t area_count)
{
    gl_lists_finish(ctx);
    gl_attribute_stacks_finish(ctx);
    while (area_count > 0)
        areas[--area_count].finish(ctx);
    gl_queries_finish(ctx);
    gl_arrays_finish(ctx);
    gl_buffers_finish(ctx);
    gl_evaluators_destroy(ctx->evaluators);
    leave_share_group(ctx);
}

static bool set_up(struct gl_context *ctx, struct gl_context *share)
{
    ctx->shared = share ? share->shared : calloc(1, sizeof *ctx->shared);
    if (!ctx->shared)
        return false;
    ctx->shared->references++;

    gl_matrices_init(ctx);
    gl_buffers_init(ctx);
    gl_arrays_init(ctx);
    gl_lists_init(ctx);
    gl_queries_init(ctx);
    gl_syncs_init(ctx);
    gl_selection_init(ctx);
    gl_feedback_init(ctx);
    for (size_t i = 0; i < COUNT_OF(areas); i++) {
        if (!areas[i].init(ctx)) {
            tear_down(ctx, i + 1);
            return false;
        }
    }
    return true;
}

struct gl_context *gl_context_create(struct gpu_device *device, const struct gl_config *config,
                                     struct gl_context *share, bool debug)
{
    struct gl_context *ctx = calloc(1, sizeof *ctx);
    if (!ctx)
        return NULL;
    ctx->device = device;
    ctx->config = *config;
    ctx->command = "context creation";
    ctx->dirty = DIRTY_ALL;
    snprintf(ctx->renderer, sizeof ctx->renderer, "Vellum (%s)", gpu_caps(device)->name);
    gl_state_set_defaults(&ctx->state);
    ctx->state.debug.output = debug;

    gpu_lock(device);
    bool ready = set_up(ctx, share);
    gpu_unlock(device);
    if (ready)
        return ctx;
    free(ctx);
    return NULL;
}

void gl_context_destroy(struct gl_context *ctx)
{
    if (!ctx)
        return;
    /* The program's debug callback may be gone by now. */
    ctx->state.debug.output = false;
    gpu_lock(ctx->device);
    gl_flush_batch(ctx);
    tear_down(ctx, COUNT_OF(areas));
    gpu_unlock(ctx->device);
    free(ctx);
}

void gl_context_flush_batch(struct gl_context *ctx)
{
    gl_flush_batch(ctx);
}

void gl_context_report_failure(struct gl_context *ctx, const char *command)
{
    ctx->command = command;
    gl_out_of_memory(ctx);
}

static void flush(struct gl_context *ctx, bool wait)
{
    struct gpu_device *device = ctx->device;
    gl_flush_batch(ctx);
    gpu_lock(device);
    bool done = wait ? gpu_wait_unlocked(device, gpu_recorded_point(device), UINT64_MAX)
                     : gpu_submit(device);
    gpu_unlock(device);
    if (!done)
        gl_error(ctx, GL_OUT_OF_MEMORY, "the device did not take the work");
    gl_framebuffer_flush_front(ctx, wait);
}

void gl_flush(struct gl_context *ctx)
{
    flush(ctx, false);
}

void gl_finish(struct gl_context *ctx)
{
    flush(ctx, true);
}

static void bind_drawables(struct gl_context *ctx, struct gl_drawable *draw,
                           struct gl_drawable *read)
{
    gpu_lock(ctx->device);
    gl_framebuffer_bind_drawables(ctx, draw, read);
    ctx->dirty |= DIRTY_FRAMEBUFFER;
    gpu_unlock(ctx->device);
}

void gl_make_current(struct gl_context *ctx, struct gl_drawable *draw, struct gl_drawable *read)
{
    struct gl_context *old = gl_current;
    if (old) {
        old->command = "a change of context";
        gl_flush(old);
        bind_drawables(old, NULL, NULL);
    }
    gl_current = ctx;
    gpu_scope_thread(ctx ? (struct gpu_scope){{ctx->shared, draw, read}} : (struct gpu_scope){0});
    gpu_label_thread(ctx ? gl_debug_label(ctx) : NULL);
    if (ctx)
        bind_drawables(ctx, draw, read);
}

void gl_forget_current(void)
{
    gl_current = NULL;
}

void gl_context_copy(struct gl_context *to, struct gl_context *from, unsigned mask)
{
    gpu_lock(to->device);
    gl_copy_attributes(to, from, mask);
    gpu_unlock(to->device);
}
