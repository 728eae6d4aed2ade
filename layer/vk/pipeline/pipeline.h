/* Shaders, and the pipelines and layouts that are made from them. */
#ifndef VELLUM_VK_PIPELINE_PIPELINE_H
#define VELLUM_VK_PIPELINE_PIPELINE_H

#include <assert.h>
#include <pthread.h>
#include <vulkan/vulkan_core.h>

#include "base/hash_map.h"
#include "spirv/spirv.h"
#include "vk/memory/pool.h"
#include "vk/render.h"

static_assert((int)GPU_BUFFER_BINDINGS == SPIRV_BUFFER_BINDINGS &&
                  (int)GPU_TEXTURE_BINDINGS == SPIRV_TEXTURE_BINDINGS &&
                  (int)GPU_UNIFORM_VARYINGS == SPIRV_UNIFORM_VARYINGS,
              "modules are read as they are bound");

struct gpu_shader {
    struct gpu_device *device;
    unsigned references;
    struct spirv_module module;
    bool has_pipelines;
};

/* Lives as long as the device. */
struct vk_layout {
    VkDescriptorSetLayout set;
    VkPipelineLayout handle;
    uint32_t buffers, storage_buffers, textures; /* sets of bindings */
};

const struct vk_layout *vk_layout_for(struct gpu_device *device, const struct spirv_module *modules,
                                      uint32_t count);

/* The formats of a render pass. Each is an enum gpu_format. */
struct vk_pass_formats {
    uint8_t colors[GPU_MAX_COLORS], color_count, depth_stencil, samples;
};

/* Vertex attributes that a shader reads, in order of slot, and so of packed location. */
struct vk_vertex_input {
    uint64_t slots; /* a set, like the streams */
    uint32_t streams;
    uint32_t attribute_count;
    struct gpu_attribute attributes[GPU_MAX_ATTRIBUTES];
    uint16_t strides[GPU_MAX_ATTRIBUTES]; /* 0 for a stream outside the set */
};

/* Culling and the depth and stencil tests, in Vulkan's values. FEATURE_DYNAMIC_TESTS sets them by
 * commands. What takes no effect is zero. */
struct vk_tests {
    uint8_t cull, front_face, depth_compare;
    bool depth_test, depth_write, depth_bias, stencil_test;
    struct vk_stencil_ops {
        uint8_t fail, pass, depth_fail, compare;
    } front, back;
};

/* Whatever is dynamic on this device is left zero. A compute pipeline has only a program, whose
 * vertex shader is the compute shader. */
struct vk_pipeline_key {
    struct gpu_program program;
    struct gpu_blend blend;
    struct vk_pass_formats formats;
    struct vk_tests tests;
    uint64_t attribute_slots;
    struct vk_vertex_input input; /* last, so that it can be left off */
};

struct vk_pipeline {
    struct vk_object object;
    VkPipeline handle;
    const struct vk_layout *layout;
    const struct gpu_shader *shaders[2];
    struct spirv_uniform_varyings uniform_varyings;
};

/* A key's shaders, fitted to each other and to its constants. */
struct vk_stages {
    uint64_t key_hash; /* names the pipeline in dumps and for tools */
    struct spirv_module modules[2];
    VkPipelineShaderStageCreateInfo infos[2];
    uint32_t count;
    VkSpecializationMapEntry entries[GPU_MAX_CONSTANTS];
    VkSpecializationInfo constants;
    struct spirv_uniform_varyings uniform_varyings;
};

/* The caller finishes them either way. */
bool vk_stages_init(struct gpu_device *device, struct vk_stages *stages,
                    const struct vk_pipeline_key *key);
void vk_stages_finish(struct gpu_device *device, struct vk_stages *stages);

struct vk_pipelines {
    struct hash_map by_key, layouts, built_in_shaders;
    pthread_mutex_t layouts_lock; /* pipelines are compiled without the device's */
    bool may_defer, has_deferred; /* see gpu_defer_compiling */
    struct vk_pipeline_key deferred;
    VkPipelineCache cache;
    size_t stored_size;    /* of the cache, when it was last read from disk or written */
    uint64_t newest_point; /* at which a pipeline was last made, or 0 if the disk has them all */
};

/* Finds or makes it, and notes its use by the open submission. */
const struct vk_pipeline *vk_pipeline_for(struct gpu_device *device,
                                          const struct vk_pipeline_key *key);
/* How many of a key's bytes count on this device. */
size_t vk_pipeline_key_size(const struct gpu_device *device);
void vk_pipelines_forget_shader(struct gpu_shader *shader);
/* Fills in the handle, the layout and the uniform varyings. Needs no lock. */
bool vk_pipeline_compile(struct gpu_device *device, VkPipelineCache cache,
                         const struct vk_pipeline_key *key, struct vk_pipeline *pipeline);
/* The same for every attachment, since independentBlend is optional. */
VkPipelineColorBlendAttachmentState vk_blend_attachment(const struct gpu_device *device,
                                                        const struct gpu_blend *blend,
                                                        const struct vk_pass_formats *formats);

/* Read from disk at the first call. May be null. */
VkPipelineCache vk_pipeline_cache(struct gpu_device *device);
void vk_pipeline_cache_save(struct gpu_device *device);
/* Saves once the program has stopped making pipelines, in case it never exits in good order. */
void vk_pipeline_cache_save_when_quiet(struct gpu_device *device);

#endif
