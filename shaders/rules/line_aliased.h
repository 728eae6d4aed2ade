/* The diamond-exit rule of section 3.4.1 in closed form, in integers, for any width.
 *
 * u is the segment's major axis and v its minor; a "column" is a pixel's place along u. Ties go as
 * the specification says: both ends are moved by (-e, -e*e) for a vanishing e.
 * The exception is an x-major end where two diamonds touch: see docs/rasterization.md.
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_LINE_ALIASED_H
#define VELLUM_LINE_ALIASED_H

/* Positions are in sub-pixels, and v is that of the line's lowest row. */
struct line_run {
    bool x_major;
    int direction, width;
    int u, v;         /* the start */
    int span, rise;   /* the slope is rise / span, and span is positive */
    int first, count; /* the columns to draw */
    int skipped;      /* those before them that are not shown */
};
NAME_TYPE(line_run)

/* The first column whose diamond a line through this point has not yet left. */
RULE int first_column(line_run run, int u, int v)
{
    int du = ((u - 1) & (SUB_PIXELS - 1)) + 1 - HALF_PIXEL;
    int dv = ((v - 1) & (SUB_PIXELS - 1)) + 1 - HALF_PIXEL;
    bool moved_inward = run.x_major ? du > 0 && dv != 0 : dv > 0;
    bool in_diamond = abs(du) + abs(dv) < HALF_PIXEL + INT(moved_inward);
    bool past_centre = du * run.direction > 0;
    return ((u - 1) >> SUB_PIXEL_BITS) + (past_centre && !in_diamond ? run.direction : 0);
}

RULE line_run run_of(line_segment segment, line_uniforms lines)
{
    int ax = to_sub_pixels(segment.a[0], lines.viewport[0], lines.viewport[2]);
    int ay = to_sub_pixels(segment.a[1], lines.viewport[1], lines.viewport[3]);
    int dx = to_sub_pixels(segment.b[0], lines.viewport[0], lines.viewport[2]) - ax;
    int dy = to_sub_pixels(segment.b[1], lines.viewport[1], lines.viewport[3]) - ay;

    line_run run;
    run.x_major = abs(dx) >= abs(dy);
    int du = run.x_major ? dx : dy, dv = run.x_major ? dy : dx;
    run.direction = du < 0 ? -1 : 1;
    run.width = lines.width;
    run.u = run.x_major ? ax : ay;
    run.v = (run.x_major ? ay : ax) - (run.width - 1) * HALF_PIXEL;
    run.span = du * run.direction;
    run.rise = dv * run.direction;
    run.skipped = run.first = run.count = 0;
    run.first = first_column(run, run.u, run.v);
    run.count = (first_column(run, run.u + du, run.v + dv) - run.first) * run.direction;
    return run;
}

RULE int to_first_centre(line_run run)
{
    return run.first * SUB_PIXELS + HALF_PIXEL - run.u;
}

/* Distances along u from the start. Empty if `from` is beyond `to`. */
struct line_stretch {
    int from, to;
};
NAME_TYPE(line_stretch)

/* The part that no plane hides, and whose middle is within the viewport along v. */
RULE line_stretch shown_stretch(line_run run, line_segment segment, line_uniforms lines)
{
    line_stretch shown;
    shown.from = INT(segment.shown_from * FLOAT(run.span) + 0.5f);
    shown.to = segment.shown_to < 1.0f ? INT(segment.shown_to * FLOAT(run.span) + 0.5f) : run.span;

    /* Mirrored so that it climbs, the line enters at the bottom and leaves at the top. */
    int centre = run.x_major ? lines.viewport[1] : lines.viewport[0];
    int top = (run.x_major ? lines.viewport[3] : lines.viewport[2]) * HALF_PIXEL;
    int start = run.v + (run.width - 1) * HALF_PIXEL - centre;
    start = run.rise * run.direction < 0 ? -start : start;
    int climb = abs(run.rise), end = start + climb;
    if (end < -top || start > top || segment.shown_from >= segment.shown_to) {
        shown.from = run.span;
        shown.to = -1;
    } else {
        if (start < -top)
            shown.from =
                max(shown.from, run.span - multiply_divide(run.span, end + top, climb).quotient);
        if (end > top)
            shown.to = min(shown.to, multiply_divide(run.span, top - start, climb).quotient);
    }
    return shown;
}

/* Keeps the columns whose centres are shown, and that the scissor box and the viewport allow. */
RULE line_run keep_shown(line_run run, line_segment segment, line_uniforms lines)
{
    int low = (run.x_major ? lines.bounds[0] : lines.bounds[1]) - run.first;
    int high = (run.x_major ? lines.bounds[2] : lines.bounds[3]) - run.first;
    int skipped = max(run.direction > 0 ? low : -high, 0);
    int end = min((run.direction > 0 ? high : -low) + 1, run.count);

    line_stretch shown = shown_stretch(run, segment, lines);
    int centre = to_first_centre(run) * run.direction;
    if (shown.from > 0)
        skipped = max(skipped, (shown.from - centre + SUB_PIXELS - 1) >> SUB_PIXEL_BITS);
    if (shown.to < run.span)
        end = min(end, ((shown.to - centre) >> SUB_PIXEL_BITS) + 1);

    run.skipped = skipped;
    run.first += skipped * run.direction;
    run.count = shown.from > shown.to ? 0 : end - skipped;
    return run;
}

