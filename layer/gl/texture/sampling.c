/* From a texture's levels and parameters to what a draw samples. */
#include <float.h>

#include "base/options.h"
#include "gl/context/context.h"
#include "gl/texture/level.h"
#include "gl/texture/padding.h"

static bool uses_mipmaps(const struct gl_texture_parameters *parameters)
{
    return parameters->min_filter != GL_NEAREST && parameters->min_filter != GL_LINEAR;
}

/* How many levels are sampled, from the base. 0 if the texture is incomplete (section 3.8.10). */
static uint32_t count_levels(const struct gl_texture *texture)
{
    const struct gl_texture_parameters *parameters = &texture->parameters;
    uint32_t first = (uint32_t)parameters->base_level, count = 1;
    if (first >= MAX_TEXTURE_LEVELS)
        return 0;
    const struct gl_texture_level *base = &texture->levels[0][first];
    if (uses_mipmaps(parameters)) {
        if (parameters->max_level < parameters->base_level)
            return 0;
        uint32_t allowed = (uint32_t)parameters->max_level - first + 1;
        count = gl_levels_of_size(base->size) < allowed ? gl_levels_of_size(base->size) : allowed;
    }
    for (uint32_t face = 0; face < gl_texture_faces(texture); face++)
        for (uint32_t step = 0; step < count; step++)
            if (first + step >= MAX_TEXTURE_LEVELS ||
                !gl_level_follows(&texture->levels[face][first + step], base, step))
                return 0;
    return count;
}

bool gl_texture_is_complete(const struct gl_texture *texture)
{
    return count_levels(texture) > 0;
}

/* Table 3.20. `alpha` is the channel that holds it. */
static void choose_swizzle(uint8_t swizzle[4], GLenum base_format, uint8_t alpha)
{
    enum { ZERO = GPU_SWIZZLE_ZERO, ONE, R, G, B, STORED_ALPHA };
    static const struct {
        GLenum base_format;
        uint8_t swizzle[4];
    } formats[] = {
        {GL_ALPHA, {ZERO, ZERO, ZERO, STORED_ALPHA}},
        {GL_LUMINANCE, {R, R, R, ONE}},
        {GL_LUMINANCE_ALPHA, {R, R, R, STORED_ALPHA}},
        {GL_INTENSITY, {R, R, R, R}},
        {GL_RED, {R, ZERO, ZERO, ONE}},
        {GL_RG, {R, G, ZERO, ONE}},
        {GL_RGB, {R, G, B, ONE}},
        {GL_RGBA, {R, G, B, STORED_ALPHA}},
    };
    size_t i = 0;
    while (i + 1 < COUNT_OF(formats) && formats[i].base_format != base_format)
        i++;
    memcpy(swizzle, formats[i].swizzle, sizeof formats[i].swizzle);
    if (swizzle[3] == STORED_ALPHA)
        swizzle[3] = alpha;
}

static void apply_swizzle(float out[4], const uint8_t swizzle[4], const float color[4])
{
    for (int c = 0; c < 4; c++)
        out[c] = swizzle[c] >= GPU_SWIZZLE_R ? color[swizzle[c] - GPU_SWIZZLE_R]
                                             : swizzle[c] == GPU_SWIZZLE_ONE;
}

static void choose_filters(struct gpu_sampler *sampler, const struct gl_context *ctx,
                           const struct gl_texture_parameters *parameters)
{
    GLint min = parameters->min_filter;
    sampler->linear_mag = parameters->mag_filter == GL_LINEAR;
    sampler->linear_min =
        min == GL_LINEAR || min == GL_LINEAR_MIPMAP_NEAREST || min == GL_LINEAR_MIPMAP_LINEAR;
    sampler->linear_mip = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR;
    sampler->max_lod = gl_clamp(parameters->max_lod, 0, 1000);
    sampler->min_lod = gl_clamp(parameters->min_lod, 0, sampler->max_lod);
    sampler->anisotropy = 1;
    /* The scheme is ours to choose. Text and backdrops, which lack mipmaps, gain nothing. */
    if (sampler->linear_min && sampler->linear_mag && parameters->min_filter != GL_LINEAR)
        sampler->anisotropy =
            gl_clamp(parameters->anisotropy, 1, gpu_caps(ctx->device)->max_anisotropy);
}

static GLint effective_wrap(const struct gl_texture *texture, const struct gpu_sampler *sampler,
                            int axis)
{
    GLint wrap = texture->parameters.wrap[axis];
    bool blends = sampler->linear_min || sampler->linear_mag;
    /* An axis that the texture lacks has one texel, and repeating is the cheapest way to it. */
    if (axis >= gl_targets[texture->target].dimensions)
        return GL_REPEAT;
    if (!gl_target_has(texture->target, TARGET_HEEDS_WRAPS) ||
        (wrap == GL_CLAMP && (!blends || options_get()->clamp_to_edge)))
        return GL_CLAMP_TO_EDGE;
    return wrap;
}

