#include "draw/record/pass_tasks.h"

#include <string.h>

static uint32_t needed_slots(const struct draw_state *state, uint32_t shaded_key)
{
    return state->vertex.attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION) |
           (shaded_key & SHADED_NOTES ? SLOT_BIT(ATTRIBUTE_EDGE_FLAG) : 0);
}

uint32_t shaded_stride(const struct draw_state *state, uint32_t shaded_key)
{
    return (uint32_t)max(count_slots(needed_slots(state, shaded_key)), 1 + count_slots(shaded_key));
}

void tasks_begin(struct pass_tasks *tasks, struct gpu_device *device,
                 const struct draw_state *state, uint32_t shaded_key)
{
    tasks->shaded_key = shaded_key;
    tasks->needed_slots = needed_slots(state, shaded_key);
    tasks->stride = shaded_stride(state, shaded_key);

    /* The program may be gone by the time that the tasks are recorded. */
    const struct draw_stage *stage = &state->vertex.stage;
    if (!stage->shader)
        return;
    gpu_lock(device);
    tasks->kernel = stage->kernel(stage->owner);
    if (tasks->kernel)
        gpu_shader_ref(tasks->kernel);
    gpu_unlock(device);
}

void tasks_empty(struct pass_tasks *tasks)
{
    ARRAY_FOR_EACH (const struct pending_fetch, fetch, &tasks->fetches) {
        if (fetch->source != tasks->stream.buffer)
            gpu_buffer_unref(fetch->source);
        if (fetch->elements != tasks->stream.buffer)
            gpu_buffer_unref(fetch->elements);
    }
    tasks->fetches.count = tasks->shades.count = tasks->covers.count = 0;
    tasks->table.count = tasks->primitives.count = 0;
    tasks->vertex_room = 0;
    tasks->cover_room = 0;
    tasks->has_fills = false;
    gpu_shader_unref(tasks->kernel);
    tasks->kernel = NULL;
}

void tasks_finish(struct pass_tasks *tasks)
{
    tasks_empty(tasks);
    gpu_buffer_unref(tasks->stream.buffer);
    array_finish(&tasks->fetches);
    array_finish(&tasks->shades);
    array_finish(&tasks->covers);
    array_finish(&tasks->table);
    array_finish(&tasks->primitives);
}

void tasks_stream_vertices(struct pass_tasks *tasks, const struct draw_vertices *vertices,
                           uint32_t slots, struct draw_arrays *arrays)
{
    struct mapped_block *stream = &tasks->stream;
    struct draw_layout narrowed;
    const struct draw_layout *layout = vertices->layout;
    if (layout->slots & ~slots) {
        narrowed = draw_layout_of(layout->slots & slots);
        layout = &narrowed;
    }
    copy_attributes((vec4 *)(stream->mapping + stream->used), layout, vertices);

    uint32_t stride = layout->size * sizeof(vec4);
    arrays->slots = layout->slots | SLOT_BIT(ATTRIBUTE_POSITION);
    arrays->count = 1;
    arrays->attributes[0] = (struct draw_array){stream->buffer, (uint32_t)stream->used, stride,
                                                fetch_vectors_format(layout->size)};
    arrays->elements.buffer = arrays->primitives.buffer = NULL;
    arrays->least = 0;
    arrays->greatest = vertices->count - 1;
    stream->used += (size_t)vertices->count * stride;
}

struct draw_array tasks_stream_elements(struct pass_tasks *tasks, const uint32_t *elements,
                                        uint32_t count)
{
    struct mapped_block *stream = &tasks->stream;
    struct draw_array array = {stream->buffer, (uint32_t)stream->used, sizeof *elements, 0};
    memcpy(stream->mapping + stream->used, elements, count * sizeof *elements);
    stream->used += ((size_t)count + 3) / 4 * sizeof(vec4);
    return array;
}

static struct gpu_buffer *hold(const struct pass_tasks *tasks, struct gpu_buffer *buffer)
{
    return buffer == tasks->stream.buffer ? buffer : gpu_buffer_ref(buffer);
}

/* Whether the last fetch ends where this one starts, in the source and in scratch memory. */
static bool extend_fetch(struct pass_tasks *tasks, const struct draw_array *array,
                         const struct fetch_task *next)
{
    if (!tasks->fetches.count || next->element_size)
        return false;
    struct pending_fetch *last =
        &ARRAY_AT(&tasks->fetches, struct pending_fetch, tasks->fetches.count - 1);
    struct fetch_task *task = &last->task;
    if (last->source != array->buffer || task->element_size || task->format != next->format ||
        task->stride != next->stride || task->target_stride != next->target_stride ||
        task->offset + task->count * task->stride != next->offset ||
        task->target + task->count * task->target_stride != next->target ||
        task->count + next->count > MOST_IN_A_TASK)
        return false;
    task->count += next->count;
    last->end_byte += next->count * next->stride;
    return true;
}

