#include "draw/batch/direct.h"

#include "draw/batch/covers.h"
#include "draw/batch/masks.h"

enum { MOST_DRAWS = 1 << 16 };

static bool choose_kind(struct batcher *batcher, enum draw_class class, struct batch_kind *kind)
{
    struct draw_state *state = &batcher->state;
    if (class == DRAW_CLASS_POINT) {
        kind->topology = GPU_POINTS;
        kind->key = KEY_PUT(1u, PRIMITIVE_NATIVE_POINTS) |
                    KEY_PUT(point_shape(&state->object), PRIMITIVE_SHAPE) |
                    KEY_PUT((uint32_t)state->object.point.sprites, PRIMITIVE_SPRITES);
        return true;
    }
    kind->topology = GPU_TRIANGLES;
    if (!state->object.polygon.stippled)
        return true;
    vec4 mask;
    if (!place_stipple(batcher, &mask))
        return false;
    batch_set_vector(batcher, &state->vertex.uniforms.primitive.mask, mask);
    kind->key = KEY_PUT(1u, PRIMITIVE_MASKED);
    return true;
}

/* Ends the batch if its table has no room for the object in force. */
static void fit_object(struct batcher *batcher)
{
    uint32_t count = batcher->batch.object_count + 1;
    if (batcher->state.object.data_changed &&
        (count > MAX_OBJECTS ||
         count * sizeof(struct object_data) > batcher->caps->max_uniform_range))
        batch_flush(batcher);
}

static uint32_t object_in_force(struct batcher *batcher)
{
    struct batch *batch = &batcher->batch;
    struct draw_object_state *object = &batcher->state.object;
    if (batcher->state.vertex.stage.shader)
        return 0;
    bool is_new = batch->object_count == 0 ||
                  (object->data_changed && memcmp(&batch->objects[batch->object_count - 1],
                                                  &object->data, sizeof object->data) != 0);
    if (is_new)
        batch->objects[batch->object_count++] = object->data;
    object->data_changed = false;
    return batch->object_count - 1;
}

static bool extend_draw(struct gpu_indexed_draw *last, const struct gpu_indexed_draw *next)
{
    if (last->vertex_offset != next->vertex_offset)
        return false;
    if (last->instance_count == 1 && last->first_instance == next->first_instance &&
        last->first_index + last->index_count == next->first_index) {
        last->index_count += next->index_count;
        return true;
    }
    if (last->first_index == next->first_index && last->index_count == next->index_count &&
        last->first_instance + last->instance_count == next->first_instance) {
        last->instance_count++;
        return true;
    }
    return false;
}

/* Adds a draw with the object in force, or extends the last draw if it can. */
static void add_draw(struct batcher *batcher, struct gpu_indexed_draw range)
{
    struct array *draws = &batcher->batch.draws;
    range.first_instance = object_in_force(batcher);
    range.instance_count = 1;
    if (draws->count &&
        extend_draw(&ARRAY_AT(draws, struct gpu_indexed_draw, draws->count - 1), &range))
        return;
    struct gpu_indexed_draw *room = ARRAY_PUSH(draws, struct gpu_indexed_draw);
    if (room)
        *room = range;
    else
        batch_fail(batcher);
    if (draws->count >= MOST_DRAWS)
        batch_flush(batcher);
}

/* The batch's indices from `first` on. */
static struct gpu_indexed_draw indices_since(const struct batch *batch, const uint32_t *first)
{
    uint32_t index = (uint32_t)(first - (const uint32_t *)batch->indices.items);
    return (struct gpu_indexed_draw){.first_index = index,
                                     .index_count = (uint32_t)batch->indices.count - index};
}

void direct_stream(struct batcher *batcher, const struct draw_geometry *geometry)
{
    const struct draw_layout *layout = &batcher->state.vertex.attributes;
    struct batch_kind kind = {.source = BATCH_STREAMED, .vertex_size = layout->size};
    struct batch_room room;
    if (!choose_kind(batcher, geometry_class(geometry), &kind))
        return;
    fit_object(batcher);
    if (!batch_reserve_indexed(batcher, kind, geometry, geometry->vertices.count, &room))
        return;
    copy_attributes(room.vertices, layout, &geometry->vertices);
    add_draw(batcher, indices_since(&batcher->batch, room.indices));
}

