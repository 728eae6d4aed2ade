#include "draw/geometry/pass.h"

#include "draw/batch/covers.h"
#include "draw/geometry/parts.h"
#include "vk/prepass.h"

struct pass_draw {
    struct batcher *batcher;
    const struct pass_style *style;
    const struct draw_geometry *geometry;
    struct draw_arrays arrays;
    bool is_shaded, is_fill;
};

/* Leaves a batch of the right kind open. */
static bool open_batch(struct batcher *batcher, const struct pass_style *style)
{
    struct batch *batch = &batcher->batch;
    if (!batch_is(batch, style->kind)) {
        vec4 placement = has_plain_triangles(style->kind)
                             ? placement_in(batcher->state.fragment.raster.viewport)
                             : batcher->lines.placement;
        batch_set_vector(batcher, &batcher->state.vertex.uniforms.primitive.placement, placement);
        if (!batch_start(batcher, style->kind, 0, 0))
            return false;
        tasks_begin(&batch->tasks, batcher->device, &batcher->state, style->kind.shaded_key);
        batch->tasks.lines = batcher->lines;
        batch->tasks.lines.placement = placement;
    }
    if (batch->line_width < style->line_width)
        batch->line_width = style->line_width;
    return true;
}

static bool reopen_batch(struct batcher *batcher, const struct pass_style *style)
{
    batch_flush(batcher);
    return open_batch(batcher, style);
}

static bool begin_draw(struct batcher *batcher, struct pass_route *route, enum draw_class class,
                       bool needs_notes)
{
    update_cover_style(batcher);
    if (route->style_version == batcher->style_version && route->class == class &&
        route->needs_notes == needs_notes && batch_is(&batcher->batch, route->style.kind))
        return true;
    route->class = class;
    route->needs_notes = needs_notes;
    bool is_chosen = choose_pass_style(batcher, class, needs_notes, &route->style);
    route->style_version = batcher->style_version - !is_chosen;
    return is_chosen && open_batch(batcher, &route->style);
}

static uint32_t cover_count(uint32_t covers_key, uint32_t items)
{
    return items_per_cover(covers_key) == 1 ? items * covers_per_item(covers_key)
                                            : items / items_per_cover(covers_key);
}

/* An upper bound, which allows for the sums of the stipple counter and for rounding. */
static uint64_t cover_room(const struct pass_draw *draw, uint32_t items)
{
    if (draw->is_fill)
        return (uint64_t)items * COVER_SIZE;
    struct batch_kind kind = draw->style->kind;
    uint64_t covers = cover_count(kind.covers_key, items) + 1;
    return covers * (COVER_SIZE + cut_room(kind, draw->batcher->batch.tasks.stride)) +
           covers / (GROUP_SIZE / 2) + 1 + (uint64_t)items * polygon_room(kind);
}

static bool part_fits(const struct pass_draw *draw, const struct draw_part *part, uint64_t covers)
{
    const struct pass_tasks *tasks = &draw->batcher->batch.tasks;
    uint64_t room = ((uint64_t)part->vertex_count + 1) * tasks->stride + part->element_count / 4 +
                    1 + part->primitive_count + covers;
    return part->vertex_count < MOST_IN_A_TASK &&
           (tasks->vertex_room + tasks->cover_room + room) * sizeof(vec4) <=
               gpu_scratch_limit(draw->batcher->caps);
}

static bool same_style(const struct cover_task *a, const struct cover_task *b)
{
    return memcmp(&a->offset_modes, &b->offset_modes,
                  sizeof *a - offsetof(struct cover_task, offset_modes)) == 0;
}

/* Small draws share a task, and so fill its work groups, if their vertices follow on. */
static struct pending_covers *covers_to_extend(const struct pass_draw *draw,
                                               const struct draw_part *part, uint32_t vertices)
{
    const struct array *all = &draw->batcher->batch.tasks.covers;
    if (!all->count || part->element_count || draw->arrays.primitives.buffer)
        return NULL;
    struct pending_covers *last = &ARRAY_AT(all, struct pending_covers, all->count - 1);
    const struct cover_task *task = &last->task;
    bool follows = !task->elements && !(task->primitives & IN_SCRATCH) &&
                   task->vertices + task->vertex_count * task->stride == vertices;
    return follows && last->is_fill == draw->is_fill && same_style(task, &draw->style->task) ? last
                                                                                             : NULL;
}

