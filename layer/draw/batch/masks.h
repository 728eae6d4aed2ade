/* Puts bitmaps and polygon stipples where the open batch can use them. This may end the batch. */
#ifndef VELLUM_DRAW_BATCH_MASKS_H
#define VELLUM_DRAW_BATCH_MASKS_H

#include "draw/batch/batch.h"
#include "draw/mask.h"

/* As much of a mask from column u and row v on as the atlas takes at once. */
static inline struct atlas_mask tile_of_mask(const struct draw_mask *mask, uint32_t u, uint32_t v)
{
    size_t start = (size_t)v * mask->width + u;
    return (struct atlas_mask){mask->hash + start * 0x9e3779b97f4a7c15u,
                               (uint32_t)min((int)(mask->width - u), ATLAS_LARGEST_MASK),
                               (uint32_t)min((int)(mask->height - v), ATLAS_LARGEST_MASK),
                               mask->width, mask->bytes + start};
}

bool place_mask(struct batcher *batcher, const struct atlas_mask *mask, struct atlas_place *place);
/* VARYING_MASK for the polygon stipple in force. */
bool place_stipple(struct batcher *batcher, vec4 *vector);

#endif
