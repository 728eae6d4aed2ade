#include "icd/x11/display.h"

#include <X11/Xlibint.h>
#include <stdlib.h>

#include "base/reentry.h"
#include "icd/core/context.h"
#include "icd/x11/error_names.h"
#include "icd/x11/output.h"

/* Guards opening and closing, and with that each server's count of displays. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void destroy(struct object *object)
{
    struct x11_display *display = (struct x11_display *)object;
    object_unref(display->server);
    free(display);
}

static struct x11_display *create(Display *xlib, xcb_connection_t *connection,
                                  uint32_t sample_counts)
{
    struct x11_display *display = calloc(1, sizeof *display);
    struct x11_server *server =
        display ? x11_server_get(connection, xlib ? DisplayString(xlib) : NULL, sample_counts)
                : NULL;
    if (!server) {
        free(display);
        return NULL;
    }
    object_init(&display->object, destroy);
    display->object.name = xlib ? (uintptr_t)xlib : (uintptr_t)connection;
    display->xlib = xlib;
    display->connection = connection;
    display->server = server;
    server->displays++;
    return display;
}

struct closing {
    const struct x11_display *display;
    bool is_last;
};

/* A client's windows and pixmaps die with it, and the next client gets their XIDs. An EGL
 * surface cannot be used through another display. */
static bool ends_native(const struct surface *surface, const void *data)
{
    const struct closing *closing = data;
    const struct x11_display *display = closing->display;
    const struct x11_drawable *drawable = x11_native_drawable(surface->native);
    if (!drawable || drawable->server != display->server)
        return false;
    const xcb_setup_t *setup = display->xlib ? xcb_get_setup(display->connection) : NULL;
    return closing->is_last ||
           (surface->object.kind == OBJECT_EGL_SURFACE &&
            surface->native->display == x11_display_handle(display)) ||
           (setup && (drawable->id & ~setup->resource_id_mask) == setup->resource_id_base);
}

static void close_display(struct x11_display *display)
{
    struct x11_server *server = display->server;
    object_withdraw(object_ref(display));
    pthread_mutex_lock(&lock);
    const struct closing closing = {display, --server->displays == 0};
    if (closing.is_last)
        object_withdraw(&server->object);
    pthread_mutex_unlock(&lock);

    surface_detach_where(ends_native, &closing);
    OBJECT_FOR_EACH (struct surface, surface, OBJECT_GLX_SURFACE)
        if (surface->object.owner == display ||
            (surface->object.owner == server && surface_is_detached(surface)))
            object_withdraw(&surface->object);
    object_withdraw_owned(OBJECT_GLX_CONTEXT, display);
    object_unref(display);
}

static int on_close(Display *xlib, XExtCodes *codes)
{
    (void)codes;
    /* GLVND forgets this thread's context at this point, and does not tell the vendor. */
    const struct context *current = context_current();
    if (current && current->bound_through == xlib)
        context_release_current();

    struct x11_display *display = reentry_is_nested() ? NULL : x11_display_find(xlib);
    if (display)
        close_display(display);
    return 0;
}

static void follow_frames(void *server, uint32_t drawn_on)
{
    x11_outputs_await(server, drawn_on);
}

/* Our own requests flush Xlib too, so this may run under a surface's lock. */
static void before_flush(Display *xlib, XExtCodes *codes, const char *bytes, long size)
{
    (void)codes;
    struct x11_display *display = reentry_is_within_leaf() ? NULL : x11_display_find(xlib);
    if (display)
        x11_requests_read(&display->requests, (const uint8_t *)bytes, (size_t)size, follow_frames,
                          display->server);
}

static struct x11_display *create_for_xlib(Display *xlib, uint32_t sample_counts)
{
    const XExtCodes *codes = XAddExtension(xlib);
    struct x11_display *display =
        codes ? create(xlib, XGetXCBConnection(xlib), sample_counts) : NULL;
    if (!display)
        return NULL;
    x11_name_glx_errors(xlib);
    XFlush(xlib);
    x11_requests_init(&display->requests, display->connection);
    object_publish(&display->object, OBJECT_X11_DISPLAY);
    XESetCloseDisplay(xlib, codes->extension, on_close);
    XESetBeforeFlush(xlib, codes->extension, before_flush);
    return display;
}

struct x11_display *x11_display_find(const void *handle)
{
    struct x11_display *display = object_find(OBJECT_X11_DISPLAY, (uintptr_t)handle);
    object_unref(display); /* its handle keeps it alive */
    return display;
}

struct x11_display *x11_display_get(Display *xlib)
{
    struct x11_display *display = x11_display_find(xlib);
    if (display || !xlib || reentry_is_nested())
        return display;

    /* A Vulkan driver that is being loaded may call GLX or EGL itself. */
    const uint32_t sample_counts = gpu_device_sample_counts();
    /* The program may hold Xlib's lock already, so that one comes first. */
    XLockDisplay(xlib);
    pthread_mutex_lock(&lock);
    display = x11_display_find(xlib);
    if (!display)
        display = create_for_xlib(xlib, sample_counts);
    pthread_mutex_unlock(&lock);
    XUnlockDisplay(xlib);
    return display;
}

struct x11_display *x11_display_open_xcb(xcb_connection_t *connection)
{
    if (xcb_connection_has_error(connection))
        return NULL;
    const uint32_t sample_counts = gpu_device_sample_counts();
    pthread_mutex_lock(&lock);
    struct x11_display *display = x11_display_find(connection);
    if (!display && (display = create(NULL, connection, sample_counts)))
        object_publish(&display->object, OBJECT_X11_DISPLAY);
    if (display)
        display->openings++;
    pthread_mutex_unlock(&lock);
    return display;
}

void x11_display_close_xcb(const xcb_connection_t *connection)
{
    if (reentry_is_nested())
        return;
    pthread_mutex_lock(&lock);
    struct x11_display *display = x11_display_find(connection);
    const bool is_unused = display && --display->openings == 0;
    pthread_mutex_unlock(&lock);
    if (is_unused)
        close_display(display);
}
