#include "gl/query/sync.h"

#include <stdlib.h>

#include "gl/context/context.h"

struct fence {
    uint64_t point; /* on the device's timeline */
};

static void release_fence(struct gl_context *ctx, void *fence)
{
    (void)ctx;
    free(fence);
}

void gl_syncs_init(struct gl_context *ctx)
{
    ctx->shared->syncs.release = release_fence;
}

static struct gl_name *find_name(struct gl_context *ctx, const void *sync)
{
    GLuint name = (GLuint)(uintptr_t)sync;
    return name == (uintptr_t)sync ? gl_names_find(&ctx->shared->syncs, name) : NULL;
}

struct gl_name *gl_find_sync(struct gl_context *ctx, const void *sync)
{
    struct gl_name *entry = find_name(ctx, sync);
    if (!entry)
        gl_error(ctx, GL_INVALID_VALUE, "%p is not a sync object", sync);
    return entry;
}

static bool flags_are_valid(struct gl_context *ctx, GLbitfield flags, GLbitfield known)
{
    if (flags & ~known)
        gl_error(ctx, GL_INVALID_VALUE, "flags cannot be 0x%X", flags);
    return !(flags & ~known);
}

GLsync gl_fence_sync(struct gl_context *ctx, GLenum condition, GLbitfield flags)
{
    if (condition != GL_SYNC_GPU_COMMANDS_COMPLETE) {
        gl_bad_enum(ctx, "condition", condition);
        return NULL;
    }
    if (!flags_are_valid(ctx, flags, 0))
        return NULL;
    struct fence *fence = malloc(sizeof *fence);
    GLuint name = fence ? gl_names_reserve(&ctx->shared->syncs, 1) : 0;
    if (!name) {
        free(fence);
        gl_out_of_memory(ctx);
        return NULL;
    }
    gl_names_find(&ctx->shared->syncs, name)->object = fence;
    gl_flush_batch(ctx);
    fence->point = gpu_recorded_point(ctx->device);
    return (GLsync)(uintptr_t)name;
}

GLboolean gl_is_sync(struct gl_context *ctx, GLsync sync)
{
    return find_name(ctx, sync) != NULL;
}

void gl_delete_sync(struct gl_context *ctx, GLsync sync)
{
    const struct gl_name *entry = sync ? gl_find_sync(ctx, sync) : NULL;
    if (entry)
        free(gl_names_remove(&ctx->shared->syncs, entry->name));
}

/* Waiting submits the work whatever the flags say, so that a program that polls cannot hang. */
GLenum gl_client_wait_sync(struct gl_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    const struct gl_name *entry = gl_find_sync(ctx, sync);
    if (!entry || !flags_are_valid(ctx, flags, GL_SYNC_FLUSH_COMMANDS_BIT))
        return GL_WAIT_FAILED;
    uint64_t point = ((const struct fence *)entry->object)->point;
    if (gpu_point_reached(ctx->device, point))
        return GL_ALREADY_SIGNALED;
    if (!gpu_wait_unlocked(ctx->device, point, timeout))
        return GL_TIMEOUT_EXPIRED;
    return timeout ? GL_CONDITION_SATISFIED : GL_ALREADY_SIGNALED;
}

/* All contexts record into one stream, so what follows is ordered after the fence already. */
void gl_wait_sync(struct gl_context *ctx, GLsync sync, GLbitfield flags, GLuint64 timeout)
{
    if (gl_find_sync(ctx, sync) && flags_are_valid(ctx, flags, 0) && timeout != GL_TIMEOUT_IGNORED)
        gl_error(ctx, GL_INVALID_VALUE, "timeout must be GL_TIMEOUT_IGNORED");
}

void gl_get_synciv(struct gl_context *ctx, GLsync sync, GLenum pname, GLsizei count,
                   GLsizei *length, GLint *values)
{
    const struct gl_name *entry = gl_find_sync(ctx, sync);
    if (!entry || !gl_not_negative(ctx, "bufSize", count))
        return;
    const struct fence *fence = entry->object;
    GLint value;
    switch (pname) {
    case GL_OBJECT_TYPE:
        value = GL_SYNC_FENCE;
        break;
    case GL_SYNC_CONDITION:
        value = GL_SYNC_GPU_COMMANDS_COMPLETE;
        break;
    case GL_SYNC_FLAGS:
        value = 0;
        break;
    case GL_SYNC_STATUS:
        value = gpu_wait(ctx->device, fence->point, 0) ? GL_SIGNALED : GL_UNSIGNALED;
        break;
    default:
        gl_bad_enum(ctx, "pname", pname);
        return;
    }
    if (count > 0)
        *values = value;
    if (length)
        *length = count > 0;
}
