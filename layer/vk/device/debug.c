#include "vk/device/debug.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/assertion.h"
#include "vk/device/device.h"

static _Thread_local const struct gpu_label *thread_label
    __attribute__((tls_model("initial-exec")));

#define INSTANCE_FUNCTION(adapter, name) \
    (PFN_##name) vkGetInstanceProcAddr((adapter)->instance, #name)

static bool has_listener(const struct vk_adapter *adapter)
{
    if (!adapter->has_debug_utils || !adapter->has_tooling_info)
        return false;
    const PFN_vkGetPhysicalDeviceToolProperties get_tools =
        adapter->properties.apiVersion >= VK_API_VERSION_1_3
            ? INSTANCE_FUNCTION(adapter, vkGetPhysicalDeviceToolProperties)
            : INSTANCE_FUNCTION(adapter, vkGetPhysicalDeviceToolPropertiesEXT);
    VkPhysicalDeviceToolProperties tools[8];
    uint32_t count = COUNT_OF(tools);
    for (uint32_t i = 0; i < count; i++)
        tools[i] = (VkPhysicalDeviceToolProperties){
            .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TOOL_PROPERTIES};
    if (!get_tools || get_tools(adapter->handle, &count, tools) < VK_SUCCESS)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (tools[i].purposes & VK_TOOL_PURPOSE_DEBUG_MARKERS_BIT_EXT)
            return true;
    return false;
}

void vk_debug_init(struct gpu_device *device)
{
    const struct vk_adapter *adapter = &device->adapter;
    if (has_listener(adapter))
        device->debug = (struct vk_debug){
            .has_listener = true,
            .set_name = INSTANCE_FUNCTION(adapter, vkSetDebugUtilsObjectNameEXT),
            .begin_label = INSTANCE_FUNCTION(adapter, vkCmdBeginDebugUtilsLabelEXT),
            .end_label = INSTANCE_FUNCTION(adapter, vkCmdEndDebugUtilsLabelEXT)};
}

void vk_name(struct gpu_device *device, VkObjectType type, uint64_t handle, const char *format, ...)
{
    char name[128];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    const VkDebugUtilsObjectNameInfoEXT info = {
        .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT,
        .objectType = type,
        .objectHandle = handle,
        .pObjectName = name};
    device->debug.set_name(device->handle, &info);
}

static void name_image(struct gpu_device *device, const VkImageCreateInfo *info, uint64_t handle)
{
    const char *use = info->usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT ? "depth target"
                      : info->usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT       ? "colour target"
                                                                                : "texture";
    vk_name(device, VK_OBJECT_TYPE_IMAGE, handle, "%s %ux%u%s", use, info->extent.width,
            info->extent.height, info->samples > 1 ? ", multisampled" : "");
}

void vk_name_created(struct gpu_device *device, const void *info, uint64_t handle, const char *file)
{
#define CREATED(type, noun)                                                 \
    {                                                                       \
        VK_STRUCTURE_TYPE_##type##_CREATE_INFO, VK_OBJECT_TYPE_##type, noun \
    }
    static const struct {
        VkStructureType info_type;
        VkObjectType type;
        const char *noun;
    } kinds[] = {
        {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, VK_OBJECT_TYPE_DEVICE_MEMORY, "memory"},
        CREATED(BUFFER, "buffer"),
        CREATED(COMMAND_POOL, "command pool"),
        CREATED(DESCRIPTOR_POOL, "descriptor pool"),
        CREATED(DESCRIPTOR_SET_LAYOUT, "set layout"),
        CREATED(IMAGE_VIEW, "view"),
        CREATED(PIPELINE_CACHE, "pipeline cache"),
        CREATED(PIPELINE_LAYOUT, "pipeline layout"),
        CREATED(QUERY_POOL, "query pool"),
        CREATED(SAMPLER, "sampler"),
        CREATED(SEMAPHORE, "semaphore"),
        CREATED(SHADER_MODULE, "shader"),
    };
#undef CREATED
    const VkStructureType info_type = ((const VkBaseInStructure *)info)->sType;
    if (info_type == VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO)
        name_image(device, info, handle);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (kinds[i].info_type == info_type)
            vk_name(device, kinds[i].type, handle, "%s of %s", kinds[i].noun, basename(file));
}

bool gpu_wants_labels(const struct gpu_device *device)
{
    return device->debug.has_listener;
}

struct gpu_label gpu_label_within(const struct gpu_label *outer, const char *text)
{
    static _Atomic uint64_t last_serial;
    const unsigned depth = outer ? outer->depth + 1 : 1;
    ASSERT(depth <= GPU_MAX_LABEL_DEPTH);
    return (struct gpu_label){outer, text, ++last_serial, depth};
}

void gpu_label_thread(const struct gpu_label *innermost)
{
    thread_label = innermost;
}

static void begin_label(struct gpu_device *device, VkCommandBuffer commands, const char *text)
{
    const VkDebugUtilsLabelEXT info = {.sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_LABEL_EXT,
                                       .pLabelName = text};
    device->debug.begin_label(commands, &info);
}

/* A pass in a secondary command buffer reaches the main one only as it ends, after any label. */
static VkCommandBuffer commands_for_label(struct gpu_device *device)
{
    if (device->pass.is_secondary)
        vk_pass_end(device);
    return device->commands.open->main;
}

static void close_labels_past(struct gpu_device *device, unsigned depth)
{
    for (struct vk_debug *debug = &device->debug; debug->open_count > depth; debug->open_count--)
        debug->end_label(commands_for_label(device));
}

static void open_label(struct gpu_device *device, const struct gpu_label *label)
{
    struct vk_debug *debug = &device->debug;
    if (!label || (label->depth <= debug->open_count &&
                   debug->open_labels[label->depth - 1] == label->serial)) {
        close_labels_past(device, label ? label->depth : 0);
        return;
    }
    open_label(device, label->outer);
    begin_label(device, commands_for_label(device), label->text);
    debug->open_labels[debug->open_count++] = label->serial;
}

void vk_labels_update(struct gpu_device *device)
{
    open_label(device, thread_label);
}

void vk_labels_begin_submission(struct gpu_device *device)
{
    const struct vk_submission *submission = device->commands.open;
    VK_NAME(device, COMMAND_BUFFER, (uintptr_t)submission->prologue, "uploads and barriers");
    VK_NAME(device, COMMAND_BUFFER, (uintptr_t)submission->main, "draws");
    begin_label(device, submission->prologue, "Vellum: work moved ahead of the draws");
}

void vk_labels_end_submission(struct gpu_device *device)
{
    close_labels_past(device, 0);
    device->debug.end_label(device->commands.open->prologue);
}
