#include "draw/readback/sink_queue.h"

#include "draw/setup/primitives.h"

/* Beyond this, the queue waits for the device rather than grow. */
enum { MOST_WAITING_BYTES = 64 << 20 };

/* An action carries its payload. Primitives carry themselves, their elements, and their vertices
 * unless those come from the device. */
struct entry {
    size_t length;            /* in units of max_align_t, with what it carries */
    draw_sink_action *action; /* or NULL for primitives */
    void *owner;

    struct setup_view view;
    struct pending_vertices vertices;
    uint32_t primitive_count, element_count;
    max_align_t carried[];
};

static struct entry *add_entry(struct sink_route *route, size_t carried_size)
{
    size_t length =
        (sizeof(struct entry) + carried_size + sizeof(max_align_t) - 1) / sizeof(max_align_t);
    struct entry *entry = array_extend(&route->queue.entries, sizeof(max_align_t), length);
    if (entry)
        *entry = (struct entry){.length = length};
    else
        batch_fail(route->batcher);
    return entry;
}

static void limit_size(struct sink_route *route)
{
    if (route->queue.result_size + route->queue.entries.count * sizeof(max_align_t) >
        MOST_WAITING_BYTES)
        sink_queue_drain(route);
}

static bool add_primitives(struct sink_route *route, const struct draw_geometry *geometry,
                           const struct pending_vertices *vertices, size_t vertex_bytes)
{
    uint32_t element_count = geometry->elements ? geometry_end(geometry) : 0;
    size_t primitive_bytes = geometry->primitive_count * sizeof *geometry->primitives,
           element_bytes = element_count * sizeof *geometry->elements;
    struct entry *entry = add_entry(route, primitive_bytes + element_bytes + vertex_bytes);
    if (!entry)
        return false;
    entry->view = setup_view_of(&route->batcher->state);
    entry->vertices = *vertices;
    entry->primitive_count = geometry->primitive_count;
    entry->element_count = element_count;

    char *room = mempcpy(entry->carried, geometry->primitives, primitive_bytes);
    if (element_bytes)
        room = mempcpy(room, geometry->elements, element_bytes);
    if (vertex_bytes)
        memcpy(room, route->memory->vertices.items, vertex_bytes);
    route->queue.result_size += vertices->results.size;
    return true;
}

void sink_queue_geometry(struct sink_route *route, const struct draw_geometry *geometry)
{
    struct batcher *batcher = route->batcher;
    struct pending_vertices vertices;
    gpu_lock(batcher->device);
    if (!shade_for_host(route->readback, batcher, &geometry->vertices,
                        &batcher->state.vertex.varyings, sizeof(vec4), &vertices))
        batch_fail(batcher);
    else if (!add_primitives(route, geometry, &vertices, 0))
        gpu_buffer_unref(vertices.results.buffer);
    gpu_unlock(batcher->device);
    limit_size(route);
}

void sink_queue_transformed(struct sink_route *route, const struct draw_geometry *geometry)
{
    const struct draw_layout *varyings = &route->batcher->state.vertex.varyings;
    size_t size = route->memory->vertices.count;
    struct pending_vertices vertices = {.count = (uint32_t)(size / (varyings->size + 1)),
                                        .varyings = *varyings};
    add_primitives(route, geometry, &vertices, size * sizeof(vec4));
    limit_size(route);
}

void sink_queue_action(struct sink_route *route, draw_sink_action *action, void *owner,
                       const void *payload, size_t size)
{
    struct entry *entry = add_entry(route, size);
    if (!entry)
        return;
    entry->action = action;
    entry->owner = owner;
    memcpy(entry->carried, payload, size);
    limit_size(route);
}

static void hand_on(struct sink_route *route, const struct entry *entry)
{
    const struct draw_primitive *primitives = (const struct draw_primitive *)entry->carried;
    const uint32_t *elements = (const uint32_t *)(primitives + entry->primitive_count);
    if (entry->vertices.results.buffer && !await_vertices(&entry->vertices, route->memory)) {
        batch_fail(route->batcher);
        return;
    }
    struct setup setup;
    setup_init(&setup, route->batcher, route->memory, entry->view, &entry->vertices.varyings);
    if (!entry->vertices.results.buffer)
        setup.vertices = (const vec4 *)(elements + entry->element_count);
    setup_primitives(&setup,
                     &(struct draw_geometry){primitives, entry->primitive_count,
                                             .elements = entry->element_count ? elements : NULL});
}

static void empty_queue(struct sink_route *route, bool hands_on)
{
    struct array *entries = &route->queue.entries;
    for (size_t at = 0; at < entries->count;) {
        const struct entry *entry = (const struct entry *)&ARRAY_AT(entries, max_align_t, at);
        if (hands_on && entry->action)
            entry->action(entry->owner, entry->carried);
        else if (hands_on)
            hand_on(route, entry);
        gpu_buffer_unref(entry->vertices.results.buffer);
        at += entry->length;
    }
    entries->count = route->queue.result_size = route->memory->vertices.count = 0;
}

void sink_queue_drain(struct sink_route *route)
{
    if (!sink_is_waiting(route))
        return;
    batch_flush(route->batcher);
    gpu_lock(route->batcher->device);
    empty_queue(route, true);
    gpu_unlock(route->batcher->device);
}

void sink_queue_finish(struct sink_route *route)
{
    empty_queue(route, false);
    array_finish(&route->queue.entries);
}
