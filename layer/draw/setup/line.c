/* Segments on their way to either kind of line. */
#include "draw/setup/line.h"

/* In pixels. The difference of two positions in sub-pixels fits in 32 bits. */
enum { GUARD_BAND = 1 << 21 };

struct line_uniforms line_uniforms_of(const struct shape_writer *writer)
{
    const struct draw_state *state = &writer->draw->state;
    const struct draw_line_style *style = &state->object.line;
    const struct gpu_rect *viewport = &state->fragment.raster.viewport,
                          *scissor = &state->fragment.raster.scissor;
    int x = viewport->x, y = viewport->y, width = (int)viewport->width,
        height = (int)viewport->height;
    return (struct line_uniforms){
        .viewport = {(2 * x + width) * (SUB_PIXELS / 2), (2 * y + height) * (SUB_PIXELS / 2), width,
                     height},
        .bounds = {max(x, scissor->x), max(y, scissor->y),
                   min(x + width, scissor->x + (int)scissor->width) - 1,
                   min(y + height, scissor->y + (int)scissor->height) - 1},
        .placement = writer->placement,
        .reach = 2 * GUARD_BAND / ((vec4){(float)width, (float)height} + 2),
        .width = (int)style->width,
        .longest_span = (int)(UINT32_MAX / ((uint32_t)style->width + 2)),
        .stipple = style->pattern | (uint32_t)style->factor << 16,
        .native_slack = writer->line_slack,
        .quad_margin = state->object.has_samples ? 1.25f : 0.25f,
    };
}

/* `planes` are those that an end lies beyond. */
static line_segment cut_segment(const struct setup *setup, const vec4 *a, const vec4 *b,
                                uint32_t planes)
{
    line_segment segment = cut_to_reach(whole_segment(a[0], b[0]), setup->lines);
    segment = hide_by_view_volume(project_segment(segment, setup->lines));
    for (planes &= ~VIEW_PLANES; planes;) {
        unsigned plane = take_slot(&planes);
        segment = hide_by_clip_plane(segment, (float)clip_distance(setup->varyings, a, plane),
                                     (float)clip_distance(setup->varyings, b, plane));
    }
    return segment;
}

/* A batch's lines are all drawn as wide as its widest. On a CPU device that costs more than a draw
 * does, if a long run of one width ends. */
vec4 *reserve_native_line(const struct setup *setup, uint32_t key, float width, bool exactly)
{
    enum { WIDTHS_IN_A_CLASS = 6, LONG_RUN = 256 };
    struct batch *batch = &setup->draw->batch;
    struct batch_kind kind = shape_kind(&setup->writer, key);
    kind.topology = GPU_LINES;
    kind.width_class = (uint8_t)(exactly ? UINT8_MAX : width / WIDTHS_IN_A_CLASS);
    width += setup->writer.line_slack;
    if (width != batch->line_width && !batch->line_widths_differ &&
        batch->vertex_count >= LONG_RUN &&
        gpu_has_quirk(setup->draw->caps, QUIRK_HAS_SLOW_WIDE_LINES))
        draw_flush(setup->draw);

    struct batch_room room;
    if (!batch_reserve(setup->draw, kind, 2, 0, &room))
        return NULL;
    batch->line_widths_differ |= room.base && width != batch->line_width;
    if (batch->line_width < width)
        batch->line_width = width;
    return room.vertices;
}

void setup_line(struct setup *setup, const vec4 *from, const vec4 *to)
{
    const struct draw_object_state *object = &setup->state->object;
    uint32_t from_outside = notes_of(setup, from)->outside,
             to_outside = notes_of(setup, to)->outside;
    bool hidden = from_outside & to_outside & setup->planes;
    if (from_outside == ALL_PLANES || to_outside == ALL_PLANES ||
        (hidden && (object->sink || object->line.pattern == 0xffff)))
        return;
    if (object->sink) {
        sink_line(setup, from, to);
        return;
    }

    vec4 colored[2][LARGEST_VERTEX];
    struct segment segment;
    segment.a_vertex = setup_colored(setup, from, colored[0]);
    segment.b_vertex = setup_colored(setup, to, colored[1]);
    uint32_t planes = (from_outside | to_outside) & setup->planes;
    segment.window = planes ? cut_segment(setup, from, to, planes)
                            : project_segment(whole_segment(from[0], to[0]), setup->lines);
    if (segment.window.is_lost)
        return;
    segment.window.a[2] += setup->depth_offset;
    segment.window.b[2] += setup->depth_offset;

    if (object->line.smooth || object->multisample)
        draw_rectangle_line(setup, &segment);
    else
        draw_aliased_line(setup, &segment);
}
