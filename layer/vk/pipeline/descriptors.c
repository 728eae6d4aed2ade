/* Set layouts, and the two ways of giving descriptors to a command buffer. */
#include <stdlib.h>

#include "vk/device/device.h"

enum { BINDING_COUNT = GPU_BUFFER_BINDINGS + GPU_TEXTURE_BINDINGS, SETS_PER_POOL = 128 };

struct layout_key {
    uint32_t stages[3]; /* by enum spirv_stage: the set of bindings that it declares */
    uint32_t storage_buffers;
};

static VkDescriptorType type_of(const struct vk_layout *layout, uint32_t binding)
{
    if (binding >= GPU_BUFFER_BINDINGS)
        return VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    return layout->storage_buffers >> binding & 1 ? VK_DESCRIPTOR_TYPE_STORAGE_BUFFER
                                                  : VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
}

static VkShaderStageFlags stages_of(const struct layout_key *key, uint32_t binding)
{
    return (key->stages[SPIRV_VERTEX] >> binding & 1 ? VK_SHADER_STAGE_VERTEX_BIT : 0) |
           (key->stages[SPIRV_FRAGMENT] >> binding & 1 ? VK_SHADER_STAGE_FRAGMENT_BIT : 0) |
           (key->stages[SPIRV_COMPUTE] >> binding & 1 ? VK_SHADER_STAGE_COMPUTE_BIT : 0);
}

static bool create_layouts(struct gpu_device *device, const struct layout_key *key,
                           struct vk_layout *layout)
{
    VkDescriptorSetLayoutBinding bindings[BINDING_COUNT];
    VkDescriptorSetLayoutCreateInfo set = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, .pBindings = bindings};
    if (vk_has(device, FEATURE_PUSH_DESCRIPTORS))
        set.flags = VK_DESCRIPTOR_SET_LAYOUT_CREATE_PUSH_DESCRIPTOR_BIT_KHR;
    FOR_EACH_BIT (i, layout->buffers | layout->textures)
        bindings[set.bindingCount++] =
            (VkDescriptorSetLayoutBinding){i, type_of(layout, i), 1, stages_of(key, i), NULL};

    const VkPipelineLayoutCreateInfo info = {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                             .setLayoutCount = 1,
                                             .pSetLayouts = &layout->set};
    return VK_CREATE(device, CreateDescriptorSetLayout, &set, &layout->set) &&
           VK_CREATE(device, CreatePipelineLayout, &info, &layout->handle);
}

/* Vulkan promises a stage only 16 samplers, and we have bindings for more. */
static bool is_within_limits(const struct gpu_device *device, const struct layout_key *key)
{
    const VkPhysicalDeviceLimits *limits = &device->adapter.properties.limits;
    for (size_t i = 0; i < COUNT_OF(key->stages); i++) {
        const uint32_t count = (uint32_t)__builtin_popcount(key->stages[i] >> GPU_BUFFER_BINDINGS);
        if (count > limits->maxPerStageDescriptorSamplers ||
            count > limits->maxPerStageDescriptorSampledImages)
            return false;
    }
    return true;
}

const struct vk_layout *vk_layout_for(struct gpu_device *device, const struct spirv_module *modules,
                                      uint32_t count)
{
    struct layout_key key = {0};
    for (const struct spirv_module *module = modules; module < modules + count; module++) {
        key.stages[module->stage] =
            module->uniform_blocks | module->storage_blocks | module->textures;
        key.storage_buffers |= module->storage_blocks;
    }
    struct vk_layout *layout = hash_map_find(&device->pipelines.layouts, &key, sizeof key);
    if (layout || !is_within_limits(device, &key) || !(layout = malloc(sizeof *layout)))
        return layout;

    const uint32_t all = key.stages[0] | key.stages[1] | key.stages[2];
    const uint32_t buffers = all & ((1u << GPU_BUFFER_BINDINGS) - 1);
    *layout = (struct vk_layout){
        .buffers = buffers, .storage_buffers = key.storage_buffers, .textures = all & ~buffers};
    if (create_layouts(device, &key, layout) &&
        hash_map_insert(&device->pipelines.layouts, &key, sizeof key, layout))
        return layout;
    VK_DESTROY(device, PipelineLayout, layout->handle);
    VK_DESTROY(device, DescriptorSetLayout, layout->set);
    free(layout);
    return NULL;
}

