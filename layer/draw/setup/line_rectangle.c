/* Smooth and multisampled lines, which are true rectangles (sections 3.4.2 and 3.4.4). */
#include "draw/setup/line.h"

/* For a device that rounds corners to a sixteenth of a pixel. */
static const double COVER_SLACK = 0.07;

static uint32_t shape_of(const struct draw_object_state *object)
{
    bool dashed = object->line.pattern != 0xffff;
    if (object->multisample)
        return dashed ? SHAPE_MULTISAMPLE_DASHES : SHAPE_PLAIN;
    return dashed ? SHAPE_SMOOTH_DASHES : SHAPE_SMOOTH_LINE;
}

static struct clip_range shown_range(const line_segment *segment)
{
    struct clip_range shown = {segment->shown_from, segment->shown_to};
    for (unsigned axis = 0; axis < 2; axis++) {
        if (fabsf(segment->a[axis]) <= 1 && fabsf(segment->b[axis]) <= 1)
            continue;
        clip_narrow(&shown, 1.0 + segment->a[axis], 1.0 + segment->b[axis]);
        clip_narrow(&shown, 1.0 - segment->a[axis], 1.0 - segment->b[axis]);
    }
    return shown;
}

void draw_rectangle_line(struct setup *setup, const struct segment *segment)
{
    const struct draw_object_state *object = &setup->state->object;
    vec4 a = segment->window.a, b = segment->window.b;
    double x = a[0] * setup->scale[0] + setup->offset[0],
           dx = ((double)b[0] - a[0]) * setup->scale[0];
    double y = a[1] * setup->scale[1] + setup->offset[1],
           dy = ((double)b[1] - a[1]) * setup->scale[1];
    double length = sqrt(dx * dx + dy * dy);
    if (!(length > 0.5 / SUB_PIXELS))
        return;

    /* The counter counts rectangles of length 1, of which the last may be shorter. */
    uint32_t period = 16u * object->line.factor, counter = setup->stipple_counter;
    setup->stipple_counter = (counter + 1 + (uint32_t)(length - 0.5 / SUB_PIXELS)) % period;
    struct clip_range shown = shown_range(&segment->window);
    double from = shown.from * length, to = shown.to * length;
    if (from >= to)
        return;

    uint32_t shape = shape_of(object);
    dx /= length;
    dy /= length;
    float half_width = object->line.width / 2;
    vec4 axis = {(float)(x + dx * from), (float)(y + dy * from), (float)dx, (float)dy};
    uvec4 size = (uvec4)(vec4){(float)(to - from), half_width,
                               (float)(from > 0 ? fmod(counter + from, period) : counter)};
    size[3] = setup->lines.stipple;

    /* The cover reaches the centre of every pixel that the rectangle touches. */
    double margin = (fabs(dx) + fabs(dy)) / 2 * (1 + object->has_samples) + COVER_SLACK;
    if (object->multisample)
        margin = 0;
    uint32_t key = KEY_PUT(shape, PRIMITIVE_SHAPE);
    float native_width = object->line.width + (float)M_SQRT2;
    bool is_native = has_native_line(&setup->writer, native_width);
    vec4 *out = is_native ? reserve_native_line(setup, key, native_width, false)
                          : shape_reserve_fan(setup->draw, shape_kind(&setup->writer, key), 4);
    for (unsigned i = 0; out && i < (is_native ? 2 : 4); i++) {
        double along = i == 1 || i == 2 ? to + margin : from - margin;
        double across = is_native ? 0 : (i < 2 ? -1 : 1) * (half_width + margin);
        vec4 place = {(float)(x + dx * along - dy * across), (float)(y + dy * along + dx * across),
                      (float)(0.5 + (along - length / 2) * line_fraction_rate((float)length))};
        out = write_line_corner(setup, segment, out, place);
        if (shape != SHAPE_PLAIN) {
            *out++ = axis;
            *out++ = (vec4)size;
        }
    }
}
