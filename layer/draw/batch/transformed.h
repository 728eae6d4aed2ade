/* Filled polygons that the CPU has transformed. They merge whatever their matrices and lights. */
#ifndef VELLUM_DRAW_BATCH_TRANSFORMED_H
#define VELLUM_DRAW_BATCH_TRANSFORMED_H

#include "draw/batch/masks.h"

/* If they are stippled, each vertex ends with `mask`. */
static inline bool transformed_kind(struct batcher *batcher, struct batch_kind *kind, vec4 *mask)
{
    bool stippled = batcher->state.object.polygon.stippled;
    *kind = (struct batch_kind){KEY_PUT((uint32_t)stippled, PRIMITIVE_MASKED), BATCH_TRANSFORMED,
                                GPU_TRIANGLES,
                                .vertex_size = batcher->state.vertex.varyings.size + stippled};
    *mask = (vec4){0};
    return !stippled || place_stipple(batcher, mask);
}

#endif
