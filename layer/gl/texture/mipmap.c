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
    if (!filter_by_blits(image, last))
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
