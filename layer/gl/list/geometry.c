/* Sorts the vertex commands of a display list into meshes and loose events. Events stay loose where
 * their meaning depends on the caller: part of a primitive, or one that inherits an attribute for
 * its first vertices and sets it for the rest. */
#include "gl/list/mesh_builder.h"

struct loose_events {
    size_t count;
    struct gl_vertex_event events[];
};

void gl_record_vertex_event(struct gl_context *ctx, struct gl_vertex_event event)
{
    struct gl_vertex_event *room = ARRAY_PUSH(&ctx->vertex.list_geometry, struct gl_vertex_event);
    if (room)
        *room = event;
    else
        gl_out_of_memory(ctx);
    ctx->vertex.list_geometry_open = true;
}

static void replay_loose_events(struct gl_context *ctx, void *payload)
{
    const struct loose_events *loose = payload;
    for (const struct gl_vertex_event *event = loose->events; event < loose->events + loose->count;
         event++) {
        if (event->kind == EVENT_BEGIN)
            gl_execute_begin(ctx, event->mode);
        else if (event->kind == EVENT_END)
            gl_execute_end(ctx);
        else if (event->kind == EVENT_NAME)
            gl_change_name(ctx, event->name);
        else
            gl_execute_attribute(ctx, event->kind, event->value);
    }
}

static void append_loose_events(struct gl_context *ctx, const struct gl_vertex_event *events,
                                size_t count)
{
    struct loose_events *loose = gl_list_append_geometry(
        ctx, replay_loose_events, sizeof *loose + count * sizeof *events, NULL);
    if (loose) {
        loose->count = count;
        memcpy(loose->events, events, count * sizeof *events);
    }
}

/* Attributes and names, then one Begin/End pair. */
struct group {
    size_t length; /* in events, also of a group that is not whole */
    bool whole;
    enum draw_class class;
    uint32_t set_first, set_later; /* attributes, before and after the first vertex */
    size_t vertex_count;
};

static struct group measure_group(const struct gl_vertex_event *events, size_t count)
{
    struct group group = {0};
    bool begun = false;
    while (group.length < count) {
        const struct gl_vertex_event *event = &events[group.length++];
        if (event->kind == EVENT_END) {
            group.whole = begun;
            break;
        }
        if (event->kind == EVENT_BEGIN) {
            /* After the caller's vertices it starts a group, which is refused as a whole. */
            if (!begun && group.vertex_count)
                group.length--;
            if (begun || group.vertex_count || event->mode > GL_POLYGON)
                break;
            begun = true;
            group.class = draw_class_of(event->mode);
        } else if (event->kind == EVENT_NAME) {
            if (begun)
                break;
        } else if (event->kind == ATTRIBUTE_POSITION) {
            group.vertex_count++;
        } else {
            *(group.vertex_count ? &group.set_later : &group.set_first) |= SLOT_BIT(event->kind);
        }
    }
    return group;
}

/* How many events from these on make one mesh, or 0. */
static size_t measure_mesh(const struct gl_vertex_event *events, size_t count, struct group first,
                           uint32_t known)
{
    size_t length = 0, vertex_count = 0;
    known |= first.set_first;
    for (struct group group = first; group.whole && group.class == first.class;
         group = measure_group(events + length, count - length)) {
        vertex_count += group.vertex_count;
        if ((group.set_first | group.set_later) & ~known || vertex_count > MAX_PRIMITIVE_VERTICES)
            break;
        length += group.length;
    }
    return length;
}

void gl_close_list_geometry(struct gl_context *ctx)
{
    struct array *gathered = &ctx->vertex.list_geometry;
    const struct gl_vertex_event *events = gathered->items;
    struct gl_known_attributes known;
    known.slots = 0;
    for (size_t left = gathered->count; left;) {
        struct group first = measure_group(events, left);
        size_t length = measure_mesh(events, left, first, known.slots);
        if (length)
            gl_append_list_mesh(ctx, events, length, &known);
        else
            append_loose_events(ctx, events, length = first.length);

        for (left -= length; length--; events++) {
            if (events->kind != ATTRIBUTE_POSITION && events->kind < ATTRIBUTE_COUNT) {
                known.slots |= SLOT_BIT(events->kind);
                known.values[events->kind] = events->value;
            }
        }
    }
    enum { EVENTS_WORTH_KEEPING = 1 << 14 };
    if (gathered->capacity > EVENTS_WORTH_KEEPING)
        array_finish(gathered);
    gathered->count = 0;
    ctx->vertex.list_geometry_open = false;
}
