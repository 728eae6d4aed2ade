#include "icd/x11/drawable.h"

#include <stdlib.h>

#include "icd/x11/output.h"
#include "icd/x11/transfer.h"

enum { GEOMETRY_REPLY_BYTES = 32 };

/* How much had passed on the connections when the window's size was last asked for. */
struct traffic {
    uint64_t display; /* its serial number, or 0 if the program had none open */
    uint64_t read, written;
    uint32_t request;
    unsigned notifications;
};

struct x11_native {
    struct native native;
    struct x11_drawable drawable; /* holds a reference to its server */
    struct traffic measured;
    bool is_gone, has_put_picture;
    struct x11_output *output; /* NULL until a window's first frame */
};

static int screen_of_root(const struct x11_display *display, xcb_window_t root)
{
    int screen = display->server->screen_count - 1;
    while (screen > 0 && x11_screen(display->connection, screen)->root != root)
        screen--;
    return screen;
}

bool x11_drawable_describe(const struct x11_display *display, uintptr_t id,
                           struct x11_drawable *drawable)
{
    xcb_connection_t *connection = display->connection;
    const xcb_get_geometry_cookie_t cookie = xcb_get_geometry(connection, (uint32_t)id);
    xcb_generic_error_t *error = NULL;
    xcb_get_window_attributes_reply_t *window = xcb_get_window_attributes_reply(
        connection, xcb_get_window_attributes(connection, (uint32_t)id), &error);
    xcb_get_geometry_reply_t *geometry = x11_geometry_reply(connection, cookie);

    const bool exists = geometry && geometry->depth > 0;
    if (exists) {
        *drawable = (struct x11_drawable){
            .server = display->server,
            .id = (uint32_t)id,
            .type = window ? SURFACE_WINDOW : SURFACE_PIXMAP,
            .screen = screen_of_root(display, geometry->root),
            .size = {geometry->width, geometry->height},
        };
        const xcb_screen_t *screen = x11_screen(connection, drawable->screen);
        const xcb_visualtype_t *visual = window ? x11_find_visual(screen, window->visual, NULL)
                                                : x11_visual_of_depth(screen, geometry->depth);
        if (x11_format_init(&drawable->format, xcb_get_setup(connection), geometry->depth, visual))
            drawable->visual = visual->visual_id;
    }
    free(error);
    free(window);
    free(geometry);
    return exists;
}

/* The one through which the program last used the drawable, or NULL if that has been closed. */
static const struct x11_display *program_display(const struct x11_native *self)
{
    const struct x11_display *display = x11_display_find(self->native.display);
    return display && display->server == self->drawable.server ? display : NULL;
}

/* Requests on the program's connection keep their order with its own. NULL if there is none. */
static xcb_connection_t *best_connection(const struct x11_native *self)
{
    const struct x11_display *display = program_display(self);
    return display ? display->connection : x11_server_watching(self->drawable.server);
}

/* A program knows of a resize only by having asked for it or having been told. While its
 * connection is silent, then, the size that it expects is the one that we have. */
static bool may_have_changed(const struct x11_native *self, const struct x11_display *display)
{
    const struct traffic *measured = &self->measured;
    if (self->drawable.server->notifications != measured->notifications ||
        (display ? display->object.serial : 0) != measured->display)
        return true;
    if (!display)
        return false;
    if (display->xlib &&
        (int32_t)((uint32_t)NextRequest(display->xlib) - 1 - measured->request) > 0)
        return true;
    xcb_flush(display->connection); /* only what has been sent is counted */
    return xcb_total_read(display->connection) != measured->read ||
           xcb_total_written(display->connection) != measured->written;
}

