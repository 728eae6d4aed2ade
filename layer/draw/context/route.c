/* The one place that decides which route a draw takes. All routes give the same pixels and depths.
 *
 * What the device can rasterize exactly goes there directly, and the rest through the geometry
 * pass. The CPU takes selection and feedback, and what is too small to be worth a draw. */
#include "draw/batch/direct.h"
#include "draw/context/context.h"
#include "draw/setup/primitives.h"

/* Up to these numbers of vertices, the CPU's own work costs it less than the device's routes do. */
struct thresholds {
    uint32_t primitive; /* in host memory, as against an entry in the table of objects */
    uint32_t object; /* the same for many primitives with one matrix, as against changing batches */
    uint32_t mesh;   /* in device memory, as against a draw of its own */
    uint32_t instance; /* the same, as against one more instance of the last draw */
    uint32_t covers;   /* in one batch of points or lines, as against the geometry pass's tasks */
};

/* Between two draws of lines, filling so many vertices in the geometry pass costs the device less
 * than changing pipelines twice. */
enum { FILLS_AMONG_COVERS = 2048 };

static const struct thresholds *thresholds_of(const struct gpu_caps *caps)
{
    static const struct thresholds usual = {16, 64, 48, 4, 32},
                                   slow_draws = {256, 1024, 48, 48, 32};
    return gpu_has_quirk(caps, QUIRK_PREFERS_CPU_TRANSFORMS) ? &slow_draws : &usual;
}

static bool draws_as(const struct draw_state *state, uint32_t mode)
{
    return face_mode(state, DRAW_FRONT) == mode || face_mode(state, DRAW_BACK) == mode;
}

static bool has_smooth_polygons(const struct draw_state *state, enum draw_class class)
{
    return class == DRAW_CLASS_POLYGON && state->object.polygon.smooth &&
           draws_as(state, CLASS_POLYGON);
}

/* The device's own point serves as a smooth point's cover, if the viewport cannot cut it. */
static bool points_need_covers(const struct batcher *batcher)
{
    const struct draw_state *state = &batcher->state;
    const struct gpu_raster *raster = &state->fragment.raster;
    uint32_t kind = point_kind(&state->object);
    float largest = state->vertex.uniforms.primitive.point[2];
    if (kind == POINT_SMOOTH)
        return largest + SMOOTH_POINT_MARGIN > batcher->caps->max_point_size ||
               state->object.has_samples || !rect_contains(raster->viewport, raster->scissor);
    return kind == POINT_DISC || largest > batcher->caps->max_point_size;
}

static bool needs_covers(const struct batcher *batcher, enum draw_class class)
{
    const struct draw_state *state = &batcher->state;
    if (class == DRAW_CLASS_POLYGON)
        return draws_as(state, CLASS_LINE) || draws_as(state, CLASS_POINT) ||
               has_smooth_polygons(state, class);
    if (class == DRAW_CLASS_LINE)
        return true;
    return points_need_covers(batcher);
}

static bool cpu_makes_covers(const struct draw_context *draw, const struct draw_geometry *geometry)
{
    const struct batcher *batcher = &draw->batcher;
    enum draw_class class = geometry_class(geometry);
    const struct batch *batch = &batcher->batch;
    if (has_smooth_polygons(&batcher->state, class))
        return false;
    if (gpu_has_quirk(batcher->caps, QUIRK_PREFERS_CPU_SETUP))
        return true;
    /* Fills that come between covers can share a batch with them only in the geometry pass. */
    if (draw->fill_allowance && batch->kind.source != BATCH_EMPTY && !batch_has_covers(batch))
        return false;
    uint32_t so_far = batch->kind.source == BATCH_COVERS ? batch->vertex_count / 2 : 0;
    return class != DRAW_CLASS_POLYGON && batch->kind.source != BATCH_GEOMETRY_PASS &&
           so_far + geometry->vertices.count <= thresholds_of(batcher->caps)->covers;
}

/* An object is what is drawn with one matrix, material and mask. It goes to the device once it has
 * proved large. A small mesh goes there when it is drawn again at once, as one more instance. */
static bool cpu_transforms(struct draw_context *draw, const struct draw_geometry *geometry)
{
    const struct batcher *batcher = &draw->batcher;
    const struct draw_object_state *object = &batcher->state.object;
    const struct thresholds *most = thresholds_of(batcher->caps);
    uint32_t count = geometry->vertices.count;
    if (geometry->source) {
        bool repeats = geometry->identity == draw->last_identity;
        draw->last_identity = geometry->identity;
        return count <= (repeats ? most->instance : most->mesh);
    }
    if (object->data_changed || (object->polygon.stippled && object->stipple_changed))
        draw->object_vertices = 0;
    if (draw->object_vertices <= most->object)
        draw->object_vertices += count > most->primitive ? most->object + 1 : count;
    return draw->object_vertices <= most->object;
}

/* Whether these polygons are few, and nothing but such has come since the last covers. */
static bool follows_covers(struct draw_context *draw, const struct draw_geometry *geometry)
{
    uint32_t count = geometry_end(geometry);
    bool follows = draw->batcher.batch.kind.source != BATCH_EMPTY && count < draw->fill_allowance;
    draw->fill_allowance = follows ? draw->fill_allowance - count : 0;
    return follows;
}