static struct pending_covers *start_covers(const struct pass_draw *draw,
                                           const struct draw_part *part, uint32_t vertices)
{
    struct pass_tasks *tasks = &draw->batcher->batch.tasks;
    const struct draw_arrays *arrays = &draw->arrays;
    uint32_t elements = part->element_count ? tasks->vertex_room : 0;
    if (elements && !tasks_fetch_elements(tasks, &arrays->elements, part->element_count))
        return NULL;
    uint32_t primitives = arrays->primitives.buffer ? tasks->vertex_room | IN_SCRATCH
                                                    : (uint32_t)tasks->primitives.count;
    if (arrays->primitives.buffer &&
        !tasks_fetch_primitives(tasks, &arrays->primitives, part->first_primitive,
                                part->primitive_count))
        return NULL;

    struct pending_covers *pending = ARRAY_PUSH(&tasks->covers, struct pending_covers);
    if (!pending)
        return NULL;
    *pending = (struct pending_covers){.task = draw->style->task, .is_fill = draw->is_fill};
    pending->task.first_item = part->first_item;
    pending->task.primitives = primitives;
    pending->task.elements = elements;
    pending->task.vertices = vertices;
    pending->task.stride = tasks->stride;
    pending->task.first_vertex = part->first_vertex;
    return pending;
}

static uint32_t triangle_count(const struct draw_primitive *primitive)
{
    return polygon_count(*primitive) * (corner_count(*primitive) - 2);
}

/* Appends the part's primitives to the task's, and numbers their positions and items on. */
static void copy_primitives(const struct pass_draw *draw, const struct draw_part *part,
                            const struct pending_covers *pending)
{
    struct array *kept = &draw->batcher->batch.tasks.primitives;
    const struct draw_primitive *from = draw->geometry->primitives + part->first_primitive;
    for (uint32_t i = 0, triangles = 0; i < part->primitive_count;
         triangles += triangle_count(&from[i++])) {
        struct draw_primitive primitive = from[i];
        primitive.first +=
            pending->task.first_vertex + pending->task.vertex_count - part->first_vertex;
        primitive.first_item =
            pending->item_count + (draw->is_fill ? triangles : primitive.first_item);
        ARRAY_AT(kept, struct draw_primitive, kept->count++) = primitive;
    }
}

static bool add_vertices(const struct pass_draw *draw, const struct draw_part *part)
{
    struct pass_tasks *tasks = &draw->batcher->batch.tasks;
    const struct draw_arrays *arrays = &draw->arrays;
    const struct draw_array *elements =
        arrays->elements.buffer && !part->element_count ? &arrays->elements : NULL;
    uint32_t address = tasks->vertex_room;
    return (!part->has_anchor || tasks_fetch_vertices(tasks, arrays, elements, part->anchor, 1)) &&
           tasks_fetch_vertices(tasks, arrays, elements, part->first_vertex, part->vertex_count) &&
           (draw->is_shaded || tasks_shade(tasks, &draw->batcher->state, address, arrays->slots,
                                           draw->geometry->vertices.current));
}

static bool add_part(const struct pass_draw *draw, const struct draw_part *part, uint64_t covers,
                     uint32_t carry)
{
    struct pass_tasks *tasks = &draw->batcher->batch.tasks;
    bool copies_primitives = !draw->arrays.primitives.buffer;
    if (copies_primitives &&
        tasks->primitives.capacity - tasks->primitives.count < part->primitive_count &&
        !array_reserve(&tasks->primitives, sizeof(struct draw_primitive), part->primitive_count))
        return false;
    if (!add_vertices(draw, part))
        return false;

    uint32_t vertices = tasks->vertex_room - part->vertex_count * tasks->stride;
    struct pending_covers *pending = covers_to_extend(draw, part, vertices);
    if (!pending && !(pending = start_covers(draw, part, vertices)))
        return false;
    if (copies_primitives)
        copy_primitives(draw, part, pending);
    pending->item_count += part->item_count;
    pending->carry = carry;
    tasks->has_fills |= draw->is_fill;
    pending->task.count = draw->is_fill
                              ? pending->item_count
                              : cover_count(draw->style->kind.covers_key, pending->item_count);
    pending->task.primitive_count += part->primitive_count;
    pending->task.vertex_count += part->vertex_count;
    tasks->cover_room += covers;
    return true;
}

/* Each part has all of scratch memory, and a submission of its own so that the counter can pass on.
 */
static bool add_in_parts(const struct pass_draw *draw)
{
    struct batcher *batcher = draw->batcher;
    uint32_t total = geometry_items(draw->geometry);
    for (uint32_t first = 0; first < total;) {
        struct draw_part part;
        uint32_t most = MOST_IN_A_TASK;
        do {
            part = part_of_draw(draw->geometry, first, most);
            most -= most / 16;
        } while (!part_fits(draw, &part, cover_room(draw, part.item_count)));

        uint32_t carry = first > 0 ? CARRY_IN : 0;
        first += part.item_count;
        if (!gpu_submit(batcher->device) ||
            !add_part(draw, &part, cover_room(draw, part.item_count),
                      carry | (first < total ? CARRY_OUT : 0)) ||
            !reopen_batch(batcher, draw->style))
            return false;
    }
    return true;
}

