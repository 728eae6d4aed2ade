/* Array pointers and enables (section 2.8). */
#include "gl/array/array.h"

#include "base/array.h"
#include "gl/context/context.h"

#define TYPE_BIT(type) (1u << ((type)-GL_BYTE))

enum {
    REAL_TYPES = TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    COORDINATE_TYPES = REAL_TYPES | TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT),
    ALL_TYPES = COORDINATE_TYPES | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
                TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT),
};

/* Table 2.4. */
static const struct array_kind {
    GLenum name, pointer_name;
    uint16_t types;
    uint8_t min_size, max_size;
    bool normalized;
} kinds[] = {
    [ATTRIBUTE_POSITION] = {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER, COORDINATE_TYPES, 2, 4,
                            false},
    [ATTRIBUTE_NORMAL] = {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER,
                          COORDINATE_TYPES | TYPE_BIT(GL_BYTE), 3, 3, true},
    [ATTRIBUTE_COLOR] = {GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER, ALL_TYPES, 3, 4, true},
    [ATTRIBUTE_SECONDARY_COLOR] = {GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_POINTER,
                                   ALL_TYPES, 3, 3, true},
    [ATTRIBUTE_FOG_COORD] = {GL_FOG_COORD_ARRAY, GL_FOG_COORD_ARRAY_POINTER, REAL_TYPES, 1, 1,
                             false},
    [ATTRIBUTE_COLOR_INDEX] = {GL_INDEX_ARRAY, GL_INDEX_ARRAY_POINTER,
                               COORDINATE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE), 1, 1, false},
    [ATTRIBUTE_EDGE_FLAG] = {GL_EDGE_FLAG_ARRAY, GL_EDGE_FLAG_ARRAY_POINTER,
                             TYPE_BIT(GL_UNSIGNED_BYTE), 1, 1, false},
    [ATTRIBUTE_TEX_COORD] = {GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_POINTER,
                             COORDINATE_TYPES, 1, 4, false},
};

static void set_format(struct gl_array *array, int size, GLenum type, bool normalized,
                       GLsizei stride)
{
    /* From GL_BYTE up. */
    static const uint8_t type_sizes[] = {1, 1, 2, 2, 4, 4, 4, [GL_DOUBLE - GL_BYTE] = 8};
    array->type = type;
    array->size = (uint8_t)size;
    array->element_size = (uint8_t)(size * type_sizes[type - GL_BYTE]);
    array->normalized = normalized;
    array->user_stride = stride;
    array->stride = stride ? stride : array->element_size;
}

void gl_vertex_array_init(struct gl_vertex_array *object, GLuint name)
{
    *object = (struct gl_vertex_array){.name = name};
    for (unsigned slot = 0; slot < ATTRIBUTE_COUNT; slot++) {
        bool is_fixed = slot < COUNT_OF(kinds) && kinds[slot].name;
        set_format(&object->arrays[slot], is_fixed ? kinds[slot].max_size : 4,
                   slot == ATTRIBUTE_EDGE_FLAG ? GL_UNSIGNED_BYTE : GL_FLOAT, false, 0);
    }
}

static unsigned with_active_unit(const struct gl_context *ctx, unsigned slot)
{
    return slot == ATTRIBUTE_TEX_COORD ? slot + ctx->state.client_active_texture : slot;
}

struct gl_array *gl_fixed_array(struct gl_context *ctx, unsigned slot)
{
    return &ctx->arrays.bound->arrays[with_active_unit(ctx, slot)];
}

bool gl_fixed_array_enabled(struct gl_context *ctx, unsigned slot)
{
    return ctx->arrays.bound->enabled >> with_active_unit(ctx, slot) & 1;
}

static bool source_is_valid(struct gl_context *ctx, GLsizei stride, const void *pointer)
{
    if (!gl_not_negative(ctx, "stride", stride))
        return false;
    if (!pointer || ctx->buffers.array || ctx->arrays.bound->name == 0)
        return true;
    gl_error(ctx, GL_INVALID_OPERATION, "a vertex array object cannot use client memory");
    return false;
}

