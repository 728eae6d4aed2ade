/* Optional features: the same tables find them and enable them. */
#include <stddef.h>
#include <stdlib.h>

#include "base/array.h"
#include "vk/device/adapter.h"

/* These have no emulation to choose instead, so VELLUM_DISABLE has no name for them. */
enum { BORDER_SWIZZLE = FEATURE_COUNT, SWAPCHAIN, FULL_INDICES };

struct feature_chain {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT border;
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle;
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT cubes;
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT dynamic;
    VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT input;
};

#define IN_CHAIN(member) offsetof(struct feature_chain, member)
#define STRUCTURE(member, name) \
    IN_CHAIN(member), VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name##_FEATURES_EXT

static const struct extension {
    int feature;
    const char *name;
    size_t structure; /* 0 if it has none */
    VkStructureType type;
} extensions[] = {
    {SWAPCHAIN, "VK_KHR_swapchain", 0, 0},
    {FEATURE_PUSH_DESCRIPTORS, "VK_KHR_push_descriptor", 0, 0},
    {FEATURE_LINE_RASTERIZATION, "VK_EXT_line_rasterization", STRUCTURE(lines, LINE_RASTERIZATION)},
    {FEATURE_CUSTOM_BORDER_COLOR, "VK_EXT_custom_border_color",
     STRUCTURE(border, CUSTOM_BORDER_COLOR)},
    {BORDER_SWIZZLE, "VK_EXT_border_color_swizzle", STRUCTURE(swizzle, BORDER_COLOR_SWIZZLE)},
    {FEATURE_NON_SEAMLESS_CUBE_MAPS, "VK_EXT_non_seamless_cube_map",
     STRUCTURE(cubes, NON_SEAMLESS_CUBE_MAP)},
    {FEATURE_DYNAMIC_BLENDING, "VK_EXT_extended_dynamic_state3",
     STRUCTURE(dynamic, EXTENDED_DYNAMIC_STATE_3)},
    {FEATURE_DYNAMIC_VERTEX_INPUT, "VK_EXT_vertex_input_dynamic_state",
     STRUCTURE(input, VERTEX_INPUT_DYNAMIC_STATE)},
};

static const struct flag {
    int feature;
    size_t offset;
} flags[] = {
    {FULL_INDICES, IN_CHAIN(core.features.fullDrawIndexUint32)},
    {FEATURE_WIDE_LINES, IN_CHAIN(core.features.wideLines)},
    {FEATURE_LARGE_POINTS, IN_CHAIN(core.features.largePoints)},
    {FEATURE_CLIP_DISTANCES, IN_CHAIN(core.features.shaderClipDistance)},
    {FEATURE_ANISOTROPY, IN_CHAIN(core.features.samplerAnisotropy)},
    {FEATURE_LOGIC_OP, IN_CHAIN(core.features.logicOp)},
    {FEATURE_ALPHA_TO_ONE, IN_CHAIN(core.features.alphaToOne)},
    {FEATURE_PRECISE_OCCLUSION, IN_CHAIN(core.features.occlusionQueryPrecise)},
    {FEATURE_S3TC, IN_CHAIN(core.features.textureCompressionBC)},
    {FEATURE_LINE_RASTERIZATION, IN_CHAIN(lines.rectangularLines)},
    {FEATURE_CUSTOM_BORDER_COLOR, IN_CHAIN(border.customBorderColors)},
    {FEATURE_CUSTOM_BORDER_COLOR, IN_CHAIN(border.customBorderColorWithoutFormat)},
    {BORDER_SWIZZLE, IN_CHAIN(swizzle.borderColorSwizzle)},
    {FEATURE_NON_SEAMLESS_CUBE_MAPS, IN_CHAIN(cubes.nonSeamlessCubeMap)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic.extendedDynamicState3ColorBlendEnable)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic.extendedDynamicState3ColorBlendEquation)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic.extendedDynamicState3ColorWriteMask)},
    {FEATURE_DYNAMIC_VERTEX_INPUT, IN_CHAIN(input.vertexInputDynamicState)},
};

static VkBool32 *flag_in(struct feature_chain *chain, const struct flag *flag)
{
    return (VkBool32 *)((char *)chain + flag->offset);
}

/* Links the structures of the extensions in the set, with every flag false. */
static void init_chain(struct feature_chain *chain, uint32_t features)
{
    *chain = (struct feature_chain){.core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++) {
        if (!e->structure || !(features >> e->feature & 1))
            continue;
        VkBaseOutStructure *link = (VkBaseOutStructure *)((char *)chain + e->structure);
        *link = (VkBaseOutStructure){e->type, chain->core.pNext};
        chain->core.pNext = link;
    }
}

