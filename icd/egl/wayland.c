/* EGL_KHR_platform_wayland. */
#include "icd/egl/egl.h"

#include <stdlib.h>
#include <wayland-client.h>
#include <wayland-egl-backend.h>

#include "base/reentry.h"

struct wayland_native {
    struct native native;
    struct wl_egl_window *window; /* NULL once the program has destroyed it */
    struct gpu_window target;
    struct gpu_swapchain *swapchain;
};

/* The program alone sets a window's size, so there is nobody to ask. */
static bool measure(struct native *native, enum measure effort, struct extent *size)
{
    (void)effort;
    const struct wl_egl_window *window = ((struct wayland_native *)native)->window;
    if (window)
        *size = (struct extent){(uint32_t)window->width, (uint32_t)window->height};
    return window != NULL;
}

static bool show(struct native *native, struct gpu_device *device, struct gpu_image *picture,
                 enum gpu_timing timing)
{
    struct wayland_native *self = (struct wayland_native *)native;
    if (!self->swapchain)
        self->swapchain = gpu_swapchain_create(device, &self->target);
    self->window->attached_width = (int)gpu_image_info(picture)->width;
    self->window->attached_height = (int)gpu_image_info(picture)->height;
    if (!self->swapchain || !gpu_swapchain_present(self->swapchain, picture, timing))
        return false;

    /* Programs count on the surface being committed by now: their own requests, such as the
     * answer to a configure event, apply to the next commit. */
    gpu_swapchain_drain(self->swapchain, UINT64_MAX);
    return true;
}

static void on_window_destroyed(void *data)
{
    struct wayland_native *self = data;
    if (!reentry_is_nested())
        gpu_swapchain_destroy(self->swapchain);
    self->swapchain = NULL;
    self->window = NULL;
}

static void destroy(struct native *native)
{
    struct wayland_native *self = (struct wayland_native *)native;
    if (self->window) {
        self->window->driver_private = NULL;
        self->window->destroy_window_callback = NULL;
    }
    gpu_swapchain_destroy(self->swapchain);
    free(self);
}

static bool connect_display(struct egl_display *display)
{
    if (!display->connection)
        display->connection = display->native ? display->native : wl_display_connect(NULL);
    display->view.surface_types |= EGL_WINDOW_BIT;
    return display->connection != NULL;
}

static EGLint wrap(struct egl_display *display, enum surface_type type, uintptr_t handle,
                   const struct config *config, struct native **native, struct extent *size)
{
    static const struct native_operations operations = {measure, show, NULL, NULL, destroy};
    if (type != SURFACE_WINDOW)
        return EGL_BAD_PARAMETER;
    struct wl_egl_window *window = (struct wl_egl_window *)handle;
    if (window->version < WL_EGL_WINDOW_VERSION)
        return EGL_BAD_NATIVE_WINDOW;
    struct wayland_native *self = window->driver_private ? NULL : malloc(sizeof *self);
    if (!self)
        return EGL_BAD_ALLOC;

    *self = (struct wayland_native){
        .native = {&operations, display->connection},
        .window = window,
        .target = {GPU_WINDOW_WAYLAND, display->connection, (uintptr_t)window->surface,
                   config->gl.alpha_bits > 0, NULL, NULL},
    };
    window->driver_private = self;
    window->destroy_window_callback = on_window_destroyed;
    *native = &self->native;
    measure(*native, MEASURE_NOW, size);
    return EGL_SUCCESS;
}

const struct egl_platform egl_wayland_platform = {
    .name = EGL_PLATFORM_WAYLAND_KHR, .connect = connect_display, .wrap = wrap};
