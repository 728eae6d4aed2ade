/* The fixed-function vertex stage on the CPU. It gives positions with the same bits as the device.
 */
#ifndef VELLUM_DRAW_TRANSFORM_TRANSFORM_H
#define VELLUM_DRAW_TRANSFORM_TRANSFORM_H

#include "draw/geometry.h"

/* Where results go: each vertex has its position, then its varyings. */
struct transform_output {
    vec4 *data;
    const struct draw_layout *varyings;
    size_t stride;       /* in vec4s */
    bool has_point_size; /* in a vec4 after the varyings */
};

void transform_fixed(const struct draw_state *state, const struct draw_vertices *vertices,
                     const struct transform_output *out);

#endif
