/* Buffer objects. The copy in host memory is the truth, and is what a program maps; the device's
 * copy follows when a draw needs it. Every function here needs the device's lock. */
#ifndef VELLUM_GL_BUFFER_BUFFER_H
#define VELLUM_GL_BUFFER_BUFFER_H

#include "gl/api_types.h"
#include "gl/buffer/range_set.h"
#include "vk/buffer.h"

enum { MAX_BUFFER_SIZE = 1 << 30 };

struct gl_device_copy {
    struct gpu_buffer *buffer;   /* or NULL, and then the rest means nothing */
    struct gpu_buffer *replaced; /* the one before, which the draw being built may still name */
    struct range_set stale;      /* the bytes that `buffer` lacks */

    /* The rest is kept up only once the contents have changed under the copy. */
    bool has_changed;
    struct range_set read; /* the bytes that unsubmitted draws may read */
    size_t declined_bytes; /* left to callers to stream since `read` was emptied */
    uint64_t epoch;        /* at the last draw */
};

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
    bool map_was_flushed;

    struct gl_device_copy copy;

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

/* The device's copy, with these bytes up to date for one draw; the caller gets no reference. It may
 * flush the batch. NULL means that the caller is to stream the bytes from `data`: either earlier
 * draws still need the old ones, or the copy cannot be made and GL_OUT_OF_MEMORY has been raised.
 */
struct gpu_buffer *gl_buffer_range_on_device(struct gl_context *ctx, struct gl_buffer *buffer,
                                             size_t offset, size_t size);
/* Draws that wait in a batch hold references of their own. */
void gl_device_copy_finish(struct gl_device_copy *copy);

void gl_buffers_init(struct gl_context *ctx);
void gl_buffers_finish(struct gl_context *ctx);

#endif
