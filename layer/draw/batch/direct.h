/* The direct route: points and filled polygons that the device's own vertex stage takes. A batch
 * has a table of objects, each with its matrices and material, which a draw finds by its instance
 * number. */
#ifndef VELLUM_DRAW_BATCH_DIRECT_H
#define VELLUM_DRAW_BATCH_DIRECT_H

#include "draw/batch/batch.h"

/* The geometry is in host memory, and is copied. */
void direct_stream(struct batcher *batcher, const struct draw_geometry *geometry);
/* This costs nothing a vertex. The caller holds the lock. */
void direct_add_mesh(struct batcher *batcher, const struct draw_geometry *geometry,
                     const struct draw_mesh *mesh);

#endif
