/* A level's texels, on the way in and out. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/texture/level.h"
#include "gl/texture/padding.h"

enum { BLOCK_SIDE = 4 };

struct pixel_view gl_working_view(const struct internal_format *format, void *data,
                                  struct extent size)
{
    const struct storage *storage = format->storage;
    if (storage->format->kind != PIXELS_COLOR)
        storage = &storages[STORAGE_R32F];
    else if (storage_is_float(storage))
        storage = &storages[STORAGE_RGBA32F];
    else
        storage = &storages[storage->bits > 8 ? STORAGE_RGBA16 : STORAGE_RGBA8];
    return pixel_view_tight(data, storage->format, storage->type, size);
}

struct pixel_view gl_level_rim(struct gl_image image)
{
    const struct gl_texture_level *level = gl_level_of(image);
    return gl_working_view(level->format, level->rim, gl_image_box(image).size);
}

static void keep_blocks(struct gl_texture_level *level, const struct gl_box *box,
                        const uint8_t *blocks)
{
    enum s3tc_encoding encoding = level->format->s3tc;
    size_t row = s3tc_size(encoding, box->size.width, 1);
    size_t stride = s3tc_size(encoding, level->size.width, 1);
    uint8_t *to = level->blocks + (size_t)box->y / BLOCK_SIDE * stride +
                  s3tc_size(encoding, (uint32_t)box->x, 1);
    for (uint32_t y = 0; y < box->size.height; y += BLOCK_SIDE, to += stride, blocks += row)
        memcpy(to, blocks, row);
}

bool gl_image_write_blocks(struct gl_context *ctx, struct gl_image image, const struct gl_box *box,
                           const uint8_t *blocks)
{
    struct gl_texture_level *level = gl_level_of(image);
    struct gpu_region region = gl_image_region(image, box);
    gl_flush_batch(ctx);
    uint8_t *room = gpu_image_upload(level->image, GPU_ASPECT_COLOR, &region);
    if (!room)
        return gl_check_memory(ctx, false);
    if (level->blocks) {
        s3tc_decode(level->format->s3tc, room, blocks, region.width, region.height);
        keep_blocks(level, box, blocks);
    } else {
        memcpy(room, blocks, s3tc_size(level->format->s3tc, region.width, region.height));
    }
    gl_texture_texels_changed(ctx, image.texture);
    return true;
}

static void clip_axis(int32_t *start, uint32_t *length, uint32_t limit)
{
    int32_t end = *start + (int32_t)*length;
    end = end < (int32_t)limit ? end : (int32_t)limit;
    *start = *start > 0 ? *start : 0;
    *length = end > *start ? (uint32_t)(end - *start) : 0;
}

static struct gl_box interior_part(struct gl_box box, struct extent size)
{
    clip_axis(&box.x, &box.size.width, size.width);
    clip_axis(&box.y, &box.size.height, size.height);
    clip_axis(&box.z, &box.size.depth, size.depth);
    return box;
}

/* The part of a view of `outer` that starts at `inner`. */
static struct pixel_view view_within(const struct pixel_view *view, const struct gl_box *outer,
                                     const struct gl_box *inner)
{
    return pixel_view_at(view, (size_t)(inner->x - outer->x), (size_t)(inner->y - outer->y),
                         (size_t)(inner->z - outer->z));
}

/* The smallest box of whole blocks around `box`. */
static struct gl_box enclosing_blocks(const struct gl_box *box, struct extent size)
{
    struct gl_box outer = {box->x & -BLOCK_SIDE, box->y & -BLOCK_SIDE, 0, {0, 0, 1}};
    outer.size.width = (box->x - outer.x + box->size.width + BLOCK_SIDE - 1) & -BLOCK_SIDE;
    outer.size.height = (box->y - outer.y + box->size.height + BLOCK_SIDE - 1) & -BLOCK_SIDE;
    return interior_part(outer, size);
}

static bool write_compressing(struct gl_context *ctx, struct gl_image image,
                              const struct gl_box *box, const struct pixel_view *from,
                              const struct conversion *how)
{
    const struct gl_texture_level *level = gl_level_of(image);
    struct gl_box outer = enclosing_blocks(box, level->size);
    uint32_t width = outer.size.width, height = outer.size.height;
    struct pixel_view rgba = gl_working_view(level->format, NULL, outer.size);
    rgba.data = calloc(1, rgba.image_stride + s3tc_size(level->format->s3tc, width, height));
    if (!rgba.data)
        return gl_check_memory(ctx, false);
    uint8_t *blocks = rgba.data + rgba.image_stride;
    struct pixel_view part = view_within(&rgba, &outer, box);
    pixel_convert(&part, from, box->size, GPU_ASPECT_COLOR, how);
    s3tc_encode(level->format->s3tc, blocks, rgba.data, width, height);
    bool written = gl_image_write_blocks(ctx, image, &outer, blocks);
    free(rgba.data);
    return written;
}

