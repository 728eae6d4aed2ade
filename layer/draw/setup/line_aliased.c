/* Aliased lines that the CPU sets up. shaders/line_aliased.h has their rule. */
#include "draw/setup/line.h"

#include "shaders/line_aliased.h"

static const uint32_t line_key = KEY_PUT(SHAPE_ALIASED_LINE, PRIMITIVE_SHAPE);

/* The row function would wrap round within a cover that is widened to suit a batch. */
static bool needs_tight_cover(const line_run *run)
{
    return (int64_t)run->span * (2 * run->width + 8) > UINT32_MAX;
}

/* A rectangle cannot carry data by column, so it serves a wide line only if that has the same data
 * throughout, and no other has just needed a quad. */
static bool takes_native_cover(const struct setup *setup, const struct segment *segment,
                               const line_run *run)
{
    if (!has_native_line(&setup->writer, (float)run->width))
        return false;
    if (run->width == 1)
        return true;
    bool varies = segment->window.a[2] != segment->window.b[2] ||
                  batch_is(&setup->draw->batch, shape_kind(&setup->writer, line_key));
    for (uint32_t i = 0; i < setup->writer.varying_count; i++) {
        unsigned offset = setup->writer.varying_offsets[i];
        varies |= vec4_any(segment->a_vertex[offset] != segment->b_vertex[offset]);
    }
    return !varies && !needs_tight_cover(run);
}

static inline __attribute__((always_inline)) void draw_native_cover(const struct setup *setup,
                                                                    const struct segment *segment,
                                                                    const line_run *run,
                                                                    int counter)
{
    /* A batch whose shader counts columns is not ended for the sake of one that does not. */
    bool rows_alone = native_line_needs_rows_alone(&setup->writer) &&
                      setup->draw->batch.kind.key != (line_key | setup->writer.facing_key);
    vec4 *out =
        reserve_native_line(setup, line_key | KEY_PUT((uint32_t)rows_alone, PRIMITIVE_ROWS_ALONE),
                            (float)run->width, needs_tight_cover(run));
    line_cover cover = cover_of(*run, setup->lines);
    for (int i = 0; out && i < 2; i++) {
        out = write_line_corner(setup, segment, out, native_cover_place(cover, i, setup->lines));
        *out++ = (vec4)cover.rows;
        if (!rows_alone)
            *out++ = (vec4)column_function(*run, counter, setup->lines);
    }
}

static void draw_quad_cover(const struct setup *setup, const struct segment *segment, line_run run,
                            int counter)
{
    vec4 *out = shape_reserve_fan(setup->draw, shape_kind(&setup->writer, line_key), 4);
    line_cover cover = cover_of(run, setup->lines);
    uvec4 columns = column_function(run, counter, setup->lines);
    for (int i = 0; out && i < 4; i++) {
        out = write_line_corner(setup, segment, out, quad_cover_place(cover, i, setup->lines));
        *out++ = (vec4)cover.rows;
        *out++ = (vec4)columns;
    }
}

void draw_aliased_line(struct setup *setup, const struct segment *segment)
{
    const struct draw_line_style *style = &setup->state->object.line;
    line_run run = run_of(segment->window, setup->lines);
    if (run.count <= 0)
        return;
    uint32_t counter = setup->stipple_counter;
    if (style->pattern != 0xffff)
        setup->stipple_counter = (counter + (uint32_t)run.count) % (16u * style->factor);
    run = keep_shown(run, segment->window, setup->lines);
    if (run.count <= 0)
        return;
    if (takes_native_cover(setup, segment, &run))
        draw_native_cover(setup, segment, &run, (int)counter);
    else
        draw_quad_cover(setup, segment, run, (int)counter);
}
