/* Logic ops on a device without them. The fragment shader reads a copy of the target, which has to
 * be made again for each primitive, as any two may overlap. */
#ifndef VELLUM_DRAW_RECORD_DESTINATION_H
#define VELLUM_DRAW_RECORD_DESTINATION_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

/* Draws so that each primitive's fragment shader reads the pixels that earlier ones left. */
bool record_with_destination(struct recorder *recorder, const struct batch *batch,
                             struct gpu_indexed_draw range);

#endif
