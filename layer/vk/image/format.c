#include <math.h>

#include "vk/device/device.h"

enum { COLOR = GPU_ASPECT_COLOR, DEPTH = GPU_ASPECT_DEPTH, STENCIL = GPU_ASPECT_STENCIL };

static const struct {
    VkFormat format;
    uint8_t aspects, texel_size;
} formats[GPU_FORMAT_COUNT] = {
    [GPU_FORMAT_R8] = {VK_FORMAT_R8_UNORM, COLOR, 1},
    [GPU_FORMAT_R8_UINT] = {VK_FORMAT_R8_UINT, COLOR, 1},
    [GPU_FORMAT_RG8] = {VK_FORMAT_R8G8_UNORM, COLOR, 2},
    [GPU_FORMAT_RGBA8] = {VK_FORMAT_R8G8B8A8_UNORM, COLOR, 4},
    [GPU_FORMAT_BGRA8] = {VK_FORMAT_B8G8R8A8_UNORM, COLOR, 4},
    [GPU_FORMAT_SRGBA8] = {VK_FORMAT_R8G8B8A8_SRGB, COLOR, 4},
    [GPU_FORMAT_SBGRA8] = {VK_FORMAT_B8G8R8A8_SRGB, COLOR, 4},
    [GPU_FORMAT_R16] = {VK_FORMAT_R16_UNORM, COLOR, 2},
    [GPU_FORMAT_RG16] = {VK_FORMAT_R16G16_UNORM, COLOR, 4},
    [GPU_FORMAT_RGBA16] = {VK_FORMAT_R16G16B16A16_UNORM, COLOR, 8},
    [GPU_FORMAT_R16F] = {VK_FORMAT_R16_SFLOAT, COLOR, 2},
    [GPU_FORMAT_RG16F] = {VK_FORMAT_R16G16_SFLOAT, COLOR, 4},
    [GPU_FORMAT_RGBA16F] = {VK_FORMAT_R16G16B16A16_SFLOAT, COLOR, 8},
    [GPU_FORMAT_R32F] = {VK_FORMAT_R32_SFLOAT, COLOR, 4},
    [GPU_FORMAT_RG32F] = {VK_FORMAT_R32G32_SFLOAT, COLOR, 8},
    [GPU_FORMAT_RGBA32F] = {VK_FORMAT_R32G32B32A32_SFLOAT, COLOR, 16},
    [GPU_FORMAT_BC1_RGB] = {VK_FORMAT_BC1_RGB_UNORM_BLOCK, COLOR, 8},
    [GPU_FORMAT_BC1_RGBA] = {VK_FORMAT_BC1_RGBA_UNORM_BLOCK, COLOR, 8},
    [GPU_FORMAT_BC2] = {VK_FORMAT_BC2_UNORM_BLOCK, COLOR, 16},
    [GPU_FORMAT_BC3] = {VK_FORMAT_BC3_UNORM_BLOCK, COLOR, 16},
    [GPU_FORMAT_D16] = {VK_FORMAT_D16_UNORM, DEPTH, 2},
    [GPU_FORMAT_D24] = {VK_FORMAT_X8_D24_UNORM_PACK32, DEPTH, 4},
    [GPU_FORMAT_D32F] = {VK_FORMAT_D32_SFLOAT, DEPTH, 4},
    [GPU_FORMAT_D24_S8] = {VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL, 4},
    [GPU_FORMAT_D32F_S8] = {VK_FORMAT_D32_SFLOAT_S8_UINT, DEPTH | STENCIL, 4},
};

#define BY_COUNT(bits, kind)                                             \
    {                                                                    \
        VK_FORMAT_R##bits##_##kind, VK_FORMAT_R##bits##G##bits##_##kind, \
            VK_FORMAT_R##bits##G##bits##B##bits##_##kind,                \
            VK_FORMAT_R##bits##G##bits##B##bits##A##bits##_##kind        \
    }

static const VkFormat attribute_formats[][4] = {
    [GPU_FLOAT] = BY_COUNT(32, SFLOAT),      [GPU_UINT32] = BY_COUNT(32, UINT),
    [GPU_UNORM8] = BY_COUNT(8, UNORM),       [GPU_SNORM8] = BY_COUNT(8, SNORM),
    [GPU_USCALED8] = BY_COUNT(8, USCALED),   [GPU_SSCALED8] = BY_COUNT(8, SSCALED),
    [GPU_UNORM16] = BY_COUNT(16, UNORM),     [GPU_SNORM16] = BY_COUNT(16, SNORM),
    [GPU_USCALED16] = BY_COUNT(16, USCALED), [GPU_SSCALED16] = BY_COUNT(16, SSCALED),
};

