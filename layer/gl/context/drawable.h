/* All that the window-system code needs of GL: contexts, and the buffers of a drawable.
 * Every function here takes the device's lock itself. */
#ifndef VELLUM_GL_CONTEXT_DRAWABLE_H
#define VELLUM_GL_CONTEXT_DRAWABLE_H

#include "vk/image.h"

struct gl_context;
struct gl_drawable;

struct gl_config {
    uint8_t alpha_bits, depth_bits, stencil_bits, accum_bits; /* colour has 8 bits a channel */
    uint8_t samples;                                          /* 0, 2, 4 or 8 */
    bool double_buffered;
    bool srgb_capable; /* GL_FRAMEBUFFER_SRGB takes effect */
};

/* Called without the lock. Each may be NULL. */
struct gl_drawable_hooks {
    /* Brings the size up to date with gl_drawable_resize. Called by glViewport, and by the
     * first command that uses the buffers after a swap or a flush. */
    void (*poll_size)(void *owner, bool starts_frame);
    /* Shows front-buffer drawing; `wait` until it is visible. Called by glFlush and glFinish. */
    bool (*show_front)(void *owner, struct gpu_image *front, bool wait);
    /* Waits until swapped frames are visible. Called by glFinish. */
    void (*finish)(void *owner);
};

/* Buffers are allocated at first use. */
struct gl_drawable *gl_drawable_create(struct gpu_device *device, const struct gl_config *config,
                                       const struct gl_drawable_hooks *hooks, void *owner);
/* No context may have it bound. */
void gl_drawable_destroy(struct gl_drawable *drawable);
/* Keeps the pixels that the old and new sizes share. */
void gl_drawable_resize(struct gl_drawable *drawable, uint32_t width, uint32_t height);
/* Makes the back buffer's picture the front's, and keeps it in the back too. Returns a reference to
 * that picture: single-sampled GPU_FORMAT_BGRA8. Call gl_context_flush_batch first. */
struct gpu_image *gl_drawable_swap(struct gl_drawable *drawable);
/* A reference to the single-sampled GPU_FORMAT_BGRA8 front buffer, which a pixmap's pixels may be
 * uploaded to. */
struct gpu_image *gl_drawable_front(struct gl_drawable *drawable);

struct gl_context *gl_context_create(struct gpu_device *device, const struct gl_config *config,
                                     struct gl_context *share, bool debug);
/* It is current in no thread. */
void gl_context_destroy(struct gl_context *ctx);
/* Flushes the calling thread's old context and binds this one. Any of the three may be NULL. */
void gl_make_current(struct gl_context *ctx, struct gl_drawable *draw, struct gl_drawable *read);
/* Leaves the calling thread with no context, and the old one as it is. Takes no lock. */
void gl_forget_current(void);
/* Records the primitives that are waiting to be merged. */
void gl_context_flush_batch(struct gl_context *ctx);
/* How many draws have taken each route of draw/route.h. */
const uint64_t *gl_context_route_counts(const struct gl_context *ctx);
/* Raises GL_OUT_OF_MEMORY for a window system's command that has no error of its own. */
void gl_context_report_failure(struct gl_context *ctx, const char *command);
/* Copies the attribute groups in `mask`, as glXCopyContext does. */
void gl_context_copy(struct gl_context *to, struct gl_context *from, unsigned mask);

#endif
