#include "draw/record/record.h"

#include "draw/record/draws.h"
#include "draw/record/geometry_pass.h"
#include "draw/record/magnify.h"
#include "draw/record/program.h"
#include "vk/prepass.h"

/* Finding its object by instance costs every vertex a little, and binding an object costs a draw.
 */
enum { INDICES_WORTH_A_BINDING = 1024 };

static bool uses_guard_band(const struct recorder *recorder, const struct batch *batch)
{
    const struct gpu_rect *viewport = &recorder->state->fragment.raster.viewport;
    uint32_t most = recorder->caps->max_viewport_size / GUARD_BAND_SCALE;
    return gpu_has_quirk(recorder->caps, QUIRK_PREFERS_GUARD_BAND) && !batch_has_covers(batch) &&
           batch->kind.topology == GPU_TRIANGLES && viewport->width <= most &&
           viewport->height <= most && (uint32_t)abs(viewport->x) <= most &&
           (uint32_t)abs(viewport->y) <= most;
}

static void narrow(int32_t *start, uint32_t *size, int32_t other_start, uint32_t other_size)
{
    double low = *start, high = low + *size;
    *start = (int32_t)clamp_number(other_start, low, high);
    *size = (uint32_t)(clamp_number((double)other_start + other_size, low, high) - *start);
}

static void record_fixed_state(struct recorder *recorder, const struct batch *batch)
{
    const struct draw_fragment_state *fragment = &recorder->state->fragment;
    struct gpu_draw_state *gpu = &recorder->gpu;
    memcpy(&gpu->target, &fragment->target, sizeof gpu->target);
    memcpy(&gpu->blend, &fragment->blend, sizeof gpu->blend);
    memcpy(&gpu->raster, &fragment->raster, sizeof gpu->raster);
    gpu->query = fragment->query;

    struct gpu_raster *raster = &gpu->raster;
    raster->line_width = batch->kind.topology == GPU_LINES ? batch->line_width : 1;
    if (uses_guard_band(recorder, batch)) {
        raster->viewport_growth = GUARD_BAND_SCALE - 1;
        narrow(&raster->scissor.x, &raster->scissor.width, raster->viewport.x,
               raster->viewport.width);
        narrow(&raster->scissor.y, &raster->scissor.height, raster->viewport.y,
               raster->viewport.height);
    }
    if (!batch_has_covers(batch) && batch->kind.topology == GPU_TRIANGLES)
        return;

    /* Only plain polygons are left for the device to cull and offset. */
    raster->cull = GPU_CULL_NONE;
    raster->depth_bias_units = raster->depth_bias_slope = 0;
    if (KEY_GET(batch->kind.key, PRIMITIVE_FACING) == FACING_BACK)
        raster->front = raster->back;
    else if (!KEY_HAS(batch->kind.covers_key, COVERS_WIND_BY_FACE))
        raster->back = raster->front;
    if (batch_has_covers(batch) && !has_plain_triangles(batch->kind))
        raster->viewport = cover_viewport(recorder->state, recorder->caps);
    if (batch->kind.source >= BATCH_PIXELS) {
        raster->depth_near = 0;
        raster->depth_far = 1;
    }
}

static void bind_objects(struct recorder *recorder, const void *objects, size_t size)
{
    recorder->gpu.bindings.buffers[BINDING_OBJECTS] =
        record_bytes(recorder, objects, size, RECORD_ALIGNMENT);
}

/* `origin` is what the batch's own indices and vertices are offset by. */
static bool record_draws_by_instance(struct recorder *recorder, const struct batch *batch,
                                     struct gpu_indexed_draw origin)
{
    if (batch->object_count)
        bind_objects(recorder, batch->objects, batch->object_count * sizeof *batch->objects);
    ARRAY_FOR_EACH (const struct gpu_indexed_draw, range, &batch->draws) {
        struct gpu_indexed_draw moved = *range;
        moved.first_index += origin.first_index;
        moved.vertex_offset += origin.vertex_offset;
        if (!record_range(recorder, batch, &moved, range == batch->draws.items))
            return false;
    }
    return true;
}

static bool record_draws_by_binding(struct recorder *recorder, const struct batch *batch,
                                    struct gpu_indexed_draw origin)
{
    uint32_t bound = UINT32_MAX;
    ARRAY_FOR_EACH (const struct gpu_indexed_draw, range, &batch->draws) {
        struct gpu_indexed_draw one = {range->first_index + origin.first_index, range->index_count,
                                       range->vertex_offset + origin.vertex_offset, 0, 1};
        for (uint32_t i = 0; i < range->instance_count; i++) {
            uint32_t object = range->first_instance + i;
            if (object != bound)
                bind_objects(recorder, &batch->objects[object], sizeof *batch->objects);
            if (!record_range(recorder, batch, &one, object != bound))
                return false;
            bound = object;
        }
    }
    return true;
}

