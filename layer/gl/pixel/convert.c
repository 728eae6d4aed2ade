#include "gl/pixel/convert.h"

#include <string.h>

#include "gl/pixel/rescale.h"
#include "gl/pixel/shuffle.h"
#include "gl/pixel/span.h"

static void convert_colors(const struct pixel_view *to, const struct pixel_view *from, size_t count,
                           const struct conversion *how)
{
    double colors[SPAN_LENGTH][4], indices[SPAN_LENGTH];
    if (from->format->kind == PIXELS_INDEX) {
        span_unpack_indices(from, count, indices);
        transfer_color_indices(how->transfer, count, indices, colors);
    } else {
        span_unpack_colors(from, count, colors);
        for (unsigned c = 0; c < 4; c++)
            for (size_t i = 0; how->absent_channels >> c & 1 && i < count; i++)
                colors[i][c] = c == CHANNEL_A;
        if (how->transfer)
            transfer_colors(how->transfer, count, colors);
    }
    span_pack_colors(to, count, colors, how->sums_luminance, conversion_clamps(how, to));
}

static void convert_span(const struct pixel_view *to, const struct pixel_view *from, size_t count,
                         enum gpu_aspect aspect, const struct conversion *how)
{
    double values[SPAN_LENGTH];
    if (aspect == GPU_ASPECT_COLOR) {
        convert_colors(to, from, count, how);
    } else if (aspect == GPU_ASPECT_DEPTH) {
        span_unpack_depths(from, count, values);
        if (how->transfer)
            transfer_depths(how->transfer, count, values);
        span_pack_depths(to, count, values);
    } else {
        span_unpack_indices(from, count, values);
        if (how->transfer)
            transfer_stencils(how->transfer, count, values);
        span_pack_indices(to, count, values);
    }
}

void pixel_convert_spans(const struct pixel_view *to, const struct pixel_view *from,
                         struct extent size, enum gpu_aspect aspect, const struct conversion *how)
{
    for (size_t z = 0; z < size.depth; z++) {
        for (size_t y = 0; y < size.height; y++) {
            for (size_t x = 0; x < size.width; x += SPAN_LENGTH) {
                struct pixel_view to_span = pixel_view_at(to, x, y, z);
                struct pixel_view from_span = pixel_view_at(from, x, y, z);
                size_t count = size.width - x < SPAN_LENGTH ? size.width - x : SPAN_LENGTH;
                convert_span(&to_span, &from_span, count, aspect, how);
            }
        }
    }
}

static uint8_t *row_of(const struct pixel_view *view, size_t y, size_t z)
{
    return view->data + z * view->image_stride + y * view->row_stride;
}

static void copy_row_swapped(uint8_t *to, const uint8_t *from, size_t bytes, size_t element_size)
{
    for (size_t i = 0; i < bytes; i++)
        to[i] = from[i ^ (element_size - 1)];
}

static uint8_t reverse_bits(unsigned byte)
{
    byte = (byte & 0xf0) >> 4 | (byte & 0x0f) << 4;
    byte = (byte & 0xcc) >> 2 | (byte & 0x33) << 2;
    return (uint8_t)((byte & 0xaa) >> 1 | (byte & 0x55) << 1);
}

static void copy_row_reversed(uint8_t *to, const uint8_t *from, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++)
        to[i] = reverse_bits(from[i]);
}

void pixel_copy(const struct pixel_view *to, const struct pixel_view *from, struct extent size)
{
    if (extent_is_empty(size))
        return;
    bool is_bitmap = from->type->element == ELEMENT_BIT;
    if (is_bitmap && (to->first_bit || from->first_bit || size.width % 8)) {
        pixel_convert_spans(to, from, size, GPU_ASPECT_STENCIL, &(struct conversion){0});
        return;
    }
    size_t bytes = pixel_view_tight(NULL, from->format, from->type, size).row_stride;
    for (size_t z = 0; z < size.depth; z++) {
        for (size_t y = 0; y < size.height; y++) {
            if (is_bitmap && to->lsb_first != from->lsb_first)
                copy_row_reversed(row_of(to, y, z), row_of(from, y, z), bytes);
            else if (to->swap_bytes == from->swap_bytes)
                memcpy(row_of(to, y, z), row_of(from, y, z), bytes);
            else
                copy_row_swapped(row_of(to, y, z), row_of(from, y, z), bytes, from->type->size);
        }
    }
}

