/* Covers: the shapes, a little too large, in which the fragment shader finds a primitive's pixels.
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_COVER_H
#define VELLUM_COVER_H

/* A parallelogram round the line between two ends, which are in clip space. */
struct cover {
    vec4 start, end;
    float start_weight, end_weight; /* of the segment's second vertex in the varyings there */
    float across_x, across_y;       /* from the middle to the left side, in pixels */
    uvec4 shape_0, shape_1;         /* for coverage.glsl */
};
NAME_TYPE(cover)

RULE int to_sub_pixels(float coordinate, int centre, int size)
{
    return centre + round_product(coordinate * FLOAT(HALF_PIXEL), size);
}

/* `projected` is in normalized device coordinates. */
RULE float window_coordinate(vec4 projected, int axis, line_uniforms lines)
{
    return projected[axis] * (FLOAT(lines.viewport[2 + axis]) * 0.5f) +
           FLOAT(lines.viewport[axis]) * (1.0f / FLOAT(SUB_PIXELS));
}

RULE uint stipple_period(uint stipple)
{
    return 16u * (stipple >> 16);
}

/* Adds to the stipple counter at the start of a line's cover. `counter` is less than the period.
 * A rectangle's counter has few enough bits that the result is the same in one step or in two. */
RULE uvec4 advance_stipple(uvec4 shape_1, bool is_aliased, uint counter)
{
    float sum = BITS_FLOAT(shape_1[2]) + FLOAT(counter), period = FLOAT(stipple_period(shape_1[3]));
    shape_1[2] =
        is_aliased ? shape_1[2] + (counter << 16) : FLOAT_BITS(sum < period ? sum : sum - period);
    return shape_1;
}

/* x and y are in the window, and z in normalized device coordinates. `placement` is the scale and
 * the offset from the window to the device coordinates of the viewport that covers are drawn in. */
RULE vec4 cover_position(vec4 placement, float x, float y, float z, float w)
{
    z = z > -1.0f ? (z < 1.0f ? z : 1.0f) : -1.0f;
    return VEC4(x * placement[0] + placement[2], y * placement[1] + placement[3], z, 1.0f) * w;
}

/* Moves a position by some pixels. */
RULE vec4 cover_beside(vec4 placement, vec4 position, float x, float y)
{
    return position + VEC4(x * placement[0], y * placement[1], 0.0f, 0.0f) * position[3];
}

/* Corners 0 to 3 run counter-clockwise: the right side from start to end, and then the left. */
RULE bool corner_is_at_end(uint corner)
{
    return corner == 1u || corner == 2u;
}

RULE float corner_side(uint corner)
{
    return corner < 2u ? -1.0f : 1.0f;
}

/* A round point with multisampling is a polygon within a tenth of a pixel of the circle, and the
 * device finds the samples inside it. */
#define MOST_DISC_CORNERS 64u

RULE uint disc_corner_count(float size)
{
    return size < FLOAT(MOST_DISC_CORNERS - 8u) ? 8u + UINT(size) : MOST_DISC_CORNERS;
}

RULE vec4 disc_corner(vec4 placement, vec4 centre, float size, uint corner)
{
    float angle = 6.2831853f * FLOAT(corner) / FLOAT(disc_corner_count(size));
    return cover_beside(placement, centre, 0.5f * size * cosf(angle), 0.5f * size * sinf(angle));
}

#endif
