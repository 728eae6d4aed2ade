/* Buffer objects. The copy in host memory is the truth, and is what a program maps; the device's
 * copy follows when a draw needs it. Every function here needs the device's lock. */
#ifndef VELLUM_GL_BUFFER_BUFFER_H
#define VELLUM_GL_BUFFER_BUFFER_H

#include "gl/api_types.h"
#include "vk/buffer.h"

enum { MAX_BUFFER_SIZE = 1 << 30 };

struct gl_buffer {
    GLuint name;
    uint32_t references;
    bool deleted;
    uint8_t *data; /* never NULL */
    size_t size;
    GLenum usage;
    uint64_t version; /* of the contents and the size; no other buffer has had the same */

    bool mapped;
    GLenum access;
    GLbitfield map_flags;
    size_t map_offset, map_length;

    struct gpu_buffer *on_device;
    size_t stale_start, stale_end; /* the bytes that `on_device` lacks */

    /* What draws have worked out from the contents. Destroyed with the buffer. */
    void *cache;
    void (*destroy_cache)(void *cache);
};

/* Each may be NULL. The element array's binding belongs to the vertex array object. */
struct gl_buffer_bindings {
    struct gl_buffer *array, *pixel_pack, *pixel_unpack;
};

/* Makes `*holder` a counted reference to `buffer`, and drops its old one. Either may be NULL. */
void gl_buffer_assign(struct gl_buffer **holder, struct gl_buffer *buffer);

static inline GLuint gl_buffer_name(const struct gl_buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

static inline struct gl_buffer *gl_buffer_unless_deleted(struct gl_buffer *buffer)
{
    return buffer && !buffer->deleted ? buffer : NULL;
}

/* To be called after writing to `data`. */
void gl_buffer_changed(struct gl_buffer *buffer, size_t offset, size_t size);

/* The device's copy, up to date; the caller gets no reference. NULL, with GL_OUT_OF_MEMORY, if it
 * cannot be made. Updating it flushes the batch, whose draws may read the old contents. */
struct gpu_buffer *gl_buffer_on_device(struct gl_context *ctx, struct gl_buffer *buffer);

void gl_buffers_init(struct gl_context *ctx);
void gl_buffers_finish(struct gl_context *ctx);

#endif
