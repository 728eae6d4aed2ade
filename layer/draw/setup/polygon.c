#include "draw/setup/polygon.h"

#include "draw/batch/transformed.h"
#include "draw/setup/clip.h"
#include "draw/setup/line.h"
#include "draw/setup/point.h"
#include "draw/setup/sink.h"
#include "shaders/rules/polygon.h"

/* Puts the corners in the memory's first array, and finds the planes that cut the polygon. False
 * if nothing of it can be seen. */
static bool gather(struct setup *setup, struct draw_primitive primitive, uint32_t index,
                   uint32_t *any_outside)
{
    uint32_t count = corner_count(primitive), all_outside = ALL_PLANES;
    setup->memory->corners[0].count = 0;
    struct corner *corners = array_extend(&setup->memory->corners[0], sizeof *corners, count);
    if (!corners)
        return batch_fail(setup->batcher);

    for (uint32_t i = 0; i < count; i++) {
        const vec4 *vertex = setup_vertex(setup, polygon_corner(primitive, index, i));
        const struct vertex_notes *notes = notes_of(setup, vertex);
        if (notes->outside == ALL_PLANES)
            return false;
        corners[i] = (struct corner){vertex, notes->starts_edge || !has_edge_flags(primitive)};
        all_outside &= notes->outside;
        *any_outside |= notes->outside;
    }
    return !all_outside;
}

static vec4 normal_of(const struct array *outline)
{
    const struct corner *corners = outline->items;
    uint32_t count = (uint32_t)outline->count;
    vec4 normal = {0};
    for (uint32_t i = 2; i < count && i < MOST_FACING_CORNERS; i++)
        normal +=
            triangle_normal(corners[0].vertex[0],
                            corners[thinned_corner(i - 1, count, MOST_FACING_CORNERS)].vertex[0],
                            corners[thinned_corner(i, count, MOST_FACING_CORNERS)].vertex[0]);
    return normal;
}

/* As the same triangles that any other route would draw. The device clips them. */
static void fill(struct setup *setup, uint32_t provoking)
{
    const struct corner *corners = setup->memory->corners[0].items;
    uint32_t count = (uint32_t)setup->memory->corners[0].count, size = setup->varyings->size;
    struct batch_kind kind;
    vec4 mask;
    vec4 *out = transformed_kind(setup->batcher, &kind, &mask)
                    ? batch_reserve_fan(setup->batcher, kind, count)
                    : NULL;
    for (uint32_t i = 0; out && i < count; i++, out += kind.vertex_size) {
        memcpy(out, corners[(provoking + i) % count].vertex, size * sizeof(vec4));
        if (kind.vertex_size > size)
            out[size] = mask;
    }
}

static void draw_outline(struct setup *setup, uint32_t mode)
{
    const struct corner *corners = setup->memory->corners[0].items;
    size_t count = setup->memory->corners[0].count;
    setup_reset_stipple(setup);
    for (size_t i = 0; i < count; i++) {
        if (!corners[i].starts_edge)
            continue;
        if (mode == CLASS_POINT)
            setup_point(setup, corners[i].vertex);
        else
            setup_line(setup, corners[i].vertex, corners[i + 1 < count ? i + 1 : 0].vertex);
    }
}

static void draw_clipped(struct setup *setup, uint32_t mode, uint32_t planes)
{
    const struct array *corners = &setup->memory->corners[0];
    struct clip_pool pool;
    if (planes)
        clip_polygon(setup, planes, &pool);
    setup->planes = ALL_PLANES & ~planes;
    if (corners->count < 3)
        return;
    if (mode == CLASS_POLYGON)
        sink_polygon(setup, corners->items, (uint32_t)corners->count);
    else
        draw_outline(setup, mode);
}

static void setup_polygon(struct setup *setup, uint32_t provoking, uint32_t any_outside,
                          bool needs_facing)
{
    const struct array *corners = &setup->memory->corners[0];
    vec4 normal = needs_facing ? normal_of(corners) : (vec4){0};
    setup->face =
        needs_facing && faces_back(normal, setup->view.front_is_clockwise) ? DRAW_BACK : DRAW_FRONT;
    uint32_t mode = setup->view.face_modes[setup->face];
    if (mode == CLASS_CULLED)
        return;
    if (mode == CLASS_POLYGON && !setup->view.sink) {
        fill(setup, provoking);
        return;
    }

    /* Facing would only split batches, unless something depends on it. */
    bool shows_back =
        setup->face == DRAW_BACK && fragments_need_facing(&setup->batcher->state.fragment);
    setup->writer.facing_key = KEY_PUT(shows_back ? FACING_BACK : FACING_FRONT, PRIMITIVE_FACING);
    setup->depth_offset = setup->offset.modes >> mode & 1
                              ? polygon_offset(normal, setup->offset.factor, setup->offset.constant,
                                               setup->batcher->lines)
                              : 0;
    setup_provoke(setup, ARRAY_AT(corners, struct corner, provoking).vertex);

    /* Edges meet the view volume as lines do, which keeps their dashes in place. */
    draw_clipped(setup, mode, any_outside & (mode == CLASS_POLYGON ? ALL_PLANES : ~VIEW_PLANES));
}

void setup_polygons(struct setup *setup, struct draw_primitive primitive)
{
    const uint8_t *modes = setup->view.face_modes;
    bool needs_facing = modes[DRAW_FRONT] != modes[DRAW_BACK] ||
                        setup->offset.modes >> modes[DRAW_FRONT] & 1 ||
                        setup->varyings->slots & VARYING_BACK_COLORS ||
                        fragments_need_facing(&setup->batcher->state.fragment);
    for (uint32_t i = 0, count = polygon_count(primitive); i < count; i++) {
        uint32_t any_outside = 0;
        if (gather(setup, primitive, i, &any_outside))
            setup_polygon(setup, provoking_corner(primitive), any_outside, needs_facing);
    }
}
