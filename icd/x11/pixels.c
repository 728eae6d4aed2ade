#include "icd/x11/pixels.h"

#include <string.h>

enum { CHANNELS = 4 };

bool x11_format_init(struct x11_format *format, const xcb_setup_t *setup, uint8_t depth,
                     const xcb_visualtype_t *visual)
{
    const xcb_format_t *stored = xcb_setup_pixmap_formats(setup);
    const xcb_format_t *end = stored + xcb_setup_pixmap_formats_length(setup);
    while (stored < end && stored->depth != depth)
        stored++;
    if (!visual || stored == end || stored->bits_per_pixel % 8 != 0)
        return false;
    const uint32_t color = visual->blue_mask | visual->green_mask | visual->red_mask;
    *format = (struct x11_format){
        .depth = depth,
        .pixel_bytes = stored->bits_per_pixel / 8,
        .row_alignment = stored->scanline_pad / 8,
        .is_big_endian = setup->image_byte_order == XCB_IMAGE_ORDER_MSB_FIRST,
        .masks = {visual->blue_mask, visual->green_mask, visual->red_mask,
                  (uint32_t)((UINT64_C(1) << depth) - 1) & ~color},
    };
    return true;
}

bool x11_format_is_bgra(const struct x11_format *format)
{
    return format->pixel_bytes == CHANNELS && !format->is_big_endian && format->masks[0] == 0xff &&
           format->masks[1] == 0xff00 && format->masks[2] == 0xff0000;
}

size_t x11_format_pitch(const struct x11_format *format, uint32_t width)
{
    const size_t alignment = format->row_alignment;
    return ((size_t)width * format->pixel_bytes + alignment - 1) / alignment * alignment;
}

static unsigned shift_of(uint32_t mask)
{
    return mask ? (unsigned)__builtin_ctz(mask) : 0;
}

static unsigned byte_shift(const struct x11_format *format, unsigned byte)
{
    return 8 * (format->is_big_endian ? format->pixel_bytes - 1 - byte : byte);
}

/* Each 8-bit value of each channel, as its part of an X pixel. */
struct packing {
    uint32_t parts[CHANNELS][256];
};

static void packing_init(struct packing *packing, const struct x11_format *format)
{
    for (int c = 0; c < CHANNELS; c++) {
        const unsigned shift = shift_of(format->masks[c]);
        const uint64_t largest = format->masks[c] >> shift;
        for (unsigned value = 0; value < 256; value++)
            packing->parts[c][value] = (uint32_t)((value * largest + 127) / 255) << shift;
    }
}

static void pack_row(const struct x11_format *format, const struct packing *packing,
                     const uint8_t *texel, uint32_t width, uint8_t *out)
{
    for (uint32_t x = 0; x < width; x++, texel += CHANNELS) {
        const uint32_t pixel = packing->parts[0][texel[0]] | packing->parts[1][texel[1]] |
                               packing->parts[2][texel[2]] | packing->parts[3][texel[3]];
        for (unsigned byte = 0; byte < format->pixel_bytes; byte++)
            *out++ = (uint8_t)(pixel >> byte_shift(format, byte));
    }
}

void x11_pack_image(const struct x11_format *format, const struct gpu_rows *rows, uint8_t *image)
{
    const size_t pitch = x11_format_pitch(format, rows->width);
    const bool is_bgra = x11_format_is_bgra(format);
    struct packing packing;
    if (!is_bgra)
        packing_init(&packing, format);
    for (uint32_t y = 0; y < rows->height; y++, image += pitch) {
        const uint8_t *row = rows->first + (rows->height - 1 - y) * rows->pitch;
        if (is_bgra)
            memcpy(image, row, (size_t)rows->width * CHANNELS);
        else
            pack_row(format, &packing, row, rows->width, image);
    }
}

static void unpack_pixel(const struct x11_format *format, const uint8_t *bytes, uint8_t *texel)
{
    uint32_t pixel = 0;
    for (unsigned byte = 0; byte < format->pixel_bytes; byte++)
        pixel |= (uint32_t)bytes[byte] << byte_shift(format, byte);
    for (int c = 0; c < CHANNELS; c++) {
        const unsigned shift = shift_of(format->masks[c]);
        const uint64_t largest = format->masks[c] >> shift, value = pixel >> shift & largest;
        texel[c] = largest ? (uint8_t)((value * 255 + largest / 2) / largest) : 255;
    }
}

void x11_unpack_image(const struct x11_format *format, const uint8_t *image, uint32_t width,
                      uint32_t height, uint8_t *texels)
{
    const size_t pitch = x11_format_pitch(format, width);
    for (uint32_t y = 0; y < height; y++) {
        const uint8_t *row = image + (height - 1 - y) * pitch;
        for (size_t x = 0; x < width; x++, texels += CHANNELS)
            unpack_pixel(format, row + x * format->pixel_bytes, texels);
    }
}
