/* The self-test's figures, and the pixels that the specification gives them. */
#ifndef VELLUM_ICD_SELF_TEST_REFERENCE_H
#define VELLUM_ICD_SELF_TEST_REFERENCE_H

#include <stdint.h>

/* A figure fits one tile, which is as large as a polygon stipple. */
enum { TILE = 32, CORNERS = 4 };

enum figure_kind {
    FIGURE_SEGMENTS,    /* two separate lines */
    FIGURE_STRIP,       /* three joined lines */
    FIGURE_OUTLINE,     /* an unfilled quad */
    FIGURE_SMOOTH_LINE, /* from the first corner to the second */
    FIGURE_HATCHED, /* a rectangle with a polygon stipple, between the first and third corners */
};

struct figure {
    const char *name;
    enum figure_kind kind;
    /* So that no pixel depends on how ties are broken, aliased lines have odd widths, and join the
     * centres of pixels that are an odd number apart along the major axis. */
    const float (*corners)[2];
    float width;
    uint16_t pattern;
    int factor;
};

/* Each value is the share of the pixel that is covered, from 0 to 255. */
struct tile {
    uint8_t pixels[TILE][TILE];
};

/* Bit x of the result is pixel x of row y in the polygon stipple. */
uint32_t hatch_row(int y);

struct tile reference_tile(const struct figure *figure);

#endif
