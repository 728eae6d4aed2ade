#include <string.h>

#include "vk/device/device.h"

static bool can_run_early(const struct gpu_device *device, const struct spirv_module *module,
                          const struct gpu_bindings *bindings)
{
    FOR_EACH_BIT (i, module->uniform_blocks | module->storage_blocks) {
        const struct gpu_span *span = &bindings->buffers[i];
        if (span->buffer && (span->buffer->main_write == device->commands.point ||
                             (module->written_blocks >> i & 1 &&
                              !vk_buffer_writable_early(span->buffer, span->offset))))
            return false;
    }
    FOR_EACH_BIT (i, module->textures >> GPU_BUFFER_BINDINGS) {
        const struct gpu_image *image = bindings->textures[i].image;
        if (image && (image->storage->written_by_main || image->clear.values.aspects))
            return false;
    }
    return true;
}

static void note_buffers(const struct spirv_module *module, const struct gpu_bindings *bindings,
                         bool early)
{
    FOR_EACH_BIT (i, module->uniform_blocks | module->storage_blocks) {
        const struct gpu_span *span = &bindings->buffers[i];
        if (span->buffer)
            vk_buffer_access(span->buffer, early,
                             module->written_blocks >> i & 1 ? span->offset + span->size : 0);
    }
}

bool gpu_dispatch(struct gpu_device *device, struct gpu_shader *shader,
                  const uint32_t constants[GPU_MAX_CONSTANTS], const struct gpu_bindings *bindings,
                  uint32_t groups)
{
    if (groups > device->adapter.properties.limits.maxComputeWorkGroupCount[0] ||
        !vk_samplers_make_room(device) || !vk_commands_begin(device))
        return false;
    struct vk_pipeline_key key;
    memset(&key, 0, sizeof key);
    key.program.vertex = shader;
    if (constants)
        memcpy(key.program.constants, constants, sizeof key.program.constants);

    const struct vk_pipeline *pipeline = vk_pipeline_for(device, &key);
    const bool early = can_run_early(device, &shader->module, bindings);
    struct vk_descriptors descriptors = {.unsent = UINT32_MAX};
    if (!pipeline || !vk_bindings_resolve(device, &descriptors, pipeline, bindings, NULL, early))
        return false;

    if (!early)
        vk_barriers_add_buffers(&device->main_barriers);
    const VkCommandBuffer commands =
        early ? vk_prologue_for_dispatch(device) : vk_main_commands(device);
    device->vk.CmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline->handle);
    if (!vk_descriptors_send(device, commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline->layout,
                             &descriptors))
        return false;
    device->vk.CmdDispatch(commands, groups, 1, 1);
    if (!early)
        vk_barriers_add_buffers(&device->main_barriers);
    note_buffers(&shader->module, bindings, early);
    device->commands.weight += COMMAND_WEIGHT;
    return true;
}