/* Sized for the largest sets, so that counting sets is enough. */
static bool add_pool(struct gpu_device *device, struct array *pools)
{
    static const VkDescriptorPoolSize sizes[] = {
        {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, SETS_PER_POOL * GPU_BUFFER_BINDINGS},
        {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, SETS_PER_POOL * GPU_BUFFER_BINDINGS},
        {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, SETS_PER_POOL * GPU_TEXTURE_BINDINGS},
    };
    const VkDescriptorPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = SETS_PER_POOL,
                                             .poolSizeCount = COUNT_OF(sizes),
                                             .pPoolSizes = sizes};
    VkDescriptorPool pool;
    return array_reserve(pools, sizeof pool, 1) &&
           VK_CREATE(device, CreateDescriptorPool, &info, &pool) &&
           array_append(pools, sizeof pool, &pool, 1);
}

static bool allocate_set(struct gpu_device *device, const struct vk_layout *layout,
                         VkDescriptorSet *set)
{
    struct vk_submission *submission = device->commands.open;
    struct array *pools = &submission->descriptor_pools;
    const size_t index = submission->set_count / SETS_PER_POOL;
    if (index == pools->count && !add_pool(device, pools))
        return false;
    submission->set_count++;
    device->commands.weight += COMMAND_WEIGHT;
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = ARRAY_AT(pools, VkDescriptorPool, index),
        .descriptorSetCount = 1,
        .pSetLayouts = &layout->set};
    return VK_TRY(device, AllocateDescriptorSets, &info, set);
}

void vk_descriptor_pools_reset(struct gpu_device *device, struct vk_submission *submission)
{
    for (size_t i = 0; i * SETS_PER_POOL < submission->set_count; i++)
        VK_TRY(device, ResetDescriptorPool,
               ARRAY_AT(&submission->descriptor_pools, VkDescriptorPool, i), 0);
    submission->set_count = 0;
}

/* Returns how many there are. */
static uint32_t describe_writes(const struct vk_layout *layout,
                                const struct vk_descriptors *descriptors, uint32_t bindings,
                                VkDescriptorSet set, VkWriteDescriptorSet writes[BINDING_COUNT])
{
    uint32_t count = 0;
    FOR_EACH_BIT (i, bindings & (layout->buffers | layout->textures)) {
        const bool is_buffer = i < GPU_BUFFER_BINDINGS;
        writes[count++] = (VkWriteDescriptorSet){
            .sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
            .dstSet = set,
            .dstBinding = i,
            .descriptorCount = 1,
            .descriptorType = type_of(layout, i),
            .pImageInfo = is_buffer ? NULL : &descriptors->images[i - GPU_BUFFER_BINDINGS],
            .pBufferInfo = is_buffer ? &descriptors->buffers[i] : NULL};
    }
    return count;
}

bool vk_descriptors_make_set(struct gpu_device *device, const struct vk_layout *layout,
                             const struct vk_descriptors *descriptors, VkDescriptorSet *set)
{
    *set = VK_NULL_HANDLE;
    if (vk_has(device, FEATURE_PUSH_DESCRIPTORS))
        return true;
    if (!allocate_set(device, layout, set))
        return false;
    VkWriteDescriptorSet writes[BINDING_COUNT];
    const uint32_t count = describe_writes(layout, descriptors, UINT32_MAX, *set, writes);
    device->vk.UpdateDescriptorSets(device->handle, count, writes, 0, NULL);
    return true;
}

void vk_descriptors_bind(struct gpu_device *device, VkCommandBuffer commands,
                         VkPipelineBindPoint bind_point, const struct vk_layout *layout,
                         struct vk_descriptors *descriptors, VkDescriptorSet set)
{
    if (set) {
        device->vk.CmdBindDescriptorSets(commands, bind_point, layout->handle, 0, 1, &set, 0, NULL);
    } else {
        VkWriteDescriptorSet writes[BINDING_COUNT];
        const uint32_t count =
            describe_writes(layout, descriptors, descriptors->unsent, set, writes);
        device->vk.CmdPushDescriptorSetKHR(commands, bind_point, layout->handle, 0, count, writes);
    }
    descriptors->unsent = 0;
}

bool vk_descriptors_send(struct gpu_device *device, VkCommandBuffer commands,
                         VkPipelineBindPoint bind_point, const struct vk_layout *layout,
                         struct vk_descriptors *descriptors)
{
    VkDescriptorSet set;
    if (!(descriptors->unsent & (layout->buffers | layout->textures)))
        return true;
    if (!vk_descriptors_make_set(device, layout, descriptors, &set))
        return false;
    vk_descriptors_bind(device, commands, bind_point, layout, descriptors, set);
    return true;
}
