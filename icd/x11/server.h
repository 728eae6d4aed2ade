/* What Vellum keeps for an X server while the program has a display open on it.
 *
 * Frames go to the server over connections that are ours alone. The presenting thread thus never
 * enters Xlib, which may not be ready for threads; the errors of drawing into a destroyed window
 * never reach the program's handler; and a window outlives the display that first drew in it. */
#ifndef VELLUM_ICD_X11_SERVER_H
#define VELLUM_ICD_X11_SERVER_H

#include <pthread.h>

#include "icd/core/object.h"
#include "icd/x11/visuals.h"

struct x11_output;

struct x11_server {
    struct object object;
    char *name;        /* for xcb_connect; NULL if it is not known */
    unsigned displays; /* how many the program has open; guarded by display.c */

    /* Ours, once they are open. They are two because a thread that awaits a reply on a connection
     * keeps its events from the others. */
    xcb_connection_t *_Atomic watching, *_Atomic sending;
    atomic_uint notifications; /* counts the resizes and deaths of watched windows */
    atomic_bool refuses_swapchains;

    pthread_mutex_t outputs_lock;
    struct x11_output *outputs;

    int screen_count;
    struct x11_visuals screens[];
};

/* The server at the other end of one of the program's connections, published if it is new. `name`
 * is as in DISPLAY, or NULL to work it out. A new reference, or NULL if memory runs out. */
struct x11_server *x11_server_get(xcb_connection_t *connection, const char *name,
                                  uint32_t sample_counts);

/* A new connection, or NULL if the server refuses it. */
xcb_connection_t *x11_server_connect(const struct x11_server *server);
/* Each opens its connection at the first call. NULL if the server refuses. */
xcb_connection_t *x11_server_watching(struct x11_server *server);
xcb_connection_t *x11_server_sending(struct x11_server *server);
/* Takes in the events that have come for watched windows. */
void x11_server_poll(struct x11_server *server);

/* Whether it is a Unix socket, the only kind that files can be passed down. */
bool x11_is_local(xcb_connection_t *connection);
/* Waits until the server has carried out every request so far. */
void x11_round_trip(xcb_connection_t *connection);
/* The same for one checked request. False if it was refused. */
bool x11_succeeds(xcb_connection_t *connection, xcb_void_cookie_t request);
/* The reply, or NULL with the error dropped. */
xcb_get_geometry_reply_t *x11_geometry_reply(xcb_connection_t *connection,
                                             xcb_get_geometry_cookie_t cookie);
/* NULL if there is no such screen. */
const xcb_screen_t *x11_screen(xcb_connection_t *connection, int number);

#endif
