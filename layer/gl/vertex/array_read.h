/* An array draw, and how the CPU reads it. The lock is held if an array is in a buffer. */
#ifndef VELLUM_GL_VERTEX_ARRAY_READ_H
#define VELLUM_GL_VERTEX_ARRAY_READ_H

#include "gl/vertex/fetch.h"

/* Its arguments are valid. */
struct gl_array_draw {
    struct gl_context *ctx;
    GLenum mode;
    uint32_t first, count;
    GLenum element_type;  /* 0 for consecutive vertices */
    const void *elements; /* in host memory, also if they are a buffer's */
};

/* Finds the vertices that the draw uses, and reads any elements into the context's array of them.
 */
bool gl_load_elements(const struct gl_array_draw *draw, struct gl_element_range *range);

/* Fills in the vertices and elements of geometry whose owner is an array draw. False if there is
 * nothing to draw. */
bool gl_read_arrays(struct draw_geometry *geometry);

#endif
