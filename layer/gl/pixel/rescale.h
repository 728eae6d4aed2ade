/* Conversion between components of any size and type, several pixels at a time. It does all that
 * has no colour indices, index arithmetic or bitmaps. */
#ifndef VELLUM_GL_PIXEL_RESCALE_H
#define VELLUM_GL_PIXEL_RESCALE_H

#include "gl/pixel/convert.h"

/* A component, in a pixel that is seen as 32-bit words. */
struct rescale_field {
    uint8_t word, shift, bits; /* no bits if the source lacks the channel */
    bool is_signed, is_float;
};

struct rescale {
    struct rescale_layout {
        uint8_t size;
        uint8_t swapped_size; /* of the elements whose bytes are reversed, or 0 */
    } from, to;
    struct rescale_channel {
        struct rescale_field field;
        float scale, bias;           /* without a field, the bias is the value */
        const struct pixel_map *map; /* or NULL */
    } channels[4];
    struct rescale_output {
        struct rescale_field field;
        uint8_t channel; /* CHANNEL_L is the sum of three */
        bool keeps_bits; /* it only changes its place */
    } outputs[4];
    uint8_t output_count;
    bool is_index, needs_doubles, clamps;
    uint32_t kept_bits; /* of the destination, which hold its other aspect */
};

/* False if the conversion is not of that kind. */
bool rescale_plan(struct rescale *plan, const struct pixel_view *to, const struct pixel_view *from,
                  enum gpu_aspect aspect, const struct conversion *how);
void rescale_row(const struct rescale *plan, uint8_t *to, const uint8_t *from, size_t count);

#endif
