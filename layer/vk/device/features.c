/* What Vellum needs of a device, and what it can use: the same tables find and enable both. */
#include <stddef.h>
#include <stdlib.h>

#include "base/array.h"
#include "vk/device/adapter.h"

/* These have no emulation to choose instead, so VELLUM_DISABLE has no name for them. */
enum {
    DYNAMIC_RENDERING = FEATURE_COUNT,
    SYNCHRONIZATION2,
    TIMELINES,
    DRIVER_PROPERTIES,
    TOOLING_INFO,
    BORDER_SWIZZLE,
    SWAPCHAIN,
    FULL_INDICES,
    DEPTH_RESOLVE,
};

#define BIT(feature) (UINT64_C(1) << (feature))

static const struct {
    int feature;
    const char *problem;
} requirements[] = {
    {DYNAMIC_RENDERING, "it lacks VK_KHR_dynamic_rendering"},
    {SYNCHRONIZATION2, "it lacks VK_KHR_synchronization2"},
    {TIMELINES, "it lacks VK_KHR_timeline_semaphore"},
};

struct feature_chain {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceDynamicRenderingFeatures rendering;
    VkPhysicalDeviceSynchronization2Features synchronization;
    VkPhysicalDeviceTimelineSemaphoreFeatures timelines;
    VkPhysicalDeviceLineRasterizationFeaturesEXT lines;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT border;
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle;
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT cubes;
    VkPhysicalDeviceExtendedDynamicStateFeaturesEXT dynamic1;
    VkPhysicalDeviceExtendedDynamicState2FeaturesEXT dynamic2;
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT dynamic3;
    VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT input;
};

#define IN_CHAIN(member) offsetof(struct feature_chain, member)
#define STRUCTURE(member, name) \
    .structure = IN_CHAIN(member), .type = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name
#define CORE_IN(version) .core_version = VK_API_VERSION_##version

/* A feature needs all of its extensions, or a version of Vulkan that includes them. */
static const struct extension {
    int feature;
    const char *name;
    uint32_t core_version; /* 0 if no version includes it */
    size_t structure;      /* 0 if it has none */
    VkStructureType type;
} extensions[] = {
    {DYNAMIC_RENDERING, "VK_KHR_create_renderpass2", CORE_IN(1_2)},
    /* Dynamic rendering depends on this, but Mesa 25.0 for Mali lacks it, and we never use it. */
    {DEPTH_RESOLVE, "VK_KHR_depth_stencil_resolve", CORE_IN(1_2)},
    {DYNAMIC_RENDERING, "VK_KHR_dynamic_rendering", CORE_IN(1_3),
     STRUCTURE(rendering, DYNAMIC_RENDERING_FEATURES)},
    {SYNCHRONIZATION2, "VK_KHR_synchronization2", CORE_IN(1_3),
     STRUCTURE(synchronization, SYNCHRONIZATION_2_FEATURES)},
    {TIMELINES, "VK_KHR_timeline_semaphore", CORE_IN(1_2),
     STRUCTURE(timelines, TIMELINE_SEMAPHORE_FEATURES)},
    {DRIVER_PROPERTIES, "VK_KHR_driver_properties", CORE_IN(1_2)},
    {TOOLING_INFO, "VK_EXT_tooling_info", CORE_IN(1_3)},
    {SWAPCHAIN, .name = "VK_KHR_swapchain"},
    {FEATURE_PUSH_DESCRIPTORS, .name = "VK_KHR_push_descriptor"},
    {FEATURE_LINE_RASTERIZATION, "VK_EXT_line_rasterization",
     STRUCTURE(lines, LINE_RASTERIZATION_FEATURES_EXT)},
    {FEATURE_CUSTOM_BORDER_COLOR, "VK_EXT_custom_border_color",
     STRUCTURE(border, CUSTOM_BORDER_COLOR_FEATURES_EXT)},
    {BORDER_SWIZZLE, "VK_EXT_border_color_swizzle",
     STRUCTURE(swizzle, BORDER_COLOR_SWIZZLE_FEATURES_EXT)},
    {FEATURE_NON_SEAMLESS_CUBE_MAPS, "VK_EXT_non_seamless_cube_map",
     STRUCTURE(cubes, NON_SEAMLESS_CUBE_MAP_FEATURES_EXT)},
    {FEATURE_DYNAMIC_TESTS, "VK_EXT_extended_dynamic_state", CORE_IN(1_3),
     STRUCTURE(dynamic1, EXTENDED_DYNAMIC_STATE_FEATURES_EXT)},
    {FEATURE_DYNAMIC_TESTS, "VK_EXT_extended_dynamic_state2", CORE_IN(1_3),
     STRUCTURE(dynamic2, EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT)},
    {FEATURE_DYNAMIC_BLENDING, "VK_EXT_extended_dynamic_state3",
     STRUCTURE(dynamic3, EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT)},
    {FEATURE_DYNAMIC_VERTEX_INPUT, "VK_EXT_vertex_input_dynamic_state",
     STRUCTURE(input, VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT)},
};

