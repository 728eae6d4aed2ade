/* Chooses the way that primitives take to the device:
 *   set-up       for what the device cannot draw exactly, and for selection and feedback
 *   transformed  by the CPU, for small objects, which then merge whatever their matrices and lights
 *   streamed     as they are, for everything else on the CPU
 *   mesh         for what is on the device already
 *   segments     for lines that are, or whose vertex stage runs there */
#include "draw/context.h"
#include "draw/setup/setup.h"
#include "draw/transform/transform.h"

/* Transforming so many vertices takes about as long as one more draw does. */
enum { SMALL_PRIMITIVE = 256, SMALL_MESH = 48 };
/* A CPU device is slow to compile the shader that sets up lines, which few would not repay. */
enum { SMALL_LINE_MESH_ON_CPU = 512 };
/* Leaving the transformed batch costs a draw, and so does coming back. */
enum { LARGE_OBJECT = 4 * SMALL_PRIMITIVE };

static bool fills_plainly(const struct draw_state *state)
{
    const struct draw_polygon_style *style = &state->object.polygon;
    enum gpu_cull cull = state->fragment.raster.cull;
    return !style->smooth &&
           (style->modes[DRAW_FRONT] == DRAW_CLASS_POLYGON || cull & GPU_CULL_FRONT) &&
           (style->modes[DRAW_BACK] == DRAW_CLASS_POLYGON || cull & GPU_CULL_BACK);
}

static bool points_are_native(const struct draw_context *draw)
{
    const struct draw_state *state = &draw->state;
    const struct draw_point_style *style = &state->object.point;
    if (style->smooth || (state->object.multisample && !style->sprites))
        return false;
    return state->vertex.uniforms.primitive.point[2] <= draw->caps->max_point_size;
}

bool draw_accepts_meshes(const struct draw_context *draw, enum draw_class class)
{
    if (draw->state.object.sink || class == DRAW_CLASS_LINE)
        return false;
    return class == DRAW_CLASS_POINT ? points_are_native(draw) : fills_plainly(&draw->state);
}

bool draw_prefers_merging(const struct draw_context *draw, enum draw_class class,
                          uint32_t vertex_count)
{
    bool is_costly =
        class == DRAW_CLASS_LINE && gpu_has_quirk(draw->caps, QUIRK_PREFERS_CPU_LINE_SETUP);
    return !draw->state.vertex.stage.shader &&
           vertex_count <= (is_costly ? SMALL_LINE_MESH_ON_CPU : SMALL_MESH);
}

bool device_batch_kind(struct draw_context *draw, enum draw_class class, struct batch_kind *kind)
{
    struct draw_state *state = &draw->state;
    if (class == DRAW_CLASS_POINT) {
        kind->topology = GPU_POINTS;
        kind->key = KEY_PUT(1u, PRIMITIVE_NATIVE_POINTS) |
                    KEY_PUT((uint32_t)state->object.point.sprites, PRIMITIVE_SPRITES);
        return true;
    }
    kind->topology = GPU_TRIANGLES;
    if (!state->object.polygon.stippled)
        return true;
    vec4 mask;
    if (!atlas_place_stipple(draw, &mask))
        return false;
    DRAW_SET(draw, state->vertex.uniforms.primitive.mask, mask);
    kind->key = KEY_PUT(1u, PRIMITIVE_MASKED);
    return true;
}

static bool reserve_indexed(struct draw_context *draw, struct batch_kind kind,
                            uint32_t vertex_count, const struct draw_primitive *primitives,
                            size_t count, struct batch_room *room)
{
    size_t index_count = 0;
    for (size_t i = 0; i < count; i++)
        index_count += draw_index_count(primitives[i].mode, primitives[i].count);
    if (!index_count || !batch_reserve(draw, kind, vertex_count, index_count, room))
        return false;
    uint32_t *indices = room->indices;
    for (size_t i = 0; i < count; i++)
        indices = draw_write_indices(indices, &primitives[i], room->base);
    return true;
}

