/* The draw commands of a batch whose state the recorder holds. */
#ifndef VELLUM_DRAW_RECORD_DRAWS_H
#define VELLUM_DRAW_RECORD_DRAWS_H

#include "draw/record/contents.h"
#include "draw/record/recorder.h"

/* `prepare` says that the recorder's state has changed since the last draw. */
bool record_range(struct recorder *recorder, const struct batch *batch,
                  const struct gpu_indexed_draw *range, bool prepare);
/* Draws what the geometry pass has made of the batch. */
bool record_cover_draws(struct recorder *recorder, const struct batch *batch);

#endif
