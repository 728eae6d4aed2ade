#include "gl/vertex/list_mesh.h"

#include <stdlib.h>

#include "base/hash_map.h"
#include "gl/derive/derive.h"

/* One payload: this, and then the arrays that it points at. */
struct list_mesh {
    enum draw_class class;
    struct draw_layout layout; /* the attributes that differ between vertices */
    uint32_t vertex_count, primitive_count, index_count;
    uint32_t set_slots; /* the attributes that the list has set */
    const vec4 *before,
        *after; /* their values at the first vertex and at the end, in order of slot */
    const vec4 *vertices;
    const struct draw_primitive *primitives;

    bool has_strips, was_drawn;
    struct gpu_buffer *on_device; /* the vertices, then the indices; or else the ends of lines */
};

static void destroy_mesh(void *payload)
{
    gpu_buffer_unref(((struct list_mesh *)payload)->on_device);
}

static size_t vertex_bytes(const struct list_mesh *mesh)
{
    return (size_t)mesh->vertex_count * mesh->layout.size * sizeof(vec4);
}

static struct gpu_buffer *upload_indexed(struct gpu_device *device, const struct list_mesh *mesh,
                                         const uint32_t *indices)
{
    size_t index_bytes = (size_t)mesh->index_count * sizeof *indices;
    struct gpu_buffer *buffer =
        gpu_buffer_create(device, vertex_bytes(mesh) + index_bytes, GPU_MEMORY_DEVICE);
    if (buffer && gpu_buffer_write(buffer, 0, vertex_bytes(mesh), mesh->vertices) &&
        gpu_buffer_write(buffer, vertex_bytes(mesh), index_bytes, indices))
        return buffer;
    gpu_buffer_unref(buffer);
    return NULL;
}

static struct gpu_buffer *upload_ends(struct gpu_device *device, const struct list_mesh *mesh,
                                      const uint32_t *indices)
{
    size_t end_bytes = mesh->layout.size * sizeof(vec4), size = mesh->index_count * end_bytes;
    char *ends = size <= gpu_caps(device)->max_storage_range ? malloc(size) : NULL;
    struct gpu_buffer *buffer = ends ? gpu_buffer_create(device, size, GPU_MEMORY_DEVICE) : NULL;
    for (size_t i = 0; buffer && i < mesh->index_count; i++)
        memcpy(ends + i * end_bytes, (const char *)mesh->vertices + indices[i] * end_bytes,
               end_bytes);
    bool written = buffer && gpu_buffer_write(buffer, 0, size, ends);
    free(ends);
    if (written)
        return buffer;
    gpu_buffer_unref(buffer);
    return NULL;
}

/* A list that is drawn only once is not worth device memory. */
static bool bring_to_device(struct gl_context *ctx, struct list_mesh *mesh)
{
    bool was_drawn = mesh->was_drawn;
    mesh->was_drawn = true;
    if (mesh->on_device || !was_drawn || !mesh->index_count)
        return mesh->on_device != NULL;

    uint32_t *indices = malloc(mesh->index_count * sizeof *indices), *end = indices;
    if (!indices)
        return false;
    for (uint32_t i = 0; i < mesh->primitive_count; i++)
        end = draw_write_indices(end, &mesh->primitives[i], 0);
    mesh->on_device = mesh->class == DRAW_CLASS_LINE ? upload_ends(ctx->device, mesh, indices)
                                                     : upload_indexed(ctx->device, mesh, indices);
    free(indices);
    return mesh->on_device != NULL;
}

static void draw_indexed(struct gl_context *ctx, const struct list_mesh *mesh)
{
    struct gpu_vertices input;
    input.stream_count = 1;
    input.streams[0] =
        (struct gpu_vertex_stream){mesh->on_device, 0, mesh->layout.size * sizeof(vec4)};
    input.indices = (struct gpu_span){mesh->on_device, vertex_bytes(mesh),
                                      mesh->index_count * sizeof(uint32_t)};
    input.attribute_count = 0;
    uint32_t wanted = draw_state(ctx->vertex.draw)->vertex.attributes.slots;
    for (uint32_t slots = (mesh->layout.slots & wanted) | SLOT_BIT(ATTRIBUTE_POSITION); slots;) {
        unsigned slot = take_slot(&slots);
        input.attributes[input.attribute_count++] = (struct gpu_attribute){
            slot, GPU_FLOAT, 4, 0, mesh->layout.offset_of[slot] * sizeof(vec4)};
    }
    draw_mesh(ctx->vertex.draw,
              &(struct draw_mesh){mesh->class, &input, (const vec4 *)ctx->vertex.current,
                                  .index_count = mesh->index_count});
}

