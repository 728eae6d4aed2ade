#include "gl/vertex/fetch.h"

const struct gl_array *gl_array_for(const struct gl_context *ctx, unsigned slot)
{
    const struct gl_vertex_array *bound = ctx->arrays.bound;
    if (slot == ATTRIBUTE_POSITION && bound->enabled & SLOT_BIT(ATTRIBUTE_GENERIC))
        slot = ATTRIBUTE_GENERIC;
    const struct gl_array *array = &bound->arrays[slot];
    /* Programs leave arrays enabled that they never gave an address. */
    return bound->enabled & SLOT_BIT(slot) && (array->buffer || array->pointer) ? array : NULL;
}

/* An offset may be negative, so long as the elements that are used lie inside the buffer. */
bool gl_array_holds(const struct gl_array *array, struct gl_element_range range)
{
    int64_t offset = (intptr_t)array->pointer, start, end;
    return !array->buffer ||
           (!__builtin_add_overflow(offset, (int64_t)range.least * array->stride, &start) &&
            !__builtin_add_overflow(
                offset, (int64_t)range.greatest * array->stride + array->element_size, &end) &&
            start >= 0 && (uint64_t)end <= array->buffer->size);
}

bool gl_arrays_hold(const struct gl_context *ctx, uint32_t slots, struct gl_element_range range)
{
    for (slots |= SLOT_BIT(ATTRIBUTE_POSITION); slots;) {
        const struct gl_array *array = gl_array_for(ctx, take_slot(&slots));
        if (array && !gl_array_holds(array, range))
            return false;
    }
    return true;
}

size_t gl_array_length(const struct gl_array *array)
{
    size_t room = array->buffer->size - (uintptr_t)array->pointer - array->element_size;
    return room / (size_t)array->stride + 1;
}

/* Table 2.9. Arrays need not be aligned. */
static inline float component_at(const char *element, unsigned i, GLenum type, bool normalized)
{
#define READ(c_type) \
    ((const struct __attribute__((packed, may_alias)) { c_type value; } *)element)[i].value
#define SIGNED(c_type, greatest) \
    (normalized ? (float)((2.0 * READ(c_type) + 1) / (greatest)) : (float)READ(c_type))
#define UNSIGNED(c_type, greatest) \
    (normalized ? (float)READ(c_type) / (greatest) : (float)READ(c_type))
    switch (type) {
    case GL_BYTE:
        return SIGNED(GLbyte, UINT8_MAX);
    case GL_UNSIGNED_BYTE:
        return UNSIGNED(GLubyte, UINT8_MAX);
    case GL_SHORT:
        return SIGNED(GLshort, UINT16_MAX);
    case GL_UNSIGNED_SHORT:
        return UNSIGNED(GLushort, UINT16_MAX);
    case GL_INT:
        return SIGNED(GLint, UINT32_MAX);
    case GL_UNSIGNED_INT:
        return UNSIGNED(GLuint, (float)UINT32_MAX);
    case GL_DOUBLE:
        return (float)READ(GLdouble);
    default:
        return READ(GLfloat);
    }
#undef UNSIGNED
#undef SIGNED
#undef READ
}

static inline __attribute__((always_inline)) void fetch_as(const struct gl_array *array,
                                                           GLenum type, unsigned size,
                                                           uint32_t first, const uint32_t *elements,
                                                           uint32_t count, vec4 *out, size_t stride)
{
    uintptr_t base =
        (uintptr_t)array->pointer + (array->buffer ? (uintptr_t)array->buffer->data : 0);
    size_t step = (size_t)array->stride;
    bool normalized = array->normalized;
    for (uint32_t n = 0; n < count; n++, out += stride) {
        const char *element = (const char *)(base + (elements ? elements[n] : first + n) * step);
        *out = (vec4){component_at(element, 0, type, normalized),
                      size > 1 ? component_at(element, 1, type, normalized) : 0,
                      size > 2 ? component_at(element, 2, type, normalized) : 0,
                      size > 3 ? component_at(element, 3, type, normalized) : 1};
    }
}

void gl_fetch_array(const struct gl_array *array, uint32_t first, const uint32_t *elements,
                    uint32_t count, vec4 *out, size_t stride)
{
#define FETCH_AS(type, size) fetch_as(array, type, size, first, elements, count, out, stride)
    if (array->type == GL_FLOAT && array->size == 2)
        FETCH_AS(GL_FLOAT, 2);
    else if (array->type == GL_FLOAT && array->size == 3)
        FETCH_AS(GL_FLOAT, 3);
    else if (array->type == GL_FLOAT && array->size == 4)
        FETCH_AS(GL_FLOAT, 4);
    else if (array->type == GL_UNSIGNED_BYTE && array->size == 4)
        FETCH_AS(GL_UNSIGNED_BYTE, 4);
    else
        FETCH_AS(array->type, array->size);
#undef FETCH_AS
}

size_t gl_element_size(GLenum type)
{
    if (type == GL_UNSIGNED_BYTE)
        return 1;
    if (type == GL_UNSIGNED_SHORT)
        return 2;
    return type == GL_UNSIGNED_INT ? 4 : 0;
}

struct gl_element_range gl_fetch_elements(const void *data, GLenum type, uint32_t count,
                                          uint32_t *out)
{
    typedef uint16_t unaligned_short __attribute__((aligned(1), may_alias));
    if (type == GL_UNSIGNED_INT) {
        memcpy(out, data, count * sizeof *out);
    } else if (type == GL_UNSIGNED_SHORT) {
        for (uint32_t i = 0; i < count; i++)
            out[i] = ((const unaligned_short *)data)[i];
    } else {
        for (uint32_t i = 0; i < count; i++)
            out[i] = ((const uint8_t *)data)[i];
    }

    struct gl_element_range range = {UINT32_MAX, 0};
    for (uint32_t i = 0; i < count; i++) {
        range.least = out[i] < range.least ? out[i] : range.least;
        range.greatest = out[i] > range.greatest ? out[i] : range.greatest;
    }
    return range;
}
