/* The draw layer: state and vertices in, as few Vulkan draws as possible out.
 *
 * A draw context belongs to one thread at a time, and takes the device's lock only to record. */
#ifndef VELLUM_DRAW_DRAW_H
#define VELLUM_DRAW_DRAW_H

#include <string.h>

#include "draw/geometry.h"
#include "draw/mask.h"
#include "draw/route.h"

struct draw_context;

struct draw_context *draw_context_create(struct gpu_device *device);
/* Drops the open batch. */
void draw_context_destroy(struct draw_context *draw);

/* The object part may be written freely. The others change only through the calls below, which
 * end the open batch first if the value is new and the batch depends on it. */
struct draw_state *draw_state(struct draw_context *draw);

void draw_change(struct draw_context *draw, void *member, const void *value, size_t size);
#define DRAW_SET(draw, member, value)                                    \
    do {                                                                 \
        _Static_assert(sizeof(member) == sizeof(value), "sizes differ"); \
        if (memcmp(&(member), &(value), sizeof(member)) != 0)            \
            draw_change(draw, &(member), &(value), sizeof(member));      \
    } while (0)

/* These hold references, and their caller holds the lock. */
void draw_set_target(struct draw_context *draw, const struct gpu_target *target);
void draw_set_texture(struct draw_context *draw, unsigned slot, const struct draw_texture *texture);
/* `member` is either stage of the state. The uniforms are copied. */
void draw_set_stage(struct draw_context *draw, struct draw_stage *member,
                    const struct draw_stage *stage);

/* Records the open batch. */
void draw_flush(struct draw_context *draw);
/* Whether something was left undrawn for want of memory since the last call. */
bool draw_take_failure(struct draw_context *draw);

void draw_geometry(struct draw_context *draw, struct draw_geometry *geometry);
/* How many times each route has been taken. */
const uint64_t *draw_route_counts(const struct draw_context *draw);

/* A primitive whose state changes midway is transformed piece by piece, and then drawn. */
void draw_transform_piece(struct draw_context *draw, const struct draw_vertices *vertices);
void draw_pieces(struct draw_context *draw, uint32_t mode);

/* The indices of a primitive without elements, in a buffer that the context keeps. The caller holds
 * the lock. */
struct gpu_span draw_mode_indices(struct draw_context *draw, uint32_t mode, uint32_t count);

/* Under a vertex shader, primitives wait for the device before they reach the sink. This has the
 * action run in its turn among them, on a copy of the payload. */
void draw_sink_in_turn(struct draw_context *draw, draw_sink_action *action, void *owner,
                       const void *payload, size_t size);
/* Waits until the sink has had everything. */
void draw_sink_drain(struct draw_context *draw);

/* Transforms one vertex by fixed function. False if it is clipped. */
bool draw_locate(struct draw_context *draw, const struct draw_vertices *vertex,
                 struct draw_window_vertex *out);
/* Has the device run the vertex shader on one vertex, and does not wait. False if that fails. */
bool draw_locate_later(struct draw_context *draw, const struct draw_vertices *vertex);
/* Waits for that vertex. False if it is clipped. */
bool draw_await_location(struct draw_context *draw, struct draw_window_vertex *out);
/* Draws a bitmap at the floor of that vertex's window position plus x and y, and does not wait. */
void draw_located_bitmap(struct draw_context *draw, const struct draw_mask *mask, float x, float y);

/* The fragments of bitmaps and pixel rectangles take their data from `raster`. */
void draw_bitmap(struct draw_context *draw, const struct draw_window_vertex *raster,
                 const struct draw_mask *mask, float x, float y);

struct draw_pixels {
    const struct gpu_texture *texture;
    struct gpu_rect source;
    bool is_depth;
    float x, y, zoom_x, zoom_y;
};
void draw_pixel_rect(struct draw_context *draw, const struct draw_window_vertex *raster,
                     const struct draw_pixels *pixels);

#endif
