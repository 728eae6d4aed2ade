/* What Vellum keeps for each of a program's X displays, until XCloseDisplay.
 *
 * Frames go to the server over a second connection, which is ours alone. The presenting thread
 * thus never enters Xlib, which may not be ready for threads, and the errors of a Vulkan driver
 * that draws into a destroyed window never reach the program's handler. Requests on the program's
 * connection are made only from its own threads, through xcb, with their errors caught. */
#ifndef VELLUM_ICD_X11_DISPLAY_H
#define VELLUM_ICD_X11_DISPLAY_H

#include <X11/Xlib-xcb.h>

#include "icd/core/object.h"
#include "icd/x11/visuals.h"

struct x11_display {
    struct object object;
    Display *xlib;
    xcb_connection_t *connection; /* the program's */
    uint32_t server;              /* equal for connections to one server, which share XIDs */

    xcb_connection_t *_Atomic presenting;
    atomic_uint notifications; /* counts the events that have come in on `presenting` */

    struct x11_visuals screens[];
};

/* Good until XCloseDisplay, which also ends the display's GLX contexts and drawables and detaches
 * its EGL surfaces. NULL if memory runs out. */
struct x11_display *x11_display_get(Display *xlib);
/* The same, but NULL for a display that is not known or has been closed. */
struct x11_display *x11_display_find(const Display *xlib);

/* Opens our own connection at the first call. NULL if the server refuses it. */
xcb_connection_t *x11_display_presenting(struct x11_display *display);
/* Takes in what waits on our own connection. */
void x11_display_poll(struct x11_display *display);
/* Waits until the server has carried out every request so far. */
void x11_round_trip(xcb_connection_t *connection);

#endif