static void set_pointer(struct gl_context *ctx, struct gl_array *array,
                        const struct array_kind *kind, GLint size, GLenum type, GLsizei stride,
                        const void *pointer)
{
    if (type < GL_BYTE || type > GL_DOUBLE || !(kind->types & TYPE_BIT(type))) {
        gl_bad_enum(ctx, "type", type);
        return;
    }
    if (size < kind->min_size || size > kind->max_size) {
        gl_error(ctx, GL_INVALID_VALUE, "size cannot be %d", size);
        return;
    }
    if (!source_is_valid(ctx, stride, pointer))
        return;

    if (array->buffer != ctx->buffers.array) {
        gpu_lock(ctx->device);
        gl_buffer_assign(&array->buffer, ctx->buffers.array);
        gpu_unlock(ctx->device);
        ctx->dirty |= DIRTY_ARRAYS;
    }
    if (array->pointer != pointer || array->type != type || array->size != size ||
        array->user_stride != stride || array->normalized != kind->normalized) {
        array->pointer = pointer;
        set_format(array, size, type, kind->normalized, stride);
        ctx->dirty |= DIRTY_ARRAYS;
    }
}

void gl_fixed_pointer(struct gl_context *ctx, unsigned slot, GLint size, GLenum type,
                      GLsizei stride, const void *pointer)
{
    set_pointer(ctx, gl_fixed_array(ctx, slot), &kinds[slot], size, type, stride, pointer);
}

static void set_enabled(struct gl_context *ctx, unsigned slot, bool enabled)
{
    struct gl_vertex_array *object = ctx->arrays.bound;
    uint32_t bit = 1u << slot, set = enabled ? object->enabled | bit : object->enabled & ~bit;
    gl_store(ctx, &object->enabled, &set, sizeof set, DIRTY_ARRAYS);
}

void gl_set_client_state(struct gl_context *ctx, GLenum array, bool enabled)
{
    for (unsigned slot = 0; array && slot < COUNT_OF(kinds); slot++) {
        if (kinds[slot].name == array) {
            set_enabled(ctx, with_active_unit(ctx, slot), enabled);
            return;
        }
    }
    gl_bad_enum(ctx, "cap", array);
}

void gl_get_array_pointer(struct gl_context *ctx, GLenum pname, void **out)
{
    for (unsigned slot = 0; pname && slot < COUNT_OF(kinds); slot++) {
        if (kinds[slot].pointer_name == pname) {
            *out = (void *)gl_fixed_array(ctx, slot)->pointer;
            return;
        }
    }
    gl_bad_enum(ctx, "pname", pname);
}

void gl_client_active_texture(struct gl_context *ctx, GLenum texture)
{
    if (texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS)
        ctx->state.client_active_texture = texture - GL_TEXTURE0;
    else
        gl_bad_enum(ctx, "texture", texture);
}

static struct gl_array *find_generic(struct gl_context *ctx, GLuint index)
{
    if (index < MAX_GENERIC_ATTRIBUTES)
        return &ctx->arrays.bound->arrays[ATTRIBUTE_GENERIC + index];
    gl_error(ctx, GL_INVALID_VALUE, "there is no attribute %u", index);
    return NULL;
}

void gl_vertex_attrib_pointer(struct gl_context *ctx, GLuint index, GLint size, GLenum type,
                              GLboolean normalized, GLsizei stride, const void *pointer)
{
    const struct array_kind kind = {0, 0, ALL_TYPES, 1, 4, normalized};
    struct gl_array *array = find_generic(ctx, index);
    if (array)
        set_pointer(ctx, array, &kind, size, type, stride, pointer);
}

void gl_set_generic_array_enabled(struct gl_context *ctx, GLuint index, bool enabled)
{
    if (find_generic(ctx, index))
        set_enabled(ctx, ATTRIBUTE_GENERIC + index, enabled);
}

