#include "draw/setup/line.h"

#include "draw/setup/clip.h"
#include "draw/setup/sink.h"
#include "shaders/rules/line_segment.h"

#include "shaders/rules/line_aliased.h"
#include "shaders/rules/line_rectangle.h"

struct segment {
    line_segment window;
    const vec4 *a_vertex, *b_vertex;
};

/* `planes` are those that an end lies beyond. */
static line_segment cut_segment(const struct setup *setup, const vec4 *a, const vec4 *b,
                                uint32_t planes)
{
    const struct batcher *batcher = setup->batcher;
    line_segment segment = cut_to_reach(whole_segment(a[0], b[0]), batcher->lines);
    segment = hide_by_view_volume(project_segment(segment, batcher->lines));
    if (lines_are_rectangles(&batcher->state.object))
        segment = hide_beyond_viewport(segment);
    for (planes &= ~VIEW_PLANES; planes;) {
        unsigned plane = take_slot(&planes);
        segment = hide_by_clip_plane(segment, (float)clip_distance(setup->varyings, a, plane),
                                     (float)clip_distance(setup->varyings, b, plane));
    }
    return segment;
}

/* Room for the two ends of a native line that is at least this wide, or exactly so. */
static vec4 *reserve_native_line(const struct setup *setup, uint32_t key, float width, bool exactly)
{
    struct batcher *batcher = setup->batcher;
    struct batch *batch = &batcher->batch;
    struct batch_kind kind = cover_kind(&setup->writer, key);
    kind.topology = GPU_LINES;
    kind.width_class = exactly ? UINT8_MAX : width_class_of(batcher);

    struct batch_room room;
    if (!batch_reserve(batcher, kind, 2, 0, &room))
        return NULL;
    if (batch->line_width < width)
        batch->line_width = width;
    return room.vertices;
}

/* `out` has room for a native line's two ends, or for four corners. */
static inline __attribute__((always_inline)) void write_cover(const struct setup *setup,
                                                              const struct segment *segment,
                                                              const cover *made, uint32_t key,
                                                              bool is_native, vec4 *out)
{
    const struct cover_writer *writer = &setup->writer;
    uint32_t vectors = shape_vectors(key);
    for (uint32_t corner = 0; out && corner < (is_native ? 2 : 4); corner++) {
        bool is_at_end = corner_is_at_end(corner);
        vec4 position = is_at_end ? made->end : made->start;
        *out++ = is_native ? position
                           : cover_beside(setup->batcher->lines.placement, position,
                                          corner_side(corner) * made->across_x,
                                          corner_side(corner) * made->across_y);
        for (uint32_t i = 0; i < writer->varying_count; i++) {
            unsigned offset = writer->varying_offsets[i];
            *out++ = vec4_mix(segment->a_vertex[offset], segment->b_vertex[offset],
                              is_at_end ? made->end_weight : made->start_weight);
        }
        if (vectors & 1)
            *out++ = (vec4)made->shape_0;
        if (vectors & 2)
            *out++ = (vec4)made->shape_1;
    }
}

/* Returns the counter at the segment's start. */
static uint32_t count_stipple(struct setup *setup, int steps)
{
    uint32_t counter = setup->stipple_counter;
    if (lines_are_dashed(&setup->batcher->state.object))
        setup->stipple_counter =
            (counter + (uint32_t)steps) % stipple_period(setup->batcher->lines.stipple);
    return counter;
}

static const uint32_t aliased_key = KEY_PUT(SHAPE_ALIASED_LINE, PRIMITIVE_SHAPE);

/* The row function would wrap round within a cover that is widened to suit a batch. */
static bool needs_tight_cover(const line_run *run)
{
    return (int64_t)run->span * (2 * run->width + 8) > UINT32_MAX;
}

/* A rectangle cannot carry data by column, so it serves a wide line only if that has the same data
 * throughout, and no other has just needed a quad. */
