/* The state, and the open batch that depends on it. */
#ifndef VELLUM_DRAW_BATCH_BATCH_H
#define VELLUM_DRAW_BATCH_BATCH_H

#include "draw/batch/atlas.h"
#include "draw/record/contents.h"
#include "draw/record/recorder.h"

struct batcher {
    struct draw_state state;
    struct gpu_device *device;
    const struct gpu_caps *caps;
    bool failed;

    /* What follows from the state for covers: see batch/covers.h. */
    struct line_uniforms lines;
    float native_line_width; /* that serves as a line's cover, or 0 if none does */
    uint32_t style_version;

    struct atlas atlas;
    struct atlas_place stipple;
    struct recorder recorder;
    struct batch batch;
};

void batcher_init(struct batcher *batcher, struct gpu_device *device);
/* Drops the open batch. Needs the lock. */
void batcher_finish(struct batcher *batcher);

/* Records the open batch. */
void batch_flush(struct batcher *batcher);
/* Ends the open batch, and opens one of this kind with room for so much. */
bool batch_start(struct batcher *batcher, struct batch_kind kind, size_t vertices, size_t indices);

/* Comes before a member of the state changes. Ends the open batch if that depends on it. */
void batch_prepare_for_change(struct batcher *batcher, const void *member);

static inline void batch_set_vector(struct batcher *batcher, vec4 *member, vec4 value)
{
    if (vec4_any((ivec4)*member != (ivec4)value)) {
        batch_prepare_for_change(batcher, member);
        *member = value;
    }
}

/* Notes a failure for draw_take_failure, and returns false. */
static inline bool batch_fail(struct batcher *batcher)
{
    batcher->failed = true;
    return false;
}

/* Room for a primitive. `base` is the index of its first vertex. */
struct batch_room {
    vec4 *vertices;
    uint32_t *indices;
    uint32_t base;
};

/* Room in a batch of this kind, which the caller must fill. */
static inline bool batch_reserve(struct batcher *batcher, struct batch_kind kind, size_t vertices,
                                 size_t indices, struct batch_room *room)
{
    struct batch *batch = &batcher->batch;
    size_t bytes = vertices * kind.vertex_size * sizeof(vec4);
    bool fits = batch_is(batch, kind) && block_has_room(&batch->block, bytes) &&
                batch->indices.count + indices <= batch->index_limit &&
                batch->vertex_count < batch->index_limit;
    if (!fits && !batch_start(batcher, kind, vertices, indices))
        return false;

    room->vertices = (vec4 *)(batch->block.mapping + batch->block.used);
    room->indices = (uint32_t *)batch->indices.items + batch->indices.count;
    room->base = batch->vertex_count;
    batch->block.used += bytes;
    batch->indices.count += indices;
    batch->vertex_count += (uint32_t)vertices;
    return true;
}

/* Room for a fan of triangles, whose indices it writes. */
static inline vec4 *batch_reserve_fan(struct batcher *batcher, struct batch_kind kind,
                                      uint32_t count)
{
    struct batch_room room;
    if (!batch_reserve(batcher, kind, count, 3 * (size_t)(count - 2), &room))
        return NULL;
    for (uint32_t i = 2; i < count; i++) {
        *room.indices++ = room.base;
        *room.indices++ = room.base + i - 1;
        *room.indices++ = room.base + i;
    }
    return room.vertices;
}

/* Room for so many of the geometry's vertices, and its indices, which it writes. */
bool batch_reserve_indexed(struct batcher *batcher, struct batch_kind kind,
                           const struct draw_geometry *geometry, uint32_t vertex_count,
                           struct batch_room *room);

#endif
