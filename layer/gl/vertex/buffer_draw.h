/* Array draws whose vertices are all in buffer objects, which the device reads where they are. */
#ifndef VELLUM_GL_VERTEX_BUFFER_DRAW_H
#define VELLUM_GL_VERTEX_BUFFER_DRAW_H

#include "gl/vertex/fetch.h"

/* An array draw whose arguments are valid. */
struct gl_array_draw {
    GLenum mode;
    uint32_t first, count;
    GLenum element_type;  /* 0 for consecutive vertices */
    const void *elements; /* in host memory, also if they are a buffer's */
};

/* False if the draw is for the CPU to fetch. With the lock, after gl_derive. */
bool gl_draw_from_buffers(struct gl_context *ctx, const struct gl_array_draw *draw);
/* The same for lines, whose attributes `slots` are in buffers that have settled. */
bool gl_draw_lines_from_buffers(struct gl_context *ctx, const struct gl_array_draw *draw,
                                uint32_t slots);

/* Reads the draw's elements into the context's array of them. */
bool gl_load_elements(struct gl_context *ctx, const struct gl_array_draw *draw,
                      struct gl_element_range *range);

#endif
