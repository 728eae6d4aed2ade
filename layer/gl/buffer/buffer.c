/* Section 2.9, ARB_pixel_buffer_object and ARB_map_buffer_range. */
#include "gl/buffer/buffer.h"

#include <stdlib.h>

#include "gl/context/context.h"

static void destroy_buffer(struct gl_buffer *buffer)
{
    if (buffer->cache)
        buffer->destroy_cache(buffer->cache);
    gl_device_copy_finish(&buffer->copy);
    free(buffer->data);
    free(buffer);
}

void gl_buffer_assign(struct gl_buffer **holder, struct gl_buffer *buffer)
{
    struct gl_buffer *old = *holder;
    if (buffer)
        buffer->references++;
    *holder = buffer;
    if (old && --old->references == 0)
        destroy_buffer(old);
}

static void release_buffer(struct gl_context *ctx, void *object)
{
    (void)ctx;
    struct gl_buffer *buffer = object;
    gl_buffer_assign(&buffer, NULL);
}

void gl_buffers_init(struct gl_context *ctx)
{
    ctx->shared->buffers.release = release_buffer;
}

void gl_buffers_finish(struct gl_context *ctx)
{
    gl_buffer_assign(&ctx->buffers.array, NULL);
    gl_buffer_assign(&ctx->buffers.pixel_pack, NULL);
    gl_buffer_assign(&ctx->buffers.pixel_unpack, NULL);
}

static struct gl_buffer **find_binding(struct gl_context *ctx, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &ctx->buffers.array;
    case GL_ELEMENT_ARRAY_BUFFER:
        return &ctx->arrays.bound->elements;
    case GL_PIXEL_PACK_BUFFER:
        return &ctx->buffers.pixel_pack;
    case GL_PIXEL_UNPACK_BUFFER:
        return &ctx->buffers.pixel_unpack;
    default:
        gl_bad_enum(ctx, "target", target);
        return NULL;
    }
}

static struct gl_buffer *find_bound(struct gl_context *ctx, GLenum target)
{
    struct gl_buffer **binding = find_binding(ctx, target);
    if (binding && !*binding)
        gl_error(ctx, GL_INVALID_OPERATION, "no buffer is bound");
    return binding ? *binding : NULL;
}

static struct gl_buffer *create_buffer(struct gl_context *ctx, GLuint name)
{
    struct gl_buffer *buffer = malloc(sizeof *buffer);
    if (!buffer)
        return NULL;
    *buffer = (struct gl_buffer){.name = name,
                                 .references = 1,
                                 .data = calloc(1, 1),
                                 .usage = GL_STATIC_DRAW,
                                 .access = GL_READ_WRITE};
    if (buffer->data && gl_names_insert(&ctx->shared->buffers, name, buffer))
        return buffer;
    destroy_buffer(buffer);
    return NULL;
}

void gl_gen_buffers(struct gl_context *ctx, GLsizei n, GLuint *buffers)
{
    gl_names_generate(ctx, &ctx->shared->buffers, n, buffers);
}

GLboolean gl_is_buffer(struct gl_context *ctx, GLuint buffer)
{
    return gl_names_lookup(&ctx->shared->buffers, buffer) != NULL;
}

void gl_bind_buffer(struct gl_context *ctx, GLenum target, GLuint name)
{
    struct gl_buffer **binding = find_binding(ctx, target);
    if (!binding)
        return;
    struct gl_buffer *buffer = gl_names_lookup(&ctx->shared->buffers, name);
    if (name && !buffer && !(buffer = create_buffer(ctx, name))) {
        gl_out_of_memory(ctx);
        return;
    }
    if (target == GL_ELEMENT_ARRAY_BUFFER && *binding != buffer)
        ctx->dirty |= DIRTY_ARRAYS;
    gl_buffer_assign(binding, buffer);
}

static void unmap(struct gl_buffer *buffer)
{
    /* A program that forgets to flush gets away with it on other drivers. */
    if (buffer->map_flags & GL_MAP_WRITE_BIT && !buffer->map_was_flushed)
        gl_buffer_changed(buffer, buffer->map_offset, buffer->map_length);
    buffer->mapped = buffer->map_was_flushed = false;
    buffer->map_flags = 0;
    buffer->map_offset = buffer->map_length = 0;
}

static void delete_buffer(struct gl_context *ctx, struct gl_buffer *buffer)
{
    struct gl_buffer **bindings[] = {&ctx->buffers.array, &ctx->buffers.pixel_pack,
                                     &ctx->buffers.pixel_unpack};
    for (size_t i = 0; i < sizeof bindings / sizeof *bindings; i++)
        if (*bindings[i] == buffer)
            gl_buffer_assign(bindings[i], NULL);
    gl_arrays_forget_buffer(ctx, buffer);
    unmap(buffer);
    gl_device_copy_finish(&buffer->copy);
    buffer->deleted = true;
    release_buffer(ctx, buffer);
}

