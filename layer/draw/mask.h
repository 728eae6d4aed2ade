/* One-bit pictures that decide which fragments are kept: bitmaps and polygon stipples. */
#ifndef VELLUM_DRAW_MASK_H
#define VELLUM_DRAW_MASK_H

#include <stdint.h>

/* Immutable, so contexts may share it. Each finds it in its own atlas by the hash. */
struct draw_mask {
    uint64_t hash;
    uint32_t width, height;
    uint8_t bytes[];
};

/* Copies one byte a pixel, bottom row first; a pixel is set if its byte is not 0. */
struct draw_mask *draw_mask_create(uint32_t width, uint32_t height, const uint8_t *bytes);
void draw_mask_destroy(struct draw_mask *mask);

#endif
