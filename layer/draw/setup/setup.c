#include "draw/setup/setup.h"

#include "draw/setup/clip.h"
#include "draw/transform/transform.h"

static void setup_init(struct setup *setup, struct draw_context *draw,
                       const struct draw_layout *varyings)
{
    const struct gpu_rect *window = &draw->state.object.window;
    setup->draw = draw;
    setup->state = &draw->state;
    setup->varyings = varyings;
    setup->vertices = draw->transformed.items;
    setup->scale[0] = window->width / 2.0;
    setup->scale[1] = window->height / 2.0;
    setup->offset[0] = window->x + setup->scale[0];
    setup->offset[1] = window->y + setup->scale[1];
    setup->face = DRAW_FRONT;
    setup->depth_offset = 0;
    setup->planes = ALL_PLANES;
    setup->flat_colors = NULL;
    shape_writer_init(&setup->writer, draw, varyings);
}

/* Appends to the context's transformed vertices. Returns the planes that all of them lie beyond. */
static uint32_t transform(struct draw_context *draw, const struct draw_vertices *vertices,
                          const struct draw_layout *varyings, bool needs_point_sizes)
{
    size_t stride = varyings->size + 1;
    vec4 *data = array_extend(&draw->transformed, sizeof(vec4), vertices->count * stride);
    struct transform_output out = {data, varyings, stride, needs_point_sizes};
    if (!data) {
        draw_fail(draw);
        return ALL_PLANES;
    }
    if (!draw->state.vertex.stage.shader) {
        transform_fixed(&draw->state, vertices, &out);
    } else if (!transform_on_device(draw, vertices, &out)) {
        draw->transformed.count -= vertices->count * stride;
        return ALL_PLANES;
    }

    uint32_t all_outside = ALL_PLANES;
    const vec4 *in = vertices->data;
    for (uint32_t n = 0; n < vertices->count; n++, in += vertices->layout->size, data += stride) {
        struct vertex_notes *notes = (struct vertex_notes *)&data[varyings->size];
        notes->starts_edge = attribute_of(vertices, in, ATTRIBUTE_EDGE_FLAG)[0] != 0;
        notes->outside = clip_outside(varyings, data);
        all_outside &= notes->outside;
    }
    return all_outside;
}

const vec4 *setup_recolor(const struct setup *setup, const vec4 *vertex, vec4 copy[LARGEST_VERTEX])
{
    const uint8_t *offset_of = setup->varyings->offset_of;
    const vec4 *source = setup->flat_colors ? setup->flat_colors : vertex;
    for (unsigned i = 0; i <= setup->varyings->size; i++)
        copy[i] = vertex[i];
    for (unsigned slot = VARYING_COLOR; slot <= VARYING_SECONDARY_COLOR; slot++) {
        unsigned front = offset_of[slot], back = offset_of[slot + VARYING_BACK_COLOR];
        if (front)
            copy[front] = source[back && setup->face == DRAW_BACK ? back : front];
    }
    return copy;
}

static void setup_lines(struct setup *setup, const struct draw_primitive *primitive)
{
    uint32_t step = primitive->mode == DRAW_LINES ? 2 : 1, count = primitive->count;
    uint32_t end = count + (primitive->mode == DRAW_LINE_LOOP && count > 1);
    for (uint32_t i = 1; i < end; i += step) {
        const vec4 *to = setup_vertex(setup, primitive, i < count ? i : 0);
        if (i == 1 || primitive->mode == DRAW_LINES)
            setup_reset_stipple(setup);
        setup_provoke(setup, to);
        setup_line(setup, setup_vertex(setup, primitive, i - 1), to);
    }
}

static void setup_transformed(struct draw_context *draw, const struct draw_primitive *primitives,
                              size_t count)
{
    struct setup setup;
    setup_init(&setup, draw, &draw->state.vertex.varyings);
    if (primitives->mode != DRAW_POINTS && !draw->state.object.sink)
        setup.lines = line_uniforms_of(&setup.writer);
    for (const struct draw_primitive *primitive = primitives; count--; primitive++) {
        if (primitive->mode == DRAW_POINTS) {
            for (uint32_t i = 0; i < primitive->count; i++)
                setup_point(&setup, setup_vertex(&setup, primitive, i));
        } else if (draw_class_of(primitive->mode) == DRAW_CLASS_LINE) {
            setup_lines(&setup, primitive);
        } else {
            setup_polygons(&setup, primitive);
        }
    }
}

void setup_primitives(struct draw_context *draw, const struct draw_vertices *vertices,
                      const struct draw_primitive *primitives, size_t count)
{
    const uint8_t *modes = draw->state.object.polygon.modes;
    enum draw_class class = draw_class_of(primitives->mode);
    bool has_points = class == DRAW_CLASS_POINT ||
                      (class == DRAW_CLASS_POLYGON && (modes[DRAW_FRONT] == DRAW_CLASS_POINT ||
                                                       modes[DRAW_BACK] == DRAW_CLASS_POINT));
    if (vertices->count && !transform(draw, vertices, &draw->state.vertex.varyings, has_points))
        setup_transformed(draw, primitives, count);
    draw->transformed.count = 0;
}

void draw_transform_piece(struct draw_context *draw, const struct draw_vertices *vertices)
{
    if (vertices->count)
        transform(draw, vertices, &draw->state.vertex.varyings, true);
}

void draw_pieces(struct draw_context *draw, enum draw_mode mode)
{
    size_t count = draw->transformed.count / (draw->state.vertex.varyings.size + 1);
    setup_transformed(draw, &(struct draw_primitive){mode, 0, (uint32_t)count, NULL}, 1);
    draw->transformed.count = 0;
}

bool draw_locate(struct draw_context *draw, const struct draw_vertices *vertex,
                 struct draw_window_vertex *out)
{
    const struct draw_vertex_state *state = &draw->state.vertex;
    uint32_t slots = (SLOT_BIT(VARYING_USER) - 1) & ~VARYING_BACK_COLORS;
    if (state->stage.shader)
        slots &= (uint32_t)state->stage.varyings;
    struct draw_layout varyings =
        draw_layout_of(slots | (state->varyings.slots & VARYING_CLIP_DISTANCES));

    bool inside = !transform(draw, vertex, &varyings, true);
    draw->transformed.count = 0;
    if (!inside)
        return false;
    struct setup setup;
    setup_init(&setup, draw, &varyings);
    *out = window_vertex_of(&setup, setup.vertices);
    if (!state->stage.shader && !KEY_GET(state->key.flags, VERTEX_FOG_FROM_ATTRIBUTE))
        out->distance = notes_of(&setup, setup.vertices)->eye_distance;
    return true;
}
