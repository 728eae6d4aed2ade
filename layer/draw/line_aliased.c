/* The diamond-exit rule of section 3.4.1 in closed form, in integers, for any width.
 *
 * u is the segment's major axis and v its minor; a "column" is a pixel's place along u. Ties go as
 * the specification says: both ends are moved by (-e, -e*e) for a vanishing e.
 * The exception is an x-major end where two diamonds touch: see docs/rasterization.md.
 */
#include <stdlib.h>

#include "draw/line.h"

enum { SUB_PIXEL_BITS = 8, HALF_PIXEL = SUB_PIXELS / 2 };
_Static_assert(SUB_PIXELS == 1 << SUB_PIXEL_BITS, "positions are shifted to give pixels");

/* Positions are in sub-pixels, and v is that of the line's lowest row. */
struct run {
    bool x_major;
    int32_t direction, width;
    int64_t u, v;         /* the start */
    int64_t span, rise;   /* the slope is rise / span, and span is positive */
    int64_t first, count; /* the columns to draw */
};

/* The first column whose diamond a line through this point has not yet left. */
static inline int64_t first_column(const struct run *run, int64_t u, int64_t v)
{
    int64_t column = (u - 1) >> SUB_PIXEL_BITS;
    int32_t du = (int32_t)((u - 1) & (SUB_PIXELS - 1)) + 1 - HALF_PIXEL;
    int32_t dv = (int32_t)((v - 1) & (SUB_PIXELS - 1)) + 1 - HALF_PIXEL;
    bool moved_inward = run->x_major ? du > 0 && dv != 0 : dv > 0;
    bool in_diamond = abs(du) + abs(dv) < HALF_PIXEL + moved_inward;
    bool past_centre = du * run->direction > 0;
    return column + (past_centre && !in_diamond ? run->direction : 0);
}

static struct run run_of(const struct segment *segment, int32_t width)
{
    int64_t ax = llrint(segment->a.x * SUB_PIXELS), ay = llrint(segment->a.y * SUB_PIXELS);
    int64_t dx = llrint(segment->b.x * SUB_PIXELS) - ax,
            dy = llrint(segment->b.y * SUB_PIXELS) - ay;
    bool x_major = llabs(dx) >= llabs(dy);
    int64_t du = x_major ? dx : dy, dv = x_major ? dy : dx;
    int32_t direction = du < 0 ? -1 : 1;

    struct run run = {x_major,
                      direction,
                      width,
                      x_major ? ax : ay,
                      (x_major ? ay : ax) - (int64_t)(width - 1) * HALF_PIXEL,
                      du * direction,
                      dv * direction,
                      0,
                      0};
    run.first = first_column(&run, run.u, run.v);
    run.count = (first_column(&run, run.u + du, run.v + dv) - run.first) * direction;
    return run;
}

/* Keeps the columns from `low` to `high`, and returns how many that cuts off the start. */
static int64_t keep_columns(struct run *run, int64_t low, int64_t high)
{
    int64_t skipped = run->direction > 0 ? low - run->first : run->first - high;
    int64_t end = (run->direction > 0 ? high - run->first : run->first - low) + 1;
    skipped = skipped > 0 ? skipped : 0;
    run->count = (end < run->count ? end : run->count) - skipped;
    run->first += skipped * run->direction;
    return skipped;
}

/* Where a plane cuts the segment, the columns whose centres are on the visible side remain. */
static int64_t keep_visible(struct run *run, struct clip_range visible,
                            const struct gpu_rect *scissor)
{
    int64_t low = run->x_major ? scissor->x : scissor->y;
    int64_t high = low + (run->x_major ? scissor->width : scissor->height) - 1;
    for (unsigned end = 0; end < 2; end++) {
        double t = end ? visible.to : visible.from;
        if (t == end)
            continue;
        double cut = ((double)run->u + t * (double)(run->span * run->direction)) / SUB_PIXELS - 0.5;
        if ((run->direction > 0) != end)
            low = (int64_t)fmax((double)low, ceil(cut));
        else
            high = (int64_t)fmin((double)high, floor(cut));
    }
    return keep_columns(run, low, high);
}

