#include "gl/vertex/buffer_draw.h"

#include "gl/vertex/buffer_cache.h"

/* A draw this large is worth an upload even if its buffer changes before the next. */
enum { LARGE_DRAW = 4096 };

struct buffer_draw {
    struct gl_array_draw draw; /* first, for gl_read_arrays */
    uint32_t slots;            /* the attributes that come from arrays */
    bool is_settled;           /* none of their buffers has changed since it was last drawn from */
};

/* Vulkan's signed normalized types differ from GL's (table 2.9), so those are converted. */
static bool component_of(const struct gl_array *array, enum gpu_component *component)
{
    switch (array->type) {
    case GL_FLOAT:
        *component = GPU_FLOAT;
        return true;
    case GL_UNSIGNED_BYTE:
        *component = array->normalized ? GPU_UNORM8 : GPU_USCALED8;
        return true;
    case GL_UNSIGNED_SHORT:
        *component = array->normalized ? GPU_UNORM16 : GPU_USCALED16;
        return true;
    case GL_BYTE:
    case GL_SHORT:
        *component = array->type == GL_BYTE ? GPU_SSCALED8 : GPU_SSCALED16;
        return !array->normalized;
    default:
        return false;
    }
}

static bool device_reads(const struct gl_context *ctx, const struct gl_array *array,
                         enum gpu_component *component)
{
    unsigned alignment = array->element_size / array->size;
    return component_of(array, component) &&
           gpu_attribute_supported(ctx->device, *component, array->size) &&
           ((uintptr_t)array->pointer | (unsigned)array->stride) % alignment == 0 &&
           array->stride >= array->element_size &&
           (uint32_t)array->stride <= gpu_caps(ctx->device)->max_vertex_stride;
}

/* NULL if the CPU is to read these elements of the array. */
static struct gpu_buffer *array_on_device(struct gl_context *ctx, const struct gl_array *array,
                                          struct gl_element_range range)
{
    size_t offset = (uintptr_t)array->pointer, stride = (size_t)array->stride;
    if (!gl_array_holds(array, range))
        return NULL;
    return gl_buffer_range_on_device(ctx, array->buffer, offset + range.least * stride,
                                     (range.greatest - range.least) * stride + array->element_size);
}

static bool add_stream(const struct buffer_draw *from, unsigned slot, struct gl_element_range range,
                       struct gpu_vertices *input)
{
    struct gl_context *ctx = from->draw.ctx;
    const struct gl_array *array = gl_array_for(ctx, slot);
    enum gpu_component component;
    struct gpu_attribute attribute = {slot, GPU_FLOAT, 4, input->stream_count, 0};
    struct gpu_vertex_stream stream = {0};
    if (device_reads(ctx, array, &component)) {
        attribute.type = component;
        attribute.count = array->size;
        stream = (struct gpu_vertex_stream){array_on_device(ctx, array, range),
                                            (uintptr_t)array->pointer, (uint32_t)array->stride};
    } else if (from->is_settled && gl_array_holds(array, range)) {
        stream = gl_converted_array(ctx, array, range.greatest + 1);
    }
    input->attributes[input->attribute_count++] = attribute;
    input->streams[input->stream_count++] = stream;
    return stream.buffer != NULL;
}

/* The element buffer, if it is worth keeping what is worked out from it. */
static struct gl_buffer *settled_elements(const struct gl_array_draw *draw)
{
    struct gl_buffer *buffer = draw->element_type ? draw->ctx->arrays.bound->elements : NULL;
    return buffer && gl_buffer_is_settled(buffer) ? buffer : NULL;
}

static bool load_elements(struct draw_geometry *geometry, struct gl_element_range *range)
{
    const struct gl_array_draw *draw = geometry->owner;
    bool loaded = gl_load_elements(draw, range);
    geometry->elements = draw->element_type ? draw->ctx->vertex.elements.items : NULL;
    return loaded;
}

static bool as_mesh(struct draw_geometry *geometry, struct draw_mesh *mesh)
{
    const struct buffer_draw *from = geometry->owner;
    const struct gl_array_draw *draw = &from->draw;
    struct draw_context *context = draw->ctx->vertex.draw;
    struct gpu_vertices *input = &mesh->vertices;
    input->attribute_count = input->stream_count = 0;
    input->indices = (struct gpu_span){0};
    mesh->first_index = 0;
    mesh->index_count = (uint32_t)draw_index_count(draw->mode, draw->count);
    mesh->vertex_offset = (int32_t)draw->first;

    struct gl_buffer *elements = settled_elements(draw);
    const struct gl_known_elements *known =
        elements && mesh->index_count ? gl_converted_elements(elements, draw) : NULL;
    struct gl_element_range range;
    if (known) {
        range = known->range;
        input->indices =
            (struct gpu_span){known->indices, 0, (uint32_t)gpu_buffer_size(known->indices)};
        mesh->first_index = known->first_index;
    } else if (!mesh->index_count || !load_elements(geometry, &range)) {
        return false;
    }

    uint32_t needed = draw_state(context)->vertex.attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION);
    for (uint32_t slots = from->slots & needed; slots;) {
        if (!add_stream(from, take_slot(&slots), range, input))
            return false;
    }
    /* Only now, so that a count that the buffers do not bear out costs no memory. */
    if (!draw->element_type)
        input->indices = draw_mode_indices(context, draw->mode, draw->count);
    return input->stream_count && (draw->element_type || input->indices.buffer);
}

