/* Turns a key into a Vulkan pipeline. */
#include <inttypes.h>

#include "vk/device/device.h"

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
        .cullMode = key->tests.cull,
        .frontFace = key->tests.front_face,
        .depthBiasEnable = key->tests.depth_bias,
        .lineWidth = 1};
    state->sample_mask[0] = state->sample_mask[1] = ~key->blend.disabled_samples;
    state->multisample = (VkPipelineMultisampleStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = key->formats.samples,
        .pSampleMask = state->sample_mask,
        .alphaToCoverageEnable = key->blend.alpha_to_coverage,
        .alphaToOneEnable = key->blend.alpha_to_one && device->caps.alpha_to_one};
}

static VkStencilOpState describe_stencil(const struct vk_stencil_ops *ops)
{
    return (VkStencilOpState){.failOp = ops->fail,
                              .passOp = ops->pass,
                              .depthFailOp = ops->depth_fail,
                              .compareOp = ops->compare};
}

static VkPipelineDepthStencilStateCreateInfo describe_tests(const struct vk_tests *tests)
{
    return (VkPipelineDepthStencilStateCreateInfo){
        .sType = VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
        .depthTestEnable = tests->depth_test,
        .depthWriteEnable = tests->depth_write,
        .depthCompareOp = tests->depth_compare,
        .stencilTestEnable = tests->stencil_test,
        .front = describe_stencil(&tests->front),
        .back = describe_stencil(&tests->back)};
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
        state->formats[i] = vk_format(formats->colors[i]);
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
    {VK_DYNAMIC_STATE_BLEND_CONSTANTS, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_COMPARE_MASK, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_WRITE_MASK, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_STENCIL_REFERENCE, FEATURE_COUNT},
    {VK_DYNAMIC_STATE_DEPTH_BIAS_ENABLE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_CULL_MODE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_FRONT_FACE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_DEPTH_TEST_ENABLE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_DEPTH_WRITE_ENABLE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_DEPTH_COMPARE_OP, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_STENCIL_TEST_ENABLE, FEATURE_DYNAMIC_TESTS},
    {VK_DYNAMIC_STATE_STENCIL_OP, FEATURE_DYNAMIC_TESTS},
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

static bool create_graphics(struct gpu_device *device, VkPipelineCache cache,
                            const struct vk_pipeline_key *key, const struct vk_stages *stages,
                            VkPipelineLayout layout, VkPipeline *pipeline)
{
    static const VkPipelineViewportStateCreateInfo viewport = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO,
        .viewportCount = 1,
        .scissorCount = 1};
    const VkPipelineDepthStencilStateCreateInfo depth_stencil = describe_tests(&key->tests);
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
    return VK_TRY(device, CreateGraphicsPipelines, cache, 1, &info, NULL, pipeline);
}

static bool create_compute(struct gpu_device *device, VkPipelineCache cache,
                           const struct vk_stages *stages, VkPipelineLayout layout,
                           VkPipeline *pipeline)
{
    const VkComputePipelineCreateInfo info = {.sType =
                                                  VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
                                              .stage = stages->infos[0],
                                              .layout = layout};
    return VK_TRY(device, CreateComputePipelines, cache, 1, &info, NULL, pipeline);
}

static const struct vk_layout *find_layout(struct gpu_device *device,
                                           const struct vk_stages *stages)
{
    pthread_mutex_lock(&device->pipelines.layouts_lock);
    const struct vk_layout *layout = vk_layout_for(device, stages->modules, stages->count);
    pthread_mutex_unlock(&device->pipelines.layouts_lock);
    return layout;
}

bool vk_pipeline_compile(struct gpu_device *device, VkPipelineCache cache,
                         const struct vk_pipeline_key *key, struct vk_pipeline *pipeline)
{
    struct vk_stages stages;
    VkPipeline handle = VK_NULL_HANDLE;
    const struct vk_layout *layout =
        vk_stages_init(device, &stages, key) ? find_layout(device, &stages) : NULL;
    const bool created =
        layout && (stages.modules[0].stage == SPIRV_COMPUTE
                       ? create_compute(device, cache, &stages, layout->handle, &handle)
                       : create_graphics(device, cache, key, &stages, layout->handle, &handle));
    if (created)
        VK_NAME(device, PIPELINE, handle, "pipeline-%016" PRIx64, stages.key_hash);
    pipeline->handle = created ? handle : VK_NULL_HANDLE;
    pipeline->layout = layout;
    pipeline->uniform_varyings = stages.uniform_varyings;
    vk_stages_finish(device, &stages);
    return created;
}