VkFormat vk_format(enum gpu_format format)
{
    return formats[format].format;
}

enum gpu_format vk_encoded_format(enum gpu_format format, bool is_srgb)
{
    if (format == GPU_FORMAT_RGBA8 || format == GPU_FORMAT_SRGBA8)
        return is_srgb ? GPU_FORMAT_SRGBA8 : GPU_FORMAT_RGBA8;
    if (format == GPU_FORMAT_BGRA8 || format == GPU_FORMAT_SBGRA8)
        return is_srgb ? GPU_FORMAT_SBGRA8 : GPU_FORMAT_BGRA8;
    return format;
}

float gpu_srgb_encode(float light)
{
    return light < 0.0031308f ? 12.92f * light : 1.055f * powf(light, 1 / 2.4f) - 0.055f;
}

float gpu_srgb_decode(float stored)
{
    return stored <= 0.04045f ? stored / 12.92f : powf((stored + 0.055f) / 1.055f, 2.4f);
}

VkFormat vk_attribute_format(enum gpu_component type, int count)
{
    return attribute_formats[type][count - 1];
}

bool vk_format_is_compressed(enum gpu_format format)
{
    return format >= GPU_FORMAT_BC1_RGB && format <= GPU_FORMAT_BC3;
}

unsigned gpu_format_aspects(enum gpu_format format)
{
    return formats[format].aspects;
}

size_t gpu_format_texel_size(enum gpu_format format, enum gpu_aspect aspect)
{
    return aspect == GPU_ASPECT_STENCIL ? 1 : formats[format].texel_size;
}

size_t vk_region_size(enum gpu_format format, enum gpu_aspect aspect,
                      const struct gpu_region *region)
{
    const size_t block = vk_format_is_compressed(format) ? 4 : 1;
    return gpu_format_texel_size(format, aspect) * ((region->width + block - 1) / block) *
           ((region->height + block - 1) / block) * region->depth;
}

static VkFormatProperties properties_of(const struct gpu_device *device, VkFormat format)
{
    VkFormatProperties properties;
    vkGetPhysicalDeviceFormatProperties(device->adapter.handle, format, &properties);
    return properties;
}

static unsigned find_uses(const struct gpu_device *device, enum gpu_format format)
{
    if ((vk_format_is_compressed(format) && !vk_has(device, FEATURE_S3TC)) ||
        ((format == GPU_FORMAT_D24 || format == GPU_FORMAT_D24_S8) &&
         !vk_has(device, FEATURE_DEPTH24)))
        return 0;
    const VkFormatFeatureFlags flags =
        properties_of(device, vk_format(format)).optimalTilingFeatures;
    const VkFormatFeatureFlags attachment =
        VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
    return (flags & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT ? GPU_USE_SAMPLE : 0) |
           (flags & VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT ? GPU_USE_FILTER : 0) |
           (flags & attachment ? GPU_USE_RENDER : 0) |
           (flags & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT ? GPU_USE_BLEND : 0);
}

static bool find_attribute(const struct gpu_device *device, enum gpu_component type, int count)
{
    const bool is_scaled = type == GPU_USCALED8 || type == GPU_SSCALED8 || type >= GPU_USCALED16;
    const bool is_required = type <= GPU_UINT32 || (!is_scaled && count != 3);
    return is_required || (vk_has(device, FEATURE_VERTEX_FORMATS) &&
                           properties_of(device, vk_attribute_format(type, count)).bufferFeatures &
                               VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT);
}

void vk_formats_init(struct gpu_device *device)
{
    for (enum gpu_format format = GPU_FORMAT_R8; format < GPU_FORMAT_COUNT; format++)
        device->formats.uses[format] = (uint8_t)find_uses(device, format);
    for (enum gpu_component type = 0; type < COUNT_OF(attribute_formats); type++)
        for (int count = 1; count <= 4; count++)
            device->formats.attribute_counts[type] |= find_attribute(device, type, count) << count;
}

bool gpu_format_supports(const struct gpu_device *device, enum gpu_format format, unsigned uses)
{
    return (device->formats.uses[format] & uses) == uses;
}

bool gpu_attribute_supported(const struct gpu_device *device, enum gpu_component type, int count)
{
    return count >= 1 && count <= 4 && device->formats.attribute_counts[type] >> count & 1;
}
