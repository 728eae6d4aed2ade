#include "draw/assemble.h"

size_t draw_index_count(uint32_t mode, uint32_t vertex_count)
{
    if (mode < DRAW_TRIANGLES)
        return mode == DRAW_POINTS ? vertex_count : 0;
    struct draw_primitive primitive = {mode, 0, vertex_count, 0};
    return 3 * (size_t)polygon_count(primitive) * (corner_count(primitive) - 2);
}

static inline __attribute__((always_inline)) uint32_t *
write_indices(uint32_t *out, uint32_t mode, uint32_t count, const uint32_t *elements, uint32_t base)
{
#define PUT(i) (*out++ = base + (elements ? elements[i] : (i)))
#define TRIANGLE(a, b, c) (PUT(a), PUT(b), PUT(c))
    switch (mode) {
    case DRAW_POINTS:
        for (uint32_t i = 0; i < count; i++)
            PUT(i);
        break;
    case DRAW_TRIANGLES:
        for (uint32_t i = 2; i < count; i += 3)
            TRIANGLE(i, i - 2, i - 1);
        break;
    case DRAW_TRIANGLE_STRIP:
        for (uint32_t i = 2; i < count; i++)
            TRIANGLE(i, i - 2 + i % 2, i - 1 - i % 2);
        break;
    case DRAW_TRIANGLE_FAN:
        for (uint32_t i = 2; i < count; i++)
            TRIANGLE(i, 0, i - 1);
        break;
    case DRAW_QUADS:
        for (uint32_t i = 3; i < count; i += 4)
            TRIANGLE(i, i - 3, i - 2), TRIANGLE(i, i - 2, i - 1);
        break;
    case DRAW_QUAD_STRIP:
        for (uint32_t i = 3; i < count; i += 2)
            TRIANGLE(i, i - 1, i - 3), TRIANGLE(i, i - 3, i - 2);
        break;
    case DRAW_POLYGON:
        for (uint32_t i = 2; i < count; i++)
            TRIANGLE(0, i - 1, i);
        break;
    default:
        break;
    }
    return out;
#undef TRIANGLE
#undef PUT
}

uint32_t *draw_write_indices(uint32_t *out, const struct draw_primitive *primitive,
                             const uint32_t *elements, uint32_t base)
{
    if (elements)
        return write_indices(out, primitive->mode, primitive->count, elements + primitive->first,
                             base);
    return write_indices(out, primitive->mode, primitive->count, NULL, base + primitive->first);
}
