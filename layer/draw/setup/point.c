#include "draw/setup/point.h"

#include "draw/setup/sink.h"
#include "shaders/rules/point.h"

static void draw_point(struct setup *setup, const vec4 *vertex)
{
    const struct draw_object_state *object = &setup->batcher->state.object;
    const struct line_uniforms *lines = &setup->batcher->lines;
    float size = notes_of(setup, vertex)->point_size,
          threshold = object->multisample ? object->point.fade_threshold : 0;
    uint32_t kind = point_kind(object);
    uint32_t key = KEY_PUT(point_shape(object), PRIMITIVE_SHAPE) |
                   KEY_PUT((uint32_t)(kind == POINT_SPRITE), PRIMITIVE_SPRITES);

    vec4 copy[LARGEST_VERTEX];
    struct flat_cover flat = {.kind = cover_kind(&setup->writer, key),
                              .vertex = setup_colored(setup, vertex, copy)};
    if (size < threshold) {
        flat.vertex = setup_recolor(setup, vertex, copy);
        if (setup->varyings->offset_of[VARYING_COLOR])
            copy[setup->varyings->offset_of[VARYING_COLOR]][3] *= point_fade(size, threshold);
        size = threshold;
    }

    vec4 projected = divide_vector(vertex[0], vertex[0][3]) + (vec4){0, 0, setup->depth_offset, 0};
    cover made = point_cover(projected, size, kind, *lines);
    flat.vectors[0] = made.shape_0;
    vec4 corners[MOST_DISC_CORNERS];
    uint32_t count = kind == POINT_DISC ? disc_corner_count(size) : 4;
    for (uint32_t i = 0; i < count; i++)
        corners[i] = kind == POINT_DISC ? disc_corner(lines->placement, made.start, size, i)
                                        : cover_beside(lines->placement,
                                                       corner_is_at_end(i) ? made.end : made.start,
                                                       0, corner_side(i) * made.across_y);
    write_flat_cover(&setup->writer, &flat, corners, count);
}

void setup_point(struct setup *setup, const vec4 *vertex)
{
    if (notes_of(setup, vertex)->outside & setup->planes)
        return;
    if (setup->view.sink)
        sink_point(setup, vertex);
    else
        draw_point(setup, vertex);
}
