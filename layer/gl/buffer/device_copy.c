/* Keeps the device's copy of a buffer up to date, with only the bytes that draws need, and without
 * ending the render pass.
 *
 * Uploads run before the pass, so they must not touch what its earlier draws read. A draw that
 * needs such bytes is streamed by the caller at first. Once that has cost about as much as a new
 * copy, the buffer gets one; only a very large buffer ends the pass instead. */
#include "gl/context/context.h"

/* Copying more than this would cost as much as storing and loading a window's buffers. */
enum { LARGEST_REPLACED = 4 << 20 };
/* Neighbouring draws share one upload. */
enum { UPLOAD_GRANULE = 64 << 10 };

void gl_device_copy_finish(struct gl_device_copy *copy)
{
    gpu_buffer_unref(copy->buffer);
    gpu_buffer_unref(copy->replaced);
    range_set_finish(&copy->stale);
    range_set_finish(&copy->read);
    *copy = (struct gl_device_copy){0};
}

void gl_buffer_changed(struct gl_buffer *buffer, size_t offset, size_t size)
{
    static uint64_t last_version;
    struct gl_device_copy *copy = &buffer->copy;
    buffer->version = ++last_version;
    if (!copy->buffer)
        return;
    range_set_add(&copy->stale, (struct byte_range){offset, offset + size});
    if (!copy->has_changed)
        range_set_add(&copy->read, (struct byte_range){0, buffer->size});
    copy->has_changed = true;
}

static bool start_new_copy(struct gl_context *ctx, struct gl_buffer *buffer)
{
    struct gl_device_copy *copy = &buffer->copy;
    gpu_buffer_unref(copy->replaced);
    copy->replaced = copy->buffer;
    copy->buffer = NULL;
    copy->declined_bytes = 0;
    if (!range_set_reset(&copy->stale) || !range_set_reset(&copy->read))
        return false;
    range_set_add(&copy->stale, (struct byte_range){0, buffer->size});
    copy->buffer = gpu_buffer_create(ctx->device, buffer->size, GPU_MEMORY_DEVICE);
    return copy->buffer;
}

static bool has_unsubmitted_readers(struct gl_context *ctx, const struct gl_device_copy *copy)
{
    if (!gpu_buffer_is_in_use(copy->buffer))
        gl_flush_batch(ctx);
    return gpu_buffer_is_in_use(copy->buffer);
}

/* This must not happen between two arrays of one draw, which the device does not know of yet. So
 * it waits for one of two versions to advance: a write does that to the first, and a swap to the
 * second. */
static void forget_submitted_reads(struct gl_context *ctx, struct gl_buffer *buffer)
{
    struct gl_device_copy *copy = &buffer->copy;
    const uint64_t epoch = buffer->version + ctx->shared->version;
    if (epoch != copy->epoch && !has_unsubmitted_readers(ctx, copy)) {
        range_set_reset(&copy->read);
        copy->declined_bytes = 0;
        gpu_buffer_unref(copy->replaced);
        copy->replaced = NULL;
    }
    copy->epoch = epoch;
}

static bool upload_would_be_seen(const struct gl_device_copy *copy, struct byte_range range)
{
    struct byte_range stale, read;
    for (; range_set_find(&copy->stale, range, &stale); range.start = stale.end)
        if (range_set_find(&copy->read, stale, &read))
            return true;
    return false;
}

static bool upload(struct gl_buffer *buffer, struct byte_range range, bool follows_draws)
{
    struct gl_device_copy *copy = &buffer->copy;
    const struct byte_range wider = {range.start / UPLOAD_GRANULE * UPLOAD_GRANULE,
                                     (range.end / UPLOAD_GRANULE + 1) * UPLOAD_GRANULE};
    if (!upload_would_be_seen(copy, wider))
        range = wider;
    for (struct byte_range stale; range_set_find(&copy->stale, range, &stale);
         range.start = stale.end) {
        if (!(follows_draws ? gpu_buffer_write : gpu_buffer_write_unused)(
                copy->buffer, stale.start, stale.end - stale.start, buffer->data + stale.start))
            return false;
        range_set_remove(&copy->stale, stale);
    }
    return true;
}

static bool is_cheaper_streamed(struct gl_buffer *buffer, struct byte_range range)
{
    /* A streamed byte costs about twice what an uploaded one does. */
    buffer->copy.declined_bytes += range.end - range.start;
    return 2 * buffer->copy.declined_bytes <
           (buffer->size < LARGEST_REPLACED ? buffer->size : LARGEST_REPLACED);
}

struct gpu_buffer *gl_buffer_range_on_device(struct gl_context *ctx, struct gl_buffer *buffer,
                                             size_t offset, size_t size)
{
    const struct byte_range range = {offset, offset + size};
    struct gl_device_copy *copy = &buffer->copy;
    struct byte_range stale;
    bool works = copy->buffer || start_new_copy(ctx, buffer);
    if (works && copy->has_changed)
        forget_submitted_reads(ctx, buffer);
    if (works && range_set_find(&copy->stale, range, &stale)) {
        const bool is_seen = upload_would_be_seen(copy, range);
        if (is_seen && is_cheaper_streamed(buffer, range))
            return NULL;
        if (is_seen && buffer->size <= LARGEST_REPLACED) {
            works = start_new_copy(ctx, buffer) && upload(buffer, range, false);
        } else {
            if (is_seen)
                gl_flush_batch(ctx);
            works = upload(buffer, range, is_seen);
        }
    }
    if (!works) {
        gl_out_of_memory(ctx);
        return NULL;
    }
    if (copy->has_changed)
        range_set_add(&copy->read, range);
    return copy->buffer;
}
