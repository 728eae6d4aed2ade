/* Automatic mipmap generation (section 3.8.8), and glGenerateMipmap. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/texture/level.h"

/* The two texels of the larger level, border included, that lie under one of the smaller. */
static void texels_under(uint32_t index, uint32_t small, uint32_t large, uint32_t border,
                         size_t under[2])
{
    uint32_t last = large - 1 - border;
    if (border && (index == 0 || index == small - 1)) {
        under[0] = under[1] = index ? large - 1 : 0;
        return;
    }
    under[0] = 2 * (index - border) + border;
    under[1] = under[0] < last ? under[0] + 1 : last;
}

static void box_filter(float *small, struct extent to, const float *large, struct extent from,
                       struct extent border, size_t channels)
{
    size_t x[2], y[2], z[2], count = (size_t)to.width * to.height * to.depth;
    for (size_t i = 0; i < count; i++, small += channels) {
        texels_under(i % to.width, to.width, from.width, border.width, x);
        texels_under(i / to.width % to.height, to.height, from.height, border.height, y);
        texels_under(i / to.width / to.height, to.depth, from.depth, border.depth, z);
        memset(small, 0, channels * sizeof *small);
        for (int corner = 0; corner < 8; corner++) {
            size_t at =
                (z[corner >> 2] * from.height + y[corner >> 1 & 1]) * from.width + x[corner & 1];
            for (size_t c = 0; c < channels; c++)
                small[c] += large[at * channels + c] / 8;
        }
    }
}

static struct pixel_view allocate_floats(struct gl_context *ctx, struct gl_image image)
{
    bool is_color = gl_level_of(image)->storage->format->kind == PIXELS_COLOR;
    const struct storage *storage = &storages[is_color ? STORAGE_RGBA32F : STORAGE_R32F];
    struct extent size = gl_image_box(image).size;
    struct pixel_view view = pixel_view_tight(NULL, storage->format, storage->type, size);
    view.data = calloc(size.depth, view.image_stride);
    if (!view.data)
        gl_out_of_memory(ctx);
    return view;
}

/* For what the device cannot filter: blocks, depth, borders, and on some devices 32-bit floats. */
static void filter_as_floats(struct gl_context *ctx, struct gl_image image, uint32_t last)
{
    struct pixel_view large = allocate_floats(ctx, image);
    bool going = large.data && gl_image_read(ctx, image, &large);
    while (going && image.level < last) {
        struct extent from = gl_image_box(image).size;
        image.level++;
        struct gl_box box = gl_image_box(image);
        struct pixel_view small = allocate_floats(ctx, image);
        if (small.data)
            box_filter((float *)small.data, box.size, (const float *)large.data, from,
                       gl_image_border(image), small.format->count);
        going = small.data && gl_image_write(ctx, image, &box, &small, NULL);
        free(large.data);
        large = small;
    }
    free(large.data);
}

/* Texels that the device has drawn are left to it, so as not to wait for them. */
static bool is_quicker_as_bytes(const struct gl_context *ctx, struct gl_image image)
{
    const struct gl_texture_level *base = gl_level_of(image);
    struct extent size = base->size;
    enum gpu_format format = base->storage->device_format;
    return gpu_has_quirk(gpu_caps(ctx->device), QUIRK_PREFERS_HOST_MIPMAPS) &&
           !image.texture->drawable && size.depth == 1 && !(size.width & (size.width - 1)) &&
           !(size.height & (size.height - 1)) &&
           (format == GPU_FORMAT_R8 || format == GPU_FORMAT_RG8 || format == GPU_FORMAT_RGBA8 ||
            format == GPU_FORMAT_BGRA8);
}

/* `small` may be `large`. */
static inline void halve_bytes(uint8_t *small, const uint8_t *large, struct extent from,
                               size_t texel_size)
{
    size_t pitch = from.width * texel_size;
    size_t right = from.width > 1 ? texel_size : 0, up = from.height > 1 ? pitch : 0;
    for (size_t y = 0; y < from.height; y += 2) {
        for (size_t x = 0; x < from.width; x += 2) {
            const uint8_t *at = large + y * pitch + x * texel_size;
            for (size_t i = 0; i < texel_size; i++, at++)
                *small++ = (uint8_t)((at[0] + at[right] + at[up] + at[up + right] + 2) / 4);
        }
    }
}