void gl_delete_buffers(struct gl_context *ctx, GLsizei n, const GLuint *buffers)
{
    if (!gl_not_negative(ctx, "n", n) || !buffers)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_buffer *buffer = gl_names_remove(&ctx->shared->buffers, buffers[i]);
        if (buffer)
            delete_buffer(ctx, buffer);
    }
}

static bool usage_is_valid(GLenum usage)
{
    /* Three groups of draw, read and copy, four apart. */
    return usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && (usage - GL_STREAM_DRAW) % 4 != 3;
}

static uint8_t *allocate_store(size_t size, const void *data)
{
    if (size > MAX_BUFFER_SIZE)
        return NULL;
    if (!data || size == 0)
        return calloc(size ? size : 1, 1);
    uint8_t *store = malloc(size);
    return store ? memcpy(store, data, size) : NULL;
}

void gl_buffer_data(struct gl_context *ctx, GLenum target, GLsizeiptr size, const void *data,
                    GLenum usage)
{
    struct gl_buffer *buffer = find_bound(ctx, target);
    if (!buffer || !gl_not_negative(ctx, "size", (double)size))
        return;
    if (!usage_is_valid(usage)) {
        gl_bad_enum(ctx, "usage", usage);
        return;
    }
    /* A store of the same size stays, since programs that stream give one anew for each draw. */
    if ((size_t)size != buffer->size) {
        uint8_t *store = allocate_store(size, data);
        if (!store) {
            gl_error(ctx, GL_OUT_OF_MEMORY, "there is no room for %jd bytes", (intmax_t)size);
            return;
        }
        free(buffer->data);
        buffer->data = store;
        buffer->size = size;
    } else if (data) {
        memmove(buffer->data, data, size);
    }
    unmap(buffer);
    gl_device_copy_finish(&buffer->copy);
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    gl_buffer_changed(buffer, 0, size);
}

static bool range_is_valid(struct gl_context *ctx, GLintptr offset, GLsizeiptr size, size_t limit)
{
    if (offset >= 0 && size >= 0 && (size_t)offset + (size_t)size <= limit)
        return true;
    gl_error(ctx, GL_INVALID_VALUE, "%jd bytes at %jd are not within %zu", (intmax_t)size,
             (intmax_t)offset, limit);
    return false;
}

static bool is_unmapped(struct gl_context *ctx, const struct gl_buffer *buffer)
{
    if (buffer->mapped)
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is mapped");
    return !buffer->mapped;
}

static bool is_mapped(struct gl_context *ctx, const struct gl_buffer *buffer)
{
    if (!buffer->mapped)
        gl_error(ctx, GL_INVALID_OPERATION, "the buffer is not mapped");
    return buffer->mapped;
}

/* The bound buffer, if it has that range and is not mapped. */
static struct gl_buffer *find_range(struct gl_context *ctx, GLenum target, GLintptr offset,
                                    GLsizeiptr size)
{
    struct gl_buffer *buffer = find_bound(ctx, target);
    if (buffer && range_is_valid(ctx, offset, size, buffer->size) && is_unmapped(ctx, buffer))
        return buffer;
    return NULL;
}

void gl_buffer_sub_data(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                        const void *data)
{
    struct gl_buffer *buffer = find_range(ctx, target, offset, size);
    if (!buffer || !data || size == 0)
        return;
    memcpy(buffer->data + offset, data, size);
    gl_buffer_changed(buffer, offset, size);
}

void gl_get_buffer_sub_data(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr size,
                            void *data)
{
    const struct gl_buffer *buffer = find_range(ctx, target, offset, size);
    if (buffer && data)
        memcpy(data, buffer->data + offset, size);
}

static void *map(struct gl_buffer *buffer, size_t offset, size_t length, GLbitfield flags)
{
    buffer->mapped = true;
    buffer->map_flags = flags;
    buffer->map_offset = offset;
    buffer->map_length = length;
    buffer->access = !(flags & GL_MAP_WRITE_BIT) ? GL_READ_ONLY
                     : flags & GL_MAP_READ_BIT   ? GL_READ_WRITE
                                                 : GL_WRITE_ONLY;
    return buffer->data + offset;
}

void *gl_map_buffer(struct gl_context *ctx, GLenum target, GLenum access)
{
    if (access != GL_READ_ONLY && access != GL_WRITE_ONLY && access != GL_READ_WRITE) {
        gl_bad_enum(ctx, "access", access);
        return NULL;
    }
    struct gl_buffer *buffer = find_range(ctx, target, 0, 0);
    GLbitfield flags = (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0) |
                       (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0);
    return buffer ? map(buffer, 0, buffer->size, flags) : NULL;
}