static void draw_streamed(struct draw_context *draw, const struct draw_vertices *vertices,
                          const struct draw_primitive *primitives, size_t count)
{
    const struct draw_layout *layout = &draw->state.vertex.attributes;
    struct batch_kind kind = {.source = BATCH_STREAMED, .vertex_size = layout->size};
    struct batch_room room;
    batch_fit_object(draw);
    if (!device_batch_kind(draw, draw_class_of(primitives->mode), &kind) ||
        !reserve_indexed(draw, kind, vertices->count, primitives, count, &room))
        return;
    copy_attributes(room.vertices, layout, vertices);
    uint32_t first = (uint32_t)(room.indices - (uint32_t *)draw->batch.indices.items);
    batch_add_draw(draw, (struct gpu_indexed_draw){
                             .first_index = first,
                             .index_count = (uint32_t)draw->batch.indices.count - first});
}

static void draw_transformed(struct draw_context *draw, const struct draw_vertices *vertices,
                             const struct draw_primitive *primitives, size_t count)
{
    const struct draw_layout *varyings = &draw->state.vertex.varyings;
    struct batch_kind kind;
    struct batch_room room;
    vec4 mask;
    if (!transformed_batch_kind(draw, &kind, &mask) ||
        !reserve_indexed(draw, kind, vertices->count, primitives, count, &room))
        return;
    transform_fixed(&draw->state, vertices,
                    &(struct transform_output){room.vertices, varyings, kind.vertex_size, false});
    for (size_t i = 1; kind.vertex_size > varyings->size && i <= vertices->count; i++)
        room.vertices[i * kind.vertex_size - 1] = mask;
}

bool transformed_batch_kind(struct draw_context *draw, struct batch_kind *kind, vec4 *mask)
{
    bool stippled = draw->state.object.polygon.stippled;
    *kind = (struct batch_kind){KEY_PUT((uint32_t)stippled, PRIMITIVE_MASKED), BATCH_TRANSFORMED,
                                GPU_TRIANGLES, draw->state.vertex.varyings.size + stippled, 0};
    *mask = (vec4){0};
    return !stippled || atlas_place_stipple(draw, mask);
}

/* An object is what is drawn with one object and one mask. It goes to the device once it has proved
 * large. */
static bool is_small_object(struct draw_context *draw, uint32_t vertex_count)
{
    const struct draw_object_state *object = &draw->state.object;
    if (object->data_changed || (object->polygon.stippled && object->stipple_changed))
        draw->vertices_since_object = 0;
    if (draw->state.vertex.stage.shader || draw->vertices_since_object > LARGE_OBJECT)
        return false;
    draw->vertices_since_object += vertex_count > SMALL_PRIMITIVE ? LARGE_OBJECT + 1 : vertex_count;
    return draw->vertices_since_object <= LARGE_OBJECT;
}

/* Spares the wait for the results of a vertex shader. Returns how many primitives it took. */
static size_t draw_shaded_lines(struct draw_context *draw, const struct draw_vertices *vertices,
                                const struct draw_primitive *primitives, size_t count)
{
    size_t taken = 0;
    while (taken < count && draw_accepts_segments(draw, primitives[taken].mode != DRAW_LINES) &&
           stream_segments(draw, vertices, &primitives[taken]))
        taken++;
    return taken;
}

void draw_primitives(struct draw_context *draw, const struct draw_vertices *vertices,
                     const struct draw_primitive *primitives, size_t primitive_count)
{
    enum draw_class class = draw_class_of(primitives->mode);
    if (class == DRAW_CLASS_LINE && draw->state.vertex.stage.shader) {
        size_t taken = draw_shaded_lines(draw, vertices, primitives, primitive_count);
        if (taken < primitive_count)
            setup_primitives(draw, vertices, primitives + taken, primitive_count - taken);
    } else if (!draw_accepts_meshes(draw, class)) {
        setup_primitives(draw, vertices, primitives, primitive_count);
    } else if (class == DRAW_CLASS_POLYGON && is_small_object(draw, vertices->count)) {
        draw_transformed(draw, vertices, primitives, primitive_count);
        /* No batch with objects is open now, and the next one starts with the object in force. */
        draw->state.object.data_changed &= batch_is_on_device(&draw->batch);
    } else {
        draw_streamed(draw, vertices, primitives, primitive_count);
    }
}
