/* Set-up: the CPU takes transformed vertices through clipping, facing and the polygon mode, and
 * then makes shapes of them or hands them to the sink. */
#ifndef VELLUM_DRAW_SETUP_SETUP_H
#define VELLUM_DRAW_SETUP_SETUP_H

#include "draw/setup/shape.h"

/* A transformed vertex is its position, its varyings, and then this. */
struct __attribute__((may_alias)) vertex_notes {
    float point_size, eye_distance;
    uint32_t starts_edge; /* the edge flag */
    uint32_t outside;     /* the set of clip planes that it lies beyond */
};
enum { LARGEST_VERTEX = 1 + VARYING_SHAPE + 1 };

/* Clip planes, by bit: -x, -y, -z, +x, +y, +z, and the user's. */
enum { PLANE_NEAR = 2, PLANE_USER = 6, PLANE_COUNT = PLANE_USER + MAX_CLIP_PLANES };
enum { VIEW_PLANES = (1 << PLANE_USER) - 1, ALL_PLANES = (1 << PLANE_COUNT) - 1 };

struct setup {
    struct draw_context *draw;
    const struct draw_state *state;
    const struct draw_layout *varyings;
    const vec4 *vertices;
    double scale[2], offset[2]; /* GL's viewport */
    struct shape_writer writer;
    struct line_uniforms lines;

    /* Of the polygon whose edges or corners are being drawn. */
    enum draw_face face;
    float depth_offset; /* in normalized device coordinates */
    uint32_t planes;    /* that are still to be clipped against */

    const vec4 *flat_colors; /* the provoking vertex, or NULL if shading is smooth */
    uint32_t stipple_counter;
    bool stipple_was_reset;
};

void setup_primitives(struct draw_context *draw, const struct draw_vertices *vertices,
                      const struct draw_primitive *primitives, size_t count);

static inline const struct vertex_notes *notes_of(const struct setup *setup, const vec4 *vertex)
{
    return (const struct vertex_notes *)&vertex[setup->varyings->size];
}

static inline const vec4 *setup_vertex(const struct setup *setup,
                                       const struct draw_primitive *primitive, uint32_t i)
{
    return setup->vertices + (size_t)draw_element(primitive, i) * (setup->varyings->size + 1);
}

static inline void setup_reset_stipple(struct setup *setup)
{
    setup->stipple_counter = 0;
    setup->stipple_was_reset = true;
}

static inline void setup_provoke(struct setup *setup, const vec4 *vertex)
{
    setup->flat_colors = setup->state->fragment.key.flat ? vertex : NULL;
}

const vec4 *setup_recolor(const struct setup *setup, const vec4 *vertex, vec4 copy[LARGEST_VERTEX]);

/* The vertex, or a copy whose front colours are those that facing and flat shading call for. */
static inline const vec4 *setup_colored(const struct setup *setup, const vec4 *vertex,
                                        vec4 copy[LARGEST_VERTEX])
{
    return setup->flat_colors || setup->face == DRAW_BACK ? setup_recolor(setup, vertex, copy)
                                                          : vertex;
}

struct window_point {
    double x, y;
    float z; /* in normalized device coordinates */
    float inverse_w;
};

static inline struct window_point setup_project(const struct setup *setup, vec4 position)
{
    double inverse_w = 1.0 / position[3];
    return (struct window_point){position[0] * inverse_w * setup->scale[0] + setup->offset[0],
                                 position[1] * inverse_w * setup->scale[1] + setup->offset[1],
                                 (float)(position[2] * inverse_w) + setup->depth_offset,
                                 (float)inverse_w};
}

struct line_uniforms line_uniforms_of(const struct shape_writer *writer);

void setup_point(struct setup *setup, const vec4 *vertex);
void setup_line(struct setup *setup, const vec4 *from, const vec4 *to);
void setup_polygons(struct setup *setup, const struct draw_primitive *primitive);

struct corner {
    const vec4 *vertex;
    bool starts_edge;
};

/* These take what is wholly inside the clip volume. */
void draw_smooth_polygon(struct setup *setup, const struct corner *corners, uint32_t count);
void sink_point(struct setup *setup, const vec4 *vertex);
void sink_polygon(struct setup *setup, const struct corner *corners, uint32_t count);
/* This clips. */
void sink_line(struct setup *setup, const vec4 *from, const vec4 *to);

struct draw_window_vertex window_vertex_of(const struct setup *setup, const vec4 *vertex);

#endif
