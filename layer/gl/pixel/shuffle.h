/* The fast path of conversion: RGB or BGR bytes on both sides, with or without alpha last. */
#ifndef VELLUM_GL_PIXEL_SHUFFLE_H
#define VELLUM_GL_PIXEL_SHUFFLE_H

#include "gl/pixel/view.h"

struct shuffle {
    void (*run)(const struct shuffle *shuffle, uint8_t *to, const uint8_t *from, size_t count);
    uint8_t from_size, to_size;
    uint8_t sources[4]; /* for each byte written, the byte read or a constant */
};

/* False if the views do not allow it. Luminance is written from red. The channels in
 * `absent_channels` are not read, and take their defaults. */
bool shuffle_plan(struct shuffle *shuffle, const struct pixel_view *to,
                  const struct pixel_view *from, unsigned absent_channels);

#endif
