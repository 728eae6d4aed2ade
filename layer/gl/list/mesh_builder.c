#include "gl/list/mesh_builder.h"

#include <stdlib.h>

#include "base/hash_map.h"
#include "gl/list/mesh.h"
#include "gl/list/store.h"

/* What one pass over the events tells. */
struct survey {
    uint32_t vertex_count, primitive_count, mark_count, varying_slots;
    struct gl_known_attributes first, last;
};

static void survey_events(const struct gl_vertex_event *events, size_t count, struct survey *survey)
{
    for (const struct gl_vertex_event *event = events; event < events + count; event++) {
        if (event->kind == EVENT_BEGIN) {
            survey->primitive_count++;
        } else if (event->kind == EVENT_NAME) {
            survey->mark_count++;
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

struct assembly {
    struct welder welder;
    uint32_t *elements;
    struct draw_primitive *primitives;
    struct list_mark *marks;
    uint32_t element_count, primitive_count, mark_count, item_count;
};

/* Separate points, segments, triangles and quads need no new primitive. */
static bool continues(const struct draw_primitive *last, const struct draw_primitive *next)
{
    static const uint8_t sizes[DRAW_MODE_COUNT] = {
        [DRAW_POINTS] = 1, [DRAW_LINES] = 2, [DRAW_TRIANGLES] = 3, [DRAW_QUADS] = 4};
    return last->mode == next->mode && sizes[last->mode] && last->count % sizes[last->mode] == 0 &&
           last->first + last->count == next->first;
}

static void end_primitive(struct assembly *assembly, struct draw_primitive primitive)
{
    uint32_t count = assembly->primitive_count;
    bool is_marked =
        assembly->mark_count && assembly->marks[assembly->mark_count - 1].primitive == count;
    primitive.count = assembly->element_count - primitive.first;
    if (!item_count(primitive))
        return;
    assembly->item_count += item_count(primitive);
    if (count && !is_marked && continues(&assembly->primitives[count - 1], &primitive))
        assembly->primitives[count - 1].count += primitive.count;
    else
        assembly->primitives[assembly->primitive_count++] = primitive;
}

static void add_vertex(struct assembly *assembly, const vec4 values[ATTRIBUTE_COUNT])
{
    struct welder *welder = &assembly->welder;
    vec4 *vertex = welder->vertices + (size_t)welder->count * welder->layout->size;
    for (unsigned i = 0; i < welder->layout->size; i++)
        vertex[i] = values[welder->layout->slot_at[i]];
    assembly->elements[assembly->element_count++] = weld(welder);
}

static void assemble(const struct gl_vertex_event *events, size_t count,
                     vec4 values[ATTRIBUTE_COUNT], struct assembly *assembly)
{
    struct draw_primitive primitive = {0};
    for (const struct gl_vertex_event *event = events; event < events + count; event++) {
        if (event->kind == EVENT_BEGIN)
            primitive = (struct draw_primitive){event->mode, assembly->element_count, 0,
                                                assembly->item_count};
        else if (event->kind == EVENT_END)
            end_primitive(assembly, primitive);
        else if (event->kind == EVENT_NAME)
            assembly->marks[assembly->mark_count++] =
                (struct list_mark){assembly->primitive_count, event->name};
        else
            values[event->kind] = event->value;
        if (event->kind == ATTRIBUTE_POSITION)
            add_vertex(assembly, values);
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
                        const struct assembly *assembly)
{
    const struct welder *welder = &assembly->welder;
    uint32_t element_count = welder->count < assembly->element_count ? assembly->element_count : 0;
    size_t value_bytes = count_slots(survey->last.slots) * sizeof(vec4);
    size_t vertex_bytes = (size_t)welder->count * welder->layout->size * sizeof(vec4);
    size_t primitive_bytes = assembly->primitive_count * sizeof *assembly->primitives;
    size_t element_bytes = element_count * sizeof *assembly->elements;
    size_t mark_bytes = assembly->mark_count * sizeof *assembly->marks;
    struct list_mesh *mesh =
        gl_list_append_geometry(ctx, gl_replay_list_mesh,
                                sizeof *mesh + 2 * value_bytes + vertex_bytes + primitive_bytes +
                                    element_bytes + mark_bytes,
                                NULL);
    if (!mesh)
        return;

    char *room = (char *)(mesh + 1);
    *mesh =
        (struct list_mesh){*welder->layout,      welder->count, assembly->primitive_count,
                           assembly->mark_count, element_count, .set_slots = survey->last.slots};
    mesh->before = take_values(&room, &survey->first);
    mesh->after = take_values(&room, &survey->last);
    mesh->vertices = take_room(&room, welder->vertices, vertex_bytes);
    mesh->primitives = take_room(&room, assembly->primitives, primitive_bytes);
    mesh->elements = element_count ? take_room(&room, assembly->elements, element_bytes) : NULL;
    mesh->marks = take_room(&room, assembly->marks, mark_bytes);
    gl_list_store_add(gl_open_list_store(ctx), mesh);
}

void gl_append_list_mesh(struct gl_context *ctx, const struct gl_vertex_event *events, size_t count,
                         const struct gl_known_attributes *known)
{
    /* A device remembers only recent vertices, so a larger table would gain little. */
    enum { LARGEST_TABLE = 1 << 14 };
    struct survey survey = {.last = *known};
    survey_events(events, count, &survey);

    struct draw_layout layout = draw_layout_of(survey.varying_slots);
    struct assembly assembly = {.welder = {.layout = &layout, .table_size = 16}};
    struct welder *welder = &assembly.welder;
    while (welder->table_size < 4 * survey.vertex_count && welder->table_size < LARGEST_TABLE)
        welder->table_size *= 2;
    welder->table = calloc(welder->table_size, sizeof *welder->table);
    welder->vertices = malloc(((size_t)survey.vertex_count + 1) * layout.size * sizeof(vec4));
    assembly.elements = malloc(((size_t)survey.vertex_count + 1) * sizeof *assembly.elements);
    assembly.primitives =
        malloc(((size_t)survey.primitive_count + 1) * sizeof *assembly.primitives);
    assembly.marks = malloc(((size_t)survey.mark_count + 1) * sizeof *assembly.marks);

    if (welder->table && welder->vertices && assembly.elements && assembly.primitives &&
        assembly.marks) {
        struct gl_known_attributes running = *known;
        assemble(events, count, running.values, &assembly);
        append_node(ctx, &survey, &assembly);
    } else {
        gl_out_of_memory(ctx);
    }
    free(assembly.marks);
    free(assembly.primitives);
    free(assembly.elements);
    free(welder->vertices);
    free(welder->table);
}
