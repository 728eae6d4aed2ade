#include "draw/setup/sink.h"

#include <stdlib.h>

#include "draw/setup/clip.h"

static vec4 varying_of(const struct setup *setup, const vec4 *vertex, unsigned slot)
{
    unsigned offset = setup->varyings->offset_of[slot];
    return offset ? vertex[offset] : (vec4){0, 0, 0, 1};
}

struct draw_window_vertex window_vertex_of(const struct setup *setup, const vec4 *vertex)
{
    const struct setup_view *view = &setup->view;
    double inverse_w = 1.0 / vertex[0][3];
    double x = (vertex[0][0] * inverse_w + 1) * view->window.width / 2 + view->window.x;
    double y = (vertex[0][1] * inverse_w + 1) * view->window.height / 2 + view->window.y;
    double depth = clamp_number((vertex[0][2] * inverse_w + 1) / 2, 0, 1);
    vec4 copy[LARGEST_VERTEX];
    vertex = setup_colored(setup, vertex, copy);

    struct draw_window_vertex out;
    vec4_store(out.window,
               (vec4){(float)x, (float)y,
                      (float)(view->depth_near + depth * (view->depth_far - view->depth_near)),
                      vertex[0][3]});
    vec4_store(out.color, varying_of(setup, vertex, VARYING_COLOR));
    vec4_store(out.secondary_color, varying_of(setup, vertex, VARYING_SECONDARY_COLOR));
    for (unsigned unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        vec4_store(out.tex_coords[unit], varying_of(setup, vertex, VARYING_TEX_COORD + unit));
    out.distance = varying_of(setup, vertex, VARYING_FOG_COORD)[0];
    return out;
}

void sink_point(struct setup *setup, const vec4 *vertex)
{
    const struct draw_sink *sink = setup->view.sink;
    struct draw_window_vertex point = window_vertex_of(setup, vertex);
    sink->point(sink->owner, &point);
}

void sink_line(struct setup *setup, const vec4 *from, const vec4 *to)
{
    const struct draw_sink *sink = setup->view.sink;
    uint32_t planes =
        (notes_of(setup, from)->outside | notes_of(setup, to)->outside) & setup->planes;
    struct clip_range range = clip_segment(setup, from, to, planes);
    if (range.from > range.to)
        return;

    struct draw_window_vertex ends[2];
    for (unsigned i = 0; i < 2; i++) {
        vec4 end[LARGEST_VERTEX];
        clip_interpolate(setup, end, from, to, i ? range.to : range.from);
        ends[i] = window_vertex_of(setup, end);
    }
    sink->line(sink->owner, ends, setup->stipple_was_reset);
    setup->stipple_was_reset = false;
}

void sink_polygon(struct setup *setup, const struct corner *corners, uint32_t count)
{
    const struct draw_sink *sink = setup->view.sink;
    struct draw_window_vertex few[8] = {0};
    struct draw_window_vertex *vertices =
        count <= COUNT_OF(few) ? few : malloc(count * sizeof *vertices);
    if (!vertices) {
        batch_fail(setup->batcher);
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        vertices[i] = window_vertex_of(setup, corners[i].vertex);
    sink->polygon(sink->owner, vertices, count);
    if (vertices != few)
        free(vertices);
}
