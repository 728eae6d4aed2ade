#include "draw/context.h"

/* A batch ends when it has this many indices or vertices, unless one primitive has more. */
enum { USUAL_INDEX_COUNT = 1 << 16, PART_INDEX_COUNT = 1 << 10 };

bool batch_block_renew(struct gpu_device *device, struct batch_block *block, size_t size)
{
    if (size < GPU_BLOCK_SIZE)
        size = GPU_BLOCK_SIZE;
    if (size > UINT32_MAX / 2)
        return false;
    gpu_lock(device);
    struct gpu_buffer *buffer = gpu_block_take(device, size);
    if (buffer) {
        gpu_buffer_unref(block->buffer);
        *block = (struct batch_block){buffer, gpu_buffer_mapping(buffer), size, 0};
    }
    gpu_unlock(device);
    return buffer != NULL;
}

/* Vertices start at a multiple of their size, so the block stays bound from batch to batch. */
static bool find_vertex_room(struct draw_context *draw, size_t vertex_bytes, size_t count)
{
    struct batch *batch = &draw->batch;
    size_t first = (batch->block.used + vertex_bytes - 1) / vertex_bytes;
    if (!batch->block.buffer || (first + count) * vertex_bytes > batch->block.size) {
        if (!batch_block_renew(draw->device, &batch->block, count * vertex_bytes))
            return false;
        first = 0;
    }
    batch->first_vertex = (uint32_t)first;
    batch->block.used = first * vertex_bytes;
    return true;
}

bool batch_start(struct draw_context *draw, struct batch_kind kind, size_t vertices, size_t indices)
{
    struct batch *batch = &draw->batch;
    draw_flush(draw);
    if (!array_reserve(&batch->indices, sizeof(uint32_t),
                       indices > USUAL_INDEX_COUNT ? indices : USUAL_INDEX_COUNT))
        return draw_fail(draw);
    if (kind.vertex_size && !find_vertex_room(draw, kind.vertex_size * sizeof(vec4), vertices))
        return draw_fail(draw);
    batch->index_limit = gpu_wants_parts(draw->device) ? PART_INDEX_COUNT : USUAL_INDEX_COUNT;
    batch->kind = kind;
    return true;
}

static void empty_batch(struct batch *batch)
{
    if (batch->kind.source == BATCH_MESH) {
        for (uint32_t i = 0; i < batch->mesh.stream_count; i++)
            gpu_buffer_unref(batch->mesh.streams[i].buffer);
        gpu_buffer_unref(batch->mesh.indices.buffer);
        gpu_shader_unref(batch->segment_shader);
        batch->mesh.stream_count = 0;
        batch->segment_shader = NULL;
    }
    batch->kind = (struct batch_kind){0};
    batch->indices.count = batch->draws.count = 0;
    batch->vertex_count = batch->object_count = batch->edge_count = batch->constant_slots = 0;
    batch->line_width = 0;
    batch->line_widths_differ = false;
}

void draw_flush(struct draw_context *draw)
{
    if (draw->batch.kind.source == BATCH_EMPTY)
        return;
    gpu_lock(draw->device);
    if (!record_batch(draw))
        draw_fail(draw);
    empty_batch(&draw->batch);
    gpu_offer_part(draw->device);
    gpu_unlock(draw->device);
}

void batch_finish(struct batch *batch)
{
    empty_batch(batch);
    gpu_buffer_unref(batch->block.buffer);
    array_finish(&batch->indices);
    array_finish(&batch->draws);
}

void batch_fit_object(struct draw_context *draw)
{
    uint32_t objects = draw->batch.object_count + 1;
    if (draw->state.object.data_changed &&
        (objects > MAX_OBJECTS ||
         objects * sizeof(struct object_data) > draw->caps->max_uniform_range))
        draw_flush(draw);
}

static uint32_t object_in_force(struct draw_context *draw)
{
    struct batch *batch = &draw->batch;
    struct draw_object_state *object = &draw->state.object;
    if (draw->state.vertex.stage.shader)
        return 0;
    bool is_new = batch->object_count == 0 ||
                  (object->data_changed && memcmp(&batch->objects[batch->object_count - 1],
                                                  &object->data, sizeof object->data) != 0);
    if (is_new)
        batch->objects[batch->object_count++] = object->data;
    object->data_changed = false;
    return batch->object_count - 1;
}

static bool extend_draw(struct gpu_indexed_draw *last, const struct gpu_indexed_draw *next)
{
    if (last->vertex_offset != next->vertex_offset)
        return false;
    if (last->instance_count == 1 && last->first_instance == next->first_instance &&
        last->first_index + last->index_count == next->first_index) {
        last->index_count += next->index_count;
        return true;
    }
    if (last->first_index == next->first_index && last->index_count == next->index_count &&
        last->first_instance + last->instance_count == next->first_instance) {
        last->instance_count++;
        return true;
    }
    return false;
}

void batch_add_draw(struct draw_context *draw, struct gpu_indexed_draw range)
{
    struct array *draws = &draw->batch.draws;
    range.first_instance = object_in_force(draw);
    range.instance_count = 1;
    if (draws->count &&
        extend_draw(&ARRAY_AT(draws, struct gpu_indexed_draw, draws->count - 1), &range))
        return;
    if (!array_append(draws, sizeof range, &range, 1))
        draw_fail(draw);
    if (draws->count >= USUAL_INDEX_COUNT)
        draw_flush(draw);
}
