/* Draws geometry that lives in device buffers, at no cost a vertex. */
#include <stdlib.h>

#include "draw/context.h"

static bool same_buffers(const struct gpu_vertices *a, const struct gpu_vertices *b)
{
    return a->attribute_count == b->attribute_count && a->stream_count == b->stream_count &&
           memcmp(&a->indices, &b->indices, sizeof a->indices) == 0 &&
           memcmp(a->streams, b->streams, a->stream_count * sizeof *a->streams) == 0 &&
           memcmp(a->attributes, b->attributes, a->attribute_count * sizeof *a->attributes) == 0;
}

static bool can_join(const struct batch *batch, const struct draw_mesh *mesh)
{
    for (uint32_t slots = batch->constant_slots; slots;) {
        unsigned slot = take_slot(&slots);
        if (vec4_any(batch->constants[slot] != mesh->current[slot]))
            return false;
    }
    return same_buffers(&batch->mesh, mesh->vertices);
}

static void adopt(struct draw_context *draw, const struct draw_mesh *mesh, uint32_t constant_slots)
{
    struct batch *batch = &draw->batch;
    const struct gpu_vertices *from = mesh->vertices;
    struct gpu_vertices *to = &batch->mesh;
    to->attribute_count = from->attribute_count;
    to->stream_count = from->stream_count;
    to->indices = from->indices;
    memcpy(to->attributes, from->attributes, from->attribute_count * sizeof *from->attributes);
    memcpy(to->streams, from->streams, from->stream_count * sizeof *from->streams);
    for (uint32_t i = 0; i < to->stream_count; i++)
        gpu_buffer_ref(to->streams[i].buffer);
    if (to->indices.buffer)
        gpu_buffer_ref(to->indices.buffer);

    batch->constant_slots = constant_slots;
    while (constant_slots) {
        unsigned slot = take_slot(&constant_slots);
        batch->constants[slot] = mesh->current[slot];
    }
}

/* The attributes that have their current value. The colour changes from object to object, so
 * fixed function takes it from the object. */
static uint32_t constant_slots_of(struct draw_context *draw, const struct draw_mesh *mesh,
                                  struct batch_kind *kind)
{
    struct draw_object_state *object = &draw->state.object;
    uint32_t slots = draw->state.vertex.attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION);
    for (uint32_t i = 0; i < mesh->vertices->attribute_count; i++)
        slots &= ~SLOT_BIT(mesh->vertices->attributes[i].slot);
    if (!(slots & SLOT_BIT(ATTRIBUTE_COLOR)) || draw->state.vertex.stage.shader)
        return slots;

    kind->key |= KEY_PUT(1u, PRIMITIVE_COLOR_FROM_OBJECT);
    object->data_changed |= vec4_any(object->data.color != mesh->current[ATTRIBUTE_COLOR]);
    object->data.color = mesh->current[ATTRIBUTE_COLOR];
    return slots & ~SLOT_BIT(ATTRIBUTE_COLOR);
}

void batch_add_mesh(struct draw_context *draw, struct batch_kind kind, const struct draw_mesh *mesh,
                    struct gpu_shader *segment_shader)
{
    struct batch *batch = &draw->batch;
    const struct draw_primitive *primitive =
        mesh->vertices->indices.buffer ? NULL : mesh->primitive;
    size_t new_indices = primitive ? draw_index_count(primitive->mode, primitive->count) : 0;
    if (!(primitive ? new_indices : mesh->index_count))
        return;
    uint32_t constant_slots = constant_slots_of(draw, mesh, &kind);

    batch_fit_object(draw);
    if (batch_is(batch, kind) && !can_join(batch, mesh))
        draw_flush(draw);
    struct batch_room room;
    if (!batch_reserve(draw, kind, 0, new_indices, &room))
        return;
    if (!batch->mesh.stream_count) {
        adopt(draw, mesh, constant_slots);
        batch->segment_shader = segment_shader ? gpu_shader_ref(segment_shader) : NULL;
    }

    struct gpu_indexed_draw range = {mesh->first_index, mesh->index_count, mesh->vertex_offset, 0,
                                     0};
    if (primitive) {
        draw_write_indices(room.indices, primitive, 0);
        range.first_index = (uint32_t)(batch->indices.count - new_indices);
        range.index_count = (uint32_t)new_indices;
    }
    batch_add_draw(draw, range);
}

void draw_mesh(struct draw_context *draw, const struct draw_mesh *mesh)
{
    struct batch_kind kind = {.source = BATCH_MESH};
    if (device_batch_kind(draw, mesh->class, &kind))
        batch_add_mesh(draw, kind, mesh, NULL);
}

static struct gpu_buffer *create_mode_indices(struct gpu_device *device, enum draw_mode mode,
                                              uint32_t count)
{
    size_t size = draw_index_count(mode, count) * sizeof(uint32_t);
    uint32_t *indices = malloc(size);
    struct gpu_buffer *buffer = indices ? gpu_buffer_create(device, size, GPU_MEMORY_DEVICE) : NULL;
    if (buffer) {
        draw_write_indices(indices, &(struct draw_primitive){mode, 0, count, NULL}, 0);
        if (!gpu_buffer_write(buffer, 0, size, indices)) {
            gpu_buffer_unref(buffer);
            buffer = NULL;
        }
    }
    free(indices);
    return buffer;
}

struct gpu_span draw_mode_indices(struct draw_context *draw, enum draw_mode mode, uint32_t count)
{
    enum { LEAST_VERTICES = 1024, MOST_SPARE = 1 << 20, MOST_VERTICES = 1 << 26 };
    struct mode_indices *kept = &draw->mode_indices[mode];
    if (count > MOST_VERTICES)
        return (struct gpu_span){0};
    if (!kept->buffer || count > kept->vertex_count) {
        gpu_buffer_unref(kept->buffer);
        kept->vertex_count =
            LEAST_VERTICES + count + (count / 2 < MOST_SPARE ? count / 2 : MOST_SPARE);
        kept->buffer = create_mode_indices(draw->device, mode, kept->vertex_count);
    }
    return (struct gpu_span){kept->buffer, 0,
                             draw_index_count(mode, kept->vertex_count) * sizeof(uint32_t)};
}