static bool add_draw(const struct pass_draw *draw)
{
    struct batcher *batcher = draw->batcher;
    const struct pass_tasks *tasks = &batcher->batch.tasks;
    struct draw_part whole = whole_draw(draw->geometry, &draw->arrays);
    if (draw->is_fill) {
        whole.item_count = 0;
        for (uint32_t i = 0; i < whole.primitive_count; i++)
            whole.item_count += triangle_count(&draw->geometry->primitives[i]);
    }
    uint64_t covers = cover_room(draw, whole.item_count);
    if (part_fits(draw, &whole, covers) && !tasks_are_full(tasks))
        return add_part(draw, &whole, covers, 0);

    gpu_lock(batcher->device);
    bool added =
        reopen_batch(batcher, draw->style) &&
        (part_fits(draw, &whole, covers) ? add_part(draw, &whole, covers, 0) : add_in_parts(draw));
    gpu_unlock(batcher->device);
    return added;
}

static bool make_stream_room(const struct pass_draw *draw, size_t size)
{
    struct mapped_block *stream = &draw->batcher->batch.tasks.stream;
    return block_has_room(stream, size) || (reopen_batch(draw->batcher, draw->style) &&
                                            block_renew(draw->batcher->device, stream, size));
}

static bool stream_draw(struct pass_draw *draw, uint32_t slots)
{
    const struct draw_geometry *geometry = draw->geometry;
    struct pass_tasks *tasks = &draw->batcher->batch.tasks;
    uint32_t element_count = geometry->elements ? geometry_end(geometry) : 0;
    if (!make_stream_room(draw, stream_size(&geometry->vertices, element_count)))
        return false;
    tasks_stream_vertices(tasks, &geometry->vertices, slots, &draw->arrays);
    if (element_count)
        draw->arrays.elements = tasks_stream_elements(tasks, geometry->elements, element_count);
    return add_draw(draw);
}

/* Elements in host memory may name vertices in buffers. */
static bool add_resident_draw(struct pass_draw *draw)
{
    const struct draw_geometry *geometry = draw->geometry;
    if (geometry->elements && !draw->arrays.elements.buffer) {
        if (!make_stream_room(draw,
                              (geometry_end(geometry) + (size_t)4) * sizeof *geometry->elements))
            return false;
        draw->arrays.elements = tasks_stream_elements(&draw->batcher->batch.tasks,
                                                      geometry->elements, geometry_end(geometry));
    }
    return add_draw(draw);
}

static bool has_edge_flags_to_heed(const struct draw_geometry *geometry)
{
    const struct draw_vertices *vertices = &geometry->vertices;
    return geometry_class(geometry) == DRAW_CLASS_POLYGON &&
           (vertices->layout->slots & SLOT_BIT(ATTRIBUTE_EDGE_FLAG) ||
            vertices->current[ATTRIBUTE_EDGE_FLAG][0] == 0);
}

static void add_geometry(struct batcher *batcher, const struct pass_style *style,
                         struct draw_geometry *geometry, bool is_fill)
{
    const struct draw_source *source = geometry->source;
    struct pass_draw draw;
    draw.batcher = batcher;
    draw.style = style;
    draw.geometry = geometry;
    draw.is_shaded = false;
    draw.is_fill = is_fill;

    /* Bringing a buffer up to date may end the batch. */
    uint32_t slots = batcher->batch.tasks.needed_slots;
    bool is_resident = source && source->as_arrays(geometry, slots, &draw.arrays);
    if (source && ((!is_resident && !source->read(geometry)) || !open_batch(batcher, style)))
        return;
    /* Those on the device count corners, not triangles. */
    if (is_fill)
        draw.arrays.primitives.buffer = NULL;
    if (!(is_resident ? add_resident_draw(&draw) : stream_draw(&draw, slots)))
        batch_fail(batcher);
}

void pass_draw(struct batcher *batcher, struct pass_route *route, struct draw_geometry *geometry)
{
    if (geometry_items(geometry) &&
        begin_draw(batcher, route, geometry_class(geometry), has_edge_flags_to_heed(geometry)))
        add_geometry(batcher, &route->style, geometry, false);
}

bool pass_takes_fills(const struct batcher *batcher, const struct pass_route *route)
{
    const struct draw_state *state = &batcher->state;
    return route->style.takes_fills && batch_is(&batcher->batch, route->style.kind) &&
           !state->object.polygon.stippled;
}

void pass_fill(struct batcher *batcher, const struct pass_route *route,
               struct draw_geometry *geometry)
{
    if (geometry_items(geometry))
        add_geometry(batcher, &route->style, geometry, true);
}

void pass_draw_shaded(struct batcher *batcher, struct pass_route *route,
                      const struct draw_geometry *geometry)
{
    struct pass_draw draw = {batcher, &route->style, geometry, .is_shaded = true};
    if (geometry_items(geometry) && begin_draw(batcher, route, geometry_class(geometry), true) &&
        !stream_draw(&draw, UINT32_MAX))
        batch_fail(batcher);
}
