/* The layout of an X drawable's pixels, and the way between it and ours. */
#ifndef VELLUM_ICD_X11_PIXELS_H
#define VELLUM_ICD_X11_PIXELS_H

#include <xcb/xcb.h>

#include "vk/swapchain.h"

struct x11_format {
    uint8_t depth, pixel_bytes, row_alignment;
    bool is_big_endian;
    uint32_t masks[4]; /* of blue, green, red and alpha */
};

/* False if the visual is NULL, or its pixels are not made of whole bytes. */
bool x11_format_init(struct x11_format *format, const xcb_setup_t *setup, uint8_t depth,
                     const xcb_visualtype_t *visual);
/* Whether its pixels are ours as they are. */
bool x11_format_is_bgra(const struct x11_format *format);
size_t x11_format_pitch(const struct x11_format *format, uint32_t width);

/* X images have their top row first, and ours their bottom row. `texels` are tightly packed. */
void x11_pack_image(const struct x11_format *format, const struct gpu_rows *rows, uint8_t *image);
void x11_unpack_image(const struct x11_format *format, const uint8_t *image, uint32_t width,
                      uint32_t height, uint8_t *texels);

#endif
