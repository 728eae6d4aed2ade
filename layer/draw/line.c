/* Brings a segment into the window. */
#include "draw/line.h"

/* In pixels. Fixed-point products of two such coordinates fit in 64 bits. */
enum { GUARD_BAND = 1 << 21 };

struct position {
    double x, y, z, w;
};

static struct position position_at(const vec4 *a, const vec4 *b, double t)
{
    double mixed[4];
    for (unsigned i = 0; i < 4; i++)
        mixed[i] = a[0][i] * (1 - t) + b[0][i] * t;
    return (struct position){mixed[0], mixed[1], mixed[2], mixed[3]};
}

/* In double precision: a float would bend a line that is cut far away. */
static struct window_point project(const struct setup *setup, struct position at)
{
    return (struct window_point){at.x / at.w * setup->scale[0] + setup->offset[0],
                                 at.y / at.w * setup->scale[1] + setup->offset[1],
                                 (float)(at.z / at.w) + setup->depth_offset, (float)(1 / at.w)};
}

static struct clip_range projectable_range(const struct setup *setup, const vec4 *a, const vec4 *b)
{
    struct clip_range range = clip_segment(setup, a, b, 1u << PLANE_NEAR);
    for (unsigned axis = 0; axis < 2; axis++) {
        double reach = GUARD_BAND / (setup->scale[axis] + 1);
        clip_narrow(&range, reach * a[0][3] + a[0][axis], reach * b[0][3] + b[0][axis]);
        clip_narrow(&range, reach * a[0][3] - a[0][axis], reach * b[0][3] - b[0][axis]);
    }
    return range;
}

static bool within_reach(const struct setup *setup, const struct window_point *point)
{
    return point->inverse_w > 0 && fabs(point->x - setup->offset[0]) < 1.5 * GUARD_BAND &&
           fabs(point->y - setup->offset[1]) < 1.5 * GUARD_BAND;
}

/* From a fraction of the whole segment in clip space to one of its projectable part in the window.
 */
static double window_fraction(const struct segment *segment, struct clip_range part, double t)
{
    t = (t - part.from) / (part.to - part.from);
    if (t <= 0 || t >= 1)
        return t > 0;
    return t * segment->a.inverse_w / (t * segment->a.inverse_w + (1 - t) * segment->b.inverse_w);
}

/* `ends` gets the vertices at the segment's new ends. */
static bool cut_segment(const struct setup *setup, struct segment *segment, uint32_t planes,
                        vec4 ends[2][LARGEST_VERTEX])
{
    const vec4 *a = segment->a_vertex, *b = segment->b_vertex;
    struct clip_range part = projectable_range(setup, a, b);
    if (!(part.from < part.to))
        return false;
    segment->a = project(setup, position_at(a, b, part.from));
    segment->b = project(setup, position_at(a, b, part.to));
    if (!within_reach(setup, &segment->a) || !within_reach(setup, &segment->b))
        return false;

    struct clip_range visible = clip_segment(setup, a, b, planes & ~(1u << PLANE_NEAR));
    segment->visible = (struct clip_range){1, 0};
    if (visible.from < visible.to && visible.from < part.to && visible.to > part.from)
        segment->visible = (struct clip_range){window_fraction(segment, part, visible.from),
                                               window_fraction(segment, part, visible.to)};
    clip_interpolate(setup, ends[0], a, b, part.from);
    clip_interpolate(setup, ends[1], a, b, part.to);
    segment->a_vertex = ends[0];
    segment->b_vertex = ends[1];
    return true;
}

/* A batch's lines are all drawn as wide as its widest. On a CPU device that costs more than a draw
 * does, if a long run of one width ends. */
vec4 *reserve_native_line(const struct setup *setup, uint32_t key, float width)
{
    enum { WIDTHS_IN_A_CLASS = 6, LONG_RUN = 256 };
    struct batch *batch = &setup->draw->batch;
    struct batch_kind kind = shape_kind(&setup->writer, key);
    kind.topology = GPU_LINES;
    kind.width_class = (uint8_t)(width / WIDTHS_IN_A_CLASS);
    width += setup->writer.line_slack;
    if (width != batch->line_width && !batch->line_widths_differ &&
        batch->vertex_count >= LONG_RUN && setup->draw->caps->is_cpu)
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

    vec4 colored[2][LARGEST_VERTEX], ends[2][LARGEST_VERTEX];
    struct segment segment;
    segment.a_vertex = setup_colored(setup, from, colored[0]);
    segment.b_vertex = setup_colored(setup, to, colored[1]);
    uint32_t planes = (from_outside | to_outside) & setup->planes;
    if (!planes) {
        segment.a = setup_project(setup, from[0]);
        segment.b = setup_project(setup, to[0]);
        segment.visible = (struct clip_range){0, 1};
    } else if (!cut_segment(setup, &segment, planes, ends)) {
        return;
    }

    if (object->line.smooth || object->multisample)
        draw_rectangle_line(setup, &segment);
    else
        draw_aliased_line(setup, &segment);
}