static int64_t floor_divide(int64_t a, int64_t b)
{
    return a / b - (a % b < 0);
}

/* A function of the pixel that lies in [0, w) exactly in the line's rows: see aliased_line_keeps.
 * It is the height of the line at the column's centre above the row, in units of 1 / span. */
static uvec4 row_function(const struct run *run)
{
    bool ties_go_up = run->x_major && run->rise > 0;
    int64_t to_centre = run->first * SUB_PIXELS + HALF_PIXEL - run->u;
    int64_t span = run->span, rise = run->rise;
    int64_t height = (run->v * span + to_centre * rise - !ties_go_up) >> SUB_PIXEL_BITS;

    /* The shader has 32 bits, which must not wrap round within a quad's reach. Only a wide line
     * that reaches far off screen has to give some up, and with them its exact ties. */
    int64_t reach = run->width + 2;
    if (span * reach > UINT32_MAX) {
        int64_t row = floor_divide(height, span), within_row = height - row * span;
        int64_t short_span = UINT32_MAX / reach;
        rise = llrint((double)rise * (double)short_span / (double)span);
        height = row * short_span + within_row * short_span / span;
        span = short_span;
    }

    uint32_t by_column = (uint32_t)rise, by_row = (uint32_t)-span;
    uint32_t at_origin = (uint32_t)(height - run->first * rise + (run->width - 1) * span);
    return (uvec4){run->x_major ? by_column : by_row, run->x_major ? by_row : by_column, at_origin,
                   (uint32_t)(run->width * span)};
}

static uvec4 column_function(const struct run *run, uint32_t counter, uint32_t stipple)
{
    uint32_t step = (uint16_t)run->direction;
    return (uvec4){run->x_major ? step : step << 16, (uint32_t)(-run->first * run->direction),
                   (uint32_t)run->count | counter << 16, stipple};
}

/* The line through the middle of the rows, in pixels. */
struct cover {
    const struct setup *setup;
    const struct segment *segment;
    bool x_major;
    double middle_u, middle_v, slope;
    double low, high;     /* the centres of the outermost columns */
    double fraction_by_u; /* how fast the data changes: see line_fraction_rate */
    uint32_t key;
    uvec4 vectors[2];
};

/* `along` is how far the point lies from the segment's middle, for the sake of its data. */
static inline __attribute__((always_inline)) vec4 *
write_corner(const struct cover *cover, vec4 *out, double u, double across, double along)
{
    double v = cover->middle_v + (u - cover->middle_u) * cover->slope + across;
    out = write_line_corner(&cover->setup->writer, cover->segment, out,
                            (float)(cover->x_major ? u : v), (float)(cover->x_major ? v : u),
                            (float)(0.5 + along * cover->fraction_by_u));
    *out++ = (vec4)cover->vectors[0];
    if (!KEY_GET(cover->key, PRIMITIVE_ROWS_ALONE))
        *out++ = (vec4)cover->vectors[1];
    return out;
}

static const uint32_t line_key = KEY_PUT(SHAPE_ALIASED_LINE, PRIMITIVE_SHAPE);

/* Along a thin line, a pixel's centre lies within a quarter of a column of its column's middle. So
 * an accurate rectangle can end between the last pixel and the next, and the shader need not count
 * columns. A batch whose shader does is not ended for the sake of that. */
static bool needs_rows_alone(const struct setup *setup)
{
    const struct draw_line_style *style = &setup->state->object.line;
    return style->width == 1 && style->pattern == 0xffff && setup->writer.line_slack <= 0.25f &&
           setup->draw->batch.kind.key != (line_key | setup->writer.facing_key);
}

