/* Selection and feedback: what becomes of primitives that are not drawn. */
#ifndef VELLUM_GL_RENDER_MODE_RENDER_MODE_H
#define VELLUM_GL_RENDER_MODE_RENDER_MODE_H

#include "draw/sink.h"
#include "gl/api_types.h"

enum { MAX_NAME_STACK_DEPTH = 128 };

struct gl_selection {
    struct draw_sink sink;
    GLuint *buffer;
    size_t size, used; /* `used` passes `size` on overflow */
    bool has_buffer, hit;
    float nearest, farthest;
    GLuint records;
    GLuint names[MAX_NAME_STACK_DEPTH];
    int depth;
};

struct gl_feedback {
    struct draw_sink sink;
    GLfloat *buffer;
    size_t size, used; /* `used` passes `size` on overflow */
    bool has_buffer;
    GLenum type;
};

void gl_selection_init(struct gl_context *ctx);
void gl_feedback_init(struct gl_context *ctx);

/* Each gives what glRenderMode returns on leaving its mode, and starts its buffer again. */
GLint gl_selection_end(struct gl_context *ctx);
GLint gl_feedback_end(struct gl_context *ctx);

/* NULL in GL_RENDER. */
const struct draw_sink *gl_render_mode_sink(struct gl_context *ctx);

/* For glBitmap, glDrawPixels and glCopyPixels with a valid raster position. False in GL_RENDER;
 * otherwise nothing is to be drawn, and feedback gets the token and the raster position. */
bool gl_render_mode_takes_pixels(struct gl_context *ctx, GLenum token);

#endif
