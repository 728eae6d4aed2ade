/* Finds textures that a whole batch magnifies, for QUIRK_HAS_SLOW_LEVEL_OF_DETAIL. */
#ifndef VELLUM_DRAW_RECORD_MAGNIFY_H
#define VELLUM_DRAW_RECORD_MAGNIFY_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

/* Simplifies their bindings, so that no level of detail is needed. */
void record_magnified(struct recorder *recorder, const struct batch *batch);

#endif
