/* What aliased and smooth lines share: a segment in the window, and its data at any point. */
#ifndef VELLUM_DRAW_LINE_H
#define VELLUM_DRAW_LINE_H

#include "draw/clip.h"

/* Only the near plane and a far guard band move a segment's ends. The other planes just hide part
 * of it, so its pixels and dashes stay put while a drawing pans. */
struct segment {
    struct window_point a, b;
    const vec4 *a_vertex, *b_vertex;
    struct clip_range visible; /* in the window, not in clip space */
};

/* Each draws the visible part, and advances the stipple counter by the whole. */
void draw_aliased_line(struct setup *setup, const struct segment *segment);
void draw_rectangle_line(struct setup *setup, const struct segment *segment);

/* Wider lines cost the device no less than two triangles do. */
enum { WIDEST_NATIVE_LINE = 32 };

static inline bool has_native_line(const struct setup *setup, float width)
{
    return width <= WIDEST_NATIVE_LINE &&
           width + setup->writer.line_slack <= setup->writer.widest_line;
}

/* Room for the two ends of a native line that is at least this wide. */
vec4 *reserve_native_line(const struct setup *setup, uint32_t key, float width);

static inline uint32_t stipple_word(const struct draw_line_style *style)
{
    return style->pattern | (uint32_t)style->factor << 16;
}

/* Writes a corner of a cover, with the data that lies a fraction t along the segment in the window
 * (equation 3.6). Covers overshoot, so t may be outside [0, 1]. */
static inline vec4 *write_line_corner(const struct shape_writer *writer,
                                      const struct segment *segment, vec4 *out, float x, float y,
                                      float t)
{
    const struct window_point *a = &segment->a, *b = &segment->b;
    float z = a->z + (b->z - a->z) * t, w = 1 / a->inverse_w;
    if (a->inverse_w != b->inverse_w) {
        /* Stops short of the vanishing point. */
        float least = (a->inverse_w < b->inverse_w ? a->inverse_w : b->inverse_w) / 4;
        float rise = b->inverse_w - a->inverse_w;
        if (a->inverse_w + rise * t < least)
            t = (least - a->inverse_w) / rise;
        float inverse_w = a->inverse_w + rise * t;
        w = 1 / (inverse_w > least ? inverse_w : least);
        t *= b->inverse_w * w;
    }
    *out++ = shape_position(writer, x, y, z, w);
    for (uint32_t i = 0; i < writer->varying_count; i++) {
        unsigned offset = writer->varying_offsets[i];
        *out++ = vec4_mix(segment->a_vertex[offset], segment->b_vertex[offset], t);
    }
    return out;
}

/* Data changes along a segment shorter than a pixel as if it were a pixel long: to carry its own
 * gradient out to the pixel's centre would give wild colours and depths. */
static inline double line_fraction_rate(double length)
{
    return 1 / (length > 1 ? length : 1);
}

#endif
