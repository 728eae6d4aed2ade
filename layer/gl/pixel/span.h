/* Runs of pixels between memory and numbers (sections 3.6.4 and 4.3.2). Each function works on the
 * first `count` pixels of the view, at most SPAN_LENGTH. */
#ifndef VELLUM_GL_PIXEL_SPAN_H
#define VELLUM_GL_PIXEL_SPAN_H

#include "gl/pixel/view.h"

enum { SPAN_LENGTH = 128 };

/* NaN gives 0. */
static inline double clamp_to_unit(double value)
{
    return value > 0 ? value < 1 ? value : 1 : 0;
}

/* Rounds down and wraps, as masking a fixed-point index does. NaN and infinity give 0. */
uint32_t index_bits(double index);

void span_unpack_colors(const struct pixel_view *from, size_t count, double colors[][4]);
void span_unpack_depths(const struct pixel_view *from, size_t count, double *depths);
void span_unpack_indices(const struct pixel_view *from, size_t count, double *indices);

/* Luminance is red, or with `sums_luminance` red + green + blue. Only floats may go unclamped. */
void span_pack_colors(const struct pixel_view *to, size_t count, double colors[][4],
                      bool sums_luminance, bool clamps);
/* In GL_DEPTH_STENCIL pixels each of these leaves the other's bits alone. */
void span_pack_depths(const struct pixel_view *to, size_t count, const double *depths);
void span_pack_indices(const struct pixel_view *to, size_t count, const double *indices);

#endif
