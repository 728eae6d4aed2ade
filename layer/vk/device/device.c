#include "vk/device/device.h"

#include <stdlib.h>
#include <string.h>

#include "base/log.h"

const struct gpu_caps *gpu_caps(const struct gpu_device *device)
{
    return &device->caps;
}

void vk_device_init_locks(struct gpu_device *device)
{
    device->lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    device->resumed = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    device->suspensions = NULL;
    device->pipelines.layouts_lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    device->queue.lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    device->queue.released = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    device->pins =
        (struct vk_pins){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
}

void vk_device_lose(struct gpu_device *device, const char *call, VkResult result)
{
    enum vk_condition expected = DEVICE_WORKING;
    if (atomic_compare_exchange_strong(&device->condition, &expected, DEVICE_LOST))
        log_line("the Vulkan device is lost (vk%s: %s), so nothing more will be drawn; save your "
                 "work and restart the program",
                 call, vk_result_text(result));
}

bool vk_check(struct gpu_device *device, const char *call, VkResult result)
{
    if (result == VK_ERROR_DEVICE_LOST)
        vk_device_lose(device, call, result);
    return result == VK_SUCCESS;
}

static uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

static void find_memory(struct gpu_device *device)
{
    const VkPhysicalDeviceMemoryProperties *memory = &device->memory.properties;
    vkGetPhysicalDeviceMemoryProperties(device->adapter.handle, &device->memory.properties);
    device->caps.unified_memory = true;
    for (uint32_t i = 0; i < memory->memoryHeapCount; i++) {
        if (!(memory->memoryHeaps[i].flags & VK_MEMORY_HEAP_DEVICE_LOCAL_BIT))
            device->caps.unified_memory = false;
        else if (memory->memoryHeaps[i].size > device->caps.memory_size)
            device->caps.memory_size = memory->memoryHeaps[i].size;
    }

    const VkPhysicalDeviceLimits *limits = &device->adapter.properties.limits;
    device->ring.alignment = 16; /* the largest texel */
    while (device->ring.alignment < limits->minUniformBufferOffsetAlignment ||
           device->ring.alignment < limits->minStorageBufferOffsetAlignment)
        device->ring.alignment *= 2;
}

/* The position and the point size count against a device's limit too. */
enum { BUILT_IN_VARYINGS = 2 };

static struct gpu_caps find_caps(const struct gpu_device *device)
{
    const VkPhysicalDeviceProperties *properties = &device->adapter.properties;
    const VkPhysicalDeviceLimits *limits = &properties->limits;
    const uint32_t largest = 1u << (MAX_LEVELS - 1);
    struct gpu_caps caps = {
        .vendor_id = properties->vendorID,
        .device_id = properties->deviceID,
        .is_cpu = properties->deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU,
        .quirks = device->adapter.quirks,
        .max_image_2d = smaller(limits->maxImageDimension2D, largest),
        .max_image_3d = smaller(limits->maxImageDimension3D, largest),
        .max_image_cube = smaller(limits->maxImageDimensionCube, largest),
        .max_target_size =
            smaller(smaller(limits->maxFramebufferWidth, limits->maxFramebufferHeight), largest),
        .max_viewport_size =
            smaller(limits->maxViewportDimensions[0], limits->maxViewportDimensions[1]),
        .max_vertex_attributes =
            smaller(smaller(limits->maxVertexInputAttributes, limits->maxVertexInputBindings),
                    GPU_MAX_ATTRIBUTES),
        .max_vertex_stride = smaller(limits->maxVertexInputBindingStride, UINT16_MAX),
        .max_varyings =
            smaller(limits->maxVertexOutputComponents, limits->maxFragmentInputComponents) / 4 -
            BUILT_IN_VARYINGS,
        .max_uniform_range = limits->maxUniformBufferRange,
        .max_storage_range = limits->maxStorageBufferRange,
        .sub_pixel_bits = limits->subPixelPrecisionBits,
        .sample_counts = limits->framebufferColorSampleCounts &
                         limits->framebufferDepthSampleCounts &
                         limits->framebufferStencilSampleCounts,
        .max_line_width = vk_has(device, FEATURE_WIDE_LINES) ? limits->lineWidthRange[1] : 1,
        .line_width_step = limits->lineWidthGranularity,
        .max_point_size = vk_has(device, FEATURE_LARGE_POINTS) ? limits->pointSizeRange[1] : 1,
        .max_anisotropy = vk_has(device, FEATURE_ANISOTROPY) ? limits->maxSamplerAnisotropy : 1,
        .max_lod_bias = limits->maxSamplerLodBias,
        .rectangular_lines = vk_has(device, FEATURE_LINE_RASTERIZATION),
        .clip_distances = vk_has(device, FEATURE_CLIP_DISTANCES),
        .logic_op = vk_has(device, FEATURE_LOGIC_OP),
        .alpha_to_one = vk_has(device, FEATURE_ALPHA_TO_ONE),
        .custom_border_color = vk_has(device, FEATURE_CUSTOM_BORDER_COLOR),
        .precise_occlusion = vk_has(device, FEATURE_PRECISE_OCCLUSION),
        .non_seamless_cube_maps = vk_has(device, FEATURE_NON_SEAMLESS_CUBE_MAPS),
    };
    memcpy(caps.name, properties->deviceName, sizeof caps.name);
    return caps;
}

static void fetch_functions(struct gpu_device *device)
{
#define FETCH_FUNCTION(name) \
    device->vk.name = (PFN_vk##name)vkGetDeviceProcAddr(device->handle, "vk" #name);
#define FETCH_PROMOTED(name, suffix, version)            \
    device->vk.name = (PFN_vk##name)vkGetDeviceProcAddr( \
        device->handle,                                  \
        api_version >= VK_API_VERSION_##version ? "vk" #name : "vk" #name #suffix);
    const uint32_t api_version = device->adapter.properties.apiVersion;
    DEVICE_FUNCTIONS(FETCH_FUNCTION)
    PROMOTED_DEVICE_FUNCTIONS(FETCH_PROMOTED)
#undef FETCH_PROMOTED
#undef FETCH_FUNCTION
}

static VkResult create_handles(struct gpu_device *device)
{
    VkResult result = vk_adapter_create_device(&device->adapter, &device->handle);
    if (result != VK_SUCCESS)
        return result;
    fetch_functions(device);
    device->vk.GetDeviceQueue(device->handle, device->adapter.queue_family, 0,
                              &device->queue.handle);

    const VkSemaphoreTypeCreateInfo type = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO,
                                            .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
    const VkSemaphoreCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO,
                                        .pNext = &type};
    result = device->vk.CreateSemaphore(device->handle, &info, NULL, &device->commands.timeline);
    if (result != VK_SUCCESS)
        vkDestroyDevice(device->handle, NULL);
    return result;
}

static void log_device(const struct gpu_device *device, const struct gpu_surveyed_device *surveyed)
{
    log_line("using %s (%s, %s)", surveyed->name, surveyed->kind, surveyed->driver);
    for (enum feature feature = 0; feature < FEATURE_COUNT; feature++)
        if (!vk_has(device, feature))
            log_line("doing without %s", feature_name(feature));
}

static bool open_chosen(struct gpu_device *device, const struct gpu_survey *survey)
{
    if (survey->chosen < 0) {
        log_line("%s", survey->failure);
        return false;
    }
    if (*survey->warning)
        log_line("%s", survey->warning);
    device->adapter.features &= ~options_get()->disabled;
    const VkResult result = create_handles(device);
    if (result != VK_SUCCESS) {
        log_line("cannot open the Vulkan device %s (%s); choose another with VELLUM_DEVICE",
                 device->adapter.properties.deviceName, vk_result_text(result));
        vkDestroyInstance(device->adapter.instance, NULL);
        return false;
    }
    vk_device_init_locks(device);
    vk_debug_init(device);
    VK_NAME(device, SEMAPHORE, device->commands.timeline, "timeline");
    device->commands.point = 1;
    device->caps = find_caps(device);
    find_memory(device);
    vk_formats_init(device);
    if (options_get()->log_device)
        log_device(device, &survey->devices[survey->chosen]);
    return true;
}

struct gpu_device *vk_device_open(const struct vk_adapter *adapter, const struct gpu_survey *survey)
{
    struct gpu_device *device = calloc(1, sizeof *device);
    if (!device) {
        log_line("cannot open a Vulkan device: out of memory");
        return NULL;
    }
    device->adapter = *adapter;
    if (!open_chosen(device, survey)) {
        free(device);
        return NULL;
    }
    return device;
}
