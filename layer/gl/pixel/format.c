#include "gl/pixel/format.h"

const struct pixel_format *pixel_format_find(GLenum name)
{
    for (int i = 0; i < PIXEL_FORMAT_COUNT; i++)
        if (pixel_formats[i].name == name)
            return &pixel_formats[i];
    return NULL;
}

const struct pixel_type *pixel_type_find(GLenum name)
{
    for (int i = 0; i < PIXEL_TYPE_COUNT && name != GL_NONE; i++)
        if (pixel_types[i].name == name)
            return &pixel_types[i];
    return NULL;
}

const struct internal_format *internal_format_find(GLenum name, enum format_use use)
{
    for (int i = 0; i < INTERNAL_FORMAT_COUNT; i++)
        if (internal_formats[i].name == name)
            return internal_formats[i].uses & use ? &internal_formats[i] : NULL;
    return NULL;
}

GLenum pixel_pair_error(const struct pixel_format *format, const struct pixel_type *type)
{
    if (!format || !type)
        return GL_INVALID_ENUM;
    if (type->element == ELEMENT_BIT)
        return format->kind == PIXELS_INDEX || format->kind == PIXELS_STENCIL ? GL_NO_ERROR
                                                                              : GL_INVALID_ENUM;
    if (format->kind == PIXELS_DEPTH_STENCIL)
        return type->name == GL_UNSIGNED_INT_24_8 ? GL_NO_ERROR : GL_INVALID_ENUM;
    if (type->field_count == 0)
        return GL_NO_ERROR;
    /* Table 3.8 pairs the three-field types with GL_RGB alone. */
    bool matches = type->field_count == 3 ? format->name == GL_RGB
                                          : type->field_count == 4 && format->count == 4;
    return matches ? GL_NO_ERROR : GL_INVALID_OPERATION;
}

unsigned pixel_size(const struct pixel_format *format, const struct pixel_type *type)
{
    return type->field_count ? type->size : type->size * format->count;
}

unsigned pixel_format_aspects(const struct pixel_format *format)
{
    switch (format->kind) {
    case PIXELS_DEPTH:
        return GPU_ASPECT_DEPTH;
    case PIXELS_STENCIL:
        return GPU_ASPECT_STENCIL;
    case PIXELS_DEPTH_STENCIL:
        return GPU_ASPECT_DEPTH | GPU_ASPECT_STENCIL;
    default:
        return GPU_ASPECT_COLOR;
    }
}

unsigned internal_format_aspects(const struct internal_format *format)
{
    if (format->storage->format->kind == PIXELS_COLOR)
        return GPU_ASPECT_COLOR;
    return pixel_format_aspects(pixel_format_find(format->base));
}

unsigned internal_format_channels(const struct internal_format *format)
{
    switch (format->base) {
    case GL_ALPHA:
        return 1 << CHANNEL_A;
    case GL_LUMINANCE:
    case GL_INTENSITY:
    case GL_RED:
        return 1 << CHANNEL_R;
    case GL_RG:
        return 1 << CHANNEL_R | 1 << CHANNEL_G;
    case GL_LUMINANCE_ALPHA:
        return 1 << CHANNEL_R | 1 << CHANNEL_A;
    case GL_RGB:
        return CHANNELS_RGB;
    case GL_RGBA:
        return CHANNELS_RGBA;
    default:
        return 0;
    }
}

static unsigned needed_uses(const struct storage *storage)
{
    if (storage->format->kind == PIXELS_DEPTH)
        return GPU_USE_SAMPLE | GPU_USE_RENDER;
    if (storage_is_compressed(storage))
        return GPU_USE_SAMPLE | GPU_USE_FILTER;
    return GPU_USE_SAMPLE | GPU_USE_FILTER | GPU_USE_RENDER | GPU_USE_BLEND;
}

const struct storage *internal_format_storage(const struct internal_format *format,
                                              const struct gpu_device *device, bool drawn_to)
{
    const struct storage *storage = format->storage;
    if (drawn_to && storage->target)
        storage = storage->target;
    /* Depth formats fall back on each other, and Vulkan promises one of each pair. */
    for (int tries = 0; tries < 2 && storage->fallback &&
                        !gpu_format_supports(device, storage->device_format, needed_uses(storage));
         tries++)
        storage = storage->fallback;
    return storage;
}

struct format_bits internal_format_bits(const struct internal_format *format,
                                        const struct storage *storage)
{
    struct format_bits bits = {0};
    unsigned channels = internal_format_channels(format);
    unsigned aspects = internal_format_aspects(format);
    if (format->s3tc != S3TC_NONE) {
        static const uint8_t alpha_bits[] = {[S3TC_DXT1_ALPHA] = 1, [S3TC_DXT3] = 4, 4};
        return (struct format_bits){5, 6, 5, .alpha = alpha_bits[format->s3tc]};
    }
    if (format->base == GL_INTENSITY)
        bits.intensity = storage->bits;
    else if (format->base == GL_LUMINANCE || format->base == GL_LUMINANCE_ALPHA)
        bits.luminance = storage->bits;
    else if (channels & 1 << CHANNEL_R)
        bits.red = storage->bits;
    bits.green = channels & 1 << CHANNEL_G ? storage->bits : 0;
    bits.blue = channels & 1 << CHANNEL_B ? storage->bits : 0;
    bits.alpha = channels & 1 << CHANNEL_A ? storage->bits : 0;
    bits.depth = aspects & GPU_ASPECT_DEPTH ? storage->bits : 0;
    bits.stencil = aspects & GPU_ASPECT_STENCIL ? 8 : 0;
    return bits;
}

bool storage_is_compressed(const struct storage *storage)
{
    return storage->device_format >= GPU_FORMAT_BC1_RGB && storage->device_format <= GPU_FORMAT_BC3;
}
