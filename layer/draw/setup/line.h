/* Segments on the CPU. shaders/rules has their rules. */
#ifndef VELLUM_DRAW_SETUP_LINE_H
#define VELLUM_DRAW_SETUP_LINE_H

#include "draw/setup/setup.h"

/* Draws the part that is shown, and advances the stipple counter by the whole. */
void setup_line(struct setup *setup, const vec4 *from, const vec4 *to);

#endif
