#include "draw/readback/shading.h"

#include "draw/record/geometry_pass.h"
#include "draw/setup/clip.h"

/* A slice's vertices are within the least maxStorageBufferRange. */
enum { READBACK_BLOCK_SIZE = 1 << 20, SLICE_VERTICES = 1 << 16 };

void readback_finish(struct readback *readback)
{
    tasks_finish(&readback->tasks);
    gpu_buffer_unref(readback->block);
}

static bool take_room(struct readback *readback, struct gpu_device *device, size_t size,
                      struct gpu_span *room)
{
    if (!readback->block || readback->used + size > gpu_buffer_size(readback->block)) {
        gpu_buffer_unref(readback->block);
        readback->block = gpu_buffer_create(
            device, size > READBACK_BLOCK_SIZE ? size : READBACK_BLOCK_SIZE, GPU_MEMORY_READBACK);
        readback->used = 0;
    }
    *room = (struct gpu_span){gpu_buffer_ref(readback->block), (uint32_t)readback->used,
                              (uint32_t)size};
    readback->used += (size + RECORD_ALIGNMENT - 1) / RECORD_ALIGNMENT * RECORD_ALIGNMENT;
    return room->buffer != NULL;
}

static bool shade_slice(struct pass_tasks *tasks, struct batcher *batcher,
                        const struct draw_vertices *vertices, struct gpu_span results)
{
    size_t size = stream_size(vertices, 0), block_size = gpu_buffer_size(results.buffer);
    if (!block_has_room(&tasks->stream, size) &&
        !block_renew(batcher->device, &tasks->stream, size))
        return false;
    struct draw_arrays arrays;
    tasks_stream_vertices(tasks, vertices, tasks->needed_slots, &arrays);

    /* Draws that bind the same block share a dispatch. */
    struct gpu_span target = block_size == READBACK_BLOCK_SIZE
                                 ? (struct gpu_span){results.buffer, 0, READBACK_BLOCK_SIZE}
                                 : results;
    bool data_changed = batcher->state.object.data_changed;
    bool recorded =
        tasks_fetch_vertices(tasks, &arrays, NULL, 0, vertices->count) &&
        tasks_shade(tasks, &batcher->state, 0, arrays.slots, vertices->current) &&
        record_bindings(&batcher->recorder, VERTEX_STAGE_IN_KERNEL, tasks_table_size(tasks)) &&
        record_shading(&batcher->recorder, tasks, target,
                       (results.offset - target.offset) / sizeof(vec4));
    /* The open batch has still to learn of the change. */
    batcher->state.object.data_changed = data_changed;
    tasks_empty(tasks);
    return recorded;
}

bool shade_for_host(struct readback *readback, struct batcher *batcher,
                    const struct draw_vertices *vertices, const struct draw_layout *varyings,
                    struct pending_vertices *pending)
{
    struct pass_tasks *tasks = &readback->tasks;
    tasks_begin(tasks, &batcher->state, varyings->slots | SHADED_NOTES);
    *pending = (struct pending_vertices){
        .count = vertices->count, .stride = tasks->stride, .varyings = *varyings};
    size_t vertex_size = tasks->stride * sizeof(vec4);
    bool recorded =
        take_room(readback, batcher->device, vertices->count * vertex_size, &pending->results);

    for (uint32_t first = 0; recorded && first < vertices->count; first += SLICE_VERTICES) {
        struct draw_vertices slice = *vertices;
        slice.data += (size_t)first * vertices->layout->size;
        slice.count = (uint32_t)min((int)(vertices->count - first), SLICE_VERTICES);
        recorded = shade_slice(tasks, batcher, &slice,
                               (struct gpu_span){pending->results.buffer,
                                                 pending->results.offset + first * vertex_size,
                                                 slice.count * vertex_size});
    }
    if (!recorded) {
        gpu_buffer_unref(pending->results.buffer);
        pending->results.buffer = NULL;
    }
    return recorded;
}

bool await_vertices(const struct pending_vertices *pending, struct setup_memory *memory)
{
    size_t size = pending->varyings.size + 1;
    const char *bytes = gpu_buffer_read(pending->results.buffer);
    memory->vertices.count = 0;
    vec4 *out = bytes ? array_extend(&memory->vertices, sizeof *out, pending->count * size) : NULL;
    if (!out)
        return false;
    const vec4 *in = (const vec4 *)(bytes + pending->results.offset);
    for (uint32_t n = 0; n < pending->count; n++, in += pending->stride, out += size) {
        memcpy(out, in, size * sizeof *out);
        ((struct vertex_notes *)&out[size - 1])->outside = clip_outside(&pending->varyings, out);
    }
    return true;
}
