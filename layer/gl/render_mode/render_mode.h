/* Selection and feedback: what becomes of primitives that are not drawn. */
#ifndef VELLUM_GL_RENDER_MODE_RENDER_MODE_H
#define VELLUM_GL_RENDER_MODE_RENDER_MODE_H

#include "draw/sink.h"
#include "gl/api_types.h"

enum { MAX_NAME_STACK_DEPTH = 128 };

struct gl_name_stack {
    int depth;
    GLuint names[MAX_NAME_STACK_DEPTH];
};

struct gl_selection {
    struct draw_sink sink;
    GLuint *buffer;
    size_t size, used; /* `used` passes `size` on overflow */
    bool has_buffer, hit;
    float nearest, farthest;
    GLuint records;
    struct gl_name_stack stack;
};

/* A command of the name stack, as a list's geometry keeps it. */
struct gl_name_change {
    enum { NAME_INIT, NAME_LOAD, NAME_PUSH, NAME_POP } command;
    GLuint name;
};

void gl_change_name(struct gl_context *ctx, struct gl_name_change change);
void gl_save_change_name(struct gl_context *ctx, struct gl_name_change change);

struct gl_feedback {
    struct draw_sink sink;
    GLfloat *buffer;
    size_t size, used; /* `used` passes `size` on overflow */
    bool has_buffer;
    GLenum type;
};

void gl_selection_init(struct gl_context *ctx);
void gl_feedback_init(struct gl_context *ctx);

/* A valid raster position is a hit (section 5.2). */
void gl_select_raster_position(struct gl_context *ctx, const struct draw_window_vertex *vertex);

/* Each gives what glRenderMode returns on leaving its mode, and starts its buffer again. */
GLint gl_selection_end(struct gl_context *ctx);
GLint gl_feedback_end(struct gl_context *ctx);

/* NULL in GL_RENDER. */
const struct draw_sink *gl_render_mode_sink(struct gl_context *ctx);

/* For glBitmap, glDrawPixels and glCopyPixels with a valid raster position. False in GL_RENDER;
 * otherwise nothing is to be drawn, and feedback gets the token and the raster position. */
bool gl_render_mode_takes_pixels(struct gl_context *ctx, GLenum token);

#endif
