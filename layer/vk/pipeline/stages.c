/* From a key's shaders to the modules that Vulkan is given. */
#include "base/dump.h"
#include "base/log.h"
#include "vk/device/device.h"

enum { CLIP_DISTANCE_VARYINGS = 2 };

/* Prunes and reads the words, and finishes the array. */
static bool take_words(struct spirv_module *module, struct array *words, bool are_whole,
                       const uint32_t *constants)
{
    const bool taken = are_whole && spirv_prune(words, constants, GPU_MAX_CONSTANTS) &&
                       spirv_module_init(module, words->items, words->count * sizeof(uint32_t));
    array_finish(words);
    return taken;
}

static bool link_stage(struct spirv_module *module, const struct gpu_shader *shader,
                       const struct spirv_linkage *linkage, const uint32_t *constants)
{
    struct array words = {0};
    return take_words(module, &words, spirv_link(&shader->module, linkage, &words), constants);
}

static bool uniforms_to_varyings(struct gpu_device *device, struct vk_stages *stages,
                                 const struct gpu_program *program, uint32_t varying_count)
{
    struct spirv_module *fragment = &stages->modules[1];
    const uint32_t offered =
        (uint32_t)__builtin_popcountll(program->vertex->module.outputs >> GPU_UNIFORM_VARYING_SLOT);
    const uint32_t taken = varying_count + CLIP_DISTANCE_VARYINGS,
                   limit = device->caps.max_varyings;
    if (!vk_has_quirk(device, QUIRK_PREFERS_UNIFORMS_AS_VARYINGS) || !fragment->uniform_blocks ||
        !offered || taken >= limit)
        return true;

    struct array words = {0};
    const bool passed = spirv_uniforms_to_varyings(
        fragment, varying_count, offered < limit - taken ? offered : limit - taken,
        &stages->uniform_varyings, &words);
    spirv_module_finish(fragment);
    return take_words(fragment, &words, passed, program->constants);
}

static bool has_room_for_varyings(const struct gpu_device *device, uint32_t count)
{
    static atomic_flag has_complained = ATOMIC_FLAG_INIT;
    if (count > device->caps.max_varyings && !atomic_flag_test_and_set(&has_complained))
        log_line("skipping draws that need %u varying vectors, since %s has room for %u", count,
                 device->caps.name, device->caps.max_varyings);
    return count <= device->caps.max_varyings;
}

static bool link_graphics(struct gpu_device *device, struct vk_stages *stages,
                          const struct vk_pipeline_key *key)
{
    const struct gpu_program *program = &key->program;
    const uint64_t read = program->fragment ? program->fragment->module.inputs : 0;
    const uint64_t varyings = program->varyings & program->vertex->module.outputs & read;
    const uint32_t varying_count = (uint32_t)__builtin_popcountll(varyings);
    struct spirv_linkage fragment = {.inputs = varyings,
                                     .flat_inputs = program->flat_varyings,
                                     .keeps_depth = program->writes_depth};
    /* Alpha to coverage reads output 0 even if nothing is attached there. */
    for (uint32_t i = 0; i < GPU_MAX_COLORS; i++)
        if (key->formats.colors[i] || (i == 0 && key->blend.alpha_to_coverage))
            fragment.outputs |= 1u << i;
    if (!has_room_for_varyings(
            device, varying_count + (program->clip_distances ? CLIP_DISTANCE_VARYINGS : 0)) ||
        (program->fragment &&
         !(link_stage(&stages->modules[1], program->fragment, &fragment, program->constants) &&
           uniforms_to_varyings(device, stages, program, varying_count))))
        return false;

    const uint64_t passed = ((UINT64_C(1) << stages->uniform_varyings.count) - 1)
                            << GPU_UNIFORM_VARYING_SLOT;
    const struct spirv_linkage vertex = {.inputs = key->attribute_slots,
                                         .outputs = varyings | passed,
                                         .clip_distances = program->clip_distances};
    return link_stage(&stages->modules[0], program->vertex, &vertex, program->constants);
}

static bool create_module(struct gpu_device *device, struct vk_stages *stages, uint32_t index)
{
    static const VkShaderStageFlagBits kinds[] = {[SPIRV_VERTEX] = VK_SHADER_STAGE_VERTEX_BIT,
                                                  [SPIRV_FRAGMENT] = VK_SHADER_STAGE_FRAGMENT_BIT,
                                                  [SPIRV_COMPUTE] = VK_SHADER_STAGE_COMPUTE_BIT};
    static const char *const suffixes[] = {
        [SPIRV_VERTEX] = "vert.spv", [SPIRV_FRAGMENT] = "frag.spv", [SPIRV_COMPUTE] = "comp.spv"};
    const struct spirv_module *module = &stages->modules[index];
    const VkShaderModuleCreateInfo code = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                           .codeSize = module->word_count * sizeof(uint32_t),
                                           .pCode = module->words};
    stages->infos[index] = (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = kinds[module->stage],
        .pName = "main",
        .pSpecializationInfo = &stages->constants};
    dump_file("pipeline", stages->key_hash, suffixes[module->stage], code.pCode, code.codeSize);
    return VK_CREATE(device, CreateShaderModule, &code, &stages->infos[index].module);
}

bool vk_stages_init(struct gpu_device *device, struct vk_stages *stages,
                    const struct vk_pipeline_key *key)
{
    const struct gpu_program *program = &key->program;
    const uint32_t *constants = program->constants;
    *stages = (struct vk_stages){
        .key_hash = hash_bytes(key, vk_pipeline_key_size(device)),
        .count = program->fragment ? 2 : 1,
        .constants = {GPU_MAX_CONSTANTS, stages->entries, sizeof program->constants, constants}};
    for (uint32_t i = 0; i < GPU_MAX_CONSTANTS; i++)
        stages->entries[i] =
            (VkSpecializationMapEntry){i, i * sizeof *constants, sizeof *constants};

    bool made =
        program->vertex->module.stage == SPIRV_COMPUTE
            ? link_stage(stages->modules, program->vertex, &(struct spirv_linkage){0}, constants)
            : link_graphics(device, stages, key);
    for (uint32_t i = 0; made && i < stages->count; i++)
        made = create_module(device, stages, i);
    return made;
}

void vk_stages_finish(struct gpu_device *device, struct vk_stages *stages)
{
    for (uint32_t i = 0; i < stages->count; i++) {
        VK_DESTROY(device, ShaderModule, stages->infos[i].module);
        spirv_module_finish(&stages->modules[i]);
    }
}