static bool measure(struct native *native, enum measure effort, struct extent *size)
{
    struct x11_native *self = (struct x11_native *)native;
    struct x11_server *server = self->drawable.server;
    const struct x11_display *display = program_display(self);
    if (effort != MEASURE_IF_NOTIFIED)
        x11_server_poll(server);
    xcb_connection_t *connection = display ? display->connection : server->watching;
    if (self->is_gone || !connection || (effort != MEASURE_NOW && !may_have_changed(self, display)))
        return !self->is_gone;

    self->measured.display = display ? display->object.serial : 0;
    /* Counting only the reply as read means that an event right behind it is not missed. */
    self->measured.read = xcb_total_read(connection) + GEOMETRY_REPLY_BYTES;
    self->measured.notifications = server->notifications;
    const xcb_get_geometry_cookie_t cookie = xcb_get_geometry(connection, self->drawable.id);
    xcb_get_geometry_reply_t *geometry = x11_geometry_reply(connection, cookie);
    self->measured.request = cookie.sequence;
    self->measured.written = xcb_total_written(connection);

    self->is_gone = !geometry;
    if (geometry)
        *size = (struct extent){geometry->width, geometry->height};
    free(geometry);
    return !self->is_gone;
}

static bool put_picture(struct native *native, struct gpu_device *device, struct gpu_image *picture,
                        enum gpu_timing timing)
{
    (void)timing;
    struct x11_native *self = (struct x11_native *)native;
    xcb_connection_t *connection = best_connection(self);
    self->has_put_picture = true;
    return connection && x11_put_picture(connection, &self->drawable, device, picture);
}

static bool show(struct native *native, struct gpu_device *device, struct gpu_image *picture,
                 enum gpu_timing timing)
{
    struct x11_native *self = (struct x11_native *)native;
    const struct x11_display *display = program_display(self);
    if (!self->drawable.server->watching || (display && display->requests.has_grab))
        return put_picture(native, device, picture, timing);

    if (!self->output)
        self->output = x11_output_create(&self->drawable, device);
    const bool shown = self->output && x11_output_show(self->output, picture, timing);
    /* xcb, unlike Xlib, gives no chance to wait when the program draws over the frame. */
    if (display && !display->xlib)
        x11_output_await(self->output);
    return shown;
}

static void wait(struct native *native)
{
    struct x11_native *self = (struct x11_native *)native;
    xcb_connection_t *connection = self->has_put_picture ? best_connection(self) : NULL;
    self->has_put_picture = false;
    if (connection)
        x11_round_trip(connection);
    x11_output_await(self->output);
}

static void fetch(struct native *native, struct gpu_device *device, struct gpu_image *front)
{
    const struct x11_native *self = (struct x11_native *)native;
    xcb_connection_t *connection = best_connection(self);
    if (connection)
        x11_get_picture(connection, &self->drawable, device, front);
}

static void destroy(struct native *native)
{
    struct x11_native *self = (struct x11_native *)native;
    x11_output_destroy(self->output);
    object_unref(self->drawable.server);
    free(self);
}

/* Each client has its own event mask, so the program's is untouched. */
static void watch_window(const struct x11_display *display, xcb_window_t window)
{
    const uint32_t events = XCB_EVENT_MASK_STRUCTURE_NOTIFY;
    xcb_connection_t *connection = display->requests.has_grab
                                       ? display->server->watching
                                       : x11_server_watching(display->server);
    if (connection) {
        xcb_change_window_attributes(connection, window, XCB_CW_EVENT_MASK, &events);
        xcb_flush(connection);
    }
}

struct native *x11_native_create(const struct x11_display *display,
                                 const struct x11_drawable *drawable)
{
    static const struct native_operations window = {measure, show, wait, NULL, destroy};
    static const struct native_operations pixmap = {NULL, put_picture, wait, fetch, destroy};
    struct x11_native *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->native.operations = drawable->type == SURFACE_WINDOW ? &window : &pixmap;
    self->native.display = x11_display_handle(display);
    self->drawable = *drawable;
    object_ref(drawable->server);
    if (drawable->type == SURFACE_WINDOW)
        watch_window(display, drawable->id);
    return &self->native;
}

const struct x11_drawable *x11_native_drawable(const struct native *native)
{
    return native->operations->destroy == destroy ? &((const struct x11_native *)native)->drawable
                                                  : NULL;
}
