/* Shapes: lines, points, smooth polygons and pixel rectangles, placed in the window by the CPU.
 * Each is sent as a cover, with up to two vectors from which shaders/coverage.glsl finds its
 * pixels. */
#ifndef VELLUM_DRAW_SETUP_SHAPE_H
#define VELLUM_DRAW_SETUP_SHAPE_H

#include "draw/context.h"
#include "draw/language.h"
#include "shaders/shape_position.h"

/* Shapes are already clipped, and their colours already chosen by facing. */
static inline uint32_t shape_varyings(uint32_t varyings)
{
    return varyings & ~(VARYING_BACK_COLORS | VARYING_CLIP_DISTANCES);
}

/* Which of the two shape vectors and the mask's place a batch with this key has, as a set. */
static inline uint32_t shape_vectors(uint32_t key)
{
    uint32_t shape = KEY_GET(key, PRIMITIVE_SHAPE);
    bool first = shape != SHAPE_PLAIN || KEY_GET(key, PRIMITIVE_SPRITES);
    bool second = shape != SHAPE_PLAIN && shape != SHAPE_SMOOTH_POINT &&
                  shape != SHAPE_SMOOTH_POLYGON && !KEY_GET(key, PRIMITIVE_ROWS_ALONE);
    return (uint32_t)first | (uint32_t)second << 1 | KEY_GET(key, PRIMITIVE_MASKED) << 2;
}

/* Writes the vertices of covers. */
struct shape_writer {
    struct draw_context *draw;
    vec4 placement; /* see shape_position */
    /* The widest native line, or 0, and what makes up for the device's rounding of one. */
    float widest_line, line_slack;
    uint32_t facing_key;
    uint32_t varying_count;
    uint8_t varying_offsets[32]; /* in a transformed vertex */
};

static inline float native_line_slack(const struct gpu_caps *caps)
{
    return 0.0625f + 4 / (float)(1u << caps->sub_pixel_bits) + caps->line_width_step;
}

void shape_writer_init(struct shape_writer *writer, struct draw_context *draw,
                       const struct draw_layout *varyings);

static inline struct batch_kind shape_kind(const struct shape_writer *writer, uint32_t key)
{
    uint32_t vectors = shape_vectors(key);
    uint32_t size = 1 + writer->varying_count + vectors % 2 + vectors / 2 % 2 + vectors / 4;
    return (struct batch_kind){key | writer->facing_key, BATCH_SHAPES, GPU_TRIANGLES, size, 0};
}

/* Room for a fan of triangles, whose indices it writes. */
static inline vec4 *shape_reserve_fan(struct draw_context *draw, struct batch_kind kind,
                                      uint32_t count)
{
    struct batch_room room;
    if (!batch_reserve(draw, kind, count, 3 * (size_t)(count - 2), &room))
        return NULL;
    for (uint32_t i = 2; i < count; i++) {
        *room.indices++ = room.base;
        *room.indices++ = room.base + i - 1;
        *room.indices++ = room.base + i;
    }
    return room.vertices;
}

/* A shape whose varyings and depth are the same all over. */
struct flat_shape {
    struct batch_kind kind;
    const vec4 *vertex; /* transformed; gives the varyings */
    float z;
    uvec4 vectors[2];
    vec4 mask;
};

void shape_draw_flat(const struct shape_writer *writer, const struct flat_shape *shape,
                     const float (*corners)[2], uint32_t count);
void shape_draw_box(const struct shape_writer *writer, const struct flat_shape *shape, float left,
                    float bottom, float right, float top);

#endif
