/* Device copies of a buffer object's contents in a form that the device can read: elements as
 * triangle lists, vertices of types that it lacks as floats, and the ends of lines. The caller
 * holds the lock. */
#ifndef VELLUM_GL_VERTEX_BUFFER_CACHE_H
#define VELLUM_GL_VERTEX_BUFFER_CACHE_H

#include "gl/vertex/buffer_draw.h"

struct gl_converted {
    struct gpu_buffer *buffer;
    uint32_t count; /* these two are of elements */
    struct gl_element_range range;
};

/* Whether a draw has used the buffer since it last changed; this counts as one. Contents that are
 * used only once are cheaper to stream. */
bool gl_buffer_is_settled(struct gl_buffer *buffer);

/* An entry lasts until its buffer changes. Keys of different kinds have different sizes. */
const struct gl_converted *gl_converted_find(struct gl_buffer *buffer, const void *key,
                                             size_t key_size);
/* These return NULL if memory runs out. */
const struct gl_converted *gl_converted_keep(struct gl_context *ctx, struct gl_buffer *buffer,
                                             const void *key, size_t key_size,
                                             struct gl_converted entry, const void *bytes,
                                             size_t size);
const struct gl_converted *gl_converted_elements(struct gl_context *ctx, struct gl_buffer *buffer,
                                                 const struct gl_array_draw *draw);
/* One vec4 for each element up to the buffer's end. */
const struct gl_converted *gl_converted_array(struct gl_context *ctx, const struct gl_array *array);

#endif
