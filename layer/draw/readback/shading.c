#include "draw/readback/shading.h"

#include "draw/setup/clip.h"

/* A slice's vertices are within the least maxStorageBufferRange. */
enum { READBACK_BLOCK_SIZE = 1 << 20, SLICE_VERTICES = 1 << 16 };

static bool take_room(struct readback *readback, struct gpu_device *device, size_t size,
                      size_t alignment, struct gpu_span *room)
{
    size_t offset = (readback->used + alignment - 1) / alignment * alignment;
    if (!readback->block || offset + size > gpu_buffer_size(readback->block)) {
        gpu_buffer_unref(readback->block);
        readback->block = gpu_buffer_create(
            device, size > READBACK_BLOCK_SIZE ? size : READBACK_BLOCK_SIZE, GPU_MEMORY_READBACK);
        offset = 0;
    }
    *room = (struct gpu_span){gpu_buffer_ref(readback->block), (uint32_t)offset, (uint32_t)size};
    readback->used = offset + size;
    return room->buffer != NULL;
}

/* Leaves a batch open that writes to the target, and has so much room in its stream. */
static bool open_batch(struct batcher *batcher, uint32_t shaded_key, struct gpu_span target,
                       size_t size)
{
    const struct batch_kind kind = {.source = BATCH_READBACK, .shaded_key = shaded_key};
    struct batch *batch = &batcher->batch;
    bool has_room = block_has_room(&batch->tasks.stream, size);
    if (batch_is(batch, kind) && memcmp(&batch->results, &target, sizeof target) == 0 && has_room &&
        !tasks_are_full(&batch->tasks))
        return true;
    if (!batch_start(batcher, kind, 0, 0))
        return false;
    tasks_begin(&batch->tasks, batcher->device, &batcher->state, shaded_key);
    batch->results = (struct gpu_span){gpu_buffer_ref(target.buffer), target.offset, target.size};
    return has_room || block_renew(batcher->device, &batch->tasks.stream, size);
}

static bool shade_slice(struct batcher *batcher, const struct draw_vertices *vertices,
                        uint32_t shaded_key, struct gpu_span results)
{
    /* Draws whose results share a block can share tasks. */
    struct gpu_span target = gpu_buffer_size(results.buffer) == READBACK_BLOCK_SIZE
                                 ? (struct gpu_span){results.buffer, 0, READBACK_BLOCK_SIZE}
                                 : results;
    if (!open_batch(batcher, shaded_key, target, stream_size(vertices, 0)))
        return false;
    struct pass_tasks *tasks = &batcher->batch.tasks;
    struct draw_arrays arrays;
    uint32_t address = tasks->vertex_room = (results.offset - target.offset) / sizeof(vec4);
    tasks_stream_vertices(tasks, vertices, tasks->needed_slots, &arrays);
    return tasks_fetch_vertices(tasks, &arrays, NULL, 0, vertices->count) &&
           tasks_shade(tasks, &batcher->state, address, arrays.slots, vertices->current);
}

bool shade_for_host(struct readback *readback, struct batcher *batcher,
                    const struct draw_vertices *vertices, const struct draw_layout *varyings,
                    size_t alignment, struct pending_vertices *pending)
{
    uint32_t shaded_key = varyings->slots | SHADED_NOTES;
    *pending = (struct pending_vertices){.count = vertices->count,
                                         .stride = shaded_stride(&batcher->state, shaded_key),
                                         .varyings = *varyings};
    size_t vertex_size = pending->stride * sizeof(vec4);
    bool added = take_room(readback, batcher->device, vertices->count * vertex_size, alignment,
                           &pending->results);

    for (uint32_t first = 0; added && first < vertices->count; first += SLICE_VERTICES) {
        struct draw_vertices slice = *vertices;
        slice.data += (size_t)first * vertices->layout->size;
        slice.count = (uint32_t)min((int)(vertices->count - first), SLICE_VERTICES);
        added = shade_slice(batcher, &slice, shaded_key,
                            (struct gpu_span){pending->results.buffer,
                                              pending->results.offset + first * vertex_size,
                                              slice.count * vertex_size});
    }
    if (!added) {
        gpu_buffer_unref(pending->results.buffer);
        pending->results.buffer = NULL;
    }
    return added;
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
