/* Array draws whose vertices are all in buffer objects, which the device reads where they are. */
#ifndef VELLUM_GL_VERTEX_BUFFER_DRAW_H
#define VELLUM_GL_VERTEX_BUFFER_DRAW_H

#include "gl/vertex/array_read.h"

/* Draws geometry whose owner is an array draw, or returns false if an array is not in a buffer or
 * changes too often. With the lock, after gl_derive. */
bool gl_draw_from_buffers(struct draw_geometry *geometry);

#endif