static bool finds_objects_by_instance(const struct batch *batch)
{
    if (batch->object_count < 2)
        return false;
    size_t indices = 0;
    ARRAY_FOR_EACH (const struct gpu_indexed_draw, range, &batch->draws)
        indices += (size_t)range->index_count * range->instance_count;
    return indices < (size_t)batch->object_count * INDICES_WORTH_A_BINDING;
}

/* Returns the whole batch as one draw. */
static struct gpu_indexed_draw record_indices(struct recorder *recorder, const struct batch *batch)
{
    struct gpu_span *indices = &recorder->gpu.vertices.indices;
    bool is_mesh = batch->kind.source == BATCH_MESH;
    if (!batch->indices.count) {
        *indices = is_mesh ? batch->mesh.indices : (struct gpu_span){0};
        return (struct gpu_indexed_draw){is_mesh ? 0 : batch->first_vertex, batch->vertex_count, 0,
                                         0, 1};
    }
    struct gpu_span span = record_bytes(recorder, batch->indices.items,
                                        batch->indices.count * sizeof(uint32_t), sizeof(uint32_t));
    *indices = (struct gpu_span){span.buffer, 0, (uint32_t)recorder->block.size};
    return (struct gpu_indexed_draw){span.offset / sizeof(uint32_t), (uint32_t)batch->indices.count,
                                     is_mesh ? 0 : (int32_t)batch->first_vertex, 0, 1};
}

static bool record_geometry_batch(struct recorder *recorder, const struct batch *batch)
{
    if (!record_geometry_pass(recorder, batch))
        return false;
    bool drawn = record_cover_draws(recorder, batch);
    gpu_scratch_release(recorder->device);
    return drawn;
}

static bool record_resources(struct recorder *recorder, const struct batch *batch)
{
    size_t extra = batch->indices.count * sizeof(uint32_t) + sizeof batch->constants +
                   batch->object_count * (sizeof *batch->objects + RECORD_ALIGNMENT) +
                   tasks_table_size(&batch->tasks) + 3 * (size_t)RECORD_ALIGNMENT;
    enum vertex_stage stage =
        batch->kind.source == BATCH_GEOMETRY_PASS ? VERTEX_STAGE_IN_KERNEL : VERTEX_STAGE_DONE;
    if (!record_bindings(recorder, batch_is_direct(batch) ? VERTEX_STAGE_DIRECT : stage, extra))
        return false;

    struct gpu_bindings *bindings = &recorder->gpu.bindings;
    bindings->buffers[BINDING_VERTICES] = batch->results;
    if (KEY_HAS(batch->kind.key, PRIMITIVE_MASKED)) {
        bindings->textures[BINDING_MASKS - GPU_BUFFER_BINDINGS].image = batch->masks;
        bindings->textures[BINDING_MASKS - GPU_BUFFER_BINDINGS].level_count = 1;
    }
    if (batch->pixels)
        memcpy(&bindings->textures[BINDING_PIXELS - GPU_BUFFER_BINDINGS], batch->pixels,
               sizeof *batch->pixels);
    record_magnified(recorder, batch);
    return true;
}

bool record_batch(struct recorder *recorder, const struct batch *batch)
{
    if (batch->kind.source == BATCH_READBACK)
        return record_bindings(recorder, VERTEX_STAGE_IN_KERNEL, tasks_table_size(&batch->tasks)) &&
               record_shading(recorder, &batch->tasks, batch->results);
    if (!batch->vertex_count && !batch->draws.count && !batch->tasks.covers.count)
        return true;
    bool by_instance = finds_objects_by_instance(batch);
    uint32_t key = primitive_key_of(batch) |
                   KEY_PUT((uint32_t)by_instance, PRIMITIVE_OBJECT_BY_INSTANCE) |
                   KEY_PUT((uint32_t)uses_guard_band(recorder, batch), PRIMITIVE_GUARD_BAND);
    if (!record_resources(recorder, batch) || !record_program(recorder, batch, key))
        return false;
    record_fixed_state(recorder, batch);
    const struct gpu_rect *scissor = &recorder->gpu.raster.scissor;
    if (!scissor->width || !scissor->height)
        return true;
    record_vertex_input(recorder, batch);
    if (batch->kind.source == BATCH_GEOMETRY_PASS)
        return record_geometry_batch(recorder, batch);

    struct gpu_indexed_draw whole = record_indices(recorder, batch);
    if (!batch_is_direct(batch))
        return record_range(recorder, batch, &whole, true);
    return by_instance || batch->object_count < 2 ? record_draws_by_instance(recorder, batch, whole)
                                                  : record_draws_by_binding(recorder, batch, whole);
}