static enum draw_route route_of(struct draw_context *draw, const struct draw_geometry *geometry,
                                bool has_covers)
{
    const struct batcher *batcher = &draw->batcher;
    bool is_fixed = !batcher->state.vertex.stage.shader;
    if (batcher->state.object.sink)
        return DRAW_ROUTE_CPU;
    if (has_covers) {
        bool is_for_cpu = is_fixed && cpu_makes_covers(draw, geometry);
        draw->fill_allowance = FILLS_AMONG_COVERS;
        return is_for_cpu ? DRAW_ROUTE_CPU : DRAW_ROUTE_GEOMETRY_PASS;
    }
    if (geometry_class(geometry) != DRAW_CLASS_POLYGON)
        return DRAW_ROUTE_DIRECT;
    if (draw->fill_allowance && follows_covers(draw, geometry) &&
        pass_takes_fills(batcher, &draw->pass))
        return DRAW_ROUTE_GEOMETRY_PASS;
    return is_fixed && cpu_transforms(draw, geometry) ? DRAW_ROUTE_CPU : DRAW_ROUTE_DIRECT;
}

static bool read_geometry(struct draw_geometry *geometry)
{
    return !geometry->source || geometry->source->read(geometry);
}

static void draw_directly(struct batcher *batcher, struct draw_geometry *geometry)
{
    struct draw_mesh mesh;
    if (geometry->source && geometry->source->as_mesh(geometry, &mesh))
        direct_add_mesh(batcher, geometry, &mesh);
    else if (read_geometry(geometry))
        direct_stream(batcher, geometry);
}

/* The memory has the transformed vertices. */
static void set_up_on_cpu(struct draw_context *draw, const struct draw_geometry *geometry)
{
    struct batcher *batcher = &draw->batcher;
    if (sink_is_waiting(&draw->sink)) {
        sink_queue_transformed(&draw->sink, geometry);
        return;
    }
    struct setup setup;
    setup_init(&setup, batcher, &draw->memory, setup_view_of(&batcher->state),
               &batcher->state.vertex.varyings);
    setup_primitives(&setup, geometry);
}

static void draw_on_cpu(struct draw_context *draw, const struct draw_geometry *geometry,
                        bool has_covers)
{
    struct batcher *batcher = &draw->batcher;
    struct draw_state *state = &batcher->state;
    enum draw_class class = geometry_class(geometry);
    if (state->vertex.stage.shader) {
        sink_queue_geometry(&draw->sink, geometry);
    } else if (!state->object.sink && !has_covers) {
        draw_transformed(batcher, geometry);
        /* Unless that drew nothing, no batch with objects is open, and the next starts afresh. */
        state->object.data_changed &= batcher->batch.kind.source != BATCH_TRANSFORMED;
    } else {
        bool has_points = class == DRAW_CLASS_POINT ||
                          (class == DRAW_CLASS_POLYGON && draws_as(state, CLASS_POINT));
        if (!setup_transform(batcher, &draw->memory, &geometry->vertices, &state->vertex.varyings,
                             has_points))
            set_up_on_cpu(draw, geometry);
        draw->memory.vertices.count = 0;
    }
}

void draw_geometry(struct draw_context *draw, struct draw_geometry *geometry)
{
    bool has_covers = needs_covers(&draw->batcher, geometry_class(geometry));
    enum draw_route route = route_of(draw, geometry, has_covers);
    draw->route_counts[route]++;
    if (route == DRAW_ROUTE_DIRECT)
        draw_directly(&draw->batcher, geometry);
    else if (route == DRAW_ROUTE_GEOMETRY_PASS && has_covers)
        pass_draw(&draw->batcher, &draw->pass, geometry);
    else if (route == DRAW_ROUTE_GEOMETRY_PASS)
        pass_fill(&draw->batcher, &draw->pass, geometry);
    else if (read_geometry(geometry))
        draw_on_cpu(draw, geometry, has_covers);
}

const uint64_t *draw_route_counts(const struct draw_context *draw)
{
    return draw->route_counts;
}

void draw_transform_piece(struct draw_context *draw, const struct draw_vertices *vertices)
{
    if (vertices->count)
        setup_transform(&draw->batcher, &draw->memory, vertices,
                        &draw->batcher.state.vertex.varyings, true);
}

void draw_pieces(struct draw_context *draw, uint32_t mode)
{
    const struct draw_state *state = &draw->batcher.state;
    /* To the geometry pass, a shaded vertex is so many vectors. */
    struct draw_layout vectors = {.size = state->vertex.varyings.size + 1};
    uint32_t count = (uint32_t)(draw->memory.vertices.count / vectors.size);
    struct draw_geometry geometry = {
        &(struct draw_primitive){mode, 0, count, 0}, 1,
        .vertices = {draw->memory.vertices.items, count, &vectors, NULL}};
    if (!state->object.sink && has_smooth_polygons(state, draw_class_of(mode)))
        pass_draw_shaded(&draw->batcher, &draw->pass, &geometry);
    else
        set_up_on_cpu(draw, &geometry);
    draw->memory.vertices.count = 0;
}

struct gpu_span draw_mode_indices(struct draw_context *draw, uint32_t mode, uint32_t count)
{
    return mode_indices_for(&draw->batcher.recorder.mode_indices, draw->batcher.device, mode,
                            count);
}

void draw_sink_in_turn(struct draw_context *draw, draw_sink_action *action, void *owner,
                       const void *payload, size_t size)
{
    if (sink_is_waiting(&draw->sink))
        sink_queue_action(&draw->sink, action, owner, payload, size);
    else
        action(owner, payload);
}

void draw_sink_drain(struct draw_context *draw)
{
    sink_queue_drain(&draw->sink);
}
