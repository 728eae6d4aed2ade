#include "gl/texture/padding.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/texture/level.h"

enum { MAX_PADDED_TEXELS = 1 << 26 };

void gl_padded_copy_destroy(struct gl_padded_copy *copy)
{
    if (copy)
        gpu_image_unref(copy->image);
    free(copy);
}

void gl_texture_drop_padding(struct gl_context *ctx, struct gl_texture *texture)
{
    gl_padded_copy_destroy(texture->padded);
    texture->padded = NULL;
    gl_texture_changed(ctx, texture);
}

/* One level of the copy, and where the texture's own texels lie in it. */
struct placement {
    struct gl_image image;
    struct gpu_region whole, interior;
};

static struct placement place(struct gl_texture *texture, const struct gl_padded_copy *copy,
                              uint32_t step)
{
    const struct gpu_image_info *info = gpu_image_info(copy->image);
    struct gl_image image = {texture, 0, copy->padding.first_level + step};
    struct extent outer =
        gl_minified((struct extent){info->width, info->height, info->depth}, step);
    struct extent inner = gl_level_of(image)->size;
    return (struct placement){
        image,
        {step, 0, 0, 0, outer.width, outer.height, outer.depth},
        {step, (int32_t)(outer.width - inner.width) / 2, (int32_t)(outer.height - inner.height) / 2,
         (int32_t)(outer.depth - inner.depth) / 2, inner.width, inner.height, inner.depth},
    };
}

static size_t clamped(int64_t index, uint32_t length)
{
    return index < 0 ? 0 : index < length ? (size_t)index : length - 1;
}

/* Fills a level from `from`, which covers `box` and whose outermost texels repeat outward. */
static void spread(uint8_t *to, const struct placement *at, const struct pixel_view *from,
                   const struct gl_box *box)
{
    size_t size = pixel_size(from->format, from->type);
    int64_t left = at->interior.x + box->x, bottom = at->interior.y + box->y;
    int64_t back = at->interior.z + box->z;
    for (int64_t z = 0; z < at->whole.depth; z++) {
        for (int64_t y = 0; y < at->whole.height; y++) {
            const uint8_t *row = pixel_view_at(from, 0, clamped(y - bottom, box->size.height),
                                               clamped(z - back, box->size.depth))
                                     .data;
            for (int64_t x = 0; x < at->whole.width; x++, to += size)
                memcpy(to, row + clamped(x - left, box->size.width) * size, size);
        }
    }
}

static struct pixel_view view_of_color(const struct gl_padded_copy *copy, float texel[4])
{
    bool is_color = copy->storage->format->kind == PIXELS_COLOR;
    for (int c = 0; c < 4; c++) {
        bool encodes = copy->storage == &storages[STORAGE_SRGBA8] && c != CHANNEL_A;
        texel[c] = encodes ? gpu_srgb_encode(copy->padding.color[c]) : copy->padding.color[c];
    }
    return pixel_view_stored(texel, &storages[is_color ? STORAGE_RGBA32F : STORAGE_R32F],
                             GPU_ASPECT_COLOR, (struct extent){1, 1, 1});
}

static enum gpu_aspect device_aspect(const struct gl_padded_copy *copy)
{
    return gpu_format_aspects(copy->storage->device_format) & ~GPU_ASPECT_STENCIL;
}

static bool lay_border(const struct gl_padded_copy *copy, const struct placement *at)
{
    float texel[4];
    bool has_rim = gl_level_of(at->image)->rim;
    enum gpu_aspect aspect = pixel_format_aspects(copy->storage->format);
    struct gl_box box = has_rim ? gl_image_box(at->image) : (struct gl_box){.size = {1, 1, 1}};
    struct pixel_view border = has_rim ? gl_level_rim(at->image) : view_of_color(copy, texel);
    struct pixel_view stored = pixel_view_stored(NULL, copy->storage, aspect, box.size);
    stored.data = calloc(box.size.depth, stored.image_stride);
    uint8_t *room =
        stored.data ? gpu_image_upload(copy->image, device_aspect(copy), &at->whole) : NULL;
    if (room) {
        pixel_convert(&stored, &border, box.size, aspect,
                      &(struct conversion){.keeps_range = true});
        spread(room, at, &stored, &box);
    }
    free(stored.data);
    return room;
}