/* False if the mesh is for the CPU to draw. */
static bool draw_from_device(struct gl_context *ctx, struct list_mesh *mesh)
{
    struct draw_context *draw = ctx->vertex.draw;
    bool accepted = mesh->class == DRAW_CLASS_LINE ? draw_accepts_segments(draw, mesh->has_strips)
                                                   : draw_accepts_meshes(draw, mesh->class);
    if (!accepted || draw_prefers_merging(draw, mesh->class, mesh->vertex_count) ||
        !bring_to_device(ctx, mesh))
        return false;
    if (mesh->class == DRAW_CLASS_LINE)
        return draw_segments(draw, &(struct draw_segments){mesh->on_device, &mesh->layout,
                                                           (const vec4 *)ctx->vertex.current,
                                                           .count = mesh->index_count / 2});
    draw_indexed(ctx, mesh);
    return true;
}

static void set_current(struct gl_context *ctx, uint32_t slots, const vec4 *values)
{
    while (slots)
        vec4_store(ctx->vertex.current[take_slot(&slots)], *values++);
}

static void replay_mesh(struct gl_context *ctx, void *payload)
{
    struct list_mesh *mesh = payload;
    struct draw_context *draw = ctx->vertex.draw;
    if (ctx->vertex.inside) {
        gl_error_inside(ctx);
        return;
    }
    set_current(ctx, mesh->set_slots, mesh->before);
    if (gl_derive(ctx) && mesh->vertex_count) {
        struct draw_vertices vertices =
            gl_vertices_at(ctx, mesh->vertices, mesh->vertex_count, &mesh->layout);
        if (!draw_from_device(ctx, mesh))
            draw_primitives(draw, &vertices, mesh->primitives, mesh->primitive_count);
        gl_check_drawn(ctx);
    }
    set_current(ctx, mesh->set_slots, mesh->after);
}

/* What one pass over the events tells. */
struct survey {
    uint32_t vertex_count, primitive_count, varying_slots;
    struct gl_known_attributes first, last;
};

static void survey_events(const struct gl_vertex_event *events, size_t count, struct survey *survey)
{
    for (const struct gl_vertex_event *event = events; event < events + count; event++) {
        if (event->kind == EVENT_BEGIN) {
            survey->primitive_count++;
        } else if (event->kind == ATTRIBUTE_POSITION) {
            if (!survey->vertex_count++)
                survey->first = survey->last;
        } else if (event->kind != EVENT_END) {
            if (survey->vertex_count &&
                memcmp(&survey->first.values[event->kind], &event->value, sizeof(vec4)) != 0)
                survey->varying_slots |= SLOT_BIT(event->kind);
            survey->last.slots |= SLOT_BIT(event->kind);
            survey->last.values[event->kind] = event->value;
        }
    }
    if (!survey->vertex_count)
        survey->first = survey->last;
}

/* Lists repeat a vertex for each face that has it. Keeping one saves transforming it again. */
struct welder {
    const struct draw_layout *layout;
    vec4 *vertices;
    uint32_t *table; /* 1 + the index of a vertex, by its hash */
    uint32_t count, table_size;
};

/* Takes the vertex that has been written after the last. */
static uint32_t weld(struct welder *welder)
{
    size_t size = welder->layout->size;
    const vec4 *vertex = welder->vertices + welder->count * size;
    uint32_t *entry =
        &welder->table[hash_bytes(vertex, size * sizeof *vertex) & (welder->table_size - 1)];
    if (!*entry ||
        memcmp(welder->vertices + (*entry - 1) * size, vertex, size * sizeof *vertex) != 0)
        *entry = ++welder->count;
    return *entry - 1;
}

