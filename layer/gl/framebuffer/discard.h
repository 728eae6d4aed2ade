/* For a window system whose swaps leave depth and stencil undefined. Takes the lock itself. */
#ifndef VELLUM_GL_FRAMEBUFFER_DISCARD_H
#define VELLUM_GL_FRAMEBUFFER_DISCARD_H

struct gl_drawable;

/* Lets a tiler leave them unstored. Call it between gl_context_flush_batch and gl_drawable_swap. */
void gl_drawable_discard_depth_stencil(struct gl_drawable *drawable);

#endif
