#include "icd/x11/display.h"

#include <X11/Xlibint.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

#include "icd/core/context.h"

static pthread_mutex_t creation_lock = PTHREAD_MUTEX_INITIALIZER;

static void destroy(struct object *object)
{
    struct x11_display *display = (struct x11_display *)object;
    xcb_disconnect(display->presenting);
    free(display);
}

static int on_close(Display *xlib, XExtCodes *codes)
{
    (void)codes;
    struct x11_display *display = x11_display_find(xlib);
    if (!display)
        return 0;

    /* GLVND forgets this thread's context at this point, and does not tell the vendor. */
    const struct context *current = context_current();
    if (current && current->bound_through == xlib)
        context_release_current();

    surface_detach_all(xlib);
    object_withdraw_owned(OBJECT_GLX_SURFACE, display);
    object_withdraw_owned(OBJECT_GLX_CONTEXT, display);
    object_withdraw(&display->object);
    return 0;
}

/* "host:0" and "host:0.1" are one server. */
static uint32_t identify_server(const char *name)
{
    const char *colon = strrchr(name, ':');
    const char *end = strchrnul(colon ? colon : name, '.');
    return (uint32_t)XXH3_64bits(name, (size_t)(end - name));
}

static struct x11_display *create(Display *xlib)
{
    const size_t screen_count = (size_t)ScreenCount(xlib);
    struct x11_display *display =
        calloc(1, sizeof *display + screen_count * sizeof display->screens[0]);
    const XExtCodes *codes = display ? XAddExtension(xlib) : NULL;
    if (!codes) {
        free(display);
        return NULL;
    }
    XESetCloseDisplay(xlib, codes->extension, on_close);

    object_init(&display->object, destroy);
    display->object.name = (uintptr_t)xlib;
    display->xlib = xlib;
    display->connection = XGetXCBConnection(xlib);
    display->server = identify_server(DisplayString(xlib));
    for (size_t i = 0; i < screen_count; i++)
        x11_visuals_init(&display->screens[i], ScreenOfDisplay(xlib, i));
    object_publish(&display->object, OBJECT_X11_DISPLAY);
    return display;
}

struct x11_display *x11_display_find(const Display *xlib)
{
    struct x11_display *display = object_find(OBJECT_X11_DISPLAY, (uintptr_t)xlib);
    object_unref(display); /* its handle keeps it alive */
    return display;
}

struct x11_display *x11_display_get(Display *xlib)
{
    struct x11_display *display = x11_display_find(xlib);
    if (display || !xlib)
        return display;

    /* The program may hold Xlib's lock already, so that one comes first. */
    XLockDisplay(xlib);
    pthread_mutex_lock(&creation_lock);
    display = x11_display_find(xlib);
    if (!display)
        display = create(xlib);
    pthread_mutex_unlock(&creation_lock);
    XUnlockDisplay(xlib);
    return display;
}

xcb_connection_t *x11_display_presenting(struct x11_display *display)
{
    if (display->presenting)
        return display->presenting;

    xcb_connection_t *connection = xcb_connect(DisplayString(display->xlib), NULL);
    xcb_connection_t *none = NULL;
    if (xcb_connection_has_error(connection) ||
        !atomic_compare_exchange_strong(&display->presenting, &none, connection))
        xcb_disconnect(connection);
    return display->presenting;
}

void x11_display_poll(struct x11_display *display)
{
    xcb_connection_t *connection = display->presenting;
    xcb_generic_event_t *event = connection ? xcb_poll_for_event(connection) : NULL;
    for (; event; event = xcb_poll_for_queued_event(connection)) {
        const int type = event->response_type & 0x7f;
        if (type == XCB_CONFIGURE_NOTIFY || type == XCB_DESTROY_NOTIFY)
            display->notifications++;
        free(event);
    }
}

void x11_round_trip(xcb_connection_t *connection)
{
    free(xcb_get_input_focus_reply(connection, xcb_get_input_focus(connection), NULL));
}