/* A function of the pixel that lies in [0, w) exactly in the line's rows: see aliased_line_keeps.
 * It is the height of the line at the column's centre above the row, in units of 1 / span. `v` is
 * the height at the first column, and its remainder is in the same units. */
RULE uvec4 row_function(line_run run, division v, line_uniforms lines)
{
    int span = run.span, rise = run.rise, last_bits = SUB_PIXELS - 1;
    int tie = run.x_major && rise > 0 ? 0 : 1;
    int row = v.quotient >> SUB_PIXEL_BITS, part = v.quotient & last_bits;
    /* (part * span + v.remainder - tie) / SUB_PIXELS, in pieces that fit. */
    int in_row = part * (span >> SUB_PIXEL_BITS) + (v.remainder >> SUB_PIXEL_BITS) +
                 ((part * (span & last_bits) + (v.remainder & last_bits) - tie) >> SUB_PIXEL_BITS);

    /* The function must not wrap round within a quad's reach. Only a wide line that reaches far off
     * screen has to give up some bits, and with them its exact ties. */
    if (run.width > 1 && span > lines.longest_span) {
        rise = multiply_divide(lines.longest_span, rise, span).quotient;
        in_row = multiply_divide(lines.longest_span, in_row, span).quotient;
        span = lines.longest_span;
    }

    uint by_column = UINT(rise), by_row = UINT(-span);
    uint at_origin =
        UINT(row + run.width - 1) * UINT(span) + UINT(in_row) - UINT(run.first) * by_column;
    return UVEC4(run.x_major ? by_column : by_row, run.x_major ? by_row : by_column, at_origin,
                 UINT(run.width) * UINT(span));
}

RULE uvec4 column_function(line_run run, line_uniforms lines)
{
    int counter = run.skipped > 0 ? INT(UINT(run.skipped) % stipple_period(lines.stipple)) : 0;
    uint by_column = UINT(run.direction) & 0xffffu;
    return UVEC4(run.x_major ? by_column : by_column << 16, UINT(-run.first * run.direction),
                 UINT(run.count) | UINT(counter) << 16, lines.stipple);
}

/* For cover_end: the place on the line through the middle of the rows, `along` columns from the
 * first. `middle` has that line's u, v and fraction at the first column, and its slope. */
RULE vec4 place_on_run(line_run run, vec4 middle, float fraction_by_u, float along)
{
    float u = middle[0] + along, v = middle[1] + along * middle[3];
    return VEC4(run.x_major ? u : v, run.x_major ? v : u, middle[2] + along * fraction_by_u, 0.0f);
}

/* A thin line's cover, and a native one, is a rectangle, so its data is that at the nearest point
 * of the segment. A wide line's data goes by column. The stipple counter starts at 0. */
RULE cover aliased_cover(line_run run, line_segment segment, line_uniforms lines, bool is_native)
{
    const float pixel = 1.0f / FLOAT(SUB_PIXELS);
    division v = multiply_divide(to_first_centre(run), run.rise, run.span);
    v.quotient += run.v;
    float from_middle = FLOAT(to_first_centre(run)) - FLOAT(run.span * run.direction) * 0.5f;
    float fraction_by_u = FLOAT(run.direction) * line_fraction_rate(FLOAT(run.span) * pixel);
    float slope = divide(FLOAT(run.rise), FLOAT(run.span));
    vec4 middle =
        VEC4(FLOAT(run.first) + 0.5f, FLOAT(v.quotient + (run.width - 1) * HALF_PIXEL) * pixel,
             0.5f + from_middle * pixel * fraction_by_u, slope);

    /* A step across a rectangle is `shear` of a step along it. */
    float shear = is_native || run.width == 1 ? divide(slope, 1.0f + slope * slope) : 0.0f;
    float half_width = FLOAT(run.width) * 0.5f + lines.quad_margin;
    float overshoot = is_native ? FLOAT(run.width) * (fabsf(shear) * 0.5f + lines.native_slack)
                                : lines.quad_margin + fabsf(shear) * half_width;
    float low = FLOAT(run.direction > 0 ? 0 : 1 - run.count), high = low + FLOAT(run.count - 1);
    cover result = cover_between(segment, place_on_run(run, middle, fraction_by_u, low - overshoot),
                                 place_on_run(run, middle, fraction_by_u, high + overshoot), lines);

    float across_u = -shear * half_width, across_v = (1.0f - slope * shear) * half_width;
    result.across_x = run.x_major ? across_u : -across_v;
    result.across_y = run.x_major ? across_v : -across_u;
    result.shape_0 = row_function(run, v, lines);
    result.shape_1 = column_function(run, lines);
    return result;
}

#endif
