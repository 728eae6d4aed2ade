#include "draw/record/geometry_pass.h"

#include "draw/record/built_in.h"
#include "draw/record/program.h"
#include "shaders/rules/cover.h"
#include "vk/prepass.h"

enum stage { STAGE_FETCH, STAGE_SHADE, STAGE_COVER, STAGE_CARRY };
_Static_assert(STAGE_CARRY + 1 == GPU_PREPASS_STAGES && BINDING_TASKS == GPU_TASK_BINDING,
               "the prepass fits the kernels");
_Static_assert(sizeof(struct object_data) == 20 * sizeof(vec4),
               "fixed.vert reads it vector by vector");

struct pass {
    struct recorder *recorder;
    const struct pass_tasks *tasks;
    struct gpu_kernel kernel;
    uint32_t base; /* of the vertices' room */
};

static uint32_t groups_for(uint32_t count)
{
    return (count + GROUP_SIZE - 1) / GROUP_SIZE;
}

static void begin_pass(struct pass *pass, struct recorder *recorder, const struct pass_tasks *tasks,
                       struct gpu_span target, uint32_t base)
{
    const struct gpu_bindings *bindings = &recorder->gpu.bindings;
    *pass = (struct pass){recorder, tasks, .kernel.textures = bindings->textures, base};
    struct gpu_span *buffers = pass->kernel.buffers;
    buffers[BINDING_VERTEX_STATE] = bindings->buffers[BINDING_VERTEX_STATE];
    buffers[BINDING_SAMPLING] = bindings->buffers[BINDING_SAMPLING];
    buffers[BINDING_TABLE] =
        (struct gpu_span){recorder->block.buffer, 0, (uint32_t)recorder->block.size};
    buffers[BINDING_VERTICES] = target;
}

static bool choose_kernel(struct pass *pass, enum stage stage, struct gpu_shader *shader)
{
    pass->kernel.stage = stage;
    pass->kernel.shader = shader;
    memset(pass->kernel.constants, 0, sizeof pass->kernel.constants);
    return shader != NULL;
}

#define ADD_TASK(pass, task, groups) \
    gpu_prepass_add((pass)->recorder->device, &(pass)->kernel, &(task), sizeof(task), groups)

/* Returns the address in the table. */
static uint32_t record_vectors(struct recorder *recorder, const void *vectors, size_t count)
{
    return count ? record_bytes(recorder, vectors, count * sizeof(vec4), sizeof(vec4)).offset /
                       sizeof(vec4)
                 : 0;
}

/* All of a buffer, or as much of it from about `offset` on as the device can bind. */
static struct gpu_span window_at(const struct gpu_caps *caps, struct gpu_buffer *buffer,
                                 uint32_t offset)
{
    uint32_t size = ((uint32_t)gpu_buffer_size(buffer) + 3) & ~3u,
             range = caps->max_storage_range & ~3u;
    offset = size <= range ? 0 : offset / RECORD_ALIGNMENT * RECORD_ALIGNMENT;
    return (struct gpu_span){buffer, offset, size - offset < range ? size - offset : range};
}

/* A source that is too large to bind is read through one window after another. */
static bool record_fetch(struct pass *pass, const struct pending_fetch *fetch)
{
    enum { WINDOW_OVERLAP = 4 * RECORD_ALIGNMENT }; /* more than any one value takes */
    const struct gpu_caps *caps = pass->recorder->caps;
    struct gpu_span *buffers = pass->kernel.buffers;
    struct fetch_task task = fetch->task;
    task.target += pass->base;
    if (fetch->elements) {
        buffers[BINDING_ELEMENTS] = window_at(caps, fetch->elements, task.element_offset);
        task.element_offset -= buffers[BINDING_ELEMENTS].offset;
    }
    for (uint32_t start = fetch->first_byte; start < fetch->end_byte;) {
        struct gpu_span window = buffers[BINDING_SOURCE] = window_at(caps, fetch->source, start);
        bool is_last = window.offset + window.size >= gpu_buffer_size(fetch->source);
        if (!fetch->elements)
            buffers[BINDING_ELEMENTS] = window;
        task.offset = fetch->task.offset - window.offset;
        task.last_offset = window.size - (is_last ? 1 : WINDOW_OVERLAP);
        if (!ADD_TASK(pass, task, groups_for(task.count)))
            return false;
        start = window.offset + task.last_offset + 1;
    }
    return true;
}

static bool record_fetches(struct pass *pass)
{
    if (!choose_kernel(pass, STAGE_FETCH,
                       built_in_shader(pass->recorder->device, BUILT_IN_FETCH_KERNEL)))
        return false;
    ARRAY_FOR_EACH (const struct pending_fetch, fetch, &pass->tasks->fetches) {
        if (!record_fetch(pass, fetch))
            return false;
    }
    return true;
}

static bool record_shades(struct pass *pass)
{
    const struct pass_tasks *tasks = pass->tasks;
    const struct draw_state *state = pass->recorder->state;
    const struct draw_stage *stage = &state->vertex.stage;
    if (!tasks->shades.count)
        return true;
    if (!choose_kernel(pass, STAGE_SHADE,
                       stage->shader ? tasks->kernel
                                     : fixed_shade_kernel(pass->recorder->device,
                                                          draw_units_of(tasks->shaded_key))))
        return false;
    uint32_t *key = pass->kernel.constants;
    vertex_stage_key(&state->vertex, tasks->shaded_key, key);
    key[KEY_SHADED] = tasks->shaded_key;
    if (stage->shader)
        key[KEY_FRAGMENT] =
            state->fragment.key.flags & KEY_PUT(0xffffu, FRAGMENT_ADJUSTED_SAMPLERS);

    uint32_t table = record_vectors(pass->recorder, tasks->table.items, tasks->table.count);
    ARRAY_FOR_EACH (const struct shade_task, pending, &tasks->shades) {
        struct shade_task task = *pending;
        task.vertices += pass->base;
        task.constants += table;
        task.uniforms += table;
        if (!ADD_TASK(pass, task, groups_for(task.count)))
            return false;
    }
    return true;
}