static void choose_wraps(struct draw_texture *out, const struct gl_texture *texture,
                         const uint32_t size[3])
{
    struct gpu_sampler *sampler = &out->binding.sampler;
    bool counts_texels = gl_target_has(texture->target, TARGET_COUNTS_TEXELS);
    for (int axis = 0; axis < 3; axis++) {
        GLint wrap = effective_wrap(texture, sampler, axis);
        sampler->wrap[axis] = wrap == GL_REPEAT            ? GPU_REPEAT
                              : wrap == GL_MIRRORED_REPEAT ? GPU_MIRRORED_REPEAT
                              : wrap == GL_CLAMP_TO_EDGE   ? GPU_CLAMP_TO_EDGE
                                                           : GPU_CLAMP_TO_BORDER;
        out->scale[axis] = counts_texels ? 1.0f / (float)size[axis] : 1;
        out->low[axis] = -FLT_MAX;
        out->high[axis] = FLT_MAX;
        out->adjusts_coord |= counts_texels || wrap == GL_CLAMP;
        if (wrap == GL_CLAMP) {
            /* At exactly 0 or 1, a nearest filter could round to the border. */
            bool may_pick = !sampler->linear_min || !sampler->linear_mag;
            out->low[axis] = may_pick ? 1.0f / 256 / (float)size[axis] : 0;
            out->high[axis] = 1 - out->low[axis];
        }
    }
}

static bool same_color(const float a[4], const float b[4])
{
    return a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3];
}

/* The closest of the three colours that every sampler has. */
static void round_to_built_in(float out[4], const float color[4])
{
    out[0] = out[1] = out[2] = color[0] + color[1] + color[2] > 1.5f;
    out[3] = out[0] > 0 || color[3] > 0.5f;
}

static bool device_has_border(const struct gl_context *ctx, const struct gpu_texture *binding)
{
    const float *border = binding->sampler.border;
    float rounded[4], swizzled[4];
    round_to_built_in(rounded, border);
    apply_swizzle(swizzled, binding->swizzle, border);
    return gpu_caps(ctx->device)->custom_border_color ||
           (same_color(border, rounded) && same_color(border, swizzled));
}

static bool filters_depth_as_color(const struct gl_context *ctx, const struct gl_texture *texture)
{
    const struct gpu_texture *binding = &texture->sampling.texture.binding;
    const struct gpu_sampler *sampler = &binding->sampler;
    return (sampler->linear_min || sampler->linear_mag || sampler->linear_mip) &&
           gpu_format_aspects(gpu_image_info(binding->image)->format) & GPU_ASPECT_DEPTH &&
           !sampler->compares && gl_texture_faces(texture) == 1 &&
           !gpu_format_supports(ctx->device, gpu_image_info(binding->image)->format,
                                GPU_USE_FILTER) &&
           gpu_format_supports(ctx->device, GPU_FORMAT_R32F, GPU_USE_FILTER);
}

static void find_border_color(const struct gl_texture *texture, float color[4])
{
    const struct gl_texture_parameters *parameters = &texture->parameters;
    const bool is_float = storage_is_float(texture->levels[0][parameters->base_level].storage);
    for (int c = 0; c < 4; c++)
        color[c] =
            gl_clamp(parameters->border_color[c], is_float ? -FLT_MAX : 0, is_float ? FLT_MAX : 1);
}

/* A chain needs margins as wide as the texture itself, so that they halve along with it. */
static bool sample_padded_copy(struct gl_context *ctx, struct gl_texture *texture,
                               struct draw_texture *out, const uint32_t size[3])
{
    struct gpu_texture *binding = &out->binding;
    struct gl_padding padding = {.first_level = (uint32_t)texture->parameters.base_level,
                                 .level_count = binding->level_count,
                                 .depth_as_color = filters_depth_as_color(ctx, texture)};
    if (!texture->levels[0][padding.first_level].border)
        find_border_color(texture, padding.color);
    for (int axis = 0; axis < 3; axis++)
        if (binding->sampler.wrap[axis] == GPU_CLAMP_TO_BORDER)
            padding.margins[axis] = padding.level_count > 1 ? size[axis] : 1;
    if (!gl_texture_pad(ctx, texture, &padding))
        return false;

