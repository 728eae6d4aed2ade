/* A window, pixmap or pbuffer: GL's buffers, and the native object that shows them. */
#ifndef VELLUM_ICD_CORE_SURFACE_H
#define VELLUM_ICD_CORE_SURFACE_H

#include <pthread.h>

#include "icd/core/config.h"
#include "icd/core/object.h"
#include "vk/swapchain.h"

enum surface_type { SURFACE_WINDOW, SURFACE_PIXMAP, SURFACE_PBUFFER };
enum { SURFACE_MAX_SWAP_INTERVAL = 1 }; /* Vulkan waits for one refresh, or for none */

struct extent {
    uint32_t width, height;
};

/* How sure a look at a window's size must be. */
enum measure {
    MEASURE_IF_NOTIFIED, /* notices what the program can know of; makes no system call otherwise */
    MEASURE_EACH_FRAME,  /* also notices what the window system alone knows of */
    MEASURE_NOW,
};

/* The first member of each kind of native window or pixmap. Every call holds the surface's lock,
 * and not the device's. */
struct native {
    const struct native_operations *operations;
    const void *display; /* the connection through which the program last used it; maybe closed */
};

struct native_operations {
    /* Leaves `size` alone if it has not changed. False if the window is gone. */
    bool (*measure)(struct native *native, enum measure effort, struct extent *size);
    bool (*show)(struct native *native, struct gpu_device *device, struct gpu_image *picture,
                 enum gpu_timing timing);
    /* Waits until all that was shown is visible. May be NULL. */
    void (*wait)(struct native *native);
    /* Copies the native pixels into `front`. May be NULL. */
    void (*fetch)(struct native *native, struct gpu_device *device, struct gpu_image *front);
    void (*destroy)(struct native *native);
};

/* What a program has said of a surface, kept for the window system to look up. */
struct surface_notes {
    uintptr_t native_handle;
    bool largest, preserved, single_buffer_asked, is_srgb;
    atomic_int event_mask, swap_behavior, mipmap_level;
};

struct surface {
    struct object object;
    struct surface *next_alive;
    enum surface_type type;
    int screen;
    bool is_bare_window;      /* given to GLX with no config: it takes that of its first context */
    bool swap_discards_depth; /* and stencil */
    struct surface_notes notes;
    atomic_int swap_interval;
    atomic_int bindings; /* as draw or read surface, in all threads */

    const struct config *_Atomic config;

    pthread_mutex_t lock; /* guards the rest; taken before the device's lock */
    struct extent size;
    struct native *native;     /* NULL for a pbuffer, and once detached */
    const void *bound_through; /* as in struct context */
    struct gpu_device *device;
    struct gl_drawable *drawable; /* NULL until first bound */
};

/* A signal handler that has interrupted Vellum can do nothing to any surface. */

/* Owns `native`, also when it fails. */
struct surface *surface_create(enum surface_type type, const struct config *config,
                               struct native *native, struct extent size);
/* Lets go of the native object, so that the program may destroy it. GL may still draw here. */
void surface_detach(struct surface *surface);
/* The same for each attached surface that the test picks, even if it has no handle any more. No
 * call on any native object that began before this is still going on after it. */
void surface_detach_where(bool (*picks)(const struct surface *surface, const void *data),
                          const void *data);
bool surface_is_detached(struct surface *surface);
/* Notes which of its connections the program is naming the surface on. */
void surface_use_through(struct surface *surface, const void *display);
/* For the child of a fork: forgets the native object, whose connection the parent still uses. */
void surface_abandon(struct surface *surface);

/* Shrinks a pbuffer's size to the limit if `largest` allows. False if it does not fit. */
bool surface_fit_pbuffer(struct extent *size, bool largest);
/* Brings the size up to date; `size` may be NULL. False if the window is gone. */
bool surface_measure(struct surface *surface, enum measure effort, struct extent *size);

/* Makes GL's buffers ready for a context of `config`. NULL if memory runs out. */
struct gl_drawable *surface_prepare(struct surface *surface, struct gpu_device *device,
                                    const struct config *config, const void *bound_through);

enum swap_result { SWAP_DONE, SWAP_WINDOW_GONE, SWAP_FAILED };
/* Does nothing to a surface that has no back buffer or no window. */
enum swap_result surface_swap(struct surface *surface);
/* Shows the surface's picture in another native object. */
bool surface_copy_to(struct surface *surface, struct native *target);
/* Takes in what the window system has drawn on a pixmap. */
void surface_fetch(struct surface *surface);

#endif
