/* Which image each level lives in. */
#include "gl/texture/level.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/texture/padding.h"

static uint32_t halved(uint32_t length, uint32_t steps)
{
    return length >> steps ? length >> steps : 1;
}

struct extent gl_minified(struct extent size, uint32_t steps)
{
    return (struct extent){halved(size.width, steps), halved(size.height, steps),
                           halved(size.depth, steps)};
}

uint32_t gl_levels_of_size(struct extent size)
{
    return 32 - (uint32_t)__builtin_clz(size.width | size.height | size.depth | 1);
}

static bool same_size(struct extent a, struct extent b)
{
    return a.width == b.width && a.height == b.height && a.depth == b.depth;
}

struct extent gl_image_border(struct gl_image image)
{
    uint32_t border = gl_level_of(image)->border;
    int dimensions = gl_targets[image.texture->target].dimensions;
    return (struct extent){border, dimensions > 1 ? border : 0, dimensions > 2 ? border : 0};
}

struct gl_box gl_image_box(struct gl_image image)
{
    struct extent size = gl_level_of(image)->size, border = gl_image_border(image);
    return (struct gl_box){-(int32_t)border.width,
                           -(int32_t)border.height,
                           -(int32_t)border.depth,
                           {size.width + 2 * border.width, size.height + 2 * border.height,
                            size.depth + 2 * border.depth}};
}

struct gpu_region gl_image_region(struct gl_image image, const struct gl_box *box)
{
    return (struct gpu_region){gl_level_of(image)->image_level,
                               box->x,
                               box->y,
                               box->z + (int32_t)image.face,
                               box->size.width,
                               box->size.height,
                               box->size.depth};
}

/* The specification asks for one internal format. Programs mix spellings such as 3 and GL_RGB8,
 * which other drivers accept. */
bool gl_level_follows(const struct gl_texture_level *level, const struct gl_texture_level *base,
                      uint32_t steps)
{
    return level->format && base->image && level->format->base == base->format->base &&
           level->format->storage == base->format->storage &&
           level->format->s3tc == base->format->s3tc && level->border == base->border &&
           steps < gl_levels_of_size(base->size) &&
           same_size(level->size, gl_minified(base->size, steps));
}

void gl_level_finish(struct gl_texture_level *level)
{
    gpu_image_unref(level->image);
    free(level->blocks);
    free(level->rim);
    memset(level, 0, sizeof *level);
}

static const struct storage *wanted_storage(const struct gl_context *ctx,
                                            const struct gl_texture *texture,
                                            const struct gl_texture_level *level)
{
    return internal_format_storage(level->format, ctx->device, texture->drawable);
}

static bool wants_renderable(const struct gl_texture *texture, const struct gl_texture_level *level)
{
    return texture->drawable && level->format->s3tc == S3TC_NONE;
}

static bool fits_home(const struct gl_context *ctx, const struct gl_texture *texture,
                      const struct gl_texture_level *level, uint32_t number)
{
    if (!texture->home || number < texture->home_level)
        return false;
    const struct gpu_image_info *info = gpu_image_info(texture->home);
    uint32_t steps = number - texture->home_level;
    struct extent size = {info->width, info->height, info->depth};
    return steps < info->levels && same_size(level->size, gl_minified(size, steps)) &&
           info->format == wanted_storage(ctx, texture, level)->device_format &&
           info->renderable >= wants_renderable(texture, level);
}

static bool make_home(struct gl_context *ctx, struct gl_texture *texture,
                      const struct gl_texture_level *first, uint32_t number, uint32_t count)
{
    const struct gpu_image_info info = {
        .format = wanted_storage(ctx, texture, first)->device_format,
        .shape = gl_targets[texture->target].shape,
        .width = first->size.width,
        .height = first->size.height,
        .depth = first->size.depth,
        .levels = count,
        .samples = 1,
        .renderable = wants_renderable(texture, first),
    };
    struct gpu_image *image = gpu_image_create(ctx->device, &info);
    if (!image)
        return false;
    gpu_image_unref(texture->home);
    texture->home = image;
    texture->home_level = number;
    return true;
}

static bool convert_between(struct gpu_image *to, const struct gpu_region *to_region,
                            const struct storage *storage, const struct gl_texture_level *level,
                            const struct gpu_region *from_region)
{
    const void *texels = gpu_image_read(level->image, GPU_ASPECT_COLOR, from_region);
    void *room = texels ? gpu_image_upload(to, GPU_ASPECT_COLOR, to_region) : NULL;
    if (!room)
        return false;
    struct pixel_view old =
        pixel_view_stored(texels, level->storage, GPU_ASPECT_COLOR, level->size);
    struct pixel_view new = pixel_view_stored(room, storage, GPU_ASPECT_COLOR, level->size);
    pixel_convert(&new, &old, level->size, GPU_ASPECT_COLOR,
                  &(struct conversion){.keeps_range = true});
    return true;
}

static void settle(const struct gl_context *ctx, const struct gl_texture *texture,
                   struct gl_texture_level *level, uint32_t number)
{
    gpu_image_unref(level->image);
    level->image = gpu_image_ref(texture->home);
    level->image_level = (uint8_t)(number - texture->home_level);
    level->storage = wanted_storage(ctx, texture, level);
}

static bool move_home(struct gl_context *ctx, struct gl_image image)
{
    struct gl_texture *texture = image.texture;
    struct gl_texture_level *level = gl_level_of(image);
    const struct storage *storage = wanted_storage(ctx, texture, level);
    struct gpu_region from = gl_image_region(image, &(struct gl_box){.size = level->size}),
                      to = from;
    to.level = image.level - texture->home_level;
    if (storage == level->storage ? !gpu_image_copy(texture->home, &to, level->image, &from,
                                                    gpu_format_aspects(storage->device_format))
                                  : !convert_between(texture->home, &to, storage, level, &from))
        return false;
    settle(ctx, texture, level, image.level);
    return true;
}