/* A rectangle round the centres of the line's pixels. */
static inline void draw_native_cover(const struct cover *cover, int32_t width)
{
    vec4 *out = reserve_native_line(cover->setup, cover->key, (float)width);
    double overshoot = width * (fabs(cover->slope) / (2 + 2 * cover->slope * cover->slope) +
                                cover->setup->writer.line_slack);
    double low = cover->low - overshoot, high = cover->high + overshoot;
    if (out)
        write_corner(cover, write_corner(cover, out, low, 0, low - cover->middle_u), high, 0,
                     high - cover->middle_u);
}

/* A thin line's data is that at the nearest point of the segment; a wide line's goes by column. */
static void draw_quad_cover(const struct cover *cover, int32_t width)
{
    vec4 *out =
        shape_reserve_fan(cover->setup->draw, shape_kind(&cover->setup->writer, line_key), 4);
    double margin = cover->setup->state->object.has_samples ? 1.25 : 0.25;
    double shear = width == 1 ? cover->slope / (1 + cover->slope * cover->slope) : 0;
    for (unsigned i = 0; out && i < 4; i++) {
        double u = i == 1 || i == 2 ? cover->high + margin : cover->low - margin;
        double across = (i < 2 ? -1 : 1) * (width / 2.0 + margin);
        out = write_corner(cover, out, u, across, u - cover->middle_u + across * shear);
    }
}

/* A rectangle cannot carry data by column, so it serves a wide line only if that has the same data
 * throughout, and no other has just needed a quad. */
static bool takes_native_cover(const struct setup *setup, const struct segment *segment,
                               const struct run *run)
{
    int64_t reach = 2 * run->width + 8; /* in a batch of wider lines */
    if (!has_native_line(setup, (float)run->width) || run->span * reach > UINT32_MAX)
        return false;
    if (run->width == 1)
        return true;
    bool varies = segment->a.z != segment->b.z ||
                  batch_is(&setup->draw->batch, shape_kind(&setup->writer, line_key));
    for (uint32_t i = 0; i < setup->writer.varying_count; i++) {
        unsigned offset = setup->writer.varying_offsets[i];
        varies |= vec4_any(segment->a_vertex[offset] != segment->b_vertex[offset]);
    }
    return !varies;
}

void draw_aliased_line(struct setup *setup, const struct segment *segment)
{
    const struct draw_line_style *style = &setup->state->object.line;
    struct run run = run_of(segment, (int32_t)style->width);
    if (run.count <= 0)
        return;
    uint32_t period = 16u * style->factor, counter = setup->stipple_counter;
    if (style->pattern != 0xffff)
        setup->stipple_counter = (counter + (uint32_t)run.count) % period;
    if (segment->visible.from > segment->visible.to)
        return;
    int64_t skipped = keep_visible(&run, segment->visible, &setup->state->fragment.raster.scissor);
    if (run.count <= 0)
        return;
    if (skipped)
        counter = (counter + (uint32_t)skipped) % period;

    double length = (double)(run.span * run.direction) / SUB_PIXELS;
    double slope = (double)run.rise / (double)run.span;
    double low = (double)(run.direction > 0 ? run.first : run.first - run.count + 1) + 0.5;
    bool is_native = takes_native_cover(setup, segment, &run);
    struct cover cover = {
        setup,
        segment,
        run.x_major,
        .middle_u = (double)run.u / SUB_PIXELS + length / 2,
        .middle_v = (double)run.v / SUB_PIXELS + (run.width - 1 + length * slope) / 2,
        .slope = slope,
        .low = low,
        .high = low + (double)(run.count - 1),
        .fraction_by_u = run.direction * line_fraction_rate(fabs(length)),
        .key = line_key |
               KEY_PUT((uint32_t)(is_native && needs_rows_alone(setup)), PRIMITIVE_ROWS_ALONE),
        .vectors = {row_function(&run), column_function(&run, counter, stipple_word(style))},
    };
    if (is_native)
        draw_native_cover(&cover, run.width);
    else
        draw_quad_cover(&cover, run.width);
}
