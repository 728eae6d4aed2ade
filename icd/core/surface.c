#include "icd/core/surface.h"

#include <stdlib.h>

#include "base/reentry.h"
#include "gl/framebuffer/discard.h"
#include "icd/core/refusal.h"

static pthread_mutex_t alive_lock = PTHREAD_MUTEX_INITIALIZER; /* taken before a surface's */
static struct surface *alive;

static void forget_parent(void)
{
    alive_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    alive = NULL;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, forget_parent);
}

static bool lock(struct surface *surface)
{
    if (reentry_is_nested())
        return false;
    reentry_depths.outer++;
    pthread_mutex_lock(&surface->lock);
    return true;
}

static void unlock(struct surface *surface)
{
    pthread_mutex_unlock(&surface->lock);
    reentry_depths.outer--;
}

/* For what a current context does, which goes by the display that it was made current on. */
static bool lock_for_context(struct surface *surface)
{
    if (!lock(surface))
        return false;
    if (surface->native && surface->bound_through)
        surface->native->display = surface->bound_through;
    return true;
}

static bool measure(struct surface *surface, enum measure effort)
{
    struct native *native = surface->native;
    if (surface->type != SURFACE_WINDOW)
        return true;

    const struct extent old = surface->size;
    if (!native || !native->operations->measure(native, effort, &surface->size))
        return false;
    if (surface->drawable &&
        (old.width != surface->size.width || old.height != surface->size.height))
        gl_drawable_resize(surface->drawable, surface->size.width, surface->size.height);
    return true;
}

static void wait_until_visible(struct surface *surface)
{
    if (surface->native && surface->native->operations->wait)
        surface->native->operations->wait(surface->native);
}

static void release_image(struct gpu_device *device, struct gpu_image *image)
{
    gpu_lock(device);
    gpu_image_unref(image);
    gpu_unlock(device);
}

static void fetch(struct surface *surface)
{
    struct native *native = surface->native;
    if (!surface->drawable || !native || !native->operations->fetch)
        return;
    struct gpu_image *front = gl_drawable_front(surface->drawable);
    if (front) {
        native->operations->fetch(native, surface->device, front);
        release_image(surface->device, front);
    }
}

static bool show(struct surface *surface, struct gpu_image *picture, enum gpu_timing timing)
{
    struct native *native = surface->native;
    refusal_forget();
    return !native || native->operations->show(native, surface->device, picture, timing);
}

static void on_poll_size(void *owner, bool starts_frame)
{
    if (!lock_for_context(owner))
        return;
    measure(owner, starts_frame ? MEASURE_EACH_FRAME : MEASURE_IF_NOTIFIED);
    unlock(owner);
}

static bool on_show_front(void *owner, struct gpu_image *front, bool wait)
{
    struct surface *surface = owner;
    if (!lock_for_context(surface))
        return true;
    const bool failed =
        measure(surface, MEASURE_EACH_FRAME) && !show(surface, front, GPU_SHOW_FLUSHED);
    if (wait)
        wait_until_visible(surface);
    unlock(surface);
    return !failed;
}

static void on_finish(void *owner)
{
    if (!lock_for_context(owner))
        return;
    wait_until_visible(owner);
    unlock(owner);
}

static void destroy(struct object *object)
{
    struct surface *surface = (struct surface *)object;
    if (reentry_is_nested())
        return;
    surface_detach(surface);
    leaf_lock(&alive_lock);
    struct surface **link = &alive;
    while (*link && *link != surface)
        link = &(*link)->next_alive;
    if (*link)
        *link = surface->next_alive;
    leaf_unlock(&alive_lock);
    gl_drawable_destroy(surface->drawable);
    pthread_mutex_destroy(&surface->lock);
    free(surface);
}

struct surface *surface_create(enum surface_type type, const struct config *config,
                               struct native *native, struct extent size)
{
    if (type != SURFACE_PBUFFER && !native)
        return NULL;
    struct surface *surface = malloc(sizeof *surface);
    if (!surface) {
        if (native)
            native->operations->destroy(native);
        return NULL;
    }
    *surface = (struct surface){
        .type = type, .swap_interval = 1, .config = config, .size = size, .native = native};
    object_init(&surface->object, destroy);
    pthread_mutex_init(&surface->lock, NULL);
    leaf_lock(&alive_lock);
    surface->next_alive = alive;
    alive = surface;
    leaf_unlock(&alive_lock);
    return surface;
}

static void detach(struct surface *surface)
{
    if (surface->native)
        surface->native->operations->destroy(surface->native);
    surface->native = NULL;
}

void surface_detach(struct surface *surface)
{
    if (!lock(surface))
        return;
    detach(surface);
    unlock(surface);
}

