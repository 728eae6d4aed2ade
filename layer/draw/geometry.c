#include "draw/geometry.h"

#include <string.h>

void copy_attributes(vec4 *out, const struct draw_layout *layout,
                     const struct draw_vertices *vertices)
{
    if (layout->slots == vertices->layout->slots) {
        memcpy(out, vertices->data, (size_t)vertices->count * layout->size * sizeof(vec4));
        return;
    }
    const vec4 *in = vertices->data;
    for (uint32_t n = 0; n < vertices->count; n++, in += vertices->layout->size) {
        *out++ = in[0];
        for (unsigned i = 1; i < layout->size; i++)
            *out++ = attribute_of(vertices, in, layout->slot_at[i]);
    }
}
