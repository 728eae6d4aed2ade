#include "draw/setup/primitives.h"

#include "draw/batch/transformed.h"
#include "draw/setup/clip.h"
#include "draw/setup/line.h"
#include "draw/setup/point.h"
#include "draw/setup/polygon.h"
#include "draw/transform/transform.h"

uint32_t setup_transform(struct batcher *batcher, struct setup_memory *memory,
                         const struct draw_vertices *vertices, const struct draw_layout *varyings,
                         bool needs_point_sizes)
{
    size_t stride = varyings->size + 1;
    vec4 *data = array_extend(&memory->vertices, sizeof(vec4), vertices->count * stride);
    if (!data) {
        batch_fail(batcher);
        return ALL_PLANES;
    }
    transform_fixed(&batcher->state, vertices,
                    &(struct transform_output){data, varyings, stride, needs_point_sizes});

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

static void setup_segments(struct setup *setup, struct draw_primitive primitive)
{
    for (uint32_t i = 0, count = item_count(primitive); i < count; i++) {
        const vec4 *end = setup_vertex(setup, segment_end(primitive, i, 1));
        if (segment_resets_stipple(primitive, i))
            setup_reset_stipple(setup);
        setup_provoke(setup, end);
        setup_line(setup, setup_vertex(setup, segment_end(primitive, i, 0)), end);
    }
}

void setup_primitives(struct setup *setup, const struct draw_geometry *geometry)
{
    enum draw_class class = geometry_class(geometry);
    setup->elements = geometry->elements;
    setup->offset = (struct cover_offset){0};
    if (!setup->view.sink) {
        cover_writer_init(&setup->writer, setup->batcher, setup->varyings);
        if (class == DRAW_CLASS_POLYGON)
            setup->offset = cover_offset_of(&setup->batcher->state);
    }
    for (uint32_t n = 0; n < geometry->primitive_count; n++) {
        struct draw_primitive primitive = geometry->primitives[n];
        if (class == DRAW_CLASS_POINT) {
            for (uint32_t i = 0; i < primitive.count; i++)
                setup_point(setup, setup_vertex(setup, primitive.first + i));
        } else if (class == DRAW_CLASS_LINE) {
            setup_segments(setup, primitive);
        } else {
            setup_polygons(setup, primitive);
        }
    }
}

void draw_transformed(struct batcher *batcher, const struct draw_geometry *geometry)
{
    const struct draw_layout *varyings = &batcher->state.vertex.varyings;
    const struct draw_vertices *vertices = &geometry->vertices;
    struct batch_kind kind;
    struct batch_room room;
    vec4 mask;
    if (!transformed_kind(batcher, &kind, &mask) ||
        !batch_reserve_indexed(batcher, kind, geometry, vertices->count, &room))
        return;
    transform_fixed(&batcher->state, vertices,
                    &(struct transform_output){room.vertices, varyings, kind.vertex_size, false});
    for (size_t i = 1; kind.vertex_size > varyings->size && i <= vertices->count; i++)
        room.vertices[i * kind.vertex_size - 1] = mask;
}
