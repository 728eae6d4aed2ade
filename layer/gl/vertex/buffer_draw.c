#include "gl/vertex/buffer_cache.h"

/* A draw this large is worth an upload even if its buffer changes before the next. */
enum { LARGE_DRAW = 4096 };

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

static bool add_array(struct gl_context *ctx, unsigned slot, const struct gl_array *array,
                      struct gl_element_range range, struct gpu_vertices *input)
{
    enum gpu_component component;
    struct gpu_attribute attribute = {slot, GPU_FLOAT, 4, input->stream_count, 0};
    struct gpu_vertex_stream stream = {NULL, 0, sizeof(vec4)};
    if (device_reads(ctx, array, &component)) {
        attribute.type = component;
        attribute.count = array->size;
        size_t offset = (uintptr_t)array->pointer, stride = (size_t)array->stride;
        stream = (struct gpu_vertex_stream){
            gl_buffer_range_on_device(ctx, array->buffer, offset + range.least * stride,
                                      (range.greatest - range.least) * stride +
                                          array->element_size),
            offset, stride};
    } else {
        const struct gl_converted *converted = gl_converted_array(ctx, array);
        stream.buffer = converted ? converted->buffer : NULL;
    }
    input->attributes[input->attribute_count++] = attribute;
    input->streams[input->stream_count++] = stream;
    return stream.buffer != NULL;
}

/* The attributes that come from arrays, or 0 if these are not all fit to be read in place. */
static uint32_t buffered_slots(struct gl_context *ctx, bool must_be_settled)
{
    uint32_t wanted =
        draw_state(ctx->vertex.draw)->vertex.attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION);
    uint32_t slots = 0;
    bool settled = true;
    for (const struct gl_buffer *previous = NULL; wanted;) {
        unsigned slot = take_slot(&wanted);
        const struct gl_array *array = gl_array_for(ctx, slot);
        if (!array)
            continue;
        if (!array->buffer || (intptr_t)array->pointer < 0 || array->buffer->size > INT32_MAX)
            return 0;
        if (array->buffer != previous)
            settled &= gl_buffer_is_settled(array->buffer);
        previous = array->buffer;
        slots |= SLOT_BIT(slot);
    }
    return settled || !must_be_settled ? slots : 0;
}

static bool find_elements(struct gl_context *ctx, const struct gl_array_draw *draw,
                          struct gpu_span *indices, struct gl_element_range *range)
{
    struct gl_buffer *buffer = ctx->arrays.bound->elements;
    *indices = (struct gpu_span){0};
    if (!buffer || !gl_buffer_is_settled(buffer))
        return gl_load_elements(ctx, draw, range);
    const struct gl_converted *converted = gl_converted_elements(ctx, buffer, draw);
    if (converted) {
        *indices = (struct gpu_span){converted->buffer, 0, converted->count * sizeof(uint32_t)};
        *range = converted->range;
    }
    return converted != NULL;
}

bool gl_draw_from_buffers(struct gl_context *ctx, const struct gl_array_draw *draw)
{
    struct gpu_vertices input;
    struct draw_mesh mesh = {draw_class_of(draw->mode), &input, (const vec4 *)ctx->vertex.current,
                             .index_count = (uint32_t)draw_index_count(draw->mode, draw->count)};
    if (!mesh.index_count || draw_prefers_merging(ctx->vertex.draw, mesh.class, draw->count))
        return false;
    if (mesh.class == DRAW_CLASS_LINE)
        return draw_accepts_segments(ctx->vertex.draw, draw->mode != GL_LINES) &&
               gl_draw_lines_from_buffers(ctx, draw, buffered_slots(ctx, true));
    if (!draw_accepts_meshes(ctx->vertex.draw, mesh.class))
        return false;
    uint32_t slots = buffered_slots(ctx, draw->count < LARGE_DRAW);
    struct gl_element_range range = {draw->first, draw->first + draw->count - 1};
    if (!slots || (draw->element_type && !find_elements(ctx, draw, &input.indices, &range)))
        return false;

    input.attribute_count = input.stream_count = 0;
    while (slots) {
        unsigned slot = take_slot(&slots);
        const struct gl_array *array = gl_array_for(ctx, slot);
        if (!gl_array_holds(array, range) || !add_array(ctx, slot, array, range, &input))
            return false;
    }
    /* Only now, so that a count that the buffers do not bear out costs no memory. */
    if (!draw->element_type) {
        input.indices = draw_mode_indices(ctx->vertex.draw, draw->mode, draw->count);
        mesh.vertex_offset = (int32_t)draw->first;
        if (!input.indices.buffer)
            return false;
    }
    struct draw_primitive primitive = {draw->mode, 0, draw->count, ctx->vertex.elements.items};
    mesh.primitive = &primitive;
    draw_mesh(ctx->vertex.draw, &mesh);
    return true;
}
