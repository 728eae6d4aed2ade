/* The buffers of a drawable. */
#ifndef VELLUM_GL_FRAMEBUFFER_WINDOW_H
#define VELLUM_GL_FRAMEBUFFER_WINDOW_H

#include "gl/context/drawable.h"
#include "gl/framebuffer/surface.h"

enum gl_window_buffer {
    WINDOW_FRONT,
    WINDOW_BACK,
    WINDOW_DEPTH_STENCIL,
    WINDOW_ACCUMULATION,
    WINDOW_RESOLVED, /* what a multisample drawable shows */
    WINDOW_BUFFER_COUNT,
};

/* What the caller is about to do to a colour buffer. */
enum gl_access {
    ACCESS_DESCRIBE, /* nothing: it needs no image */
    ACCESS_ATTACH,   /* have it in a target while another buffer is written */
    ACCESS_READ,
    ACCESS_WRITE,
    ACCESS_REPLACE, /* write every channel of every pixel */
};

struct gl_drawable {
    struct gpu_device *device;
    struct gl_config config;
    struct gl_drawable_hooks hooks;
    void *owner;
    struct gl_surface buffers[WINDOW_BUFFER_COUNT]; /* each owns its image, if it has one yet */
    /* A swap copies nothing: the back image stands for both until one of them is written. */
    bool front_is_back;
    /* A swap may keep only the resolved picture, if the program has always cleared after one. */
    uint8_t clears_after_swaps;
    bool keeps_samples;
    bool front_lacks_samples;   /* its picture is in WINDOW_RESOLVED alone */
    struct gl_context *writers; /* linked by framebuffer.next_writer */
};

/* False if memory ran out. A buffer that the drawable lacks has no format. */
bool gl_drawable_buffer(struct gl_drawable *drawable, enum gl_window_buffer buffer,
                        enum gl_access access, struct gl_surface *out);

#endif
