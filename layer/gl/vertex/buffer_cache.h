/* What draws have worked out from a buffer object's contents, which lasts until those change: the
 * range of some elements, elements as triangle lists, and arrays of types that the device lacks as
 * floats. The caller holds the lock. */
#ifndef VELLUM_GL_VERTEX_BUFFER_CACHE_H
#define VELLUM_GL_VERTEX_BUFFER_CACHE_H

#include "gl/vertex/array_read.h"

/* Whether a draw has used the buffer since it last changed; this counts as one. Contents that are
 * used only once are cheaper to stream. */
bool gl_buffer_is_settled(struct gl_buffer *buffer);

struct gl_known_elements {
    struct gpu_buffer *indices; /* or NULL; shared with other draws, so that they can merge */
    uint32_t first_index;
    struct gl_element_range range;
};

/* These return NULL if memory runs out. The first finds only the range. */
const struct gl_known_elements *gl_surveyed_elements(struct gl_buffer *buffer,
                                                     const struct gl_array_draw *draw);
const struct gl_known_elements *gl_converted_elements(struct gl_buffer *buffer,
                                                      const struct gl_array_draw *draw);
/* The first `count` elements of the array as vec4s. The stream has no buffer if memory runs out. */
struct gpu_vertex_stream gl_converted_array(struct gl_context *ctx, const struct gl_array *array,
                                            uint32_t count);

#endif
