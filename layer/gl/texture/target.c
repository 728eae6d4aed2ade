#include "gl/texture/target.h"

#include "gl/context/context.h"
#include "gl/texture/level.h"

enum { LARGEST = 1 << (MAX_TEXTURE_LEVELS - 1), LARGEST_3D = 2048 };
enum {
    USUAL = TARGET_HAS_MIPMAPS | TARGET_HAS_BORDERS | TARGET_REPEATS,
    SHADOWS = TARGET_HOLDS_DEPTH | TARGET_COMPARES_DEPTH,
};

#define NAMES(target) GL_TEXTURE_##target, GL_PROXY_TEXTURE_##target, GL_TEXTURE_##target

const struct gl_target_info gl_targets[GL_TARGET_COUNT] = {
    [GL_TARGET_1D] = {NAMES(1D), 1, 1, GPU_SHAPE_2D, SAMPLER_2D, LARGEST,
                      USUAL | TARGET_HEEDS_WRAPS | SHADOWS},
    [GL_TARGET_2D] = {NAMES(2D), 2, 1, GPU_SHAPE_2D, SAMPLER_2D, LARGEST,
                      USUAL | TARGET_HEEDS_WRAPS | SHADOWS | TARGET_HOLDS_S3TC},
    [GL_TARGET_RECTANGLE] = {NAMES(RECTANGLE), 2, 1, GPU_SHAPE_2D, SAMPLER_2D, LARGEST,
                             TARGET_HEEDS_WRAPS | SHADOWS | TARGET_COUNTS_TEXELS},
    [GL_TARGET_3D] = {NAMES(3D), 3, 1, GPU_SHAPE_3D, SAMPLER_3D, LARGEST_3D,
                      USUAL | TARGET_HEEDS_WRAPS},
    [GL_TARGET_CUBE] = {GL_TEXTURE_CUBE_MAP, GL_PROXY_TEXTURE_CUBE_MAP,
                        GL_TEXTURE_CUBE_MAP_POSITIVE_X, 2, CUBE_FACES, GPU_SHAPE_CUBE, SAMPLER_CUBE,
                        LARGEST, USUAL | TARGET_HOLDS_DEPTH | TARGET_HOLDS_S3TC},
};

enum gl_texture_target gl_texture_target_find(GLenum name)
{
    enum gl_texture_target target = 0;
    while (target < GL_TARGET_COUNT && gl_targets[target].name != name)
        target++;
    return target;
}

bool gl_image_target_find(GLenum name, struct gl_image_target *found)
{
    for (int target = 0; target < GL_TARGET_COUNT; target++) {
        const struct gl_target_info *info = &gl_targets[target];
        const bool is_proxy = name == info->proxy;
        *found = (struct gl_image_target){target, is_proxy ? 0 : name - info->first_face, is_proxy};
        if (found->face < info->faces)
            return true;
    }
    return false;
}

uint32_t gl_max_texture_size(const struct gl_context *ctx, enum gl_texture_target target)
{
    const struct gpu_caps *caps = gpu_caps(ctx->device);
    const uint32_t by_shape[] = {[GPU_SHAPE_2D] = caps->max_image_2d,
                                 [GPU_SHAPE_3D] = caps->max_image_3d,
                                 [GPU_SHAPE_CUBE] = caps->max_image_cube};
    uint32_t size = by_shape[gl_targets[target].shape];
    size = size < caps->max_target_size ? size : caps->max_target_size;
    return size < gl_targets[target].largest_size ? size : gl_targets[target].largest_size;
}

uint32_t gl_texture_level_limit(const struct gl_context *ctx, enum gl_texture_target target)
{
    if (!gl_target_has(target, TARGET_HAS_MIPMAPS))
        return 1;
    return gl_levels_of_size((struct extent){gl_max_texture_size(ctx, target), 1, 1});
}
