#include <stdlib.h>

#include "draw/setup/shape.h"

/* Finding its object by instance costs every vertex a little, and binding an object costs a draw.
 */
enum { INDICES_WORTH_A_BINDING = 1024 };
/* More than half of the widest line. */
enum { SHAPE_OVERHANG = 160 };

void recorder_finish(struct recorder *recorder)
{
    gpu_buffer_unref(recorder->block.buffer);
    gpu_image_unref(recorder->destination_copy);
}

struct gpu_rect shape_viewport(const struct draw_context *draw)
{
    const struct gpu_target *target = &draw->state.fragment.target;
    uint32_t longest = target->width > target->height ? target->width : target->height;
    int32_t overhang =
        longest + 2 * SHAPE_OVERHANG <= draw->caps->max_viewport_size ? SHAPE_OVERHANG : 0;
    return (struct gpu_rect){-overhang, -overhang, target->width + 2 * overhang,
                             target->height + 2 * overhang};
}

static bool uses_guard_band(const struct draw_context *draw)
{
    const struct gpu_rect *viewport = &draw->state.fragment.raster.viewport;
    uint32_t most = draw->caps->max_viewport_size / GUARD_BAND_SCALE;
    return gpu_has_quirk(draw->caps, QUIRK_PREFERS_GUARD_BAND) && !batch_has_shapes(&draw->batch) &&
           draw->batch.kind.topology == GPU_TRIANGLES && viewport->width <= most &&
           viewport->height <= most && (uint32_t)abs(viewport->x) <= most &&
           (uint32_t)abs(viewport->y) <= most;
}

static void narrow(int32_t *start, uint32_t *size, int32_t other_start, uint32_t other_size)
{
    double low = *start, high = low + *size;
    *start = (int32_t)clamp_number(other_start, low, high);
    *size = (uint32_t)(clamp_number((double)other_start + other_size, low, high) - *start);
}

static void record_fixed_state(struct draw_context *draw)
{
    const struct draw_fragment_state *fragment = &draw->state.fragment;
    struct gpu_draw_state *gpu = &draw->recorder.gpu;
    memcpy(&gpu->target, &fragment->target, sizeof gpu->target);
    memcpy(&gpu->blend, &fragment->blend, sizeof gpu->blend);
    memcpy(&gpu->raster, &fragment->raster, sizeof gpu->raster);
    gpu->query = fragment->query;

    const struct batch *batch = &draw->batch;
    struct gpu_raster *raster = &gpu->raster;
    raster->line_width = 1;
    if (batch->kind.topology == GPU_LINES)
        raster->line_width =
            batch_has_segments(batch) ? 1 + native_line_slack(draw->caps) : batch->line_width;
    if (uses_guard_band(draw)) {
        raster->viewport_growth = GUARD_BAND_SCALE - 1;
        narrow(&raster->scissor.x, &raster->scissor.width, raster->viewport.x,
               raster->viewport.width);
        narrow(&raster->scissor.y, &raster->scissor.height, raster->viewport.y,
               raster->viewport.height);
    }
    if (!batch_has_shapes(batch) && batch->kind.topology == GPU_TRIANGLES)
        return;

    /* Only filled polygons are left for the device to cull and offset, and only they can face back.
     */
    raster->cull = GPU_CULL_NONE;
    raster->depth_bias_units = raster->depth_bias_slope = 0;
    if (KEY_GET(batch->kind.key, PRIMITIVE_FACING) == FACING_BACK)
        raster->front = raster->back;
    else
        raster->back = raster->front;
    if (batch_has_shapes(batch))
        raster->viewport = shape_viewport(draw);
    if (batch->kind.source == BATCH_PIXELS) {
        raster->depth_near = 0;
        raster->depth_far = 1;
    }
}

static bool record_range(struct draw_context *draw, const struct gpu_indexed_draw *range,
                         bool prepare)
{
    const struct gpu_draw_state *gpu = &draw->recorder.gpu;
    if (KEY_GET(draw->state.fragment.key.flags, FRAGMENT_LOGIC_OP))
        return record_with_destination(draw, *range);
    if (prepare && !gpu_prepare(draw->device, gpu))
        return false;
    if (gpu->vertices.indices.buffer)
        gpu_draw_indexed(draw->device, range);
    else
        gpu_draw(draw->device, range->first_index, range->index_count);
    return true;
}

static void bind_objects(struct recorder *recorder, const void *objects, size_t size)
{
    recorder->gpu.bindings.buffers[BINDING_OBJECTS] =
        record_bytes(recorder, objects, size, RECORD_ALIGNMENT);
}

/* `origin` is what the batch's own indices and vertices are offset by. */
static bool record_draws_by_instance(struct draw_context *draw, struct gpu_indexed_draw origin)
{
    struct batch *batch = &draw->batch;
    if (batch->object_count)
        bind_objects(&draw->recorder, batch->objects, batch->object_count * sizeof *batch->objects);
    ARRAY_FOR_EACH (struct gpu_indexed_draw, range, &batch->draws) {
        range->first_index += origin.first_index;
        range->vertex_offset += origin.vertex_offset;
        if (!record_range(draw, range, range == batch->draws.items))
            return false;
    }
    return true;
}

static bool record_draws_by_binding(struct draw_context *draw, struct gpu_indexed_draw origin)
{
    struct batch *batch = &draw->batch;
    uint32_t bound = UINT32_MAX;
    ARRAY_FOR_EACH (const struct gpu_indexed_draw, range, &batch->draws) {
        struct gpu_indexed_draw one = {range->first_index + origin.first_index, range->index_count,
                                       range->vertex_offset + origin.vertex_offset, 0, 1};
        for (uint32_t i = 0; i < range->instance_count; i++) {
            uint32_t object = range->first_instance + i;
            if (object != bound)
                bind_objects(&draw->recorder, &batch->objects[object], sizeof *batch->objects);
            if (!record_range(draw, &one, object != bound))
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
static struct gpu_indexed_draw record_indices(struct draw_context *draw)
{
    const struct batch *batch = &draw->batch;
    struct recorder *recorder = &draw->recorder;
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

bool record_batch(struct draw_context *draw)
{
    struct batch *batch = &draw->batch;
    if (!batch->vertex_count && !batch->draws.count)
        return true;

    size_t extra = batch->indices.count * sizeof(uint32_t) + sizeof batch->constants +
                   batch->object_count * (sizeof *batch->objects + RECORD_ALIGNMENT) +
                   batch->edge_count * sizeof *batch->edges + 3 * (size_t)RECORD_ALIGNMENT;
    bool by_instance = finds_objects_by_instance(batch);
    uint32_t key = batch->kind.key | KEY_PUT((uint32_t)by_instance, PRIMITIVE_OBJECT_BY_INSTANCE) |
                   KEY_PUT((uint32_t)uses_guard_band(draw), PRIMITIVE_GUARD_BAND);
    if (!record_bindings(draw, batch_is_on_device(batch), extra) || !record_program(draw, key))
        return false;
    record_fixed_state(draw);
    const struct gpu_rect *scissor = &draw->recorder.gpu.raster.scissor;
    if (!scissor->width || !scissor->height)
        return true;
    record_vertex_input(draw);
    struct gpu_indexed_draw whole = record_indices(draw);

    if (by_instance || (batch_is_on_device(batch) && batch->object_count < 2))
        return record_draws_by_instance(draw, whole);
    if (batch_is_on_device(batch))
        return record_draws_by_binding(draw, whole);
    if (batch->edge_count)
        bind_objects(&draw->recorder, batch->edges, batch->edge_count * sizeof *batch->edges);
    return record_range(draw, &whole, true);
}
