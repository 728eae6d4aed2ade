/* Pictures that travel to and from an X drawable, through MIT-SHM or down the connection. Errors
 * are dropped, since a program may destroy a window or pixmap that GL still draws in. */
#ifndef VELLUM_ICD_X11_TRANSFER_H
#define VELLUM_ICD_X11_TRANSFER_H

#include "icd/x11/drawable.h"

/* Holds one picture in the server's format. */
struct x11_sender {
    xcb_connection_t *connection;
    const struct x11_drawable *to;
    xcb_gcontext_t gc;
    uint32_t segment; /* of MIT-SHM, or 0 */
    uint8_t *image;
    size_t room;
    struct extent size;
};

/* With `shares_memory`, tries whether the server can do so. */
void x11_sender_init(struct x11_sender *sender, xcb_connection_t *connection,
                     const struct x11_drawable *to, bool shares_memory);
void x11_sender_finish(struct x11_sender *sender);
/* The server is done with the last picture. False if memory runs out. */
bool x11_sender_take(struct x11_sender *sender, const struct gpu_rows *rows);
void x11_sender_send(const struct x11_sender *sender);

/* These wait for the device. The images are GPU_FORMAT_BGRA8, and the caller does not hold the
 * device's lock. */
bool x11_put_picture(xcb_connection_t *connection, const struct x11_drawable *to,
                     struct gpu_device *device, struct gpu_image *from);
void x11_get_picture(xcb_connection_t *connection, const struct x11_drawable *from,
                     struct gpu_device *device, struct gpu_image *to);

#endif
