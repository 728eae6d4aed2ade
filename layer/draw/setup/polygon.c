/* Facing, culling, the polygon mode and its offset (sections 3.5.1, 3.5.4 and 3.5.5). */
#include "draw/setup/clip.h"

struct polygon {
    const vec4 *provoking;
    uint32_t provoking_corner;
    uint32_t any_outside; /* the planes that cut it */
};

/* Puts the corners in the context's first array. False if nothing of the polygon can be seen. */
static bool gather(struct setup *setup, const struct draw_primitive *primitive, uint32_t index,
                   struct polygon *polygon)
{
    struct draw_outline outline = draw_outline_of(primitive, index);
    enum draw_mode mode = primitive->mode;
    bool has_edge_flags = mode == DRAW_TRIANGLES || mode == DRAW_QUADS || mode == DRAW_POLYGON;
    setup->draw->corners[0].count = 0;
    struct corner *corners = array_extend(&setup->draw->corners[0], sizeof *corners, outline.count);
    if (!corners)
        return draw_fail(setup->draw);

    uint32_t all_outside = ALL_PLANES;
    *polygon = (struct polygon){setup_vertex(setup, primitive, outline.provoking), 0, 0};
    for (uint32_t i = 0; i < outline.count; i++) {
        uint32_t position = mode == DRAW_POLYGON ? i : outline.corners[i];
        const vec4 *vertex = setup_vertex(setup, primitive, position);
        const struct vertex_notes *notes = notes_of(setup, vertex);
        if (notes->outside == ALL_PLANES)
            return false;
        corners[i] = (struct corner){vertex, notes->starts_edge || !has_edge_flags};
        all_outside &= notes->outside;
        polygon->any_outside |= notes->outside;
        if (position == outline.provoking)
            polygon->provoking_corner = i;
    }
    return !all_outside;
}

/* The polygon's plane in normalized device coordinates: its normal's z is twice the signed area. */
struct normal {
    double x, y, z;
};

static double determinant(vec4 a, vec4 b, vec4 c, unsigned i, unsigned j)
{
    return a[3] * ((double)b[i] * c[j] - (double)b[j] * c[i]) +
           b[3] * ((double)c[i] * a[j] - (double)c[j] * a[i]) +
           c[3] * ((double)a[i] * b[j] - (double)a[j] * b[i]);
}

/* Homogeneous determinants give the right side even for corners behind the eye, where only their
 * scale cannot be corrected. */
static struct normal normal_of(const struct array *outline, bool in_front, bool with_slopes)
{
    const struct corner *corners = outline->items;
    struct normal normal = {0};
    for (size_t i = 2; i < outline->count; i++) {
        vec4 a = corners[0].vertex[0], b = corners[i - 1].vertex[0], c = corners[i].vertex[0];
        double scale = in_front ? 1 / ((double)a[3] * b[3] * c[3]) : 1;
        normal.z += scale * determinant(a, b, c, 0, 1);
        if (with_slopes) {
            normal.x += scale * determinant(a, b, c, 1, 2);
            normal.y += scale * determinant(a, b, c, 2, 0);
        }
    }
    return normal;
}

static float depth_offset_of(const struct setup *setup, struct normal normal)
{
    const struct draw_polygon_style *style = &setup->state->object.polygon;
    const struct gpu_raster *raster = &setup->state->fragment.raster;
    double half_range = (raster->depth_far - raster->depth_near) / 2.0;
    double steepest = fmax(fabs(normal.x) / setup->scale[0], fabs(normal.y) / setup->scale[1]);
    double slope = normal.z != 0 ? fabs(steepest / normal.z * half_range) : 0;
    if (half_range == 0)
        return 0;
    return (float)clamp_number((slope * style->offset_slope + style->offset_depth) / half_range, -2,
                               2);
}

