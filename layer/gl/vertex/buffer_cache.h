/* Device copies of a buffer object's contents in a form that the device can read: elements as
 * triangle lists, and vertices of types that it lacks as floats. With the lock. */
#ifndef VELLUM_GL_VERTEX_BUFFER_CACHE_H
#define VELLUM_GL_VERTEX_BUFFER_CACHE_H

#include "gl/vertex/buffer_draw.h"

struct gl_converted {
    struct gpu_buffer *buffer;
    uint32_t count;
    struct gl_element_range range; /* of elements */
};

/* Whether a draw has used the buffer since it last changed; this counts as one. Contents that are
 * used only once are cheaper to stream. */
bool gl_buffer_is_settled(struct gl_buffer *buffer);

/* These return NULL if memory runs out. */
const struct gl_converted *gl_converted_elements(struct gl_context *ctx, struct gl_buffer *buffer,
                                                 const struct gl_array_draw *draw);
/* One vec4 for each element up to the buffer's end. */
const struct gl_converted *gl_converted_array(struct gl_context *ctx, const struct gl_array *array);

#endif