static bool move_all_that_fit(struct gl_context *ctx, struct gl_texture *texture)
{
    gl_flush_batch(ctx);
    gl_texture_changed(ctx, texture);
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++) {
        for (uint32_t number = 0; number < MAX_TEXTURE_LEVELS; number++) {
            const struct gl_texture_level *level = &texture->levels[face][number];
            if (level->image && level->image != texture->home &&
                fits_home(ctx, texture, level, number) &&
                !move_home(ctx, (struct gl_image){texture, face, number}))
                return false;
        }
    }
    return true;
}

/* A level alone gets an image of its own size, since most textures never have another. One that
 * follows an earlier level shows that a whole chain is coming. */
static bool make_room(struct gl_context *ctx, struct gl_image image,
                      const struct gl_texture_level *level)
{
    struct gl_texture *texture = image.texture;
    if (fits_home(ctx, texture, level, image.level))
        return true;
    for (uint32_t number = 0; number < image.level; number++) {
        const struct gl_texture_level *base = &texture->levels[image.face][number];
        if (gl_level_follows(level, base, image.level - number))
            return make_home(ctx, texture, base, number, gl_levels_of_size(base->size)) &&
                   move_all_that_fit(ctx, texture);
    }
    return make_home(ctx, texture, level, image.level, 1);
}

static bool allocate_host_parts(struct gl_texture_level *level, int dimensions)
{
    struct extent size = level->size;
    if (level->border) {
        struct extent whole = {size.width + 2, size.height + 2 * (dimensions > 1),
                               size.depth + 2 * (dimensions > 2)};
        level->rim = calloc(whole.depth, gl_working_view(level->format, NULL, whole).image_stride);
        return level->rim;
    }
    if (level->format->s3tc == S3TC_NONE || storage_is_compressed(level->storage) ||
        extent_is_empty(size))
        return true;
    level->blocks = calloc(1, s3tc_size(level->format->s3tc, size.width, size.height));
    return level->blocks;
}

bool gl_image_define(struct gl_context *ctx, struct gl_image image,
                     const struct internal_format *format, struct extent size, uint8_t border)
{
    struct gl_texture *texture = image.texture;
    struct gl_texture_level *old = gl_level_of(image);
    struct gl_texture_level level = {.format = format, .size = size, .border = border};
    /* Programs stream video by defining the same level again and again. */
    if (old->format == format && same_size(old->size, size) && old->border == border)
        return true;

    level.storage = wanted_storage(ctx, texture, &level);
    if (!allocate_host_parts(&level, gl_targets[texture->target].dimensions) ||
        (!extent_is_empty(size) && !make_room(ctx, image, &level))) {
        gl_level_finish(&level);
        gl_out_of_memory(ctx);
        return false;
    }
    if (!extent_is_empty(size)) {
        settle(ctx, texture, &level, image.level);
    } else {
        /* An empty image is how programs give a texture's memory back. */
        gpu_image_unref(texture->home);
        texture->home = NULL;
    }
    gl_level_finish(old);
    *old = level;
    gl_texture_drop_padding(ctx, texture);
    return true;
}

static bool are_together(const struct gl_texture *texture, uint32_t first, uint32_t count)
{
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
        for (uint32_t number = first; number < first + count; number++)
            if (texture->levels[face][number].image != texture->levels[0][first].image)
                return false;
    return true;
}

bool gl_texture_gather(struct gl_context *ctx, struct gl_texture *texture, uint32_t first,
                       uint32_t count)
{
    const struct gl_texture_level *base = &texture->levels[0][first];
    if (are_together(texture, first, count))
        return true;
    bool has_room = fits_home(ctx, texture, base, first) &&
                    fits_home(ctx, texture, base + count - 1, first + count - 1);
    if ((has_room ||
         make_home(ctx, texture, base, first, count > 1 ? gl_levels_of_size(base->size) : 1)) &&
        move_all_that_fit(ctx, texture))
        return true;
    gl_out_of_memory(ctx);
    return false;
}

static bool rehouse_to_be_drawn(struct gl_context *ctx, struct gl_image image)
{
    const struct gl_texture_level *level = gl_level_of(image);
    if (!level->image || !wants_renderable(image.texture, level) ||
        gpu_image_info(level->image)->renderable)
        return true;
    uint32_t count = gpu_image_info(level->image)->levels - level->image_level;
    return make_home(ctx, image.texture, level, image.level, count) &&
           move_all_that_fit(ctx, image.texture);
}

bool gl_texture_make_drawable(struct gl_context *ctx, struct gl_texture *texture)
{
    texture->drawable = true;
    for (uint32_t number = 0; number < MAX_TEXTURE_LEVELS; number++) {
        for (uint32_t face = 0; face < gl_texture_faces(texture); face++) {
            if (!rehouse_to_be_drawn(ctx, (struct gl_image){texture, face, number})) {
                gl_out_of_memory(ctx);
                return false;
            }
        }
    }
    return true;
}

struct gl_surface gl_texture_surface(const struct gl_texture *texture, uint32_t face,
                                     uint32_t level, uint32_t slice)
{
    const struct gl_texture_level *found = &texture->levels[face][level];
    if (!found->image || slice >= found->size.depth || !gpu_image_info(found->image)->renderable)
        return (struct gl_surface){0};
    return (struct gl_surface){
        .at = {.image = found->image, .level = found->image_level, .layer = face + slice},
        .format = found->format,
        .storage = found->storage,
        .width = found->size.width,
        .height = found->size.height};
}
