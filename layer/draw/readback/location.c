#include "draw/readback/location.h"

#include "draw/batch/masks.h"
#include "draw/setup/primitives.h"
#include "draw/setup/sink.h"

/* What a raster position has. A clip plane that is off is all zeros, and so cuts nothing. */
static const uint32_t RASTER_VARYINGS =
    ((SLOT_BIT(VARYING_USER) - 1) & ~VARYING_BACK_COLORS) | VARYING_CLIP_DISTANCES;

/* Takes the one vertex in the memory. */
static bool take_vertex(struct batcher *batcher, struct setup_memory *memory,
                        struct setup_view view, const struct draw_layout *varyings,
                        struct draw_window_vertex *out)
{
    struct setup setup;
    setup_init(&setup, batcher, memory, view, varyings);
    memory->vertices.count = 0;
    if (notes_of(&setup, setup.vertices)->outside)
        return false;
    *out = window_vertex_of(&setup, setup.vertices);
    return true;
}

bool locate_now(struct batcher *batcher, struct setup_memory *memory,
                const struct draw_vertices *vertex, struct draw_window_vertex *out)
{
    const struct draw_state *state = &batcher->state;
    struct draw_layout varyings =
        draw_layout_of(RASTER_VARYINGS & (state->vertex.varyings.slots | ~VARYING_CLIP_DISTANCES));
    setup_transform(batcher, memory, vertex, &varyings, true);
    if (!memory->vertices.count ||
        !take_vertex(batcher, memory, setup_view_of(state), &varyings, out))
        return false;
    if (!KEY_HAS(state->vertex.key.flags, VERTEX_FOG_FROM_ATTRIBUTE))
        out->distance =
            ((const struct vertex_notes *)memory->vertices.items)[varyings.size].eye_distance;
    return true;
}

bool locate_later(struct location *location, struct readback *readback, struct batcher *batcher,
                  const struct draw_vertices *vertex)
{
    struct draw_layout varyings = draw_layout_of(RASTER_VARYINGS);
    location->view = setup_view_of(&batcher->state);
    gpu_lock(batcher->device);
    gpu_buffer_unref(location->vertex.results.buffer);
    bool recorded =
        shade_for_host(readback, batcher, vertex, &varyings, RECORD_ALIGNMENT, &location->vertex);
    gpu_unlock(batcher->device);
    return recorded || batch_fail(batcher);
}

bool await_location(const struct location *location, struct batcher *batcher,
                    struct setup_memory *memory, struct draw_window_vertex *out)
{
    batch_flush(batcher);
    gpu_lock(batcher->device);
    bool is_known = await_vertices(&location->vertex, memory);
    gpu_unlock(batcher->device);
    return is_known ? take_vertex(batcher, memory, location->view, &location->vertex.varyings, out)
                    : batch_fail(batcher);
}

/* A batch has one raster position. */
static vec4 *reserve_tile(const struct location *location, struct batcher *batcher)
{
    const struct batch_kind kind = {
        KEY_PUT(1u, PRIMITIVE_MASKED) | KEY_PUT(FACING_FRONT, PRIMITIVE_FACING),
        BATCH_LOCATED_BITMAPS, GPU_TRIANGLES, .vertex_size = 4, .shaded_key = RASTER_VARYINGS};
    const struct gpu_span *results = &location->vertex.results;
    struct gpu_span *held = &batcher->batch.results;
    if (held->buffer != results->buffer || held->offset != results->offset)
        batch_flush(batcher);
    vec4 *out = batch_reserve_fan(batcher, kind, 4);
    if (out && !held->buffer) {
        gpu_lock(batcher->device);
        *held = (struct gpu_span){gpu_buffer_ref(results->buffer), results->offset, results->size};
        gpu_unlock(batcher->device);
    }
    return out;
}

void cover_located_bitmap(const struct location *location, struct batcher *batcher,
                          const struct draw_mask *mask, float x, float y)
{
    const struct setup_view *view = &location->view;
    float half_width = (float)view->window.width / 2, half_height = (float)view->window.height / 2;
    update_cover_style(batcher);
    for (uint32_t v = 0; v < mask->height; v += ATLAS_LARGEST_MASK) {
        for (uint32_t u = 0; u < mask->width; u += ATLAS_LARGEST_MASK) {
            struct atlas_mask tile = tile_of_mask(mask, u, v);
            struct atlas_place place;
            vec4 *out = place_mask(batcher, &tile, &place) ? reserve_tile(location, batcher) : NULL;
            for (uint32_t i = 0; out && i < 4; i++) {
                *out++ = (vec4){x, y, (float)(u + (corner_is_at_end(i) ? tile.width : 0)),
                                (float)(v + (corner_side(i) > 0 ? tile.height : 0))};
                *out++ = (vec4){(float)place.x - (float)u, (float)place.y - (float)v,
                                view->depth_near, view->depth_far};
                *out++ = (vec4){half_width, half_height, (float)view->window.x + half_width,
                                (float)view->window.y + half_height};
                *out++ = batcher->lines.placement;
            }
        }
    }
}
