/* Framebuffer and renderbuffer objects. */
#ifndef VELLUM_GL_FRAMEBUFFER_OBJECT_H
#define VELLUM_GL_FRAMEBUFFER_OBJECT_H

#include "gl/framebuffer/surface.h"
#include "shaders/layout.h"

enum { MAX_COLOR_ATTACHMENTS = 8, MAX_SAMPLES = 4 };
enum { ATTACHMENT_DEPTH = MAX_COLOR_ATTACHMENTS, ATTACHMENT_STENCIL, ATTACHMENT_COUNT };

struct gl_renderbuffer {
    GLuint name;
    uint32_t references;
    struct gl_surface surface; /* owns its image, and has none while it is empty */
};

/* Holds a reference to at most one of the two. */
struct gl_attachment {
    struct gl_renderbuffer *renderbuffer;
    struct gl_texture *texture;
    uint32_t face, level, slice;
};

struct gl_framebuffer {
    GLuint name; /* 0 for the one that stands for the drawables, and has no attachments */
    uint32_t references;
    struct gl_attachment attachments[ATTACHMENT_COUNT];
    GLenum draw_buffers[MAX_DRAW_BUFFERS], read_buffer;
};

/* Each makes `*holder` a counted reference, and drops its old one. Either may be NULL. */
void gl_renderbuffer_assign(struct gl_renderbuffer **holder, struct gl_renderbuffer *renderbuffer);
void gl_framebuffer_assign(struct gl_framebuffer **holder, struct gl_framebuffer *framebuffer);

/* The one bound to the target, or NULL after raising an error. */
struct gl_framebuffer *gl_framebuffer_at(struct gl_context *ctx, GLenum target);
/* Detaches a texture or renderbuffer from the bound framebuffers, as deleting it does. */
void gl_framebuffer_detach(struct gl_context *ctx, const void *object);
/* Tells the attached textures that they may have been drawn to. */
void gl_framebuffer_note_textures_drawn(struct gl_context *ctx,
                                        const struct gl_framebuffer *framebuffer);
/* Makes this context and those that share with it derive their targets again. */
void gl_framebuffer_changed(struct gl_context *ctx);

/* An empty or broken attachment gives a surface with no format. */
struct gl_surface gl_attachment_surface(const struct gl_attachment *attachment);

/* `dimensions` is that of the command's name. */
void gl_framebuffer_texture(struct gl_context *ctx, int dimensions, GLenum target,
                            GLenum attachment, GLenum textarget, GLuint texture, GLint level,
                            GLint slice);

/* The largest width and height of a renderbuffer. */
uint32_t gl_max_renderbuffer_size(const struct gl_context *ctx);

#endif