static bool wide_line_may_be_native(const struct setup *setup, const struct segment *segment,
                                    const line_run *run)
{
    bool varies = segment->window.a[2] != segment->window.b[2] ||
                  batch_is(&setup->batcher->batch, cover_kind(&setup->writer, aliased_key));
    for (uint32_t i = 0; i < setup->writer.varying_count; i++) {
        unsigned offset = setup->writer.varying_offsets[i];
        varies |= vec4_any(segment->a_vertex[offset] != segment->b_vertex[offset]);
    }
    return !varies && !needs_tight_cover(run);
}

static void draw_aliased_line(struct setup *setup, const struct segment *segment)
{
    struct batcher *batcher = setup->batcher;
    line_run run = run_of(segment->window, batcher->lines);
    if (run.count <= 0)
        return;
    uint32_t counter = count_stipple(setup, run.count);
    run = keep_shown(run, segment->window, batcher->lines);
    if (run.count <= 0)
        return;

    float native_width = batcher->native_line_width;
    bool is_native =
        native_width > 0 && (run.width == 1 || wide_line_may_be_native(setup, segment, &run));
    cover made = aliased_cover(run, segment->window, batcher->lines, is_native);
    made.shape_1 = advance_stipple(made.shape_1, true, counter);
    if (!is_native) {
        write_cover(setup, segment, &made, aliased_key, false,
                    batch_reserve_fan(batcher, cover_kind(&setup->writer, aliased_key), 4));
        return;
    }
    /* A batch whose shader counts columns is not ended for the sake of one that does not. */
    bool rows_alone = native_line_needs_rows_alone(batcher) &&
                      batcher->batch.kind.key != (aliased_key | setup->writer.facing_key);
    uint32_t key = aliased_key | KEY_PUT((uint32_t)rows_alone, PRIMITIVE_ROWS_ALONE);
    write_cover(setup, segment, &made, key, true,
                reserve_native_line(setup, key, native_width, needs_tight_cover(&run)));
}

static void draw_rectangle_line(struct setup *setup, const struct segment *segment)
{
    struct batcher *batcher = setup->batcher;
    line_rectangle line = rectangle_of(segment->window, batcher->lines);
    uint32_t counter = count_stipple(setup, line.count);
    if (line.count <= 0 || segment->window.shown_from >= segment->window.shown_to)
        return;

    cover made = rectangle_cover(line, segment->window, batcher->lines);
    made.shape_1 = advance_stipple(made.shape_1, false, counter);
    uint32_t key = KEY_PUT(line_shape(&batcher->state.object), PRIMITIVE_SHAPE);
    float native_width = batcher->native_line_width;
    if (native_width > 0)
        write_cover(setup, segment, &made, key, true,
                    reserve_native_line(setup, key, native_width, false));
    else
        write_cover(setup, segment, &made, key, false,
                    batch_reserve_fan(batcher, cover_kind(&setup->writer, key), 4));
}

void setup_line(struct setup *setup, const vec4 *from, const vec4 *to)
{
    const struct draw_object_state *object = &setup->batcher->state.object;
    uint32_t from_outside = notes_of(setup, from)->outside,
             to_outside = notes_of(setup, to)->outside;
    bool hidden = from_outside & to_outside & setup->planes;
    if (from_outside == ALL_PLANES || to_outside == ALL_PLANES ||
        (hidden && (setup->view.sink || !lines_are_dashed(object))))
        return;
    if (setup->view.sink) {
        sink_line(setup, from, to);
        return;
    }

    vec4 colored[2][LARGEST_VERTEX];
    struct segment segment;
    segment.a_vertex = setup_colored(setup, from, colored[0]);
    segment.b_vertex = setup_colored(setup, to, colored[1]);
    uint32_t planes = (from_outside | to_outside) & setup->planes;
    segment.window = planes ? cut_segment(setup, from, to, planes)
                            : project_segment(whole_segment(from[0], to[0]), setup->batcher->lines);
    if (segment.window.is_lost)
        return;
    segment.window.a[2] += setup->depth_offset;
    segment.window.b[2] += setup->depth_offset;

    if (lines_are_rectangles(object))
        draw_rectangle_line(setup, &segment);
    else
        draw_aliased_line(setup, &segment);
}