static uint32_t format_of(const struct gl_array *array)
{
    return KEY_PUT((uint32_t)array->type - GL_BYTE, FETCH_TYPE) |
           KEY_PUT((uint32_t)array->size, FETCH_SIZE) |
           KEY_PUT((uint32_t)(bool)array->normalized, FETCH_NORMALIZED);
}

/* Elements that are not on the device are left in the geometry. */
static bool find_elements(struct draw_geometry *geometry, struct draw_array *elements,
                          struct gl_element_range *range)
{
    const struct gl_array_draw *draw = geometry->owner;
    struct gl_buffer *buffer = settled_elements(draw);
    const struct gl_known_elements *known = buffer ? gl_surveyed_elements(buffer, draw) : NULL;
    *elements = (struct draw_array){0};
    if (known) {
        size_t offset = (size_t)((const uint8_t *)draw->elements - buffer->data),
               size = gl_element_size(draw->element_type);
        *elements = (struct draw_array){
            gl_buffer_range_on_device(draw->ctx, buffer, offset, draw->count * size),
            (uint32_t)offset, (uint32_t)size, 0};
        *range = known->range;
    }
    return elements->buffer || load_elements(geometry, range);
}

static bool as_arrays(struct draw_geometry *geometry, uint32_t slots, struct draw_arrays *arrays)
{
    const struct buffer_draw *from = geometry->owner;
    const struct gl_array_draw *draw = &from->draw;
    struct gl_element_range range;
    if (!find_elements(geometry, &arrays->elements, &range))
        return false;
    arrays->primitives.buffer = NULL;
    arrays->least = range.least - draw->first;
    arrays->greatest = range.greatest - draw->first;
    arrays->slots = slots &= from->slots;
    for (arrays->count = 0; slots; arrays->count++) {
        const struct gl_array *array = gl_array_for(draw->ctx, take_slot(&slots));
        uint32_t stride = (uint32_t)array->stride;
        struct gpu_buffer *buffer = array_on_device(draw->ctx, array, range);
        if (!buffer)
            return false;
        arrays->attributes[arrays->count] =
            (struct draw_array){buffer, (uint32_t)(uintptr_t)array->pointer + draw->first * stride,
                                stride, format_of(array)};
    }
    return true;
}

/* False unless all the arrays that the state wants are in buffers. */
static bool survey_arrays(struct buffer_draw *from)
{
    const struct gl_context *ctx = from->draw.ctx;
    const struct gl_buffer *previous = NULL;
    for (uint32_t wanted = ctx->vertex.wanted.slots | SLOT_BIT(ATTRIBUTE_POSITION); wanted;) {
        unsigned slot = take_slot(&wanted);
        const struct gl_array *array = gl_array_for(ctx, slot);
        if (!array)
            continue;
        if (!array->buffer || (intptr_t)array->pointer < 0)
            return false;
        if (array->buffer != previous)
            from->is_settled &= gl_buffer_is_settled(array->buffer);
        previous = array->buffer;
        from->slots |= SLOT_BIT(slot);
    }
    return from->slots != 0;
}

bool gl_draw_from_buffers(struct draw_geometry *geometry)
{
    static const struct draw_source source = {gl_read_arrays, as_mesh, as_arrays};
    struct buffer_draw from = {*(const struct gl_array_draw *)geometry->owner, .is_settled = true};
    struct gl_context *ctx = from.draw.ctx;
    if (!survey_arrays(&from) || (!from.is_settled && from.draw.count < LARGE_DRAW))
        return false;

    struct draw_layout layout;
    layout.slots = from.slots & ~SLOT_BIT(ATTRIBUTE_POSITION);
    const struct gl_array *positions = gl_array_for(ctx, ATTRIBUTE_POSITION);
    draw_geometry(ctx->vertex.draw,
                  &(struct draw_geometry){geometry->primitives, 1, NULL,
                                          gl_vertices_at(ctx, NULL, from.draw.count, &layout),
                                          &source, &from,
                                          positions ? (uintptr_t)positions->buffer : 0});
    return true;
}