/* `least` and `greatest` bound the values that it reads. */
static bool add_fetch(struct pass_tasks *tasks, const struct draw_array *array,
                      const struct draw_array *elements, const struct fetch_task *task,
                      uint32_t least, uint32_t greatest)
{
    if (extend_fetch(tasks, array, task))
        return true;
    struct pending_fetch *fetch = ARRAY_PUSH(&tasks->fetches, struct pending_fetch);
    if (fetch)
        *fetch = (struct pending_fetch){hold(tasks, array->buffer),
                                        elements ? hold(tasks, elements->buffer) : NULL,
                                        array->offset + least * array->stride,
                                        array->offset + greatest * array->stride + 1, *task};
    return fetch != NULL;
}

bool tasks_fetch_vertices(struct pass_tasks *tasks, const struct draw_arrays *arrays,
                          const struct draw_array *elements, uint32_t first, uint32_t count)
{
    struct fetch_task task = {
        .count = count, .target = tasks->vertex_room, .target_stride = tasks->stride};
    if (elements) {
        task.element_offset = elements->offset + first * elements->stride;
        task.element_size = elements->stride;
        task.element_count = count;
    }
    tasks->vertex_room += count * tasks->stride;
    for (const struct draw_array *array = arrays->attributes;
         array < arrays->attributes + arrays->count; array++) {
        task.offset = array->offset + (elements ? 0 : first * array->stride);
        task.stride = array->stride;
        task.format = array->format;
        if (!add_fetch(tasks, array, elements, &task, elements ? arrays->least : first,
                       elements ? arrays->greatest : first + count - 1))
            return false;
        task.target += KEY_GET(array->format, FETCH_TYPE) == FETCH_VECTORS
                           ? KEY_GET(array->format, FETCH_SIZE)
                           : 1;
    }
    return true;
}

bool tasks_fetch_elements(struct pass_tasks *tasks, const struct draw_array *elements,
                          uint32_t count)
{
    struct fetch_task task = {.count = (count + 3) / 4,
                              .target = tasks->vertex_room,
                              .target_stride = 1,
                              .format = KEY_PUT(FETCH_ELEMENTS, FETCH_TYPE),
                              .element_offset = elements->offset,
                              .element_size = elements->stride,
                              .element_count = count};
    tasks->vertex_room += task.count;
    return add_fetch(tasks, elements, elements, &task, 0, 0);
}

bool tasks_fetch_primitives(struct pass_tasks *tasks, const struct draw_array *primitives,
                            uint32_t first, uint32_t count)
{
    struct fetch_task task = {.count = count,
                              .target = tasks->vertex_room,
                              .target_stride = 1,
                              .offset = primitives->offset + first * primitives->stride,
                              .stride = primitives->stride,
                              .format = fetch_vectors_format(1)};
    tasks->vertex_room += count;
    return add_fetch(tasks, primitives, NULL, &task, first, first + count - 1);
}

static bool add_uniforms(struct pass_tasks *tasks, const struct draw_state *state)
{
    const struct draw_stage *stage = &state->vertex.stage;
    const void *bytes = stage->shader ? stage->uniforms : &state->object.data;
    size_t size = stage->shader ? stage->uniform_size : sizeof state->object.data;
    return !size || array_append(&tasks->table, sizeof(vec4), bytes, size / sizeof(vec4));
}

static bool has_constants(const struct pass_tasks *tasks, const struct shade_task *task,
                          const vec4 *current)
{
    const vec4 *kept = (const vec4 *)tasks->table.items + task->constants;
    for (uint32_t slots = task->constant_slots; slots; kept++) {
        if (vec4_any((ivec4)*kept != (ivec4)current[take_slot(&slots)]))
            return false;
    }
    return true;
}

bool tasks_shade(struct pass_tasks *tasks, struct draw_state *state, uint32_t address,
                 uint32_t stored_slots, const vec4 *current)
{
    struct shade_task *last =
        tasks->shades.count ? &ARRAY_AT(&tasks->shades, struct shade_task, tasks->shades.count - 1)
                            : NULL;
    uint32_t count = (tasks->vertex_room - address) / tasks->stride;
    bool has_uniforms = last && !state->object.data_changed;
    if (has_uniforms && last->stored_slots == stored_slots &&
        last->vertices + last->count * last->stride == address &&
        last->count + count <= MOST_IN_A_TASK && has_constants(tasks, last, current)) {
        last->count += count;
        return true;
    }

    struct shade_task task = {0,
                              count,
                              address,
                              tasks->stride,
                              stored_slots,
                              tasks->needed_slots & ~stored_slots,
                              .uniforms =
                                  has_uniforms ? last->uniforms : (uint32_t)tasks->table.count};
    if (!has_uniforms && !add_uniforms(tasks, state))
        return false;
    task.constants = (uint32_t)tasks->table.count;
    for (uint32_t slots = task.constant_slots; slots;) {
        vec4 *constant = ARRAY_PUSH(&tasks->table, vec4);
        if (!constant)
            return false;
        *constant = current[take_slot(&slots)];
    }
    if (!array_append(&tasks->shades, sizeof task, &task, 1))
        return false;
    state->object.data_changed = false;
    return true;
}