    binding->image = texture->padded->image;
    binding->base_level = 0;
    memset(binding->sampler.border, 0, sizeof binding->sampler.border);
    out->adjusts_coord = true;
    for (int axis = 0; axis < 3; axis++) {
        if (!padding.margins[axis])
            continue;
        float whole = (float)(size[axis] + 2 * padding.margins[axis]);
        float scale = (float)size[axis] / whole, offset = (float)padding.margins[axis] / whole;
        binding->sampler.wrap[axis] = GPU_CLAMP_TO_EDGE;
        out->scale[axis] *= scale;
        out->offset[axis] = offset;
        out->low[axis] = out->low[axis] * scale + offset;
        out->high[axis] = out->high[axis] * scale + offset;
    }
    return true;
}

/* Returns whether the padded copy is in use. */
static bool choose_border(struct gl_context *ctx, struct gl_texture *texture,
                          const struct gl_texture_level *base, const uint32_t size[3])
{
    struct draw_texture *out = &texture->sampling.texture;
    float *border = out->binding.sampler.border;
    uint8_t swizzle[4];
    bool needs_copy = filters_depth_as_color(ctx, texture);
    if (!memchr(out->binding.sampler.wrap, GPU_CLAMP_TO_BORDER, sizeof out->binding.sampler.wrap))
        return needs_copy && sample_padded_copy(ctx, texture, out, size);
    choose_swizzle(swizzle, texture->sampling.base_format,
                   base->storage->format->kind == PIXELS_COLOR ? GPU_SWIZZLE_A : GPU_SWIZZLE_R);
    float color[4];
    find_border_color(texture, color);
    apply_swizzle(border, swizzle, color);
    if (!needs_copy && !base->border && device_has_border(ctx, &out->binding))
        return false;
    if (sample_padded_copy(ctx, texture, out, size))
        return true;
    if (!device_has_border(ctx, &out->binding))
        round_to_built_in(border, border);
    return false;
}

static void describe(struct gl_context *ctx, struct gl_texture *texture, uint32_t level_count)
{
    const struct gl_texture_parameters *parameters = &texture->parameters;
    const struct gl_texture_level *base = &texture->levels[0][parameters->base_level];
    const struct pixel_format *stored = base->storage->format;
    const uint32_t size[3] = {base->size.width, base->size.height, base->size.depth};
    struct draw_texture *out = &texture->sampling.texture;
    struct gpu_texture *binding = &out->binding;
    bool is_depth = stored->kind == PIXELS_DEPTH;

    texture->sampling.base_format = is_depth ? (GLenum)parameters->depth_mode : base->format->base;
    binding->image = base->image;
    binding->base_level = base->image_level;
    binding->level_count = (uint8_t)level_count;
    choose_swizzle(binding->swizzle, texture->sampling.base_format,
                   GPU_SWIZZLE_R + stored->count - 1);
    binding->sampler.compares = is_depth && parameters->compare_mode != GL_NONE &&
                                gl_target_has(texture->target, TARGET_COMPARES_DEPTH);
    if (binding->sampler.compares)
        binding->sampler.compare = (uint8_t)(parameters->compare_func - GL_NEVER);
    out->kind =
        binding->sampler.compares ? SAMPLER_SHADOW : gl_targets[texture->target].sampler_kind;
    choose_filters(&binding->sampler, ctx, parameters);
    choose_wraps(out, texture, size);
    if (!choose_border(ctx, texture, base, size) && texture->padded)
        gl_texture_drop_padding(ctx, texture);
}

static void derive_sampling(struct gl_context *ctx, struct gl_texture *texture)
{
    uint32_t count = count_levels(texture);
    memset(&texture->sampling, 0, sizeof texture->sampling);
    if (count && !gl_texture_gather(ctx, texture, (uint32_t)texture->parameters.base_level, count))
        return;
    if (count)
        describe(ctx, texture, count);
    texture->sampling.is_complete = count > 0;
    texture->sampling.is_valid = true;
}

bool gl_texture_resolve(struct gl_context *ctx, unsigned unit, enum gl_texture_target target,
                        struct draw_texture *out, GLenum *base_format)
{
    struct gl_texture *texture = ctx->texture.bound[unit][target];
    if (!texture->sampling.is_valid)
        derive_sampling(ctx, texture);
    if (!texture->sampling.is_complete)
        return false;
    memcpy(out, &texture->sampling.texture, sizeof *out);
    *base_format = texture->sampling.base_format;
    if (*base_format == GL_RED || *base_format == GL_RG)
        *base_format = GL_RGB;

    float bias = texture->parameters.lod_bias + ctx->state.sampler[unit].lod_bias;
    if (bias != 0) {
        float limit = gpu_caps(ctx->device)->max_lod_bias;
        out->binding.sampler.lod_bias = gl_clamp(bias, -limit, limit);
    }
    return true;
}
