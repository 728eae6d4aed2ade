#include "draw/record/draws.h"

#include "draw/record/destination.h"

bool record_range(struct recorder *recorder, const struct batch *batch,
                  const struct gpu_indexed_draw *range, bool prepare)
{
    const struct gpu_draw_state *gpu = &recorder->gpu;
    if (KEY_GET(recorder->state->fragment.key.flags, FRAGMENT_LOGIC_OP))
        return record_with_destination(recorder, batch, *range);
    if (prepare && !gpu_prepare(recorder->device, gpu))
        return false;
    if (gpu->vertices.indices.buffer)
        gpu_draw_indexed(recorder->device, range);
    else
        gpu_draw(recorder->device, range->first_index, range->index_count);
    return true;
}

/* Quads share one short list of indices, as instances. */
static bool draw_covers(struct recorder *recorder, const struct batch *batch, uint32_t first,
                        uint32_t count, bool prepare)
{
    if (batch->kind.topology == GPU_LINES)
        return record_range(recorder, batch,
                            &(struct gpu_indexed_draw){2 * first, 2 * count, 0, 0, 1}, prepare);
    enum { QUADS_PER_INSTANCE = CORNERS_PER_INSTANCE / 4 };
    uint32_t bits = KEY_GET(batch->kind.covers_key, COVERS_QUAD_BITS), quads = count << bits;
    int32_t offset = (int32_t)(4 * first << bits);
    struct gpu_indexed_draw whole = {0, 6 * QUADS_PER_INSTANCE, offset, 0,
                                     quads / QUADS_PER_INSTANCE};
    struct gpu_indexed_draw rest = {0, 6 * (quads % QUADS_PER_INSTANCE), offset,
                                    whole.instance_count, 1};
    return (!whole.instance_count || record_range(recorder, batch, &whole, prepare)) &&
           (!rest.index_count ||
            record_range(recorder, batch, &rest, prepare && !whole.instance_count));
}

/* Fills keep GL's viewport, culling and offset. Returns whether covers need another state. */
static bool part_rasters(const struct recorder *recorder, struct gpu_raster *for_covers,
                         struct gpu_raster *for_fills)
{
    const struct gpu_raster *raster = &recorder->state->fragment.raster;
    memcpy(for_fills, for_covers, sizeof *for_fills);
    for_fills->viewport = raster->viewport;
    for_fills->cull = raster->cull;
    for_fills->depth_bias_units = raster->depth_bias_units;
    for_fills->depth_bias_slope = raster->depth_bias_slope;
    /* Covers are counter-clockwise. */
    if (raster->cull == (raster->front_is_clockwise ? GPU_CULL_FRONT : GPU_CULL_BACK))
        for_covers->cull = raster->cull;
    return memcmp(for_covers, for_fills, sizeof *for_fills) != 0;
}

/* Covers and fills have one pipeline in any case, and one draw if they can. */
bool record_cover_draws(struct recorder *recorder, const struct batch *batch)
{
    struct gpu_draw_state *gpu = &recorder->gpu;
    gpu->vertices.indices = (struct gpu_span){0};
    if (batch->kind.topology != GPU_LINES) {
        gpu->vertices.indices = mode_indices_for(&recorder->mode_indices, recorder->device,
                                                 DRAW_QUADS, CORNERS_PER_INSTANCE);
        if (!gpu->vertices.indices.buffer)
            return false;
    }
    struct gpu_raster rasters[2];
    memcpy(&rasters[0], &gpu->raster, sizeof *rasters);
    bool has_runs = batch->tasks.has_fills && part_rasters(recorder, &rasters[0], &rasters[1]);

    const struct pending_covers *next = batch->tasks.covers.items,
                                *end = next + batch->tasks.covers.count;
    for (uint32_t first = 0; next < end;) {
        bool is_fill = has_runs && next->is_fill;
        uint32_t count = 0;
        for (; next < end && (!has_runs || next->is_fill == is_fill); next++)
            count += next->task.count;
        memcpy(&gpu->raster, &rasters[is_fill], sizeof gpu->raster);
        if ((first > 0 && !gpu_change_raster(recorder->device, gpu)) ||
            !draw_covers(recorder, batch, first, count, first == 0))
            return false;
        first += count;
    }
    return true;
}