static void assemble(const struct gl_vertex_event *events, size_t count,
                     vec4 values[ATTRIBUTE_COUNT], struct welder *welder, uint32_t *elements,
                     struct draw_primitive *primitive)
{
    uint32_t element_count = 0;
    for (const struct gl_vertex_event *event = events; event < events + count; event++) {
        if (event->kind == EVENT_BEGIN) {
            *primitive = (struct draw_primitive){event->mode, element_count, 0, NULL};
        } else if (event->kind == EVENT_END) {
            primitive->count = element_count - primitive->first;
            primitive++;
        } else {
            values[event->kind] = event->value;
        }
        if (event->kind != ATTRIBUTE_POSITION)
            continue;
        vec4 *vertex = welder->vertices + (size_t)welder->count * welder->layout->size;
        for (unsigned i = 0; i < welder->layout->size; i++)
            vertex[i] = values[welder->layout->slot_at[i]];
        elements[element_count++] = weld(welder);
    }
}

static void *take_room(char **room, const void *bytes, size_t size)
{
    void *start = memcpy(*room, bytes, size);
    *room += size;
    return start;
}

static const vec4 *take_values(char **room, const struct gl_known_attributes *known)
{
    const vec4 *start = (const vec4 *)*room;
    for (uint32_t slots = known->slots; slots;)
        take_room(room, &known->values[take_slot(&slots)], sizeof(vec4));
    return start;
}

static void append_node(struct gl_context *ctx, const struct survey *survey,
                        const struct welder *welder, const uint32_t *elements,
                        const struct draw_primitive *primitives)
{
    size_t primitive_bytes = survey->primitive_count * sizeof *primitives;
    size_t value_bytes = (size_t)__builtin_popcount(survey->last.slots) * sizeof(vec4);
    size_t vertices_size = (size_t)welder->count * welder->layout->size * sizeof(vec4);
    size_t element_bytes = survey->vertex_count * sizeof *elements;
    struct list_mesh *mesh = gl_list_append_geometry(
        ctx, replay_mesh,
        sizeof *mesh + primitive_bytes + 2 * value_bytes + vertices_size + element_bytes,
        destroy_mesh);
    if (!mesh)
        return;

    char *room = (char *)(mesh + 1);
    struct draw_primitive *kept = take_room(&room, primitives, primitive_bytes);
    *mesh = (struct list_mesh){
        draw_class_of(primitives->mode), *welder->layout,   welder->count, survey->primitive_count,
        .set_slots = survey->last.slots, .primitives = kept};
    mesh->before = take_values(&room, &survey->first);
    mesh->after = take_values(&room, &survey->last);
    mesh->vertices = take_room(&room, welder->vertices, vertices_size);
    elements = take_room(&room, elements, element_bytes);
    for (uint32_t i = 0; i < mesh->primitive_count; i++) {
        kept[i].elements = elements;
        mesh->has_strips |= kept[i].mode != DRAW_LINES;
        mesh->index_count += (uint32_t)draw_index_count(kept[i].mode, kept[i].count);
    }
}

void gl_append_list_mesh(struct gl_context *ctx, const struct gl_vertex_event *events, size_t count,
                         const struct gl_known_attributes *known)
{
    /* A device remembers only recent vertices, so a larger table would gain little. */
    enum { LARGEST_TABLE = 1 << 14 };
    struct survey survey = {.last = *known};
    survey_events(events, count, &survey);

    struct draw_layout layout = draw_layout_of(survey.varying_slots);
    struct welder welder = {.layout = &layout, .table_size = 16};
    while (welder.table_size < 4 * survey.vertex_count && welder.table_size < LARGEST_TABLE)
        welder.table_size *= 2;
    welder.table = calloc(welder.table_size, sizeof *welder.table);
    welder.vertices = malloc(((size_t)survey.vertex_count + 1) * layout.size * sizeof(vec4));
    uint32_t *elements = malloc(((size_t)survey.vertex_count + 1) * sizeof *elements);
    struct draw_primitive *primitives = malloc(survey.primitive_count * sizeof *primitives);

    if (welder.table && welder.vertices && elements && primitives) {
        struct gl_known_attributes running = *known;
        assemble(events, count, running.values, &welder, elements, primitives);
        append_node(ctx, &survey, &welder, elements, primitives);
    } else {
        gl_out_of_memory(ctx);
    }
    free(primitives);
    free(elements);
    free(welder.vertices);
    free(welder.table);
}