static uint32_t features_of_missing_extensions(VkPhysicalDevice device)
{
    uint32_t count = 0, missing = 0;
    vkEnumerateDeviceExtensionProperties(device, NULL, &count, NULL);
    VkExtensionProperties *list = calloc(count + 1, sizeof *list);
    if (!list || vkEnumerateDeviceExtensionProperties(device, NULL, &count, list) < VK_SUCCESS)
        count = 0;
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++)
        if (!vk_extension_listed(list, count, e->name))
            missing |= 1u << e->feature;
    free(list);
    return missing;
}

static uint32_t features_of_missing_formats(VkPhysicalDevice device)
{
    VkFormatProperties depth, vertex;
    vkGetPhysicalDeviceFormatProperties(device, VK_FORMAT_D24_UNORM_S8_UINT, &depth);
    vkGetPhysicalDeviceFormatProperties(device, VK_FORMAT_R16G16B16_SSCALED, &vertex);
    return (depth.optimalTilingFeatures ? 0 : 1u << FEATURE_DEPTH24) |
           (vertex.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT
                ? 0
                : 1u << FEATURE_VERTEX_FORMATS);
}

/* Every sampler in the cache may have a border colour of its own. */
static bool has_enough_border_colors(VkPhysicalDevice device)
{
    VkPhysicalDeviceCustomBorderColorPropertiesEXT border = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT};
    VkPhysicalDeviceProperties2 properties = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &border};
    vkGetPhysicalDeviceProperties2(device, &properties);
    return border.maxCustomBorderColorSamplers >= MAX_CACHED_SAMPLERS;
}

void vk_adapter_find_features(struct vk_adapter *adapter)
{
    uint32_t features = ~(features_of_missing_extensions(adapter->handle) |
                          features_of_missing_formats(adapter->handle));
    struct feature_chain chain;
    init_chain(&chain, features);
    vkGetPhysicalDeviceFeatures2(adapter->handle, &chain.core);
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        if (!*flag_in(&chain, flag))
            features &= ~(1u << flag->feature);
    if (features >> FEATURE_CUSTOM_BORDER_COLOR & 1 && !has_enough_border_colors(adapter->handle))
        features &= ~(1u << FEATURE_CUSTOM_BORDER_COLOR);

    if (adapter->quirks >> QUIRK_PREFERS_DECODED_S3TC & 1)
        features &= ~(1u << FEATURE_S3TC);

    adapter->has_full_indices = features >> FULL_INDICES & 1;
    adapter->features = features & ((1u << FEATURE_COUNT) - 1);
    adapter->has_swapchain =
        features >> SWAPCHAIN & 1 && (adapter->has_xcb || adapter->has_wayland);
    adapter->has_border_swizzle = features >> BORDER_SWIZZLE & 1;
}

VkResult vk_adapter_create_device(const struct vk_adapter *adapter, VkDevice *device)
{
    uint32_t features = adapter->features | (uint32_t)adapter->has_swapchain << SWAPCHAIN |
                        (uint32_t)adapter->has_full_indices << FULL_INDICES;
    if (adapter->has_border_swizzle && features >> FEATURE_CUSTOM_BORDER_COLOR & 1)
        features |= 1u << BORDER_SWIZZLE;

    const char *names[COUNT_OF(extensions)];
    uint32_t name_count = 0;
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++)
        if (features >> e->feature & 1)
            names[name_count++] = e->name;

    struct feature_chain chain;
    init_chain(&chain, features);
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        *flag_in(&chain, flag) = features >> flag->feature & 1;
    chain.core.features.robustBufferAccess = !(adapter->quirks >> QUIRK_HAS_SLOW_ROBUST_ACCESS & 1);

    VkPhysicalDeviceVulkan12Features vulkan12 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
        .pNext = &chain.core,
        .timelineSemaphore = true,
        .uniformBufferStandardLayout = true};
    const VkPhysicalDeviceVulkan13Features vulkan13 = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES,
        .pNext = &vulkan12,
        .shaderDemoteToHelperInvocation = true,
        .shaderTerminateInvocation = true,
        .synchronization2 = true,
        .dynamicRendering = true,
        .maintenance4 = true};
    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = adapter->queue_family,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(const float){1}};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = &vulkan13,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = name_count,
                                     .ppEnabledExtensionNames = names};
    return vkCreateDevice(adapter->handle, &info, NULL, device);
}