static bool map_flags_are_valid(struct gl_context *ctx, GLbitfield flags)
{
    const GLbitfield directions = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT;
    const GLbitfield not_for_reading =
        GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT;
    if (flags & ~(directions | not_for_reading | GL_MAP_FLUSH_EXPLICIT_BIT))
        gl_error(ctx, GL_INVALID_VALUE, "access 0x%X has unknown bits", flags);
    else if (!(flags & directions) || ((flags & GL_MAP_READ_BIT) && (flags & not_for_reading)) ||
             ((flags & GL_MAP_FLUSH_EXPLICIT_BIT) && !(flags & GL_MAP_WRITE_BIT)))
        gl_error(ctx, GL_INVALID_OPERATION, "the bits of access 0x%X do not go together", flags);
    else
        return true;
    return false;
}

void *gl_map_buffer_range(struct gl_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                          GLbitfield access)
{
    struct gl_buffer *buffer = find_range(ctx, target, offset, length);
    if (!buffer || !map_flags_are_valid(ctx, access))
        return NULL;
    if (length > 0)
        return map(buffer, offset, length, access);
    gl_error(ctx, GL_INVALID_OPERATION, "the range is empty");
    return NULL;
}

void gl_flush_mapped_buffer_range(struct gl_context *ctx, GLenum target, GLintptr offset,
                                  GLsizeiptr length)
{
    struct gl_buffer *buffer = find_bound(ctx, target);
    if (!buffer || !is_mapped(ctx, buffer))
        return;
    if (!(buffer->map_flags & GL_MAP_FLUSH_EXPLICIT_BIT)) {
        gl_error(ctx, GL_INVALID_OPERATION, "the mapping lacks GL_MAP_FLUSH_EXPLICIT_BIT");
    } else if (range_is_valid(ctx, offset, length, buffer->map_length)) {
        gl_buffer_changed(buffer, buffer->map_offset + (size_t)offset, (size_t)length);
        buffer->map_was_flushed = true;
    }
}

GLboolean gl_unmap_buffer(struct gl_context *ctx, GLenum target)
{
    struct gl_buffer *buffer = find_bound(ctx, target);
    if (!buffer || !is_mapped(ctx, buffer))
        return GL_FALSE;
    unmap(buffer);
    return GL_TRUE;
}

void gl_get_buffer_parameteriv(struct gl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    const struct gl_buffer *buffer = find_bound(ctx, target);
    if (!buffer)
        return;
    switch (pname) {
    case GL_BUFFER_SIZE:
        *params = (GLint)buffer->size;
        break;
    case GL_BUFFER_USAGE:
        *params = (GLint)buffer->usage;
        break;
    case GL_BUFFER_ACCESS:
        *params = (GLint)buffer->access;
        break;
    case GL_BUFFER_MAPPED:
        *params = buffer->mapped;
        break;
    case GL_BUFFER_ACCESS_FLAGS:
        *params = (GLint)buffer->map_flags;
        break;
    case GL_BUFFER_MAP_OFFSET:
        *params = (GLint)buffer->map_offset;
        break;
    case GL_BUFFER_MAP_LENGTH:
        *params = (GLint)buffer->map_length;
        break;
    default:
        gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_get_buffer_pointerv(struct gl_context *ctx, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        gl_bad_enum(ctx, "pname", pname);
        return;
    }
    const struct gl_buffer *buffer = find_bound(ctx, target);
    if (buffer)
        *params = buffer->mapped ? buffer->data + buffer->map_offset : NULL;
}

static void save_pixel_buffers(struct gl_context *ctx, void *data)
{
    struct gl_buffer_bindings *saved = data;
    gl_buffer_assign(&saved->pixel_pack, ctx->buffers.pixel_pack);
    gl_buffer_assign(&saved->pixel_unpack, ctx->buffers.pixel_unpack);
}

static void restore_pixel_buffers(struct gl_context *ctx, const void *data)
{
    const struct gl_buffer_bindings *saved = data;
    gl_buffer_assign(&ctx->buffers.pixel_pack, gl_buffer_unless_deleted(saved->pixel_pack));
    gl_buffer_assign(&ctx->buffers.pixel_unpack, gl_buffer_unless_deleted(saved->pixel_unpack));
}

static void release_pixel_buffers(struct gl_context *ctx, void *data)
{
    const struct gl_buffer_bindings *saved = data;
    release_buffer(ctx, saved->pixel_pack);
    release_buffer(ctx, saved->pixel_unpack);
}

const struct gl_attribute_hook gl_pixel_buffer_hook = {
    .size = sizeof(struct gl_buffer_bindings),
    .save = save_pixel_buffers,
    .restore = restore_pixel_buffers,
    .release = release_pixel_buffers,
};