static const struct flag {
    int feature;
    size_t offset;
} flags[] = {
    {DYNAMIC_RENDERING, IN_CHAIN(rendering.dynamicRendering)},
    {SYNCHRONIZATION2, IN_CHAIN(synchronization.synchronization2)},
    {TIMELINES, IN_CHAIN(timelines.timelineSemaphore)},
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
    {FEATURE_DYNAMIC_TESTS, IN_CHAIN(dynamic1.extendedDynamicState)},
    {FEATURE_DYNAMIC_TESTS, IN_CHAIN(dynamic2.extendedDynamicState2)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic3.extendedDynamicState3ColorBlendEnable)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic3.extendedDynamicState3ColorBlendEquation)},
    {FEATURE_DYNAMIC_BLENDING, IN_CHAIN(dynamic3.extendedDynamicState3ColorWriteMask)},
    {FEATURE_DYNAMIC_VERTEX_INPUT, IN_CHAIN(input.vertexInputDynamicState)},
};

static VkBool32 *flag_in(struct feature_chain *chain, const struct flag *flag)
{
    return (VkBool32 *)((char *)chain + flag->offset);
}

static bool is_core(const struct vk_adapter *adapter, const struct extension *extension)
{
    return extension->core_version && adapter->properties.apiVersion >= extension->core_version;
}

/* Vulkan 1.3 took in the commands of extended dynamic state, and left out its flags. */
static bool has_no_flags(const struct vk_adapter *adapter, int feature)
{
    return feature == FEATURE_DYNAMIC_TESTS && adapter->properties.apiVersion >= VK_API_VERSION_1_3;
}

/* Links the structures of the features in the set, with every flag false. */
static void init_chain(struct feature_chain *chain, const struct vk_adapter *adapter,
                       uint64_t features)
{
    *chain = (struct feature_chain){.core.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++) {
        if (!e->structure || !(features & BIT(e->feature)) || has_no_flags(adapter, e->feature))
            continue;
        VkBaseOutStructure *link = (VkBaseOutStructure *)((char *)chain + e->structure);
        *link = (VkBaseOutStructure){e->type, chain->core.pNext};
        chain->core.pNext = link;
    }
}

static uint64_t features_of_missing_extensions(const struct vk_adapter *adapter)
{
    uint32_t count = 0;
    vkEnumerateDeviceExtensionProperties(adapter->handle, NULL, &count, NULL);
    VkExtensionProperties *list = calloc(count + 1, sizeof *list);
    if (!list ||
        vkEnumerateDeviceExtensionProperties(adapter->handle, NULL, &count, list) < VK_SUCCESS)
        count = 0;
    uint64_t missing = 0;
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++)
        if (!is_core(adapter, e) && !vk_extension_listed(list, count, e->name))
            missing |= BIT(e->feature);
    free(list);
    return missing;
}

