/* What aliased and smooth lines share on the CPU. */
#ifndef VELLUM_DRAW_SETUP_LINE_H
#define VELLUM_DRAW_SETUP_LINE_H

#include "draw/setup/clip.h"
#include "shaders/line_segment.h"

struct segment {
    line_segment window;
    const vec4 *a_vertex, *b_vertex;
};

/* Each draws the part that is shown, and advances the stipple counter by the whole. */
void draw_aliased_line(struct setup *setup, const struct segment *segment);
void draw_rectangle_line(struct setup *setup, const struct segment *segment);

/* Wider lines cost the device no less than two triangles do. */
enum { WIDEST_NATIVE_LINE = 32 };

static inline bool has_native_line(const struct shape_writer *writer, float width)
{
    return width <= WIDEST_NATIVE_LINE && width + writer->line_slack <= writer->widest_line;
}

/* Along a thin line, a pixel's centre lies within a quarter of a column of its column's middle. So
 * an accurate rectangle can end between the last pixel and the next, and the shader need not count
 * columns. */
static inline bool native_line_needs_rows_alone(const struct shape_writer *writer)
{
    const struct draw_line_style *style = &writer->draw->state.object.line;
    return style->width == 1 && style->pattern == 0xffff && writer->line_slack <= 0.25f;
}

/* Room for the two ends of a native line that is at least this wide, or, for a thin line, exactly
 * so. */
vec4 *reserve_native_line(const struct setup *setup, uint32_t key, float width, bool exactly);

/* `place` is as for corner_at. */
static inline __attribute__((always_inline)) vec4 *
write_line_corner(const struct setup *setup, const struct segment *segment, vec4 *out, vec4 place)
{
    line_corner corner = corner_at(segment->window, place, setup->lines);
    *out++ = corner.position;
    for (uint32_t i = 0; i < setup->writer.varying_count; i++) {
        unsigned offset = setup->writer.varying_offsets[i];
        *out++ = vec4_mix(segment->a_vertex[offset], segment->b_vertex[offset], corner.weight);
    }
    return out;
}

#endif
