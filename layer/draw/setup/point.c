/* Points that the device cannot draw by itself (section 3.3). */
#include "draw/setup/setup.h"

/* Whole pixels, also for a target with several samples. */
static void draw_aliased(struct setup *setup, struct flat_shape *shape, struct window_point at,
                         float size)
{
    size = fmaxf(floorf(size + 0.5f), 1);
    float left = (float)floor(round(at.x * SUB_PIXELS) / SUB_PIXELS + 0.5 - size / 2);
    float bottom = (float)floor(round(at.y * SUB_PIXELS) / SUB_PIXELS + 0.5 - size / 2);
    shape->kind = shape_kind(&setup->writer, 0);
    shape_draw_box(&setup->writer, shape, left, bottom, left + size, bottom + size);
}

static void draw_square(struct setup *setup, struct flat_shape *shape, uint32_t key, float reach)
{
    vec4 centre = (vec4)shape->vectors[0];
    shape->kind = shape_kind(&setup->writer, key);
    shape_draw_box(&setup->writer, shape, centre[0] - reach, centre[1] - reach, centre[0] + reach,
                   centre[1] + reach);
}

/* The device finds the samples inside a polygon that is within a tenth of a pixel of the circle. */
static void draw_multisampled(struct setup *setup, struct flat_shape *shape, struct window_point at,
                              float size)
{
    enum { FEWEST_SIDES = 8, MOST_SIDES = 64 };
    float corners[MOST_SIDES][2];
    uint32_t sides = (uint32_t)clamp_number(FEWEST_SIDES + size, FEWEST_SIDES, MOST_SIDES);
    for (uint32_t i = 0; i < sides; i++) {
        float angle = 2 * (float)M_PI * (float)i / (float)sides;
        corners[i][0] = (float)at.x + size / 2 * cosf(angle);
        corners[i][1] = (float)at.y + size / 2 * sinf(angle);
    }
    shape->kind = shape_kind(&setup->writer, 0);
    shape_draw_flat(&setup->writer, shape, (const float(*)[2])corners, sides);
}

/* With multisampling, a point below the threshold keeps that size and fades instead. */
static float fade(const struct setup *setup, struct flat_shape *shape, vec4 copy[LARGEST_VERTEX],
                  float size)
{
    float threshold = setup->state->object.point.fade_threshold;
    unsigned color = setup->varyings->offset_of[VARYING_COLOR];
    if (!setup->state->object.multisample || size >= threshold)
        return size;
    if (shape->vertex != copy)
        shape->vertex = setup_recolor(setup, shape->vertex, copy);
    if (color)
        copy[color][3] *= (size / threshold) * (size / threshold);
    return threshold;
}

void setup_point(struct setup *setup, const vec4 *vertex)
{
    const struct draw_object_state *object = &setup->state->object;
    const struct vertex_notes *notes = notes_of(setup, vertex);
    if (notes->outside & setup->planes)
        return;
    if (object->sink) {
        sink_point(setup, vertex);
        return;
    }

    vec4 copy[LARGEST_VERTEX];
    struct window_point at = setup_project(setup, vertex[0]);
    struct flat_shape shape = {.vertex = setup_colored(setup, vertex, copy), .z = at.z};
    float size = fade(setup, &shape, copy, notes->point_size);
    shape.vectors[0] = (uvec4)(vec4){(float)at.x, (float)at.y, size, 0};

    if (object->point.sprites)
        draw_square(setup, &shape, KEY_PUT(1u, PRIMITIVE_SPRITES), size / 2);
    else if (object->multisample)
        draw_multisampled(setup, &shape, at, size);
    else if (object->point.smooth)
        draw_square(setup, &shape, KEY_PUT(SHAPE_SMOOTH_POINT, PRIMITIVE_SHAPE), size / 2 + 1);
    else
        draw_aliased(setup, &shape, at, size);
}