static uint64_t features_of_missing_formats(VkPhysicalDevice device)
{
    VkFormatProperties depth, vertex;
    vkGetPhysicalDeviceFormatProperties(device, VK_FORMAT_D24_UNORM_S8_UINT, &depth);
    vkGetPhysicalDeviceFormatProperties(device, VK_FORMAT_R16G16B16_SSCALED, &vertex);
    const bool has_vertex = vertex.bufferFeatures & VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT;
    return (depth.optimalTilingFeatures ? 0 : BIT(FEATURE_DEPTH24)) |
           (has_vertex ? 0 : BIT(FEATURE_VERTEX_FORMATS));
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

const char *vk_adapter_find_features(struct vk_adapter *adapter)
{
    uint64_t features =
        ~(features_of_missing_extensions(adapter) | features_of_missing_formats(adapter->handle));
    struct feature_chain chain;
    init_chain(&chain, adapter, features);
    vkGetPhysicalDeviceFeatures2(adapter->handle, &chain.core);
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        if (!*flag_in(&chain, flag) && !has_no_flags(adapter, flag->feature))
            features &= ~BIT(flag->feature);
    if (features & BIT(FEATURE_CUSTOM_BORDER_COLOR) && !has_enough_border_colors(adapter->handle))
        features &= ~BIT(FEATURE_CUSTOM_BORDER_COLOR);

    if (adapter->quirks >> QUIRK_PREFERS_DECODED_S3TC & 1)
        features &= ~BIT(FEATURE_S3TC);

    adapter->features = (uint32_t)(features & (BIT(FEATURE_COUNT) - 1));
    adapter->has_driver_properties = features & BIT(DRIVER_PROPERTIES);
    adapter->has_tooling_info = features & BIT(TOOLING_INFO);
    adapter->has_full_indices = features & BIT(FULL_INDICES);
    adapter->has_swapchain =
        features & BIT(SWAPCHAIN) && (adapter->has_xcb || adapter->has_wayland);
    adapter->has_border_swizzle = features & BIT(BORDER_SWIZZLE);
    adapter->has_depth_resolve = features & BIT(DEPTH_RESOLVE);

    for (size_t i = 0; i < COUNT_OF(requirements); i++)
        if (!(features & BIT(requirements[i].feature)))
            return requirements[i].problem;
    return NULL;
}

static uint64_t features_to_enable(const struct vk_adapter *adapter)
{
    uint64_t features = adapter->features | (uint64_t)adapter->has_swapchain << SWAPCHAIN |
                        (uint64_t)adapter->has_full_indices << FULL_INDICES |
                        (uint64_t)adapter->has_depth_resolve << DEPTH_RESOLVE;
    if (adapter->has_border_swizzle && features & BIT(FEATURE_CUSTOM_BORDER_COLOR))
        features |= BIT(BORDER_SWIZZLE);
    for (size_t i = 0; i < COUNT_OF(requirements); i++)
        features |= BIT(requirements[i].feature);
    return features;
}

VkResult vk_adapter_create_device(const struct vk_adapter *adapter, VkDevice *device)
{
    const uint64_t features = features_to_enable(adapter);
    const char *names[COUNT_OF(extensions)];
    uint32_t name_count = 0;
    for (const struct extension *e = extensions; e < extensions + COUNT_OF(extensions); e++)
        if (features & BIT(e->feature) && !is_core(adapter, e))
            names[name_count++] = e->name;

    struct feature_chain chain;
    init_chain(&chain, adapter, features);
    for (const struct flag *flag = flags; flag < flags + COUNT_OF(flags); flag++)
        *flag_in(&chain, flag) = features >> flag->feature & 1;
    /* The device's bounds checks back up our own checks of indices. */
    chain.core.features.robustBufferAccess = true;

    const VkDeviceQueueCreateInfo queue = {.sType = VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO,
                                           .queueFamilyIndex = adapter->queue_family,
                                           .queueCount = 1,
                                           .pQueuePriorities = &(const float){1}};
    const VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                     .pNext = &chain.core,
                                     .queueCreateInfoCount = 1,
                                     .pQueueCreateInfos = &queue,
                                     .enabledExtensionCount = name_count,
                                     .ppEnabledExtensionNames = names};
    return vkCreateDevice(adapter->handle, &info, NULL, device);
}