static void write_rim(struct gl_context *ctx, struct gl_image image, const struct gl_box *box,
                      const struct pixel_view *from, const struct conversion *how)
{
    struct gl_box whole = gl_image_box(image);
    struct pixel_view rim = gl_level_rim(image), part = view_within(&rim, &whole, box);
    pixel_convert(&part, from, box->size, pixel_format_aspects(rim.format), how);
    gl_texture_drop_padding(ctx, image.texture);
}

bool gl_image_write(struct gl_context *ctx, struct gl_image image, const struct gl_box *box,
                    const struct pixel_view *from, const struct conversion *how)
{
    const struct gl_texture_level *level = gl_level_of(image);
    struct conversion steps = how ? *how : (struct conversion){0};
    steps.keeps_range = true;
    if (extent_is_empty(box->size))
        return true;
    if (level->format->s3tc != S3TC_NONE)
        return write_compressing(ctx, image, box, from, &steps);
    if (level->rim && from->format->kind != PIXELS_STENCIL)
        write_rim(ctx, image, box, from, &steps);

    struct gl_box inner = interior_part(*box, level->size);
    if (extent_is_empty(inner.size))
        return true;
    struct gpu_region region = gl_image_region(image, &inner);
    struct pixel_view part = view_within(from, box, &inner);
    gl_flush_batch(ctx);
    gl_texture_texels_changed(ctx, image.texture);
    FOR_EACH_ASPECT (aspect,
                     internal_format_aspects(level->format) & pixel_format_aspects(from->format)) {
        void *room = gpu_image_upload(level->image, aspect, &region);
        struct pixel_view to = pixel_view_stored(room, level->storage, aspect, inner.size);
        if (!room)
            return gl_check_memory(ctx, false);
        pixel_convert(&to, &part, inner.size, aspect, &steps);
    }
    return true;
}

static const uint8_t *read_interior(struct gl_context *ctx, struct gl_image image,
                                    enum gpu_aspect aspect)
{
    const struct gl_texture_level *level = gl_level_of(image);
    struct gpu_region region = gl_image_region(image, &(struct gl_box){.size = level->size});
    gl_flush_batch(ctx);
    const uint8_t *texels = gpu_image_read(level->image, aspect, &region);
    gl_check_memory(ctx, texels);
    return texels;
}

const uint8_t *gl_image_read_blocks(struct gl_context *ctx, struct gl_image image)
{
    const uint8_t *kept = gl_level_of(image)->blocks;
    return kept ? kept : read_interior(ctx, image, GPU_ASPECT_COLOR);
}

static bool read_decompressing(struct gl_context *ctx, struct gl_image image,
                               const struct pixel_view *to)
{
    const struct gl_texture_level *level = gl_level_of(image);
    const uint8_t *blocks = gl_image_read_blocks(ctx, image);
    struct pixel_view rgba = gl_working_view(level->format, NULL, level->size);
    if (!blocks || !gl_check_memory(ctx, (rgba.data = malloc(rgba.image_stride))))
        return false;
    s3tc_decode(level->format->s3tc, rgba.data, blocks, level->size.width, level->size.height);
    pixel_convert(to, &rgba, level->size, GPU_ASPECT_COLOR, NULL);
    free(rgba.data);
    return true;
}

bool gl_image_read(struct gl_context *ctx, struct gl_image image, const struct pixel_view *to)
{
    const struct gl_texture_level *level = gl_level_of(image);
    /* Table 6.1: what the format lacks reads as 0, or 1 for alpha. */
    const struct conversion how = {.absent_channels =
                                       CHANNELS_RGBA & ~internal_format_channels(level->format),
                                   .keeps_range = true};
    struct gl_box whole = gl_image_box(image);
    if (level->format->s3tc != S3TC_NONE)
        return read_decompressing(ctx, image, to);
    if (level->rim) {
        struct pixel_view rim = gl_level_rim(image);
        pixel_convert(to, &rim, whole.size, pixel_format_aspects(rim.format), &how);
    }
    if (!level->image)
        return true;
    struct pixel_view interior = view_within(to, &whole, &(struct gl_box){0});
    FOR_EACH_ASPECT (aspect, pixel_format_aspects(to->format)) {
        const uint8_t *texels = read_interior(ctx, image, aspect);
        struct pixel_view from = pixel_view_stored(texels, level->storage, aspect, level->size);
        if (!texels)
            return false;
        pixel_convert(&interior, &from, level->size, aspect, &how);
    }
    return true;
}
