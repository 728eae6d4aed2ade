/* The buffers that a context draws to and reads from: a drawable's, or a framebuffer object's. */
#ifndef VELLUM_GL_FRAMEBUFFER_FRAMEBUFFER_H
#define VELLUM_GL_FRAMEBUFFER_FRAMEBUFFER_H

#include <GL/gl.h>

#include "shaders/layout.h"
#include "vk/render.h"

struct gl_context;
struct gl_drawable;
struct gl_renderbuffer;
struct gl_framebuffer;
struct gl_read_cache;

struct gl_framebuffer_state {
    struct gl_framebuffer *window;      /* name 0, which stands for the drawables */
    struct gl_framebuffer *draw, *read; /* references, never NULL */
    struct gl_renderbuffer *renderbuffer;
    struct gl_drawable *draw_drawable, *read_drawable; /* or NULL */
    struct gl_context *next_writer;                    /* of the same drawable */
    struct gl_read_cache *read_cache;                  /* or NULL */
    bool has_had_drawable;
    bool is_between_frames; /* nothing has used the buffers since a swap or a flush */
    bool draws_to_front;    /* as last resolved */
    bool front_changed;     /* since it was last shown */
};

struct gl_draw_target {
    struct gpu_target target; /* colors[i] is draw buffer i. It holds no references. */
    bool broadcast;           /* draw buffer 0 names both colors[0] and colors[1] */
    bool has_alpha;           /* if not, destination alpha counts as 1 whatever is stored */
    bool takes_logic_ops;     /* they do not apply to floats, or to a buffer that encodes sRGB */
    bool has_floats;
    uint8_t samples; /* 0 if single-sampled */
    /* As GL sees them: with 0 the test is off, even if the image has the aspect. */
    uint8_t depth_bits, stencil_bits;
};

bool gl_framebuffer_init(struct gl_context *ctx);
void gl_framebuffer_finish(struct gl_context *ctx);

/* Readies the draw buffers for writing. False if nothing can be drawn, after raising
 * GL_INVALID_FRAMEBUFFER_OPERATION or GL_OUT_OF_MEMORY if that is why. */
bool gl_framebuffer_resolve_draw(struct gl_context *ctx, struct gl_draw_target *out);

/* To be called for each draw. A macro, since the context's layout is not known here. */
#define gl_framebuffer_note_drawn(ctx) \
    ((void)((ctx)->framebuffer.front_changed |= (ctx)->framebuffer.draws_to_front))

/* Either drawable may be NULL. The first binding sets the viewport and scissor. With the lock. */
void gl_framebuffer_bind_drawables(struct gl_context *ctx, struct gl_drawable *draw,
                                   struct gl_drawable *read);

/* These three call into the window system, so the caller does not hold the lock. */

/* Shows front-buffer drawing, after the batch has been flushed. With `wait`, returns once that and
 * all swapped frames are visible. */
void gl_framebuffer_flush_front(struct gl_context *ctx, bool wait);
/* Brings the size of the bound drawables up to date. */
void gl_framebuffer_poll_size(struct gl_context *ctx);
/* The same, for the first command of a frame. */
void gl_framebuffer_start_frame(struct gl_context *ctx);

#endif
