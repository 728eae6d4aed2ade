/* What Vellum keeps for each of a program's connections to an X server. Requests on it are made
 * only from the program's own threads, through xcb, with their errors caught. */
#ifndef VELLUM_ICD_X11_DISPLAY_H
#define VELLUM_ICD_X11_DISPLAY_H

#include <X11/Xlib-xcb.h>

#include "icd/x11/requests.h"
#include "icd/x11/server.h"

struct x11_display {
    struct object object; /* its name is the program's handle: a Display or an xcb_connection_t */
    Display *xlib;        /* NULL if the program has only xcb */
    xcb_connection_t *connection;
    struct x11_server *server;
    struct x11_requests requests;
    unsigned openings; /* by x11_display_open_xcb */
};

/* Good until XCloseDisplay, which also ends the display's GLX contexts and drawables, and detaches
 * every surface whose window dies with it. NULL if memory runs out. */
struct x11_display *x11_display_get(Display *xlib);
/* xcb tells nobody of a connection's end, so these two come in pairs. */
struct x11_display *x11_display_open_xcb(xcb_connection_t *connection);
void x11_display_close_xcb(const xcb_connection_t *connection);
/* NULL for a handle that is not known or has been closed. With a surface's lock held, the display
 * stays open even if another thread is closing it. */
struct x11_display *x11_display_find(const void *handle);

static inline const void *x11_display_handle(const struct x11_display *display)
{
    return (const void *)(uintptr_t)display->object.name;
}

#endif
