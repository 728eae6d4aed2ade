/* Where vertex arrays are, and the vertex array objects that hold that. */
#ifndef VELLUM_GL_ARRAY_ARRAY_H
#define VELLUM_GL_ARRAY_ARRAY_H

#include "gl/buffer/buffer.h"
#include "gl/context/names.h"
#include "gl/state/values.h"
#include "shaders/layout.h"

struct gl_array {
    const void *pointer;      /* an offset, if there is a buffer */
    struct gl_buffer *buffer; /* or NULL */
    GLenum type;
    GLsizei stride;      /* between elements, never 0 */
    GLsizei user_stride; /* as given */
    uint8_t size;        /* components */
    uint8_t element_size;
    bool normalized; /* also true for integer colours and normals */
};

/* Generic array 0 has its own slot, ATTRIBUTE_GENERIC. When enabled, it supplies the position. */
struct gl_vertex_array {
    GLuint name;
    uint32_t enabled; /* a set of ATTRIBUTE_* */
    struct gl_array arrays[ATTRIBUTE_COUNT];
    struct gl_buffer *elements; /* or NULL */
};

struct gl_array_state {
    struct gl_vertex_array *bound; /* never NULL */
    struct gl_vertex_array unnamed;
    struct gl_names names;
};

void gl_vertex_array_init(struct gl_vertex_array *object, GLuint name);

void gl_arrays_init(struct gl_context *ctx);
void gl_arrays_finish(struct gl_context *ctx);

/* Unbinds a buffer that is being deleted from the bound vertex array object. */
void gl_arrays_forget_buffer(struct gl_context *ctx, const struct gl_buffer *buffer);

/* `slot` is one of fixed function's; ATTRIBUTE_TEX_COORD stands for the client's active unit. */
struct gl_array *gl_fixed_array(struct gl_context *ctx, unsigned slot);
bool gl_fixed_array_enabled(struct gl_context *ctx, unsigned slot);
void gl_fixed_pointer(struct gl_context *ctx, unsigned slot, GLint size, GLenum type,
                      GLsizei stride, const void *pointer);

void gl_set_client_state(struct gl_context *ctx, GLenum array, bool enabled);
void gl_set_generic_array_enabled(struct gl_context *ctx, GLuint index, bool enabled);
void gl_get_array_pointer(struct gl_context *ctx, GLenum pname, void **out);
void gl_get_vertex_attrib(struct gl_context *ctx, GLuint index, GLenum pname,
                          struct gl_results out);

#endif