static bool same_buffers(const struct gpu_vertices *a, const struct gpu_vertices *b)
{
    return a->attribute_count == b->attribute_count && a->stream_count == b->stream_count &&
           memcmp(&a->indices, &b->indices, sizeof a->indices) == 0 &&
           memcmp(a->streams, b->streams, a->stream_count * sizeof *a->streams) == 0 &&
           memcmp(a->attributes, b->attributes, a->attribute_count * sizeof *a->attributes) == 0;
}

static bool can_join(const struct batch *batch, const struct gpu_vertices *input,
                     const vec4 *current)
{
    for (uint32_t slots = batch->constant_slots; slots;) {
        unsigned slot = take_slot(&slots);
        if (vec4_any(batch->constants[slot] != current[slot]))
            return false;
    }
    return same_buffers(&batch->mesh, input);
}

static void adopt(struct batch *batch, const struct gpu_vertices *from, const vec4 *current,
                  uint32_t constant_slots)
{
    struct gpu_vertices *to = &batch->mesh;
    to->attribute_count = from->attribute_count;
    to->stream_count = from->stream_count;
    to->indices = from->indices;
    for (uint32_t i = 0; i < to->attribute_count; i++)
        to->attributes[i] = from->attributes[i];
    for (uint32_t i = 0; i < to->stream_count; i++) {
        to->streams[i] = from->streams[i];
        gpu_buffer_ref(to->streams[i].buffer);
    }
    gpu_buffer_ref(to->indices.buffer);

    batch->constant_slots = constant_slots;
    while (constant_slots) {
        unsigned slot = take_slot(&constant_slots);
        batch->constants[slot] = current[slot];
    }
}

/* The attributes that have their current value. The colour changes from object to object, so
 * fixed function takes it from the object. */
static uint32_t constant_slots_of(struct draw_state *state, const struct gpu_vertices *input,
                                  const vec4 *current, struct batch_kind *kind)
{
    uint32_t slots = state->vertex.attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION);
    for (uint32_t i = 0; i < input->attribute_count; i++)
        slots &= ~SLOT_BIT(input->attributes[i].slot);
    if (!(slots & SLOT_BIT(ATTRIBUTE_COLOR)) || state->vertex.stage.shader)
        return slots;

    kind->key |= KEY_PUT(1u, PRIMITIVE_COLOR_FROM_OBJECT);
    state->object.data_changed |= vec4_any(state->object.data.color != current[ATTRIBUTE_COLOR]);
    state->object.data.color = current[ATTRIBUTE_COLOR];
    return slots & ~SLOT_BIT(ATTRIBUTE_COLOR);
}

void direct_add_mesh(struct batcher *batcher, const struct draw_geometry *geometry,
                     const struct draw_mesh *mesh)
{
    struct batch *batch = &batcher->batch;
    const struct gpu_vertices *input = &mesh->vertices;
    const vec4 *current = geometry->vertices.current;
    struct batch_kind kind = {.source = BATCH_MESH};
    if (!choose_kind(batcher, geometry_class(geometry), &kind))
        return;
    uint32_t constant_slots = constant_slots_of(&batcher->state, input, current, &kind);

    fit_object(batcher);
    if (batch_is(batch, kind) && !can_join(batch, input, current))
        batch_flush(batcher);
    struct batch_room room;
    if (!(input->indices.buffer ? batch_reserve(batcher, kind, 0, 0, &room)
                                : batch_reserve_indexed(batcher, kind, geometry, 0, &room)))
        return;
    if (!batch->mesh.stream_count)
        adopt(batch, input, current, constant_slots);
    struct gpu_indexed_draw range = {.first_index = mesh->first_index,
                                     .index_count = mesh->index_count};
    if (!input->indices.buffer)
        range = indices_since(batch, room.indices);
    range.vertex_offset = mesh->vertex_offset;
    add_draw(batcher, range);
}