size_t tasks_table_size(const struct pass_tasks *tasks)
{
    return (tasks->table.count + tasks->primitives.count + 3) * sizeof(vec4) + sizeof tasks->lines;
}

bool record_shading(struct recorder *recorder, const struct pass_tasks *tasks,
                    struct gpu_span target)
{
    struct pass pass;
    begin_pass(&pass, recorder, tasks, target, 0);
    return record_fetches(&pass) && record_shades(&pass);
}

static bool needs_carry(uint32_t covers_key, const struct pending_covers *pending)
{
    return KEY_HAS(covers_key, COVERS_STIPPLED) && !pending->is_fill &&
           (pending->task.count > GROUP_SIZE || pending->carry);
}

static uint32_t take_room(uint32_t *next, uint32_t size)
{
    *next += size;
    return *next - size;
}

/* The addresses are of the covers, of their groups' sums, and of what else making them takes. */
static bool record_covers(struct pass *pass, struct batch_kind kind, uint32_t covers, uint32_t sums,
                          uint32_t work)
{
    const struct pass_tasks *tasks = pass->tasks;
    struct recorder *recorder = pass->recorder;
    struct pass fills = *pass;
    if (!choose_kernel(pass, STAGE_COVER,
                       built_in_shader(recorder->device, BUILT_IN_COVER_KERNEL)) ||
        (tasks->has_fills &&
         !choose_kernel(&fills, STAGE_COVER,
                        built_in_shader(recorder->device, BUILT_IN_FILL_KERNEL))))
        return false;
    uint32_t *key = pass->kernel.constants;
    key[KEY_PRIMITIVE] = kind.key & KEY_PUT(1u, PRIMITIVE_ROWS_ALONE);
    key[KEY_COVERS] = kind.covers_key;
    key[KEY_SHADED] = kind.shaded_key;

    uint32_t uniforms = record_vectors(recorder, &tasks->lines, sizeof tasks->lines / sizeof(vec4));
    uint32_t primitives =
        record_vectors(recorder, tasks->primitives.items, tasks->primitives.count);
    ARRAY_FOR_EACH (const struct pending_covers, pending, &tasks->covers) {
        struct cover_task task = pending->task;
        task.covers = take_room(&covers, task.count * COVER_SIZE);
        task.primitives += task.primitives & IN_SCRATCH ? pass->base : primitives;
        task.elements += task.elements ? pass->base : 0;
        task.uniforms = uniforms;
        task.vertices += pass->base;
        if (needs_carry(kind.covers_key, pending))
            task.group_sums = take_room(&sums, groups_for(task.count));
        if (!pending->is_fill) {
            task.cut_vertices = take_room(&work, task.count * cut_room(kind, tasks->stride));
            task.polygon_room = take_room(&work, pending->item_count * polygon_room(kind));
        }
        if (!ADD_TASK(pending->is_fill ? &fills : pass, task, groups_for(task.count)))
            return false;
    }
    return true;
}

static bool record_carries(struct pass *pass, uint32_t covers_key, uint32_t sums)
{
    if (!choose_kernel(pass, STAGE_CARRY,
                       built_in_shader(pass->recorder->device, BUILT_IN_CARRY_KERNEL)))
        return false;
    ARRAY_FOR_EACH (const struct pending_covers, pending, &pass->tasks->covers) {
        if (!needs_carry(covers_key, pending))
            continue;
        uint32_t count = groups_for(pending->task.count);
        struct carry_task task = {0, count, take_room(&sums, count),
                                  stipple_period(pending->task.stipple) | pending->carry};
        if (!ADD_TASK(pass, task, 1))
            return false;
    }
    return true;
}

bool record_geometry_pass(struct recorder *recorder, const struct batch *batch)
{
    const struct pass_tasks *tasks = &batch->tasks;
    uint32_t cover_count = 0, sum_count = 0;
    ARRAY_FOR_EACH (const struct pending_covers, pending, &tasks->covers) {
        /* A stipple counter that runs on between batches must not be advanced twice. */
        if (pending->carry)
            gpu_stop_deferring(recorder->device);
        cover_count += pending->task.count;
        sum_count +=
            needs_carry(batch->kind.covers_key, pending) ? groups_for(pending->task.count) : 0;
    }
    struct gpu_span room;
    if (!gpu_scratch_take(recorder->device, (tasks->vertex_room + tasks->cover_room) * sizeof(vec4),
                          &room))
        return false;

    /* The covers come first, where a binding can start. */
    struct gpu_span scratch = {room.buffer, 0, (uint32_t)gpu_buffer_size(room.buffer)};
    uint32_t covers = room.offset / sizeof(vec4), vertices = covers + cover_count * COVER_SIZE;
    uint32_t sums = vertices + tasks->vertex_room;
    struct pass pass;
    begin_pass(&pass, recorder, tasks, scratch, vertices);
    if (!record_fetches(&pass) || !record_shades(&pass) ||
        !record_covers(&pass, batch->kind, covers, sums, sums + sum_count) ||
        (sum_count && !record_carries(&pass, batch->kind.covers_key, sums))) {
        gpu_scratch_release(recorder->device);
        return false;
    }
    recorder->gpu.bindings.buffers[BINDING_VERTICES] = scratch;
    recorder->gpu.bindings.buffers[BINDING_COVERS] = room;
    return true;
}
