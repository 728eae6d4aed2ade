/* Points on the CPU. shaders/rules/point.h has their rule. */
#ifndef VELLUM_DRAW_SETUP_POINT_H
#define VELLUM_DRAW_SETUP_POINT_H

#include "draw/setup/setup.h"

void setup_point(struct setup *setup, const vec4 *vertex);

#endif
