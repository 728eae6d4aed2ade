#include <stdlib.h>

#include "vk/device/device.h"

struct gpu_shader *gpu_shader_create(struct gpu_device *device, const uint32_t *code, size_t bytes)
{
    struct gpu_shader *shader = malloc(sizeof *shader);
    if (!shader)
        return NULL;
    *shader = (struct gpu_shader){.device = device, .references = 1};
    if (!spirv_module_init(&shader->module, code, bytes)) {
        free(shader);
        return NULL;
    }
    return shader;
}

struct gpu_shader *gpu_shader_built_in(struct gpu_device *device, const uint32_t *code,
                                       size_t bytes)
{
    struct hash_map *shaders = &device->pipelines.built_in_shaders;
    struct gpu_shader *shader = hash_map_find(shaders, &code, sizeof code);
    if (shader)
        return shader;
    shader = gpu_shader_create(device, code, bytes);
    if (shader && hash_map_insert(shaders, &code, sizeof code, shader))
        return shader;
    gpu_shader_unref(shader);
    return NULL;
}

struct gpu_shader *gpu_shader_ref(struct gpu_shader *shader)
{
    if (shader)
        shader->references++;
    return shader;
}

void gpu_shader_unref(struct gpu_shader *shader)
{
    if (!shader || --shader->references > 0)
        return;
    if (shader->has_pipelines)
        vk_pipelines_forget_shader(shader);
    spirv_module_finish(&shader->module);
    free(shader);
}
