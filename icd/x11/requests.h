/* Reads the requests that Xlib is about to send for the program. Frames reach the server late and
 * by another connection, so a request that touches a window's pixels must wait for them. */
#ifndef VELLUM_ICD_X11_REQUESTS_H
#define VELLUM_ICD_X11_REQUESTS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <xcb/xcb.h>

enum { DRAWING_EXTENSION_COUNT = 3 };

struct x11_requests {
    uint8_t drawing_extensions[DRAWING_EXTENSION_COUNT]; /* major opcodes; 0 if absent */
    uint64_t bytes_left;                                 /* of a request that has begun */
    atomic_bool has_grab; /* the server hears no connection but this one */
};

/* Nothing is waiting in Xlib's buffer. */
void x11_requests_init(struct x11_requests *requests, xcb_connection_t *connection);
/* Takes the next bytes of the stream, and calls `follow` for each request before which the frames
 * that were swapped earlier must arrive. `drawn_on` is where it draws lines, shapes or text, or 0.
 */
void x11_requests_read(struct x11_requests *requests, const uint8_t *bytes, size_t size,
                       void (*follow)(void *data, uint32_t drawn_on), void *data);

#endif
