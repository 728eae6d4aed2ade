#include "icd/core/surface.h"

#include <stdlib.h>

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

static void on_poll_size(void *owner)
{
    surface_measure(owner, MEASURE_IF_NOTIFIED, NULL);
}

static bool on_show_front(void *owner, struct gpu_image *front, bool wait)
{
    struct surface *surface = owner;
    pthread_mutex_lock(&surface->lock);
    /* Waiting for a refresh at each glFlush would be slow, but so would changing between modes. */
    const bool vsync = surface->config->gl.double_buffered && surface->swap_interval > 0;
    const bool failed =
        surface->native && measure(surface, MEASURE_EACH_FRAME) &&
        !surface->native->operations->show(surface->native, surface->device, front, vsync);
    if (wait)
        wait_until_visible(surface);
    pthread_mutex_unlock(&surface->lock);
    return !failed;
}

static void on_finish(void *owner)
{
    struct surface *surface = owner;
    pthread_mutex_lock(&surface->lock);
    wait_until_visible(surface);
    pthread_mutex_unlock(&surface->lock);
}

static void on_withdrawn(struct object *object)
{
    surface_detach((struct surface *)object);
}

static void destroy(struct object *object)
{
    struct surface *surface = (struct surface *)object;
    surface_detach(surface);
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
    surface->object.withdrawn = on_withdrawn;
    pthread_mutex_init(&surface->lock, NULL);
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
    pthread_mutex_lock(&surface->lock);
    detach(surface);
    pthread_mutex_unlock(&surface->lock);
}

void surface_detach_all(const void *display)
{
    for (enum object_kind kind = OBJECT_GLX_SURFACE; kind <= OBJECT_EGL_SURFACE; kind++) {
        OBJECT_FOR_EACH (struct surface, surface, kind) {
            pthread_mutex_lock(&surface->lock);
            if (surface->native && surface->native->display == display)
                detach(surface);
            pthread_mutex_unlock(&surface->lock);
        }
    }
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

const struct config *surface_config(struct surface *surface)
{
    pthread_mutex_lock(&surface->lock);
    const struct config *config = surface->config;
    pthread_mutex_unlock(&surface->lock);
    return config;
}

bool surface_measure(struct surface *surface, enum measure effort, struct extent *size)
{
    pthread_mutex_lock(&surface->lock);
    const bool exists = measure(surface, effort);
    if (size)
        *size = surface->size;
    pthread_mutex_unlock(&surface->lock);
    return exists;
}

static void create_drawable(struct surface *surface, struct gpu_device *device)
{
    static const struct gl_drawable_hooks hooks = {on_poll_size, on_show_front, on_finish};
    struct gl_config buffers = surface->config->gl;
    /* A pixmap cannot be swapped, so nothing drawn in a back buffer would ever reach it. */
    if (surface->type == SURFACE_PIXMAP)
        buffers.double_buffered = false;

    surface->device = device;
    surface->drawable = gl_drawable_create(device, &buffers, &hooks, surface);
    if (surface->drawable)
        gl_drawable_resize(surface->drawable, surface->size.width, surface->size.height);
}

struct gl_drawable *surface_prepare(struct surface *surface, struct gpu_device *device,
                                    const struct config *config)
{
    pthread_mutex_lock(&surface->lock);
    if (!surface->drawable) {
        if (surface->is_bare_window)
            surface->config = config;
        create_drawable(surface, device);
    }
    if (surface->bindings == 0)
        fetch(surface);
    struct gl_drawable *drawable = surface->drawable;
    pthread_mutex_unlock(&surface->lock);
    return drawable;
}

static enum swap_result swap(struct surface *surface)
{
    struct gpu_image *picture = gl_drawable_swap(surface->drawable);
    if (!picture)
        return SWAP_FAILED;

    /* Measuring comes first because it also waits for the program's earlier requests, such as the
     * one that maps the window. A new size only affects the next frame. */
    enum swap_result result = measure(surface, MEASURE_EACH_FRAME) ? SWAP_DONE : SWAP_WINDOW_GONE;
    struct native *native = surface->native;
    if (result == SWAP_DONE && native &&
        !native->operations->show(native, surface->device, picture, surface->swap_interval > 0))
        result = SWAP_FAILED;
    release_image(surface->device, picture);
    return result;
}

enum swap_result surface_swap(struct surface *surface)
{
    enum swap_result result = SWAP_DONE;
    pthread_mutex_lock(&surface->lock);
    if (surface->drawable && surface->config->gl.double_buffered && surface->type != SURFACE_PIXMAP)
        result = swap(surface);
    pthread_mutex_unlock(&surface->lock);
    return result;
}

bool surface_copy_to(struct surface *surface, struct native *target)
{
    pthread_mutex_lock(&surface->lock);
    struct gpu_image *picture = NULL;
    if (surface->drawable)
        picture = surface->type == SURFACE_PIXMAP ? gl_drawable_front(surface->drawable)
                                                  : gl_drawable_swap(surface->drawable);
    const bool copied =
        picture && target->operations->show(target, surface->device, picture, false);
    if (picture)
        release_image(surface->device, picture);
    pthread_mutex_unlock(&surface->lock);
    return copied;
}

void surface_fetch(struct surface *surface)
{
    pthread_mutex_lock(&surface->lock);
    measure(surface, MEASURE_NOW);
    fetch(surface);
    pthread_mutex_unlock(&surface->lock);
}