void surface_detach_where(bool (*picks)(const struct surface *surface, const void *data),
                          const void *data)
{
    pthread_mutex_lock(&alive_lock);
    for (struct surface *surface = alive; surface && lock(surface); surface = surface->next_alive) {
        if (surface->native && picks(surface, data))
            detach(surface);
        unlock(surface);
    }
    pthread_mutex_unlock(&alive_lock);
}

bool surface_is_detached(struct surface *surface)
{
    if (!lock(surface))
        return false;
    const bool is_detached = !surface->native;
    unlock(surface);
    return is_detached;
}

void surface_use_through(struct surface *surface, const void *display)
{
    if (!lock(surface))
        return;
    if (surface->native)
        surface->native->display = display;
    unlock(surface);
}

void surface_abandon(struct surface *surface)
{
    pthread_mutex_init(&surface->lock, NULL);
    surface->native = NULL;
}

bool surface_fit_pbuffer(struct extent *size, bool largest)
{
    const uint32_t limit = (uint32_t)config_max_pbuffer_size();
    if (largest) {
        size->width = size->width < limit ? size->width : limit;
        size->height = size->height < limit ? size->height : limit;
    }
    return limit > 0 && size->width <= limit && size->height <= limit;
}

bool surface_measure(struct surface *surface, enum measure effort, struct extent *size)
{
    const bool is_locked = lock(surface), exists = !is_locked || measure(surface, effort);
    if (size)
        *size = surface->size;
    if (is_locked)
        unlock(surface);
    return exists;
}

static void create_drawable(struct surface *surface, struct gpu_device *device)
{
    static const struct gl_drawable_hooks hooks = {on_poll_size, on_show_front, on_finish};
    struct gl_config buffers = surface->config->gl;
    buffers.srgb_capable |= surface->notes.is_srgb;
    /* A pixmap cannot be swapped, so nothing drawn in a back buffer would ever reach it. */
    if (surface->type == SURFACE_PIXMAP)
        buffers.double_buffered = false;

    surface->device = device;
    surface->drawable = gl_drawable_create(device, &buffers, &hooks, surface);
    if (surface->drawable)
        gl_drawable_resize(surface->drawable, surface->size.width, surface->size.height);
}

struct gl_drawable *surface_prepare(struct surface *surface, struct gpu_device *device,
                                    const struct config *config, const void *bound_through)
{
    if (!lock(surface))
        return NULL;
    surface->bound_through = bound_through;
    if (!surface->drawable) {
        if (surface->is_bare_window)
            surface->config = config;
        create_drawable(surface, device);
    }
    if (surface->bindings == 0)
        fetch(surface);
    struct gl_drawable *drawable = surface->drawable;
    unlock(surface);
    return drawable;
}

static enum swap_result swap(struct surface *surface)
{
    if (surface->swap_discards_depth)
        gl_drawable_discard_depth_stencil(surface->drawable);
    struct gpu_image *picture = gl_drawable_swap(surface->drawable);
    if (!picture)
        return SWAP_FAILED;

    /* Measuring comes first because it also waits for the program's earlier requests, such as the
     * one that maps the window. A new size only affects the next frame. */
    enum swap_result result = measure(surface, MEASURE_EACH_FRAME) ? SWAP_DONE : SWAP_WINDOW_GONE;
    if (result == SWAP_DONE &&
        !show(surface, picture,
              surface->swap_interval > 0 ? GPU_SHOW_AT_REFRESH : GPU_SHOW_AT_ONCE))
        result = SWAP_FAILED;
    release_image(surface->device, picture);
    return result;
}

enum swap_result surface_swap(struct surface *surface)
{
    enum swap_result result = SWAP_DONE;
    if (!lock(surface))
        return result;
    if (surface->drawable && surface->config->gl.double_buffered && surface->type != SURFACE_PIXMAP)
        result = swap(surface);
    unlock(surface);
    return result;
}

bool surface_copy_to(struct surface *surface, struct native *target)
{
    if (!lock(surface))
        return false;
    struct gpu_image *picture = NULL;
    if (surface->drawable)
        picture = surface->type == SURFACE_PIXMAP ? gl_drawable_front(surface->drawable)
                                                  : gl_drawable_swap(surface->drawable);
    const bool copied =
        picture && target->operations->show(target, surface->device, picture, GPU_SHOW_AT_ONCE);
    if (picture)
        release_image(surface->device, picture);
    unlock(surface);
    return copied;
}

void surface_fetch(struct surface *surface)
{
    if (!lock_for_context(surface))
        return;
    measure(surface, MEASURE_NOW);
    fetch(surface);
    unlock(surface);
}
