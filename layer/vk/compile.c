/* Turns a key into a Vulkan pipeline. */
#include "vk/private/device.h"

struct stages {
    VkPipelineShaderStageCreateInfo infos[2];
    uint32_t count;
    VkSpecializationMapEntry entries[GPU_MAX_CONSTANTS];
    VkSpecializationInfo constants;
};

static void stages_init(struct stages *stages, const uint32_t *constants)
{
    stages->count = 0;
    for (uint32_t i = 0; i < GPU_MAX_CONSTANTS; i++)
        stages->entries[i] =
            (VkSpecializationMapEntry){i, i * sizeof *constants, sizeof *constants};
    stages->constants = (VkSpecializationInfo){GPU_MAX_CONSTANTS, stages->entries,
                                               GPU_MAX_CONSTANTS * sizeof *constants, constants};
}

static void stages_finish(struct gpu_device *device, const struct stages *stages)
{
    for (uint32_t i = 0; i < stages->count; i++)
        VK_DESTROY(device, ShaderModule, stages->infos[i].module);
}

static bool add_stage(struct stages *stages, const struct gpu_shader *shader,
                      VkShaderStageFlagBits stage, const struct spirv_linkage *linkage)
{
    VkPipelineShaderStageCreateInfo *info = &stages->infos[stages->count];
    *info = (VkPipelineShaderStageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = stage,
        .pName = "main",
        .pSpecializationInfo = &stages->constants};

    struct array words = {0};
    bool added = spirv_link(&shader->module, linkage, &words) &&
                 spirv_prune(&words, stages->constants.pData, GPU_MAX_CONSTANTS);
    const VkShaderModuleCreateInfo module = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = words.count * sizeof(uint32_t),
                                             .pCode = words.items};
    added = added && VK_CREATE(shader->device, CreateShaderModule, &module, &info->module);
    array_finish(&words);
    stages->count += added;
    return added;
}

static bool add_graphics_stages(struct stages *stages, const struct vk_pipeline_key *key)
{
    const struct gpu_program *program = &key->program;
    const uint64_t read = program->fragment ? program->fragment->module.inputs : 0;
    const uint64_t varyings = program->varyings & program->vertex->module.outputs & read;
    const struct spirv_linkage vertex = {.inputs = key->attribute_slots,
                                         .outputs = varyings,
                                         .clip_distances = program->clip_distances};
    struct spirv_linkage fragment = {.inputs = varyings,
                                     .flat_inputs = program->flat_varyings,
                                     .keeps_depth = program->writes_depth};
    /* Alpha to coverage reads output 0 even if nothing is attached there. */
    for (uint32_t i = 0; i < GPU_MAX_COLORS; i++)
        if (key->formats.colors[i] || (i == 0 && key->blend.alpha_to_coverage))
            fragment.outputs |= 1u << i;

    return (uint32_t)__builtin_popcountll(varyings) <= program->vertex->device->caps.max_varyings &&
           add_stage(stages, program->vertex, VK_SHADER_STAGE_VERTEX_BIT, &vertex) &&
           (!program->fragment ||
            add_stage(stages, program->fragment, VK_SHADER_STAGE_FRAGMENT_BIT, &fragment));
}

struct input_state {
    VkVertexInputBindingDescription streams[GPU_MAX_ATTRIBUTES];
    VkVertexInputAttributeDescription attributes[GPU_MAX_ATTRIBUTES];
    VkPipelineVertexInputStateCreateInfo info;
    VkPipelineInputAssemblyStateCreateInfo assembly;
};