enum { BYTE_VALUES = 256, LARGEST_PIXEL = 16 };

static bool is_quicker_by_table(const struct pixel_view *to, const struct pixel_view *from,
                                struct extent size)
{
    return from->type->element != ELEMENT_BIT && pixel_size(from->format, from->type) == 1 &&
           to->type->element != ELEMENT_BIT && to->format->kind != PIXELS_DEPTH_STENCIL &&
           (uint64_t)size.width * size.height * size.depth > BYTE_VALUES;
}

static inline void look_up_row(uint8_t *to, const uint8_t *from, size_t count, const uint8_t *table,
                               size_t size)
{
    for (size_t x = 0; x < count; x++)
        memcpy(to + x * size, table + from[x] * size, size);
}

/* Converts each value that a one-byte pixel can have just once. */
static void convert_by_table(const struct pixel_view *to, const struct pixel_view *from,
                             struct extent size, enum gpu_aspect aspect,
                             const struct conversion *how)
{
    uint8_t values[BYTE_VALUES], table[BYTE_VALUES * LARGEST_PIXEL];
    struct pixel_view all = *from, converted = *to;
    const size_t bytes = pixel_size(to->format, to->type);
    for (size_t i = 0; i < BYTE_VALUES; i++)
        values[i] = (uint8_t)i;
    all.data = values;
    converted.data = table;
    pixel_convert_spans(&converted, &all, (struct extent){BYTE_VALUES, 1, 1}, aspect, how);
    for (size_t z = 0; z < size.depth; z++) {
        for (size_t y = 0; y < size.height; y++) {
            if (bytes == sizeof(uint32_t))
                look_up_row(row_of(to, y, z), row_of(from, y, z), size.width, table,
                            sizeof(uint32_t));
            else
                look_up_row(row_of(to, y, z), row_of(from, y, z), size.width, table, bytes);
        }
    }
}

/* Signed and floating-point values may need clamping even when the layout stays. */
static bool is_plain_copy(const struct pixel_view *to, const struct pixel_view *from,
                          const struct conversion *how)
{
    unsigned element = from->type->element;
    return to->format == from->format && to->type == from->type &&
           from->format->kind != PIXELS_DEPTH_STENCIL &&
           (element == ELEMENT_U8 || element == ELEMENT_U16 || element == ELEMENT_U32 ||
            !conversion_clamps(how, to));
}

void pixel_convert(const struct pixel_view *to, const struct pixel_view *from, struct extent size,
                   enum gpu_aspect aspect, const struct conversion *how)
{
    struct conversion steps = how ? *how : (struct conversion){0};
    struct shuffle shuffle;
    struct rescale rescale;
    if (extent_is_empty(size))
        return;
    if (steps.transfer && from->format->kind != PIXELS_INDEX &&
        !transfer_changes(steps.transfer, aspect))
        steps.transfer = NULL;
    if (aspect != GPU_ASPECT_COLOR)
        steps.absent_channels = 0;
    bool computes =
        steps.transfer || (steps.sums_luminance && to->format->channels[0] == CHANNEL_L);

    if (!computes && !steps.absent_channels && is_plain_copy(to, from, &steps)) {
        pixel_copy(to, from, size);
    } else if (!computes && shuffle_plan(&shuffle, to, from, steps.absent_channels)) {
        for (size_t z = 0; z < size.depth; z++)
            for (size_t y = 0; y < size.height; y++)
                shuffle.run(&shuffle, row_of(to, y, z), row_of(from, y, z), size.width);
    } else if (rescale_plan(&rescale, to, from, aspect, &steps)) {
        for (size_t z = 0; z < size.depth; z++)
            for (size_t y = 0; y < size.height; y++)
                rescale_row(&rescale, row_of(to, y, z), row_of(from, y, z), size.width);
    } else if (is_quicker_by_table(to, from, size)) {
        convert_by_table(to, from, size, aspect, &steps);
    } else {
        pixel_convert_spans(to, from, size, aspect, &steps);
    }
}
