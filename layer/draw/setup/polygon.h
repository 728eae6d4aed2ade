/* Facing, culling, the polygon mode and its offset (sections 3.5.1, 3.5.4 and 3.5.5). */
#ifndef VELLUM_DRAW_SETUP_POLYGON_H
#define VELLUM_DRAW_SETUP_POLYGON_H

#include "draw/setup/setup.h"

void setup_polygons(struct setup *setup, struct draw_primitive primitive);

#endif
