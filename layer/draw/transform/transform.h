/* The vertex stage, for the CPU's use. Fixed function runs here, and gives positions with the same
 * bits as on the device. An application's stage runs on the device, and the CPU waits for it. */
#ifndef VELLUM_DRAW_TRANSFORM_TRANSFORM_H
#define VELLUM_DRAW_TRANSFORM_TRANSFORM_H

#include "draw/draw.h"

/* Where results go: each vertex has its position, then its varyings. */
struct transform_output {
    vec4 *data;
    const struct draw_layout *varyings;
    size_t stride;       /* in vec4s */
    bool has_point_size; /* in a vec4 after the varyings */
};

static inline vec4 attribute_of(const struct draw_vertices *vertices, const vec4 *vertex,
                                unsigned slot)
{
    unsigned offset = vertices->layout->offset_of[slot];
    return *(offset ? &vertex[offset] : &vertices->current[slot]);
}

/* Copies vertices into another layout. */
void copy_attributes(vec4 *out, const struct draw_layout *layout,
                     const struct draw_vertices *vertices);

void transform_fixed(const struct draw_state *state, const struct draw_vertices *vertices,
                     const struct transform_output *out);
/* The output has point sizes, and no room after them. */
bool transform_on_device(struct draw_context *draw, const struct draw_vertices *vertices,
                         const struct transform_output *out);

#endif