static void describe_input(struct input_state *state, const struct vk_pipeline_key *key)
{
    const struct vk_vertex_input *input = &key->input;
    uint32_t stream_count = 0;
    FOR_EACH_BIT (i, input->streams)
        state->streams[stream_count++] =
            (VkVertexInputBindingDescription){i, input->strides[i], VK_VERTEX_INPUT_RATE_VERTEX};
    for (uint32_t i = 0; i < input->attribute_count; i++) {
        const struct gpu_attribute *a = &input->attributes[i];
        state->attributes[i] = (VkVertexInputAttributeDescription){
            i, a->stream, vk_attribute_format(a->type, a->count), a->offset};
    }
    state->info = (VkPipelineVertexInputStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        .vertexBindingDescriptionCount = stream_count,
        .pVertexBindingDescriptions = state->streams,
        .vertexAttributeDescriptionCount = input->attribute_count,
        .pVertexAttributeDescriptions = state->attributes};
    state->assembly = (VkPipelineInputAssemblyStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = key->program.topology};
}

struct raster_state {
    VkPipelineRasterizationLineStateCreateInfoEXT lines;
    VkPipelineRasterizationStateCreateInfo info;
    VkSampleMask sample_mask[2];
    VkPipelineMultisampleStateCreateInfo multisample;
};

static void describe_raster(struct raster_state *state, const struct gpu_device *device,
                            const struct vk_pipeline_key *key)
{
    const bool rectangular = key->program.topology == GPU_LINES && device->caps.rectangular_lines;
    state->lines = (VkPipelineRasterizationLineStateCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_LINE_STATE_CREATE_INFO_EXT,
        .lineRasterizationMode = VK_LINE_RASTERIZATION_MODE_RECTANGULAR_EXT};
    state->info = (VkPipelineRasterizationStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .pNext = rectangular ? &state->lines : NULL,
        .lineWidth = 1};
    state->sample_mask[0] = state->sample_mask[1] = ~key->blend.disabled_samples;
    state->multisample = (VkPipelineMultisampleStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = key->formats.samples,
        .pSampleMask = state->sample_mask,
        .alphaToCoverageEnable = key->blend.alpha_to_coverage,
        .alphaToOneEnable = key->blend.alpha_to_one && device->caps.alpha_to_one};
}

VkPipelineColorBlendAttachmentState vk_blend_attachment(const struct gpu_device *device,
                                                        const struct gpu_blend *blend,
                                                        const struct vk_pass_formats *formats)
{
    bool can_blend = blend->enabled;
    for (uint32_t i = 0; i < formats->color_count; i++)
        can_blend &=
            !formats->colors[i] || gpu_format_supports(device, formats->colors[i], GPU_USE_BLEND);
    return (VkPipelineColorBlendAttachmentState){
        can_blend,        blend->src_color, blend->dst_color,      blend->color_equation,
        blend->src_alpha, blend->dst_alpha, blend->alpha_equation, blend->write_mask & 0xf};
}

struct output_state {
    VkFormat formats[GPU_MAX_COLORS];
    VkPipelineRenderingCreateInfo rendering;
    VkPipelineColorBlendAttachmentState attachments[GPU_MAX_COLORS];
    VkPipelineColorBlendStateCreateInfo blend;
};

static void describe_output(struct output_state *state, const struct gpu_device *device,
                            const struct vk_pipeline_key *key)
{
    const struct vk_pass_formats *formats = &key->formats;
    for (uint32_t i = 0; i < formats->color_count; i++) {
        state->formats[i] = vk_attachment_format(formats->colors[i]);
        state->attachments[i] = vk_blend_attachment(device, &key->blend, formats);
    }
    const bool has_stencil = gpu_format_aspects(formats->depth_stencil) & GPU_ASPECT_STENCIL;
    state->rendering = (VkPipelineRenderingCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RENDERING_CREATE_INFO,
        .colorAttachmentCount = formats->color_count,
        .pColorAttachmentFormats = state->formats,
        .depthAttachmentFormat = vk_format(formats->depth_stencil),
        .stencilAttachmentFormat =
            vk_format(has_stencil ? formats->depth_stencil : GPU_FORMAT_NONE)};
    state->blend = (VkPipelineColorBlendStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .logicOpEnable = key->blend.logic_op_enabled && device->caps.logic_op,
        .logicOp = key->blend.logic_op,
        .attachmentCount = formats->color_count,
        .pAttachments = state->attachments};
}

