#include "gl/pixel/span.h"

#include <math.h>
#include <string.h>

#include "gl/pixel/half.h"

/* One component of every pixel in a view. */
struct component {
    uint8_t *data;
    size_t stride;
    uint8_t size, shift;
    bool is_signed, is_float, swapped;
    uint32_t mask; /* after the shift */
};

static struct component component_of(const struct pixel_view *view, unsigned index)
{
    const struct pixel_type *type = view->type;
    bool packed = type->field_count;
    unsigned bits = packed ? type->fields[index].bits : 8u * type->size;
    return (struct component){
        .data = view->data + (packed ? 0 : index * type->size),
        .stride = pixel_size(view->format, type),
        .size = type->size,
        .shift = packed ? type->fields[index].shift : 0,
        .is_signed = pixel_type_is_signed(type),
        .is_float = pixel_type_is_float(type),
        .swapped = view->swap_bytes,
        .mask = UINT32_MAX >> (32 - bits),
    };
}

static inline uint32_t load_element(const struct component *component, size_t pixel)
{
    const uint8_t *at = component->data + pixel * component->stride;
    uint16_t half;
    uint32_t word;
    switch (component->size) {
    case 1:
        return *at;
    case 2:
        memcpy(&half, at, sizeof half);
        return component->swapped ? __builtin_bswap16(half) : half;
    default:
        memcpy(&word, at, sizeof word);
        return component->swapped ? __builtin_bswap32(word) : word;
    }
}

static inline void store_element(const struct component *component, size_t pixel, uint32_t word)
{
    uint8_t *at = component->data + pixel * component->stride;
    uint16_t half = (uint16_t)word;
    switch (component->size) {
    case 1:
        *at = (uint8_t)word;
        break;
    case 2:
        half = component->swapped ? __builtin_bswap16(half) : half;
        memcpy(at, &half, sizeof half);
        break;
    default:
        word = component->swapped ? __builtin_bswap32(word) : word;
        memcpy(at, &word, sizeof word);
    }
}

static inline double load_number(const struct component *component, size_t pixel)
{
    uint32_t bits = load_element(component, pixel) >> component->shift & component->mask;
    if (component->is_float)
        return component->size == 2 ? half_to_float(bits) : (union float_bits){bits}.value;
    if (component->is_signed && bits > component->mask / 2)
        return (double)bits - component->mask - 1;
    return bits;
}

/* Table 2.9. */
static void unpack_normalized(const struct pixel_view *from, unsigned index, size_t count,
                              double *out, size_t step)
{
    const struct component component = component_of(from, index);
    double unit = component.is_float ? 1 : 1.0 / component.mask;
    double scale = component.is_signed ? 2 * unit : unit, bias = component.is_signed ? unit : 0;
    for (size_t i = 0; i < count; i++)
        out[i * step] = load_number(&component, i) * scale + bias;
}

static inline uint32_t bits_of_float(const struct component *component, double value)
{
    const union float_bits real = {.value = (float)value};
    return component->size == 2 ? half_from_float(real.value) : real.bits;
}

static inline void store_field(const struct component *component, size_t pixel, uint32_t bits,
                               bool keeps_other_fields)
{
    uint32_t word = bits << component->shift;
    if (keeps_other_fields)
        word |= load_element(component, pixel) & ~(component->mask << component->shift);
    store_element(component, pixel, word);
}

/* Table 4.7. */
static void pack_normalized(const struct pixel_view *to, unsigned index, size_t count,
                            const double *values, size_t step, bool clamps)
{
    const struct component component = component_of(to, index);
    bool shares_element =
        to->type->field_count > 1 && (index > 0 || to->format->kind == PIXELS_DEPTH_STENCIL);
    for (size_t i = 0; i < count; i++) {
        double value = clamps ? clamp_to_unit(values[i * step]) : values[i * step];
        uint32_t bits = component.is_float    ? bits_of_float(&component, value)
                        : component.is_signed ? (uint32_t)(value * component.mask / 2)
                                              : (uint32_t)(value * component.mask + 0.5);
        store_field(&component, i, bits, shares_element);
    }
}

void span_unpack_colors(const struct pixel_view *from, size_t count, double colors[][4])
{
    double *flat = (double *)colors;
    for (size_t i = 0; i < count; i++)
        memcpy(colors[i], (const double[4]){0, 0, 0, 1}, sizeof colors[i]);
    for (unsigned index = 0; index < from->format->count; index++) {
        unsigned channel = from->format->channels[index];
        unpack_normalized(from, index, count, flat + (channel == CHANNEL_L ? 0 : channel), 4);
        for (size_t i = 0; channel == CHANNEL_L && i < count; i++)
            colors[i][1] = colors[i][2] = colors[i][0];
    }
}

void span_pack_colors(const struct pixel_view *to, size_t count, double colors[][4],
                      bool sums_luminance, bool clamps)
{
    const double *flat = (const double *)colors;
    for (unsigned index = 0; index < to->format->count; index++) {
        unsigned channel = to->format->channels[index];
        for (size_t i = 0; channel == CHANNEL_L && sums_luminance && i < count; i++)
            colors[i][0] += colors[i][1] + colors[i][2];
        pack_normalized(to, index, count, flat + (channel == CHANNEL_L ? 0 : channel), 4, clamps);
    }
}

void span_unpack_depths(const struct pixel_view *from, size_t count, double *depths)
{
    unpack_normalized(from, 0, count, depths, 1);
}

void span_pack_depths(const struct pixel_view *to, size_t count, const double *depths)
{
    pack_normalized(to, 0, count, depths, 1, true);
}

uint32_t index_bits(double index)
{
    return fabs(index) < 0x1p63 ? (uint32_t)(int64_t)floor(index) : 0;
}

static uint8_t *locate_bit(const struct pixel_view *view, size_t pixel, uint8_t *mask)
{
    size_t bit = view->first_bit + pixel;
    *mask = (uint8_t)(view->lsb_first ? 1u << bit % 8 : 0x80u >> bit % 8);
    return view->data + bit / 8;
}

void span_unpack_indices(const struct pixel_view *from, size_t count, double *indices)
{
    const struct component component = component_of(from, from->format->count - 1u);
    for (size_t i = 0; i < count; i++) {
        if (from->type->element == ELEMENT_BIT) {
            uint8_t mask, byte = *locate_bit(from, i, &mask);
            indices[i] = (byte & mask) != 0;
        } else {
            indices[i] = load_number(&component, i);
        }
    }
}

/* Table 4.6. */
void span_pack_indices(const struct pixel_view *to, size_t count, const double *indices)
{
    const struct component component = component_of(to, to->format->count - 1u);
    uint32_t kept = component.mask >> component.is_signed;
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = index_bits(indices[i]);
        if (to->type->element == ELEMENT_BIT) {
            uint8_t mask, *byte = locate_bit(to, i, &mask);
            *byte = (uint8_t)(bits & 1 ? *byte | mask : *byte & ~mask);
        } else {
            store_field(&component, i,
                        component.is_float ? bits_of_float(&component, indices[i]) : bits & kept,
                        to->type->field_count);
        }
    }
}
