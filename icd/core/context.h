/* A GL context as GLX and EGL see it, and which one each thread has current. */
#ifndef VELLUM_ICD_CORE_CONTEXT_H
#define VELLUM_ICD_CORE_CONTEXT_H

#include "api/dispatch.h"
#include "icd/core/surface.h"

enum { CONTEXT_MAJOR_VERSION = 2, CONTEXT_MINOR_VERSION = 1 };

struct context {
    struct object object; /* its name is its address */
    struct gpu_device *device;
    struct gl_context *gl;
    const struct config *config; /* NULL for an EGL context that has none */
    int screen;
    atomic_bool is_current;

    /* For the thread in which it is current. */
    struct surface *draw, *read;
    const void *bound_through; /* the Display that GLX made it current on, or NULL */
};

/* What glXCreateContextAttribsARB or eglCreateContext was asked for. */
struct context_request {
    int major, minor;
    bool forward_compatible, debug, has_robust_access, tells_of_resets;
};

enum version_support { VERSION_SUPPORTED, VERSION_TOO_NEW, VERSION_UNDEFINED };
/* Notes a refusal if that is why there will be no context. Robustness counts as too new. */
enum version_support context_version_support(const struct context_request *request);

/* NULL without a usable device, or if memory runs out. `config` and `share` may be NULL. */
struct context *context_create(const struct config *config, struct context *share, bool debug);

enum bind_result { BIND_DONE, BIND_IN_OTHER_THREAD, BIND_NO_MEMORY };
/* Makes it the calling thread's, which keeps a reference to all three until it binds another,
 * releases it or exits. The surfaces may both be NULL. A failure changes nothing. */
enum bind_result context_bind(struct context *context, struct surface *draw, struct surface *read,
                              const void *bound_through);
void context_release_current(void);
/* The calling thread's, or NULL. Not a new reference. */
struct context *context_current(void);

/* Swaps a surface, after what the calling thread has drawn so far. */
enum swap_result context_swap(struct surface *surface);
/* Orders GL's drawing before the window system's, and the reverse. Neither needs a context. */
void context_wait_for_gl(void);
void context_wait_for_native(void);

/* A GL entry point, with the type that it has in <GL/gl.h>. */
#define GL_FUNCTION(name) ((__typeof__(name) *)api_lookup(#name))

#endif