static bool filter_bytes(struct gl_image image, uint32_t last)
{
    const struct gl_texture_level *level = gl_level_of(image);
    size_t texel_size = gpu_format_texel_size(level->storage->device_format, GPU_ASPECT_COLOR);
    struct gpu_region region = gl_image_region(image, &(struct gl_box){.size = level->size});
    uint8_t *small = malloc((size_t)level[1].size.width * level[1].size.height * texel_size);
    const uint8_t *large = small ? gpu_image_read(level->image, GPU_ASPECT_COLOR, &region) : NULL;
    while (large && image.level < last) {
        halve_bytes(small, large, level->size, texel_size);
        level++;
        image.level++;
        region = gl_image_region(image, &(struct gl_box){.size = level->size});
        void *room = gpu_image_upload(level->image, GPU_ASPECT_COLOR, &region);
        if (room)
            memcpy(room, small, (size_t)region.width * region.height * texel_size);
        large = room ? small : NULL;
    }
    free(small);
    return large != NULL;
}

static bool filter_by_blits(struct gl_image image, uint32_t last)
{
    while (image.level < last) {
        const struct gl_texture_level *large = gl_level_of(image), *small = large + 1;
        struct gpu_region from = gl_image_region(image, &(struct gl_box){.size = large->size});
        image.level++;
        struct gpu_region to = gl_image_region(image, &(struct gl_box){.size = small->size});
        if (!gpu_image_blit(small->image, &to, large->image, &from, GPU_ASPECT_COLOR, true))
            return false;
    }
    return true;
}

static void filter_as_stored(struct gl_context *ctx, struct gl_image image, uint32_t last)
{
    gl_flush_batch(ctx);
    gl_texture_texels_changed(ctx, image.texture);
    if (!(is_quicker_as_bytes(ctx, image) ? filter_bytes : filter_by_blits)(image, last))
        gl_out_of_memory(ctx);
}

void gl_generate_levels(struct gl_context *ctx, struct gl_texture *texture, uint32_t face)
{
    const struct gl_texture_parameters *parameters = &texture->parameters;
    uint32_t first = (uint32_t)parameters->base_level, last = first;
    uint32_t limit = gl_texture_level_limit(ctx, texture->target);
    if (first >= limit || !texture->levels[face][first].image)
        return;
    const struct gl_texture_level *base = &texture->levels[face][first];
    while (last + 1 < limit && last < (uint32_t)parameters->max_level &&
           last + 1 - first < gl_levels_of_size(base->size)) {
        last++;
        if (!gl_image_define(ctx, (struct gl_image){texture, face, last}, base->format,
                             gl_minified(base->size, last - first), base->border))
            return;
    }
    if (last == first)
        return;
    if (base->border || base->format->s3tc != S3TC_NONE ||
        base->storage->format->kind != PIXELS_COLOR ||
        !gpu_format_supports(ctx->device, base->storage->device_format, GPU_USE_FILTER))
        filter_as_floats(ctx, (struct gl_image){texture, face, first}, last);
    else
        filter_as_stored(ctx, (struct gl_image){texture, face, first}, last);
}

static bool faces_agree(const struct gl_texture *texture)
{
    GLint base = texture->parameters.base_level;
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
        if (base >= MAX_TEXTURE_LEVELS ||
            !gl_level_follows(&texture->levels[face][base], &texture->levels[0][base], 0))
            return false;
    return true;
}

void gl_generate_mipmap(struct gl_context *ctx, GLenum target)
{
    struct gl_texture *texture = gl_bound_texture(ctx, target);
    if (!texture)
        return;
    if (!gl_target_has(texture->target, TARGET_HAS_MIPMAPS))
        gl_bad_enum(ctx, "target", target);
    else if (gl_texture_faces(texture) > 1 && !faces_agree(texture))
        gl_error(ctx, GL_INVALID_OPERATION, "the faces of the cube differ");
    else
        for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
            gl_generate_levels(ctx, texture, face);
}
