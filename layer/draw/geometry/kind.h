/* The kind of batch in which the geometry pass draws a class of primitives. */
#ifndef VELLUM_DRAW_GEOMETRY_KIND_H
#define VELLUM_DRAW_GEOMETRY_KIND_H

#include "draw/batch/batch.h"

struct pass_style {
    struct batch_kind kind;
    float line_width; /* of native covers */
    bool takes_fills;
    struct cover_task task; /* with the fields that follow from the state */
};

/* `needs_notes` is for vertices that have edge flags, or are shaded already. False if nothing can
 * be drawn. */
bool choose_pass_style(struct batcher *batcher, enum draw_class class, bool needs_notes,
                       struct pass_style *style);

#endif