void gl_get_vertex_attrib(struct gl_context *ctx, GLuint index, GLenum pname, struct gl_results out)
{
    const struct gl_array *array = find_generic(ctx, index);
    if (!array)
        return;
    switch (pname) {
    case GL_VERTEX_ATTRIB_ARRAY_ENABLED:
        gl_put_int(out, ctx->arrays.bound->enabled >> (ATTRIBUTE_GENERIC + index) & 1);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_SIZE:
        gl_put_int(out, array->size);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_STRIDE:
        gl_put_int(out, array->user_stride);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_TYPE:
        gl_put_int(out, array->type);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_NORMALIZED:
        gl_put_int(out, array->normalized);
        break;
    case GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
        gl_put_int(out, gl_buffer_name(array->buffer));
        break;
    case GL_CURRENT_VERTEX_ATTRIB:
        if (index == 0)
            gl_error(ctx, GL_INVALID_OPERATION, "attribute 0 has no current value");
        else
            gl_put_floats(out, ctx->vertex.current[ATTRIBUTE_GENERIC + index], 4);
        break;
    default:
        gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_get_vertex_attrib_pointerv(struct gl_context *ctx, GLuint index, GLenum pname,
                                   void **pointer)
{
    const struct gl_array *array = find_generic(ctx, index);
    if (array && pname == GL_VERTEX_ATTRIB_ARRAY_POINTER)
        *pointer = (void *)array->pointer;
    else if (array)
        gl_bad_enum(ctx, "pname", pname);
}

/* Table 2.5, from GL_V2F up: the components of each array, in the order that they lie in. */
static const unsigned interleaved_slots[4] = {ATTRIBUTE_TEX_COORD, ATTRIBUTE_COLOR,
                                              ATTRIBUTE_NORMAL, ATTRIBUTE_POSITION};
static const uint8_t interleaved_sizes[][4] = {
    {0, 0, 0, 2}, {0, 0, 0, 3}, {0, 4, 0, 2}, {0, 4, 0, 3}, {0, 3, 0, 3},
    {0, 0, 3, 3}, {0, 4, 3, 3}, {2, 0, 0, 3}, {4, 0, 0, 4}, {2, 4, 0, 3},
    {2, 3, 0, 3}, {2, 0, 3, 3}, {2, 4, 3, 3}, {4, 4, 3, 4},
};

void gl_interleaved_arrays(struct gl_context *ctx, GLenum format, GLsizei stride,
                           const void *pointer)
{
    if (format - GL_V2F >= COUNT_OF(interleaved_sizes)) {
        gl_bad_enum(ctx, "format", format);
        return;
    }
    if (!source_is_valid(ctx, stride, pointer))
        return;
    const uint8_t *sizes = interleaved_sizes[format - GL_V2F];
    GLenum types[4] = {GL_FLOAT, GL_FLOAT, GL_FLOAT, GL_FLOAT};
    if (format == GL_C4UB_V2F || format == GL_C4UB_V3F || format == GL_T2F_C4UB_V3F)
        types[1] = GL_UNSIGNED_BYTE;
    GLsizei offsets[5] = {0};
    for (int i = 0; i < 4; i++)
        offsets[i + 1] = offsets[i] + sizes[i] * (types[i] == GL_FLOAT ? 4 : 1);

    for (unsigned slot = 0; slot < ATTRIBUTE_TEX_COORD; slot++)
        set_enabled(ctx, slot, false);
    for (int i = 0; i < 4; i++) {
        set_enabled(ctx, with_active_unit(ctx, interleaved_slots[i]), sizes[i] > 0);
        if (sizes[i] == 0)
            continue;
        /* With no buffer, NULL must stay NULL for draws to know that there is nothing to read. */
        uintptr_t start = pointer || ctx->buffers.array ? (uintptr_t)pointer + offsets[i] : 0;
        gl_fixed_pointer(ctx, interleaved_slots[i], sizes[i], types[i],
                         stride ? stride : offsets[4], (const void *)start);
    }
}

/* The lock is only a promise that the arrays will not change, and draws do not rely on it. */
void gl_lock_arrays_ext(struct gl_context *ctx, GLint first, GLsizei count)
{
    if (first < 0 || count <= 0)
        gl_error(ctx, GL_INVALID_VALUE, "%d elements from %d are no range", count, first);
    else if (ctx->state.locked.count > 0)
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are locked already");
    else
        ctx->state.locked = (struct gl_state_locked){first, count};
}

void gl_unlock_arrays_ext(struct gl_context *ctx)
{
    if (ctx->state.locked.count == 0)
        gl_error(ctx, GL_INVALID_OPERATION, "the arrays are not locked");
    ctx->state.locked = (struct gl_state_locked){0};
}
