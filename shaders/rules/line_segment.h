/* Brings a segment into the window. Only the near plane and a far guard band move its ends. The
 * other planes just hide part of it, so its pixels and dashes stay put while a drawing pans.
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_LINE_SEGMENT_H
#define VELLUM_LINE_SEGMENT_H

struct line_segment {
    vec4 a, b;                  /* in clip space; once projected, device coordinates and 1 / w */
    float from, to;             /* where these ends lie on the whole segment, in clip space */
    float shown_from, shown_to; /* the part between them that no plane hides, in the window */
    bool is_lost;               /* none of it can be projected */
};
NAME_TYPE(line_segment)

RULE line_segment whole_segment(vec4 a, vec4 b)
{
    line_segment segment;
    segment.a = a;
    segment.b = b;
    segment.from = segment.shown_from = 0.0f;
    segment.to = segment.shown_to = 1.0f;
    segment.is_lost = false;
    return segment;
}

/* Keeps what has side * position[axis] >= -reach * w. The crossing is found from the nearer end,
 * and then put on the plane, since either end may be very far away. */
RULE line_segment cut_at_plane(line_segment segment, int axis, float side, float reach)
{
    float at_a = reach * segment.a[3] + side * segment.a[axis];
    float at_b = reach * segment.b[3] + side * segment.b[axis];
    if (at_a < 0.0f || at_b < 0.0f) {
        bool a_is_nearer = fabsf(at_a) < fabsf(at_b);
        float part = divide(a_is_nearer ? at_a : at_b, at_a - at_b);
        vec4 crossing = (a_is_nearer ? segment.a : segment.b) + (segment.b - segment.a) * part;
        float place =
            (a_is_nearer ? segment.from : segment.to) + (segment.to - segment.from) * part;
        crossing[axis] = -side * reach * crossing[3];

        segment.is_lost = segment.is_lost || (at_a <= 0.0f && at_b <= 0.0f);
        segment.a = at_a < 0.0f ? crossing : segment.a;
        segment.b = at_a < 0.0f ? segment.b : crossing;
        segment.from = at_a < 0.0f ? place : segment.from;
        segment.to = at_a < 0.0f ? segment.to : place;
    }
    return segment;
}

/* The near plane, and then the four sides of the guard band. */
RULE line_segment cut_to_reach(line_segment segment, line_uniforms lines)
{
    RARE_LOOP for (int plane = 0; plane < 5; plane++)
    {
        int axis = plane == 0 ? 2 : (plane - 1) >> 1;
        float reach = plane == 0 ? 1.0f : (axis == 0 ? lines.reach[0] : lines.reach[1]);
        segment = cut_at_plane(segment, axis, plane == 2 || plane == 4 ? -1.0f : 1.0f, reach);
    }
    return segment;
}

RULE vec4 project_end(vec4 position)
{
    return divide_vector(VEC4(position[0], position[1], position[2], 1.0f), position[3]);
}

/* Rounding may leave a cut end a little too far out, or, close to the eye, anywhere. */
RULE bool is_within_reach(vec4 end, line_uniforms lines)
{
    return end[3] > 0.0f && fabsf(end[0]) < 1.25f * lines.reach[0] &&
           fabsf(end[1]) < 1.25f * lines.reach[1];
}

RULE line_segment project_segment(line_segment segment, line_uniforms lines)
{
    segment.a = project_end(segment.a);
    segment.b = project_end(segment.b);
    segment.is_lost =
        segment.is_lost || !is_within_reach(segment.a, lines) || !is_within_reach(segment.b, lines);
    return segment;
}

/* Hides where a value that is linear in the window is negative. */
RULE line_segment hide_negative(line_segment segment, float at_a, float at_b)
{
    if (at_a < 0.0f || at_b < 0.0f) {
        float crossing = at_a < 0.0f && at_b < 0.0f ? 1.0f : divide(at_a, at_a - at_b);
        if (at_a < 0.0f && crossing > segment.shown_from)
            segment.shown_from = crossing;
        if (at_b < 0.0f && crossing < segment.shown_to)
            segment.shown_to = crossing;
    }
    return segment;
}

/* The distances are those of the whole segment's ends. */
RULE line_segment hide_by_clip_plane(line_segment segment, float at_a, float at_b)
{
    return hide_negative(segment, (at_a + (at_b - at_a) * segment.from) * segment.a[3],
                         (at_b + (at_a - at_b) * (1.0f - segment.to)) * segment.b[3]);
}

RULE bool are_beyond_one_side(float a, float b)
{
    return (a < -1.0f && b < -1.0f) || (a > 1.0f && b > 1.0f);
}

/* A fraction is too coarse to tell where a long line crosses the viewport's side. That is left to
 * the rule for each kind of line. */
RULE line_segment hide_by_view_volume(line_segment segment)
{
    if (are_beyond_one_side(segment.a[0], segment.b[0]) ||
        are_beyond_one_side(segment.a[1], segment.b[1]))
        segment.shown_from = 1.0f;
    return hide_negative(segment, 1.0f - segment.a[2], 1.0f - segment.b[2]);
}

/* Data changes along a segment shorter than a pixel as if it were a pixel long: to carry its own
 * gradient out to the pixel's centre would give wild colours and depths. */
RULE float line_fraction_rate(float pixels)
{
    return divide(1.0f, pixels > 1.0f ? pixels : 1.0f);
}

struct line_end {
    vec4 position;
    float weight; /* of the whole segment's second vertex in the varyings there */
};
NAME_TYPE(line_end)

/* An end of a cover. `place` is x and y in the window, and the fraction of the segment there
 * whose data the end takes (equation 3.6). Covers overshoot, so that may be outside [0, 1]. */
RULE line_end cover_end(line_segment segment, vec4 place, line_uniforms lines)
{
    float t = place[2], rise = segment.b[3] - segment.a[3];
    float z = segment.a[2] + (segment.b[2] - segment.a[2]) * t;
    float inverse_w = segment.a[3] + rise * t;
    /* Stops short of the vanishing point. */
    float least = (rise > 0.0f ? segment.a[3] : segment.b[3]) * 0.25f;
    if (inverse_w < least) {
        t = divide(least - segment.a[3], rise);
        inverse_w = least;
    }
    float w = divide(1.0f, inverse_w);

    line_end end;
    end.position = cover_position(lines.placement, place[0], place[1], z, w);
    end.weight =
        segment.from + (segment.to - segment.from) * (rise == 0.0f ? t : t * (segment.b[3] * w));
    return end;
}

/* Leaves the width and the shape to be filled in. */
RULE cover cover_between(line_segment segment, vec4 start_place, vec4 end_place,
                         line_uniforms lines)
{
    line_end start = cover_end(segment, start_place, lines),
             end = cover_end(segment, end_place, lines);
    cover result;
    result.start = start.position;
    result.end = end.position;
    result.start_weight = start.weight;
    result.end_weight = end.weight;
    result.across_x = result.across_y = 0.0f;
    result.shape_0 = result.shape_1 = UVEC4(0u, 0u, 0u, 0u);
    return result;
}

#endif
