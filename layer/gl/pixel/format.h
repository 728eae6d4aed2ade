/* Pixel formats and types, internal formats and their storage: the rows of tables/formats.txt. */
#ifndef VELLUM_GL_PIXEL_FORMAT_H
#define VELLUM_GL_PIXEL_FORMAT_H

#include <GL/gl.h>

#include "gl/pixel/format_entries.h"
#include "gl/pixel/s3tc.h"
#include "vk/image.h"

enum channel { CHANNEL_R, CHANNEL_G, CHANNEL_B, CHANNEL_A, CHANNEL_L };
enum { CHANNELS_RGB = 7, CHANNELS_RGBA = 15 };

enum pixel_kind { PIXELS_COLOR, PIXELS_INDEX, PIXELS_DEPTH, PIXELS_STENCIL, PIXELS_DEPTH_STENCIL };

struct pixel_format {
    GLenum name;
    uint8_t kind, count;
    uint8_t channels[4];
};

enum pixel_element {
    ELEMENT_BIT,
    ELEMENT_U8,
    ELEMENT_S8,
    ELEMENT_U16,
    ELEMENT_S16,
    ELEMENT_U32,
    ELEMENT_S32,
    ELEMENT_F16,
    ELEMENT_F32,
};

struct pixel_type {
    GLenum name;
    uint8_t element, size;
    uint8_t field_count; /* 0 unless one element packs the whole pixel */
    struct pixel_field {
        uint8_t bits, shift;
    } fields[4];
};

struct storage {
    enum gpu_format device_format;
    uint8_t bits; /* of each channel, or of depth */
    const struct pixel_format *format;
    const struct pixel_type *type;
    const struct storage *fallback, *target;
};

enum format_use { FORMAT_FOR_TEXTURES = 1, FORMAT_FOR_TARGETS = 2, FORMAT_FOR_COPIES = 4 };

struct internal_format {
    GLenum name, reported_name, base;
    const struct storage *storage;
    uint8_t uses;
    enum s3tc_encoding s3tc;
};

extern const struct pixel_format pixel_formats[PIXEL_FORMAT_COUNT];
extern const struct pixel_type pixel_types[PIXEL_TYPE_COUNT];
extern const struct storage storages[STORAGE_COUNT];
extern const struct internal_format internal_formats[INTERNAL_FORMAT_COUNT];

/* Each gives NULL for an unknown name. */
const struct pixel_format *pixel_format_find(GLenum name);
const struct pixel_type *pixel_type_find(GLenum name);
const struct internal_format *internal_format_find(GLenum name, enum format_use use);

static inline bool pixel_type_is_signed(const struct pixel_type *type)
{
    return type->element == ELEMENT_S8 || type->element == ELEMENT_S16 ||
           type->element == ELEMENT_S32;
}

static inline bool pixel_type_is_float(const struct pixel_type *type)
{
    return type->element == ELEMENT_F16 || type->element == ELEMENT_F32;
}

/* The error that the pair earns, or GL_NO_ERROR. Either may be NULL. */
GLenum pixel_pair_error(const struct pixel_format *format, const struct pixel_type *type);
/* In bytes. Not for GL_BITMAP. */
unsigned pixel_size(const struct pixel_format *format, const struct pixel_type *type);
/* The set of enum gpu_aspect that such pixels carry. */
unsigned pixel_format_aspects(const struct pixel_format *format);

/* The aspects that GL sees, which may be fewer than the storage has. */
unsigned internal_format_aspects(const struct internal_format *format);
/* The stored colour channels that mean something. Luminance and intensity are red. */
unsigned internal_format_channels(const struct internal_format *format);
/* Where this device keeps the format. `drawn_to` asks for an image that can be a target. */
const struct storage *internal_format_storage(const struct internal_format *format,
                                              const struct gpu_device *device, bool drawn_to);

/* What the size queries report. Luminance and intensity have entries of their own. */
struct format_bits {
    uint8_t red, green, blue, alpha, luminance, intensity, depth, stencil;
};
struct format_bits internal_format_bits(const struct internal_format *format,
                                        const struct storage *storage);

bool storage_is_compressed(const struct storage *storage);

/* Whether it holds colours that are not confined to [0, 1]. */
static inline bool storage_is_float(const struct storage *storage)
{
    return storage->format->kind == PIXELS_COLOR && pixel_type_is_float(storage->type);
}

#endif