static bool draw_interior(struct gpu_device *device, const struct gl_padded_copy *copy,
                          const struct placement *at)
{
    const struct gl_texture_level *level = gl_level_of(at->image);
    const struct gl_surface depth = {.at = {.image = level->image, .level = level->image_level},
                                     .format = level->format};
    const struct gpu_region *to = &at->interior;
    const struct meta_output output = {
        .target = {{{.image = copy->image, .level = to->level}},
                   .width = at->whole.width,
                   .height = at->whole.height},
        .area = {to->x, to->y, to->width, to->height},
        .color_mask = CHANNELS_RGBA,
    };
    const struct meta_sum sum = {.weights = {1},
                                 .sources = {gl_surface_texture(&depth, GPU_ASPECT_DEPTH)},
                                 .mapping = {{1, 1}, {(float)-to->x, (float)-to->y}}};
    return meta_write_color(device, &output, &sum);
}

static bool copy_interior(struct gpu_device *device, const struct gl_padded_copy *copy,
                          const struct placement *at)
{
    const struct gl_texture_level *level = gl_level_of(at->image);
    struct gpu_region from = gl_image_region(at->image, &(struct gl_box){.size = level->size});
    enum gpu_aspect aspect = device_aspect(copy);
    if (copy->padding.depth_as_color)
        return draw_interior(device, copy, at);
    if (level->storage == copy->storage)
        return gpu_image_copy(copy->image, &at->interior, level->image, &from, aspect);
    return gpu_image_blit(copy->image, &at->interior, level->image, &from, aspect, false);
}

static const struct storage *storage_of_copy(const struct gl_texture *texture,
                                             const struct gl_padding *padding)
{
    const struct gl_texture_level *base = &texture->levels[0][padding->first_level];
    if (padding->depth_as_color)
        return &storages[STORAGE_R32F];
    return storage_is_compressed(base->storage) ? base->storage->fallback : base->storage;
}

static struct gl_padded_copy *copy_create(struct gl_context *ctx, const struct gl_texture *texture,
                                          const struct gl_padding *padding)
{
    const struct gl_texture_level *base = &texture->levels[0][padding->first_level];
    const struct gpu_image_info info = {
        .format = storage_of_copy(texture, padding)->device_format,
        .shape = gpu_image_info(base->image)->shape,
        .width = base->size.width + 2 * padding->margins[0],
        .height = base->size.height + 2 * padding->margins[1],
        .depth = base->size.depth + 2 * padding->margins[2],
        .levels = padding->level_count,
        .samples = 1,
        .renderable = padding->depth_as_color,
    };
    uint32_t limit = gl_max_texture_size(ctx, texture->target);
    if (info.width > limit || info.height > limit || info.depth > limit ||
        (uint64_t)info.width * info.height * info.depth > MAX_PADDED_TEXELS)
        return NULL;
    struct gl_padded_copy *copy = malloc(sizeof *copy);
    if (!copy)
        return NULL;
    *copy = (struct gl_padded_copy){*padding, gpu_image_create(ctx->device, &info),
                                    storage_of_copy(texture, padding), true};
    if (copy->image)
        return copy;
    free(copy);
    return NULL;
}

bool gl_texture_pad(struct gl_context *ctx, struct gl_texture *texture,
                    const struct gl_padding *padding)
{
    struct gl_padded_copy *copy = texture->padded;
    bool is_new = !copy || memcmp(&copy->padding, padding, sizeof *padding) != 0 ||
                  copy->storage != storage_of_copy(texture, padding);
    if (!is_new && !copy->is_stale)
        return true;
    if (is_new) {
        gl_padded_copy_destroy(copy);
        texture->padded = copy = copy_create(ctx, texture, padding);
    }
    if (!copy)
        return false;
    gl_flush_batch(ctx);
    for (uint32_t step = 0; step < padding->level_count; step++) {
        struct placement at = place(texture, copy, step);
        if ((is_new && !lay_border(copy, &at)) || !copy_interior(ctx->device, copy, &at)) {
            gl_texture_drop_padding(ctx, texture);
            return false;
        }
    }
    copy->is_stale = false;
    return true;
}
