#include "draw/assemble.h"

uint32_t draw_polygon_count(enum draw_mode mode, uint32_t vertex_count)
{
    if (vertex_count < 3)
        return 0;
    switch (mode) {
    case DRAW_TRIANGLES:
        return vertex_count / 3;
    case DRAW_TRIANGLE_STRIP:
    case DRAW_TRIANGLE_FAN:
        return vertex_count - 2;
    case DRAW_QUADS:
        return vertex_count / 4;
    case DRAW_QUAD_STRIP:
        return vertex_count / 2 - 1;
    default:
        return mode == DRAW_POLYGON;
    }
}

static size_t segment_count(enum draw_mode mode, uint32_t vertex_count)
{
    if (vertex_count < 2 || mode == DRAW_LINES)
        return vertex_count / 2;
    return vertex_count - (mode == DRAW_LINE_STRIP);
}

size_t draw_index_count(enum draw_mode mode, uint32_t vertex_count)
{
    if (mode == DRAW_POINTS)
        return vertex_count;
    if (draw_class_of(mode) == DRAW_CLASS_LINE)
        return 2 * segment_count(mode, vertex_count);
    size_t count =
        draw_polygon_count(mode == DRAW_POLYGON ? DRAW_TRIANGLE_FAN : mode, vertex_count);
    return count * (mode == DRAW_QUADS || mode == DRAW_QUAD_STRIP ? 6 : 3);
}

static inline __attribute__((always_inline)) uint32_t *
write_indices(uint32_t *out, enum draw_mode mode, uint32_t count, const uint32_t *elements,
              uint32_t base)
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

static uint32_t *write_segments(uint32_t *out, const struct draw_primitive *primitive,
                                uint32_t base)
{
    size_t count = draw_index_count(primitive->mode, primitive->count);
    for (uint32_t i = 0; i < count; i++)
        *out++ = base + draw_element(primitive, draw_segment_end(primitive, i));
    return out;
}

uint32_t *draw_write_indices(uint32_t *out, const struct draw_primitive *primitive, uint32_t base)
{
    if (draw_class_of(primitive->mode) == DRAW_CLASS_LINE)
        return write_segments(out, primitive, base);
    if (primitive->elements)
        return write_indices(out, primitive->mode, primitive->count,
                             primitive->elements + primitive->first, base);
    return write_indices(out, primitive->mode, primitive->count, NULL, base + primitive->first);
}

/* The provoking vertices are those of table 2.12. */
struct draw_outline draw_outline_of(const struct draw_primitive *primitive, uint32_t polygon)
{
    uint32_t n = polygon, odd = polygon % 2;
    switch (primitive->mode) {
    case DRAW_TRIANGLES:
        return (struct draw_outline){3, 3 * n + 2, {3 * n, 3 * n + 1, 3 * n + 2}};
    case DRAW_TRIANGLE_STRIP:
        return (struct draw_outline){3, n + 2, {n + odd, n + 1 - odd, n + 2}};
    case DRAW_TRIANGLE_FAN:
        return (struct draw_outline){3, n + 2, {0, n + 1, n + 2}};
    case DRAW_QUADS:
        return (struct draw_outline){4, 4 * n + 3, {4 * n, 4 * n + 1, 4 * n + 2, 4 * n + 3}};
    case DRAW_QUAD_STRIP:
        return (struct draw_outline){4, 2 * n + 3, {2 * n, 2 * n + 1, 2 * n + 3, 2 * n + 2}};
    default:
        return (struct draw_outline){.count = primitive->count};
    }
}
