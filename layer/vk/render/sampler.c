#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "vk/device/device.h"

struct sampler_key {
    struct gpu_sampler sampler; /* its border is as it is before the swizzle */
    uint8_t swizzle[4];         /* only with a border */
    uint32_t is_integer;
};

static bool has_border(const struct gpu_sampler *sampler)
{
    return memchr(sampler->wrap, GPU_CLAMP_TO_BORDER, sizeof sampler->wrap) != NULL;
}

/* The view's swizzle applies to the border too, so it is undone here. */
static void unswizzle_border(const struct gpu_texture *texture, float *border)
{
    const float *wanted = texture->sampler.border;
    memcpy(border, wanted, sizeof texture->sampler.border);
    for (int i = 3; i >= 0; i--)
        if (texture->swizzle[i] >= GPU_SWIZZLE_R)
            border[texture->swizzle[i] - GPU_SWIZZLE_R] = wanted[i];
}

static void make_key(const struct gpu_device *device, const struct gpu_texture *texture,
                     struct sampler_key *key)
{
    const enum gpu_format format = texture->image->info.format;
    *key = (struct sampler_key){.sampler = texture->sampler,
                                .is_integer = format == GPU_FORMAT_R8_UINT ||
                                              texture->aspect == GPU_ASPECT_STENCIL};
    struct gpu_sampler *sampler = &key->sampler;
    /* Comparing may filter even where the format cannot. */
    if (key->is_integer ||
        !(sampler->compares || gpu_format_supports(device, format, GPU_USE_FILTER)))
        sampler->linear_min = sampler->linear_mag = sampler->linear_mip = false;
    if (has_border(sampler)) {
        unswizzle_border(texture, sampler->border);
        memcpy(key->swizzle, texture->swizzle, sizeof key->swizzle);
    } else {
        memset(sampler->border, 0, sizeof sampler->border);
    }
}

static VkBorderColor border_kind(const struct gpu_device *device, const struct sampler_key *key)
{
    const float *border = key->sampler.border;
    const bool is_grey = border[0] == border[1] && border[0] == border[2] && border[0] == border[3];
    if (key->is_integer)
        return VK_BORDER_COLOR_INT_TRANSPARENT_BLACK;
    if (device->caps.custom_border_color && !(is_grey && (border[0] == 0 || border[0] == 1)))
        return VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
    if (border[0] >= 0.5f)
        return VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    return border[3] >= 0.5f ? VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK
                             : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
}

static VkSamplerCreateInfo describe(const struct gpu_device *device, const struct sampler_key *key)
{
    const struct gpu_sampler *sampler = &key->sampler;
    const float max_bias = device->caps.max_lod_bias;
    const float anisotropy = fminf(fmaxf(sampler->anisotropy, 1), device->caps.max_anisotropy);
    const float min_lod = fminf(fmaxf(sampler->min_lod, -VK_LOD_CLAMP_NONE), VK_LOD_CLAMP_NONE);
    return (VkSamplerCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .flags = device->caps.non_seamless_cube_maps
                     ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT
                     : 0,
        .magFilter = sampler->linear_mag ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .minFilter = sampler->linear_min ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode =
            sampler->linear_mip ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = sampler->wrap[0],
        .addressModeV = sampler->wrap[1],
        .addressModeW = sampler->wrap[2],
        .mipLodBias = fminf(fmaxf(sampler->lod_bias, -max_bias), max_bias),
        .anisotropyEnable = anisotropy > 1,
        .maxAnisotropy = anisotropy,
        .compareEnable = sampler->compares,
        .compareOp = sampler->compare,
        .minLod = min_lod,
        .maxLod = fmaxf(sampler->max_lod, min_lod),
        .borderColor = border_kind(device, key),
    };
}

static bool create_sampler(struct gpu_device *device, const struct sampler_key *key,
                           VkSampler *sampler)
{
    const uint8_t *swizzle = key->swizzle;
    const VkSamplerBorderColorComponentMappingCreateInfoEXT mapping = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
        .components = {swizzle[0], swizzle[1], swizzle[2], swizzle[3]}};
    VkSamplerCustomBorderColorCreateInfoEXT custom = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .pNext = device->adapter.has_border_swizzle ? &mapping : NULL};
    memcpy(custom.customBorderColor.float32, key->sampler.border, sizeof key->sampler.border);

    VkSamplerCreateInfo info = describe(device, key);
    if (info.borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT)
        info.pNext = &custom;
    return VK_CREATE(device, CreateSampler, &info, sampler);
}

VkSampler vk_sampler_for(struct gpu_device *device, const struct gpu_texture *texture)
{
    struct sampler_key key;
    make_key(device, texture, &key);
    VkSampler *sampler = hash_map_find(&device->samplers, &key, sizeof key);
    if (sampler)
        return *sampler;
    if (!(sampler = malloc(sizeof *sampler)))
        return VK_NULL_HANDLE;
    if (create_sampler(device, &key, sampler) &&
        hash_map_insert(&device->samplers, &key, sizeof key, sampler))
        return *sampler;
    VK_DESTROY(device, Sampler, *sampler);
    free(sampler);
    return VK_NULL_HANDLE;
}

bool vk_samplers_make_room(struct gpu_device *device)
{
    if (device->samplers.count + GPU_TEXTURE_BINDINGS <= MAX_CACHED_SAMPLERS)
        return true;
    if (!gpu_wait(device, gpu_recorded_point(device), UINT64_MAX))
        return false;
    size_t cursor = 0;
    for (const VkSampler *sampler; (sampler = hash_map_next(&device->samplers, &cursor));)
        VK_DESTROY(device, Sampler, *sampler);
    hash_map_finish(&device->samplers, free);
    return true;
}
