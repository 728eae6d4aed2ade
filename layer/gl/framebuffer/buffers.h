/* The surfaces that the bound framebuffers stand for at this moment. */
#ifndef VELLUM_GL_FRAMEBUFFER_BUFFERS_H
#define VELLUM_GL_FRAMEBUFFER_BUFFERS_H

#include "gl/framebuffer/object.h"
#include "gl/framebuffer/window.h"

struct gl_buffer_set {
    struct gl_surface colors[MAX_DRAW_BUFFERS]; /* the draw buffers, or just the read buffer */
    struct gl_surface depth, stencil;           /* of one image, if there are both */
    uint32_t width, height;
    uint8_t samples;
    bool broadcast; /* the first draw buffer names two */
    bool has_front;
};

/* These return false after raising an error: the framebuffer is incomplete, or memory ran out.
 * `access` is what will happen to the colour buffers. */
bool gl_draw_buffer_set(struct gl_context *ctx, enum gl_access access, struct gl_buffer_set *set);
bool gl_read_buffer_set(struct gl_context *ctx, struct gl_buffer_set *set);
/* For commands that read pixels: also raises an error if a framebuffer object is multisampled, or
 * one of the aspects is missing. */
bool gl_readable_buffer_set(struct gl_context *ctx, unsigned aspects, struct gl_buffer_set *set);
/* Just the check that the draw framebuffer is complete. */
bool gl_can_draw(struct gl_context *ctx);

/* The set of enum gpu_aspect that it has buffers for. */
unsigned gl_buffer_set_aspects(const struct gl_buffer_set *set);
/* With a float colour buffer, colours are not clamped on their way there. */
bool gl_buffer_set_has_floats(const struct gl_buffer_set *set);
const struct gl_surface *gl_buffer_set_surface(const struct gl_buffer_set *set,
                                               enum gpu_aspect aspect);
/* The draw buffers under the scissor and the write masks, about to be written. False if the scissor
 * leaves nothing. */
bool gl_buffer_set_output(struct gl_context *ctx, const struct gl_buffer_set *set,
                          struct meta_output *output);
/* The aspects that the write masks leave open. */
unsigned gl_writable_aspects(const struct gl_context *ctx, const struct meta_output *output);
/* The aspects that GL_COLOR_BUFFER_BIT and the like name. */
unsigned gl_aspects_of_bits(GLbitfield mask);

/* Sets of colour attachments, or of enum gl_window_buffer, that a draw buffer's name selects. */
unsigned gl_named_color_buffers(const struct gl_framebuffer *framebuffer,
                                const struct gl_drawable *drawable, GLenum name);

#endif
