#include "icd/x11/drawable.h"

#include <stdlib.h>

#include "icd/x11/pixels.h"
#include "vk/swapchain.h"

enum { GEOMETRY_REPLY_BYTES = 32 };

/* How much had passed on the connections when the window's size was last asked for. */
struct traffic {
    uint64_t read, written;
    uint32_t request;
    unsigned notifications;
};

struct x11_native {
    struct native native;
    struct x11_drawable drawable;
    struct traffic measured;
    bool is_gone, has_frames_in_flight, has_tried_swapchain;
    struct gpu_swapchain *swapchain;
};

static int screen_of_root(Display *xlib, Window root)
{
    int screen = ScreenCount(xlib) - 1;
    while (screen > 0 && RootWindow(xlib, screen) != root)
        screen--;
    return screen;
}

static xcb_get_geometry_reply_t *geometry_reply(xcb_connection_t *connection,
                                                xcb_get_geometry_cookie_t cookie)
{
    xcb_generic_error_t *error = NULL;
    xcb_get_geometry_reply_t *reply = xcb_get_geometry_reply(connection, cookie, &error);
    free(error);
    return reply;
}

bool x11_drawable_describe(struct x11_display *display, XID id, struct x11_drawable *drawable)
{
    xcb_connection_t *connection = display->connection;
    const xcb_get_geometry_cookie_t cookie = xcb_get_geometry(connection, (uint32_t)id);
    xcb_generic_error_t *error = NULL;
    xcb_get_window_attributes_reply_t *window = xcb_get_window_attributes_reply(
        connection, xcb_get_window_attributes(connection, (uint32_t)id), &error);
    xcb_get_geometry_reply_t *geometry = geometry_reply(connection, cookie);

    const bool exists = geometry && geometry->depth > 0;
    if (exists) {
        const int number = screen_of_root(display->xlib, geometry->root);
        const Screen *screen = ScreenOfDisplay(display->xlib, number);
        *drawable = (struct x11_drawable){
            .display = display,
            .id = (uint32_t)id,
            .type = window ? SURFACE_WINDOW : SURFACE_PIXMAP,
            .screen = number,
            .depth = geometry->depth,
            .size = {geometry->width, geometry->height},
            .visual = window ? x11_true_color_visual(screen, window->visual, NULL)
                             : x11_visual_of_depth(screen, geometry->depth),
        };
    }
    free(error);
    free(window);
    free(geometry);
    return exists;
}

/* A program knows of a resize only by having asked for it or having been told. While its
 * connection is silent, then, the size that it expects is the one that we have. */
static bool may_have_changed(const struct x11_native *self)
{
    const struct x11_display *display = self->drawable.display;
    const uint32_t last_request = (uint32_t)NextRequest(display->xlib) - 1;
    return (int32_t)(last_request - self->measured.request) > 0 ||
           display->notifications != self->measured.notifications ||
           xcb_total_read(display->connection) != self->measured.read ||
           xcb_total_written(display->connection) != self->measured.written;
}

static bool measure(struct native *native, enum measure effort, struct extent *size)
{
    struct x11_native *self = (struct x11_native *)native;
    struct x11_display *display = self->drawable.display;
    if (effort != MEASURE_IF_NOTIFIED)
        x11_display_poll(display);
    if (self->is_gone || (effort != MEASURE_NOW && !may_have_changed(self)))
        return !self->is_gone;

    /* Counting only the reply as read means that an event right behind it is not missed. */
    self->measured.read = xcb_total_read(display->connection) + GEOMETRY_REPLY_BYTES;
    self->measured.notifications = display->notifications;
    const xcb_get_geometry_cookie_t cookie =
        xcb_get_geometry(display->connection, self->drawable.id);
    xcb_get_geometry_reply_t *geometry = geometry_reply(display->connection, cookie);
    self->measured.request = cookie.sequence;
    self->measured.written = xcb_total_written(display->connection);

    self->is_gone = !geometry;
    if (geometry)
        *size = (struct extent){geometry->width, geometry->height};
    free(geometry);
    return !self->is_gone;
}

/* Vulkan drivers present to 8-bit channels; few do to anything else. */
static bool suits_swapchain(const struct x11_drawable *drawable, const struct gpu_device *device)
{
    return drawable->type == SURFACE_WINDOW && x11_has_bgra_pixels(drawable) &&
           (drawable->depth == 24 ||
            !gpu_has_quirk(gpu_caps(device), QUIRK_PRESENTS_DEPTH_24_ONLY));
}

static struct gpu_swapchain *create_swapchain(const struct x11_drawable *drawable,
                                              struct gpu_device *device)
{
    xcb_connection_t *connection = drawable->display->presenting;
    if (!connection || !suits_swapchain(drawable, device))
        return NULL;
    const struct gpu_window window = {GPU_WINDOW_XCB, connection, drawable->id,
                                      drawable->depth == 32};
    gpu_lock(device);
    struct gpu_swapchain *swapchain = gpu_swapchain_create(device, &window);
    gpu_unlock(device);
    return swapchain;
}

static bool show(struct native *native, struct gpu_device *device, struct gpu_image *picture,
                 bool vsync)
{
    struct x11_native *self = (struct x11_native *)native;
    if (!self->has_tried_swapchain)
        self->swapchain = create_swapchain(&self->drawable, device);
    self->has_tried_swapchain = true;
    self->has_frames_in_flight = true;
    if (self->swapchain)
        return gpu_swapchain_present(self->swapchain, picture, vsync);
    return x11_put_pixels(&self->drawable, device, picture);
}

static void wait(struct native *native)
{
    struct x11_native *self = (struct x11_native *)native;
    const struct x11_display *display = self->drawable.display;
    if (!self->has_frames_in_flight)
        return;
    self->has_frames_in_flight = false;
    if (!gpu_swapchain_drain(self->swapchain))
        x11_round_trip(self->swapchain ? display->presenting : display->connection);
}

static void fetch(struct native *native, struct gpu_device *device, struct gpu_image *front)
{
    x11_get_pixels(&((struct x11_native *)native)->drawable, device, front);
}

static void destroy(struct native *native)
{
    struct x11_native *self = (struct x11_native *)native;
    gpu_swapchain_destroy(self->swapchain);
    free(self);
}

/* Each client has its own event mask, so the program's is untouched. */
static void watch_window(const struct x11_drawable *window)
{
    xcb_connection_t *connection = x11_display_presenting(window->display);
    const uint32_t events = XCB_EVENT_MASK_STRUCTURE_NOTIFY;
    if (connection) {
        xcb_change_window_attributes(connection, window->id, XCB_CW_EVENT_MASK, &events);
        xcb_flush(connection);
    }
}

struct native *x11_native_create(const struct x11_drawable *drawable)
{
    static const struct native_operations window = {measure, show, wait, NULL, destroy};
    static const struct native_operations pixmap = {NULL, show, wait, fetch, destroy};
    struct x11_native *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->native.operations = drawable->type == SURFACE_WINDOW ? &window : &pixmap;
    self->native.display = drawable->display->xlib;
    self->drawable = *drawable;
    if (drawable->type == SURFACE_WINDOW)
        watch_window(drawable);
    return &self->native;
}
