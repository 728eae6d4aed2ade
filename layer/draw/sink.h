/* Where primitives go, in selection and feedback, instead of being drawn. */
#ifndef VELLUM_DRAW_SINK_H
#define VELLUM_DRAW_SINK_H

#include <stdbool.h>

#include "shaders/layout.h"

struct draw_window_vertex {
    float window[4]; /* x, y and z in the window, and clip w */
    float color[4], secondary_color[4];
    float tex_coords[MAX_TEXTURE_UNITS][4];
    float distance; /* from the eye, or the fog coordinate; for the raster position only */
};

/* Primitives arrive clipped and culled, and with the polygon mode applied. Their vertices have the
 * window position and, if `wants_data`, the colour and the first texture coordinates. */
struct draw_sink {
    void *owner;
    bool wants_data;
    void (*point)(void *owner, const struct draw_window_vertex *vertex);
    void (*line)(void *owner, const struct draw_window_vertex ends[2], bool resets_stipple);
    void (*polygon)(void *owner, const struct draw_window_vertex *vertices, unsigned count);
};

typedef void draw_sink_action(void *owner, const void *payload);

#endif
