/* Lines in buffer objects. The device reads their ends from one interleaved copy of the arrays. */
#include <stdlib.h>

#include "gl/vertex/buffer_cache.h"

/* Everything that a copy's contents depend on. Only the layout's arrays count. */
struct copy_key {
    uint64_t element_version, element_offset;
    uint32_t slots, first, count;
    uint16_t mode, element_type;
    struct array_key {
        uint64_t version, offset;
        uint32_t stride;
        uint16_t type;
        uint8_t size, normalized;
    } arrays[ATTRIBUTE_COUNT];
};

/* What to copy: a draw's segments as pairs of ends, or, as DRAW_POINTS, the first vertices. */
struct copy {
    const struct draw_layout *layout;
    struct gl_array_draw draw;
};

static size_t make_key(const struct gl_context *ctx, const struct copy *copy, struct copy_key *key)
{
    const struct gl_array_draw *draw = &copy->draw;
    const struct gl_buffer *elements = draw->element_type ? ctx->arrays.bound->elements : NULL;
    key->element_version = elements ? elements->version : 0;
    key->element_offset =
        elements ? (uint64_t)((const uint8_t *)draw->elements - elements->data) : 0;
    key->slots = copy->layout->slots;
    key->first = draw->first;
    key->count = draw->count;
    key->mode = (uint16_t)draw->mode;
    key->element_type = (uint16_t)draw->element_type;
    for (unsigned i = 0; i < copy->layout->size; i++) {
        const struct gl_array *array = gl_array_for(ctx, copy->layout->slot_at[i]);
        key->arrays[i] = (struct array_key){array->buffer->version,
                                            (uintptr_t)array->pointer,
                                            (uint32_t)array->stride,
                                            array->type,
                                            array->size,
                                            array->normalized};
    }
    return (size_t)((char *)&key->arrays[copy->layout->size] - (char *)key);
}

static bool fetch_ends(struct gl_context *ctx, const struct copy *copy, uint32_t count, vec4 *ends)
{
    const struct gl_array_draw *draw = &copy->draw;
    struct gl_element_range range = {draw->first, draw->first + draw->count - 1};
    if ((draw->element_type && !gl_load_elements(ctx, draw, &range)) ||
        !gl_arrays_hold(ctx, copy->layout->slots, range))
        return false;
    uint32_t *elements = malloc(count * sizeof *elements);
    if (!elements)
        return false;
    draw_write_indices(
        elements,
        &(struct draw_primitive){draw->mode, draw->first, draw->count,
                                 draw->element_type ? ctx->vertex.elements.items : NULL},
        0);
    for (unsigned i = 0; i < copy->layout->size; i++)
        gl_fetch_array(gl_array_for(ctx, copy->layout->slot_at[i]), 0, elements, count, ends + i,
                       copy->layout->size);
    free(elements);
    return true;
}

static const struct gl_converted *find_copy(struct gl_context *ctx, const struct copy *copy)
{
    struct gl_buffer *owner = gl_array_for(ctx, ATTRIBUTE_POSITION)->buffer;
    struct copy_key key;
    size_t key_size = make_key(ctx, copy, &key);
    const struct gl_converted *found = gl_converted_find(owner, &key, key_size);
    size_t count = draw_index_count(copy->draw.mode, copy->draw.count);
    size_t size = count * copy->layout->size * sizeof(vec4);
    if (found || size > gpu_caps(ctx->device)->max_storage_range || size > MAX_BUFFER_SIZE)
        return found;

    vec4 *ends = malloc(size);
    if (ends && fetch_ends(ctx, copy, (uint32_t)count, ends))
        found = gl_converted_keep(ctx, owner, &key, key_size, (struct gl_converted){0}, ends, size);
    free(ends);
    return found;
}

/* One copy serves many ranges, as when a program shows a growing part of a tool's path. */
static uint32_t vertices_to_copy(const struct gl_context *ctx, const struct draw_layout *layout,
                                 uint32_t needed)
{
    uint64_t count = 1;
    while (count < needed)
        count *= 2;
    for (unsigned i = 0; i < layout->size; i++) {
        size_t length = gl_array_length(gl_array_for(ctx, layout->slot_at[i]));
        count = length < count ? length : count;
    }
    return (uint32_t)count;
}

static bool are_consecutive(const struct gl_array_draw *draw)
{
    return !draw->element_type &&
           (draw->mode == GL_LINE_STRIP || (draw->mode == GL_LINES && draw->first % 2 == 0));
}

bool gl_draw_lines_from_buffers(struct gl_context *ctx, const struct gl_array_draw *draw,
                                uint32_t slots)
{
    struct gl_buffer *elements = ctx->arrays.bound->elements;
    if (!(slots & SLOT_BIT(ATTRIBUTE_POSITION)) ||
        (draw->element_type && !(elements && gl_buffer_is_settled(elements))))
        return false;

    const struct draw_layout layout = draw_layout_of(slots & ~SLOT_BIT(ATTRIBUTE_POSITION));
    struct draw_segments segments = {.layout = &layout,
                                     .current = (const vec4 *)ctx->vertex.current,
                                     .count = draw_index_count(draw->mode, draw->count) / 2};
    struct copy copy = {&layout, *draw};
    if (are_consecutive(draw)) {
        uint32_t end = draw->first + draw->count;
        if (!gl_arrays_hold(ctx, slots, (struct gl_element_range){0, end - 1}))
            return false;
        copy.draw = (struct gl_array_draw){GL_POINTS, .count = vertices_to_copy(ctx, &layout, end)};
        segments.is_strip = draw->mode == GL_LINE_STRIP;
        segments.first = segments.is_strip ? draw->first : draw->first / 2;
    }
    const struct gl_converted *converted = find_copy(ctx, &copy);
    segments.ends = converted ? converted->buffer : NULL;
    return converted && draw_segments(ctx->vertex.draw, &segments);
}
