/* Points that the device cannot draw by itself (section 3.3).
 *
 * This is both C and GLSL, and gives the same bits in each: see language.glsl. */
#ifndef VELLUM_POINT_H
#define VELLUM_POINT_H

/* With multisampling, a point below the threshold keeps that size and fades instead. */
RULE float point_fade(float size, float threshold)
{
    float ratio = size < threshold ? divide(size, threshold) : 1.0f;
    return ratio * ratio;
}

/* `kind` is one of POINT_*. A disc's cover has both ends at its centre. */
RULE cover point_cover(vec4 projected, float size, uint kind, line_uniforms lines)
{
    float x = window_coordinate(projected, 0, lines), y = window_coordinate(projected, 1, lines);
    float reach = 0.5f * size + (kind == POINT_SMOOTH ? 1.0f : 0.0f);
    if (kind == POINT_ALIASED) {
        /* Whole pixels, also for a target with several samples. */
        int pixels = max(INT(size + 0.5f), 1), to_corner = (1 - pixels) * HALF_PIXEL;
        int left = to_sub_pixels(projected[0], lines.viewport[0], lines.viewport[2]) + to_corner;
        int bottom = to_sub_pixels(projected[1], lines.viewport[1], lines.viewport[3]) + to_corner;
        reach = 0.5f * FLOAT(pixels);
        x = FLOAT(left >> SUB_PIXEL_BITS) + reach;
        y = FLOAT(bottom >> SUB_PIXEL_BITS) + reach;
    }
    float half_length = kind == POINT_DISC ? 0.0f : reach;

    cover result;
    result.start = cover_position(lines.placement, x - half_length, y, projected[2], 1.0f);
    result.end = cover_position(lines.placement, x + half_length, y, projected[2], 1.0f);
    result.start_weight = result.end_weight = result.across_x = 0.0f;
    result.across_y = reach;
    result.shape_0 = result.shape_1 = UVEC4(FLOAT_BITS(x), FLOAT_BITS(y), FLOAT_BITS(size), 0u);
    return result;
}

#endif
