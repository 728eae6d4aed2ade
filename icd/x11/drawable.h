/* X windows and pixmaps, as the native half of a surface. */
#ifndef VELLUM_ICD_X11_DRAWABLE_H
#define VELLUM_ICD_X11_DRAWABLE_H

#include "icd/core/surface.h"
#include "icd/x11/display.h"
#include "icd/x11/pixels.h"

struct x11_drawable {
    struct x11_server *server;
    uint32_t id;
    enum surface_type type;
    int screen;
    struct extent size;
    xcb_visualid_t visual; /* 0 unless GL can draw in it, and then `format` is not set */
    struct x11_format format;
};

/* Asks the server. False if `id` is neither a window that can be drawn in nor a pixmap. */
bool x11_drawable_describe(const struct x11_display *display, uintptr_t id,
                           struct x11_drawable *drawable);
/* The drawable must have a visual. NULL if memory runs out. */
struct native *x11_native_create(const struct x11_display *display,
                                 const struct x11_drawable *drawable);
/* NULL for that of another window system. */
const struct x11_drawable *x11_native_drawable(const struct native *native);

#endif
