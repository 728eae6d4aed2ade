/* Smooth and multisampled lines, which are true rectangles (sections 3.4.2 and 3.4.4).
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_LINE_RECTANGLE_H
#define VELLUM_LINE_RECTANGLE_H

/* In pixels. */
struct line_rectangle {
    vec4 ends;    /* x and y of each */
    float extent; /* its length */
    int count;    /* of the stipple's rectangles of length 1, of which the last may be shorter */
};
NAME_TYPE(line_rectangle)

RULE line_rectangle rectangle_of(line_segment segment, line_uniforms lines)
{
    const float least = 0.5f / FLOAT(SUB_PIXELS);
    line_rectangle line;
    line.ends =
        VEC4(window_coordinate(segment.a, 0, lines), window_coordinate(segment.a, 1, lines),
             window_coordinate(segment.b, 0, lines), window_coordinate(segment.b, 1, lines));
    float dx = line.ends[2] - line.ends[0], dy = line.ends[3] - line.ends[1];
    line.extent = square_root(dx * dx + dy * dy);
    line.count = line.extent > least ? 1 + INT(line.extent - least) : 0;
    return line;
}

RULE line_segment hide_beyond_viewport(line_segment segment)
{
    RARE_LOOP for (int side = 0; side < 4; side++)
    {
        float outward = side < 2 ? 1.0f : -1.0f;
        segment = hide_negative(segment, 1.0f - outward * segment.a[side & 1],
                                1.0f - outward * segment.b[side & 1]);
    }
    return segment;
}

/* The stipple counter starts at 0. */
RULE cover rectangle_cover(line_rectangle line, line_segment segment, line_uniforms lines)
{
    float dx = divide(line.ends[2] - line.ends[0], line.extent);
    float dy = divide(line.ends[3] - line.ends[1], line.extent);

    /* What is shown is measured from the nearer end, since the other may be very far away. */
    float from = segment.shown_from * line.extent, rest = (1.0f - segment.shown_from) * line.extent;
    bool from_start = from < rest;
    float x = from_start ? line.ends[0] + dx * from : line.ends[2] - dx * rest;
    float y = from_start ? line.ends[1] + dy * from : line.ends[3] - dy * rest;
    float shown = from_start ? segment.shown_to * line.extent - from
                             : rest - (1.0f - segment.shown_to) * line.extent;

    /* A smooth line's cover reaches the centre of every pixel that the rectangle touches, with some
     * slack for a device that rounds corners to a sixteenth of a pixel. */
    float margin =
        lines.pixel_reach > 0.0f ? (fabsf(dx) + fabsf(dy)) * lines.pixel_reach + 0.07f : 0.0f;
    float rate = line_fraction_rate(line.extent), before = from - 0.5f * line.extent;
    float last = shown + margin;
    cover result = cover_between(
        segment, VEC4(x - dx * margin, y - dy * margin, 0.5f + (before - margin) * rate, 0.0f),
        VEC4(x + dx * last, y + dy * last, 0.5f + (before + last) * rate, 0.0f), lines);
    result.across_x = -dy * (lines.half_width + margin);
    result.across_y = dx * (lines.half_width + margin);

    float phase = from;
    if (from > 0.0f)
        phase = FLOAT(UINT(from) % stipple_period(lines.stipple)) +
                floorf((from - floorf(from)) * 2048.0f) * (1.0f / 2048.0f);
    result.shape_0 = UVEC4(FLOAT_BITS(x), FLOAT_BITS(y), FLOAT_BITS(dx), FLOAT_BITS(dy));
    result.shape_1 =
        UVEC4(FLOAT_BITS(shown), FLOAT_BITS(lines.half_width), FLOAT_BITS(phase), lines.stipple);
    return result;
}

#endif
