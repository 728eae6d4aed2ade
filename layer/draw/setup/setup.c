#include "draw/setup/setup.h"

const vec4 *setup_recolor(const struct setup *setup, const vec4 *vertex, vec4 copy[LARGEST_VERTEX])
{
    const uint8_t *offset_of = setup->varyings->offset_of;
    const vec4 *source = setup->flat_colors ? setup->flat_colors : vertex;
    for (unsigned i = 0; i <= setup->varyings->size; i++)
        copy[i] = vertex[i];
    for (unsigned slot = VARYING_COLOR; slot <= VARYING_SECONDARY_COLOR; slot++) {
        unsigned front = offset_of[slot], back = offset_of[slot + VARYING_BACK_COLOR];
        if (front)
            copy[front] = source[back && setup->face == DRAW_BACK ? back : front];
    }
    return copy;
}
