/* Set-up on the CPU takes transformed vertices through clipping, facing and the polygon mode, and
 * then makes covers of them or hands them to the sink. This is what its steps share. */
#ifndef VELLUM_DRAW_SETUP_SETUP_H
#define VELLUM_DRAW_SETUP_SETUP_H

#include "draw/batch/covers.h"
#include "draw/setup/cover_writer.h"

/* A transformed vertex is its position, its varyings, and then this. */
struct __attribute__((may_alias)) vertex_notes {
    float point_size, eye_distance;
    uint32_t starts_edge; /* the edge flag */
    uint32_t outside;     /* the set of clip planes that it lies beyond */
};
enum { LARGEST_VERTEX = 1 + VARYING_SHAPE + 1 };

/* Clip planes, by bit: -x, -y, -z, +x, +y, +z, and the user's. */
enum { PLANE_USER = 6, PLANE_COUNT = PLANE_USER + MAX_CLIP_PLANES };
enum { VIEW_PLANES = (1 << PLANE_USER) - 1, ALL_PLANES = (1 << PLANE_COUNT) - 1 };

struct corner {
    const vec4 *vertex;
    bool starts_edge;
};

struct setup_memory {
    struct array vertices;   /* of vec4: transformed, on their way to set-up */
    struct array corners[2]; /* of struct corner: a polygon, before and after a clip plane */
};

/* All the state that primitives need on their way to the sink, so that they can wait with it. */
struct setup_view {
    const struct draw_sink *sink; /* or NULL */
    struct gpu_rect window;
    float depth_near, depth_far;
    uint8_t face_modes[2];
    bool front_is_clockwise, flat;
};

static inline struct setup_view setup_view_of(const struct draw_state *state)
{
    const struct gpu_raster *raster = &state->fragment.raster;
    return (struct setup_view){state->object.sink,
                               state->object.window,
                               raster->depth_near,
                               raster->depth_far,
                               {face_mode(state, DRAW_FRONT), face_mode(state, DRAW_BACK)},
                               raster->front_is_clockwise,
                               state->fragment.key.flat};
}

struct setup {
    struct batcher *batcher;
    struct setup_memory *memory;
    struct setup_view view;
    const struct draw_layout *varyings;
    const vec4 *vertices;
    const uint32_t *elements; /* or NULL */

    /* Only for drawing. */
    struct cover_writer writer;
    struct cover_offset offset;

    /* Of the polygon whose edges or corners are being drawn. */
    enum draw_face face;
    float depth_offset; /* in normalized device coordinates */
    uint32_t planes;    /* that are still to be clipped against */

    const vec4 *flat_colors; /* the provoking vertex, or NULL if shading is smooth */
    uint32_t stipple_counter;
    bool stipple_was_reset;
};

/* For the vertices in the memory. */
static inline void setup_init(struct setup *setup, struct batcher *batcher,
                              struct setup_memory *memory, struct setup_view view,
                              const struct draw_layout *varyings)
{
    setup->batcher = batcher;
    setup->memory = memory;
    setup->view = view;
    setup->varyings = varyings;
    setup->vertices = memory->vertices.items;
    setup->face = DRAW_FRONT;
    setup->depth_offset = 0;
    setup->planes = ALL_PLANES;
    setup->flat_colors = NULL;
}

static inline const struct vertex_notes *notes_of(const struct setup *setup, const vec4 *vertex)
{
    return (const struct vertex_notes *)&vertex[setup->varyings->size];
}

static inline const vec4 *setup_vertex(const struct setup *setup, uint32_t position)
{
    size_t number = setup->elements ? setup->elements[position] : position;
    return setup->vertices + number * (setup->varyings->size + 1);
}

static inline void setup_reset_stipple(struct setup *setup)
{
    setup->stipple_counter = 0;
    setup->stipple_was_reset = true;
}

static inline void setup_provoke(struct setup *setup, const vec4 *vertex)
{
    setup->flat_colors = setup->view.flat ? vertex : NULL;
}

/* Makes a copy whose front colours are those that facing and flat shading call for. */
const vec4 *setup_recolor(const struct setup *setup, const vec4 *vertex, vec4 copy[LARGEST_VERTEX]);

/* The vertex, or such a copy if it differs. */
static inline const vec4 *setup_colored(const struct setup *setup, const vec4 *vertex,
                                        vec4 copy[LARGEST_VERTEX])
{
    return setup->flat_colors || setup->face == DRAW_BACK ? setup_recolor(setup, vertex, copy)
                                                          : vertex;
}

#endif
