#include "draw/batch/batch.h"

#include "draw/record/record.h"

/* A batch ends when it has this many indices or vertices, unless one primitive has more. */
enum { USUAL_INDEX_COUNT = 1 << 16, PART_INDEX_COUNT = 1 << 10 };

void batcher_init(struct batcher *batcher, struct gpu_device *device)
{
    batcher->device = batcher->recorder.device = device;
    batcher->caps = batcher->recorder.caps = gpu_caps(device);
    batcher->recorder.state = &batcher->state;
    batcher->state.vertex.attributes = batcher->state.vertex.varyings = draw_layout_of(0);
}

/* Vertices start at a multiple of their size, so the block stays bound from batch to batch. */
static bool find_vertex_room(struct batcher *batcher, size_t vertex_bytes, size_t count)
{
    struct batch *batch = &batcher->batch;
    size_t first = (batch->block.used + vertex_bytes - 1) / vertex_bytes;
    if (!batch->block.buffer || (first + count) * vertex_bytes > batch->block.size) {
        if (!block_renew(batcher->device, &batch->block, count * vertex_bytes))
            return false;
        first = 0;
    }
    batch->first_vertex = (uint32_t)first;
    batch->block.used = first * vertex_bytes;
    return true;
}

bool batch_start(struct batcher *batcher, struct batch_kind kind, size_t vertices, size_t indices)
{
    struct batch *batch = &batcher->batch;
    size_t room = indices > USUAL_INDEX_COUNT ? indices : USUAL_INDEX_COUNT;
    batch_flush(batcher);
    if (room > batch->indices.capacity && !array_reserve(&batch->indices, sizeof(uint32_t), room))
        return batch_fail(batcher);
    if (kind.vertex_size && !find_vertex_room(batcher, kind.vertex_size * sizeof(vec4), vertices))
        return batch_fail(batcher);
    batch->index_limit = gpu_wants_parts(batcher->device) ? PART_INDEX_COUNT : USUAL_INDEX_COUNT;
    batch->kind = kind;
    return true;
}

bool batch_reserve_indexed(struct batcher *batcher, struct batch_kind kind,
                           const struct draw_geometry *geometry, uint32_t vertex_count,
                           struct batch_room *room)
{
    const struct draw_primitive *primitives = geometry->primitives;
    size_t index_count = 0;
    for (size_t i = 0; i < geometry->primitive_count; i++)
        index_count += draw_index_count(primitives[i].mode, primitives[i].count);
    if (!index_count || !batch_reserve(batcher, kind, vertex_count, index_count, room))
        return false;
    uint32_t *indices = room->indices;
    for (size_t i = 0; i < geometry->primitive_count; i++)
        indices = draw_write_indices(indices, &primitives[i], geometry->elements, room->base);
    return true;
}

static void empty_batch(struct batch *batch)
{
    if (batch->mesh.stream_count) {
        for (uint32_t i = 0; i < batch->mesh.stream_count; i++)
            gpu_buffer_unref(batch->mesh.streams[i].buffer);
        gpu_buffer_unref(batch->mesh.indices.buffer);
        batch->mesh.stream_count = 0;
    }
    if (batch_has_tasks(batch))
        tasks_empty(&batch->tasks);
    gpu_buffer_unref(batch->results.buffer);
    batch->results = (struct gpu_span){0};
    batch->kind = (struct batch_kind){0};
    batch->indices.count = batch->draws.count = 0;
    batch->vertex_count = batch->object_count = batch->constant_slots = 0;
    batch->line_width = 0;
}

void batch_flush(struct batcher *batcher)
{
    if (batcher->batch.kind.source == BATCH_EMPTY)
        return;
    gpu_lock(batcher->device);
    bool is_recorded;
    do {
        gpu_defer_compiling(batcher->device);
        is_recorded = record_batch(&batcher->recorder, &batcher->batch);
    } while (gpu_compile_deferred(batcher->device));
    if (!is_recorded)
        batch_fail(batcher);
    empty_batch(&batcher->batch);
    gpu_offer_part(batcher->device);
    gpu_unlock(batcher->device);
}

void batcher_finish(struct batcher *batcher)
{
    struct batch *batch = &batcher->batch;
    empty_batch(batch);
    tasks_finish(&batch->tasks);
    gpu_buffer_unref(batch->block.buffer);
    array_finish(&batch->indices);
    array_finish(&batch->draws);
    recorder_finish(&batcher->recorder);
    atlas_finish(&batcher->atlas);
}

#define LIES_WITHIN(member, whole) ((uintptr_t)(member) - (uintptr_t) & (whole) < sizeof(whole))

void batch_prepare_for_change(struct batcher *batcher, const void *member)
{
    const struct draw_state *state = &batcher->state;
    const struct batch *batch = &batcher->batch;
    if (LIES_WITHIN(member, state->fragment) || batch_is_direct(batch) || batch_has_tasks(batch))
        batch_flush(batcher);

    if (LIES_WITHIN(member, state->vertex.uniforms))
        recorder_forget(&batcher->recorder, BINDING_VERTEX_STATE);
    else if (LIES_WITHIN(member, state->fragment.uniforms))
        recorder_forget(&batcher->recorder, BINDING_FRAGMENT_STATE);
    /* What is drawn next is another object. */
    batcher->state.object.data_changed |= LIES_WITHIN(member, state->vertex);
}
