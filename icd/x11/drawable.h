/* X windows and pixmaps, as the native half of a surface. */
#ifndef VELLUM_ICD_X11_DRAWABLE_H
#define VELLUM_ICD_X11_DRAWABLE_H

#include "icd/core/surface.h"
#include "icd/x11/display.h"

struct x11_drawable {
    struct x11_display *display;
    uint32_t id;
    enum surface_type type;
    int screen, depth;
    struct extent size;
    Visual *visual; /* tells the layout of its pixels; NULL if that is not TrueColor */
};

/* Asks the server. False if `id` is neither a window that can be drawn in nor a pixmap. */
bool x11_drawable_describe(struct x11_display *display, XID id, struct x11_drawable *drawable);
/* The drawable must have a visual. NULL if memory runs out. */
struct native *x11_native_create(const struct x11_drawable *drawable);

#endif
