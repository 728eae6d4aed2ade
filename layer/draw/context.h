/* The inside of a draw context, for this layer alone. */
#ifndef VELLUM_DRAW_CONTEXT_H
#define VELLUM_DRAW_CONTEXT_H

#include "draw/batch/atlas.h"
#include "draw/batch/batch.h"
#include "draw/record/record.h"

struct draw_context {
    struct draw_state state;
    struct gpu_device *device;
    const struct gpu_caps *caps;
    bool failed;

    struct array stage_uniforms[2]; /* the bytes behind the vertex and the fragment stage */
    struct array transformed;       /* of vec4: vertices on their way to set-up */
    struct array corners[2];        /* of struct corner: a polygon, before and after a clip plane */
    struct gpu_buffer *capture;
    size_t capture_size;
    struct batch_block segment_block; /* the ends of streamed segments */
    struct mode_indices {
        struct gpu_buffer *buffer;
        uint32_t vertex_count;
    } mode_indices[DRAW_MODE_COUNT];

    uint32_t vertices_since_object; /* how much geometry the object in force has been used for */
    struct atlas atlas;
    struct atlas_place stipple;
    const struct gpu_texture *pixels; /* for the pixel rectangle being drawn */

    struct recorder recorder;
    struct batch batch;
};

/* Room in a batch of this kind, which the caller must fill. */
static inline bool batch_reserve(struct draw_context *draw, struct batch_kind kind, size_t vertices,
                                 size_t indices, struct batch_room *room)
{
    struct batch *batch = &draw->batch;
    size_t bytes = vertices * kind.vertex_size * sizeof(vec4);
    bool fits = batch_is(batch, kind) && bytes <= batch->block.size - batch->block.used &&
                batch->indices.count + indices <= batch->index_limit &&
                batch->vertex_count < batch->index_limit;
    if (!fits && !batch_start(draw, kind, vertices, indices))
        return false;

    room->vertices = (vec4 *)(batch->block.mapping + batch->block.used);
    room->indices = (uint32_t *)batch->indices.items + batch->indices.count;
    room->base = batch->vertex_count;
    batch->block.used += bytes;
    batch->indices.count += indices;
    batch->vertex_count += (uint32_t)vertices;
    return true;
}

/* Notes a failure for draw_take_failure, and returns false. */
static inline bool draw_fail(struct draw_context *draw)
{
    draw->failed = true;
    return false;
}

#endif