static const struct {
    VkDynamicState state;
    enum feature feature; /* FEATURE_COUNT if every device has it */
} dynamic_states[] = {
    {VK_DYNAMIC_STATE_VIEWPORT, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_SCISSOR, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_LINE_WIDTH, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_BIAS, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_BLEND_CONSTANTS, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_CULL_MODE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_FRONT_FACE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_OP, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_REFERENCE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, FEATURE_DYNAMIC_BLENDING},
    {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT, FEATURE_DYNAMIC_BLENDING},
    {VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, FEATURE_DYNAMIC_BLENDING},
    {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, FEATURE_DYNAMIC_VERTEX_INPUT},
};

static VkPipelineDynamicStateCreateInfo describe_dynamic(const struct gpu_device *device,
                                                         VkDynamicState *states)
{
    uint32_t count = 0;
    for (size_t i = 0; i < COUNT_OF(dynamic_states); i++)
        if (dynamic_states[i].feature == FEATURE_COUNT || vk_has(device, dynamic_states[i].feature))
            states[count++] = dynamic_states[i].state;
    return (VkPipelineDynamicStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO,
        .dynamicStateCount = count,
        .pDynamicStates = states};
}

static bool create_graphics(struct gpu_device *device, const struct vk_pipeline_key *key,
                            const struct stages *stages, VkPipelineLayout layout,
                            VkPipeline *pipeline)
{
    static const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1};
    static const VkPipelineDepthStencilStateCreateInfo depth_stencil = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO};
    struct input_state input;
    struct raster_state raster;
    struct output_state output;
    VkDynamicState states[COUNT_OF(dynamic_states)];
    describe_input(&input, key);
    describe_raster(&raster, device, key);
    describe_output(&output, device, key);
    const VkPipelineDynamicStateCreateInfo dynamic = describe_dynamic(device, states);

    const VkGraphicsPipelineCreateInfo info = {.sType =
                                                   VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                               .pNext = &output.rendering,
                                               .stageCount = stages->count,
                                               .pStages = stages->infos,
                                               .pVertexInputState = &input.info,
                                               .pInputAssemblyState = &input.assembly,
                                               .pViewportState = &viewport,
                                               .pRasterizationState = &raster.info,
                                               .pMultisampleState = &raster.multisample,
                                               .pDepthStencilState = &depth_stencil,
                                               .pColorBlendState = &output.blend,
                                               .pDynamicState = &dynamic,
                                               .layout = layout};
    return VK_TRY(device, CreateGraphicsPipelines, vk_pipeline_cache(device), 1, &info, NULL,
                  pipeline);
}

static bool create_compute(struct gpu_device *device, const struct stages *stages,
                           VkPipelineLayout layout, VkPipeline *pipeline)
{
    const VkComputePipelineCreateInfo info = {.sType =
                                                  VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                              .stage = stages->infos[0],
                                              .layout = layout};
    return VK_TRY(device, CreateComputePipelines, vk_pipeline_cache(device), 1, &info, NULL,
                  pipeline);
}

VkPipeline vk_pipeline_compile(struct gpu_device *device, const struct vk_pipeline_key *key,
                               const struct vk_layout *layout)
{
    const struct gpu_shader *first = key->program.vertex;
    struct stages stages;
    stages_init(&stages, key->program.constants);
    VkPipeline pipeline = VK_NULL_HANDLE;
    const bool created =
        first->module.stage == SPIRV_COMPUTE
            ? add_stage(&stages, first, VK_SHADER_STAGE_COMPUTE_BIT, &(struct spirv_linkage){0}) &&
                  create_compute(device, &stages, layout->handle, &pipeline)
            : add_graphics_stages(&stages, key) &&
                  create_graphics(device, key, &stages, layout->handle, &pipeline);
    stages_finish(device, &stages);
    return created ? pipeline : VK_NULL_HANDLE;
}
