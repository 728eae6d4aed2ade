/* Hands primitives to selection or feedback. */
#ifndef VELLUM_DRAW_SETUP_SINK_H
#define VELLUM_DRAW_SETUP_SINK_H

#include "draw/setup/setup.h"

struct draw_window_vertex window_vertex_of(const struct setup *setup, const vec4 *vertex);

/* These take what is wholly inside the clip volume. */
void sink_point(struct setup *setup, const vec4 *vertex);
void sink_polygon(struct setup *setup, const struct corner *corners, uint32_t count);
/* This clips. */
void sink_line(struct setup *setup, const vec4 *from, const vec4 *to);

#endif
