/* Reads vertex arrays and element arrays on the CPU. The lock is held if one is in a buffer. */
#ifndef VELLUM_GL_VERTEX_FETCH_H
#define VELLUM_GL_VERTEX_FETCH_H

#include "gl/vertex/immediate.h"

/* The least and the greatest of some elements. */
struct gl_element_range {
    uint32_t least, greatest;
};

/* The array that supplies an attribute, or NULL. Generic array 0 stands in for the position. */
const struct gl_array *gl_array_for(const struct gl_context *ctx, unsigned slot);

/* False if the array is in a buffer and the elements are not. */
bool gl_array_holds(const struct gl_array *array, struct gl_element_range range);
/* The same for the position's array and those of these attributes. */
bool gl_arrays_hold(const struct gl_context *ctx, uint32_t slots, struct gl_element_range range);
/* How many elements an array has, whose buffer holds the first. */
size_t gl_array_length(const struct gl_array *array);

/* Converts elements `first`, `first` + 1..., or those that `elements` names, to every `stride`th
 * vec4 of `out`. */
void gl_fetch_array(const struct gl_array *array, uint32_t first, const uint32_t *elements,
                    uint32_t count, vec4 *out, size_t stride);

/* 0 if `type` is not one for elements. */
size_t gl_element_size(GLenum type);
/* `count` is not 0. */
struct gl_element_range gl_fetch_elements(const void *data, GLenum type, uint32_t count,
                                          uint32_t *out);

#endif