/* As the same triangles that any other path would draw. The device clips them. */
static void fill(struct setup *setup, const struct polygon *polygon)
{
    const struct corner *corners = setup->draw->corners[0].items;
    uint32_t count = (uint32_t)setup->draw->corners[0].count, size = setup->varyings->size;
    struct batch_kind kind;
    vec4 mask;
    vec4 *out = transformed_batch_kind(setup->draw, &kind, &mask)
                    ? shape_reserve_fan(setup->draw, kind, count)
                    : NULL;
    for (uint32_t i = 0; out && i < count; i++, out += kind.vertex_size) {
        memcpy(out, corners[(polygon->provoking_corner + i) % count].vertex, size * sizeof(vec4));
        if (kind.vertex_size > size)
            out[size] = mask;
    }
}

static void draw_outline(struct setup *setup, enum draw_class mode)
{
    const struct corner *corners = setup->draw->corners[0].items;
    size_t count = setup->draw->corners[0].count;
    setup_reset_stipple(setup);
    for (size_t i = 0; i < count; i++) {
        if (!corners[i].starts_edge)
            continue;
        if (mode == DRAW_CLASS_POINT)
            setup_point(setup, corners[i].vertex);
        else
            setup_line(setup, corners[i].vertex, corners[i + 1 < count ? i + 1 : 0].vertex);
    }
}

static void draw_clipped(struct setup *setup, enum draw_class mode, uint32_t planes)
{
    const struct array *corners = &setup->draw->corners[0];
    struct clip_pool pool;
    clip_polygon(setup, planes, &pool);
    setup->planes = ALL_PLANES & ~planes;
    if (corners->count < 3)
        return;
    if (mode != DRAW_CLASS_POLYGON)
        draw_outline(setup, mode);
    else if (setup->state->object.sink)
        sink_polygon(setup, corners->items, (uint32_t)corners->count);
    else
        draw_smooth_polygon(setup, corners->items, (uint32_t)corners->count);
}

/* Facing would only split batches, unless something depends on it. */
static uint32_t facing_key(const struct draw_fragment_state *fragment, enum draw_face face)
{
    const struct gpu_raster *raster = &fragment->raster;
    bool matters =
        fragment->stage.reads_facing ||
        (raster->stencil_test && memcmp(&raster->front, &raster->back, sizeof raster->back) != 0);
    return KEY_PUT(face == DRAW_BACK && matters ? FACING_BACK : FACING_FRONT, PRIMITIVE_FACING);
}

static void setup_polygon(struct setup *setup, const struct polygon *polygon)
{
    const struct draw_object_state *object = &setup->state->object;
    const struct gpu_raster *raster = &setup->state->fragment.raster;
    bool offsets =
        (object->polygon.offset_slope != 0 || object->polygon.offset_depth != 0) && !object->sink;
    struct normal normal =
        normal_of(&setup->draw->corners[0], !(polygon->any_outside & VIEW_PLANES), offsets);
    enum draw_face face = (normal.z >= 0) == raster->front_is_clockwise ? DRAW_BACK : DRAW_FRONT;
    if (raster->cull & (face == DRAW_FRONT ? GPU_CULL_FRONT : GPU_CULL_BACK))
        return;

    enum draw_class mode = object->polygon.modes[face];
    if (mode == DRAW_CLASS_POLYGON && !object->sink && !object->polygon.smooth) {
        fill(setup, polygon);
        return;
    }
    setup->face = face;
    setup->writer.facing_key = facing_key(&setup->state->fragment, face);
    setup->depth_offset =
        offsets && object->polygon.offsets[mode] ? depth_offset_of(setup, normal) : 0;
    setup_provoke(setup, polygon->provoking);

    /* Edges meet the view volume as lines do, which keeps their dashes in place. */
    uint32_t planes =
        polygon->any_outside & (mode == DRAW_CLASS_POLYGON ? ALL_PLANES : ~VIEW_PLANES);
    draw_clipped(setup, mode, planes);
}

void setup_polygons(struct setup *setup, const struct draw_primitive *primitive)
{
    uint32_t count = draw_polygon_count(primitive->mode, primitive->count);
    for (uint32_t i = 0; i < count; i++) {
        struct polygon polygon;
        if (gather(setup, primitive, i, &polygon))
            setup_polygon(setup, &polygon);
    }
}
