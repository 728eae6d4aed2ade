/* State that is set by commands, and so makes no new pipeline. */
#include <math.h>
#include <string.h>

#include "vk/device/device.h"

/* Whether a member of the new state `now` has to be sent. Bytes are compared, for NaN's sake. */
#define CHANGED(member) (all || memcmp(&now->member, &before->member, sizeof now->member) != 0)

static float clamp(float value, float low, float high)
{
    return fminf(fmaxf(value, low), high);
}

static void send_viewport(struct gpu_device *device, const struct gpu_raster *raster)
{
    const float *bounds = device->adapter.properties.limits.viewportBoundsRange;
    const float largest = (float)device->caps.max_viewport_size;
    const struct gpu_rect *rect = &raster->viewport, *scissor = &raster->scissor;
    const float growth = (float)raster->viewport_growth;
    const float width = clamp((float)rect->width * (1 + growth), 1, largest);
    const float height = clamp((float)rect->height * (1 + growth), 1, largest);
    const float x = (float)rect->x - (float)rect->width * growth / 2;
    const float y = (float)rect->y - (float)rect->height * growth / 2;
    const VkViewport viewport = {clamp(x, bounds[0], bounds[1] - width),
                                 clamp(y, bounds[0], bounds[1] - height),
                                 width,
                                 height,
                                 clamp(raster->depth_near, 0, 1),
                                 clamp(raster->depth_far, 0, 1)};
    /* Vulkan has no empty viewport. */
    const bool is_empty = rect->width == 0 || rect->height == 0;
    const VkRect2D area = {{scissor->x, scissor->y},
                           {is_empty ? 0 : scissor->width, scissor->height}};
    device->vk.CmdSetViewport(device->bound.commands, 0, 1, &viewport);
    device->vk.CmdSetScissor(device->bound.commands, 0, 1, &area);
}

static void send_stencil(struct gpu_device *device, VkStencilFaceFlags face,
                         const struct gpu_stencil *now, const struct gpu_stencil *before)
{
    const struct vk_functions *vk = &device->vk;
    const VkCommandBuffer commands = device->bound.commands;
    const bool all = !device->bound.is_valid;
    if (CHANGED(reference))
        vk->CmdSetStencilReference(commands, face, now->reference);
    if (CHANGED(compare_mask))
        vk->CmdSetStencilCompareMask(commands, face, now->compare_mask);
    if (CHANGED(write_mask))
        vk->CmdSetStencilWriteMask(commands, face, now->write_mask);
}

static struct vk_stencil_ops ops_of(const struct gpu_stencil *face)
{
    return (struct vk_stencil_ops){face->fail, face->pass, face->depth_fail, face->compare};
}

struct vk_tests vk_tests_of(const struct gpu_raster *raster, const struct vk_pass_formats *formats)
{
    const unsigned aspects = gpu_format_aspects(formats->depth_stencil);
    /* Vulkan takes y to grow downwards, so its names for the windings are GL's swapped. */
    struct vk_tests tests = {
        .cull = raster->cull,
        .front_face =
            raster->front_is_clockwise ? VK_FRONT_FACE_COUNTER_CLOCKWISE : VK_FRONT_FACE_CLOCKWISE,
        .depth_bias = raster->depth_bias_units != 0 || raster->depth_bias_slope != 0};
    if (raster->depth_test && aspects & GPU_ASPECT_DEPTH) {
        tests.depth_test = true;
        tests.depth_write = raster->depth_write;
        tests.depth_compare = raster->depth_compare;
    }
    if (raster->stencil_test && aspects & GPU_ASPECT_STENCIL) {
        tests.stencil_test = true;
        tests.front = ops_of(&raster->front);
        tests.back = ops_of(&raster->back);
    }
    return tests;
}

static void send_stencil_ops(struct gpu_device *device, VkStencilFaceFlags face,
                             const struct vk_stencil_ops *ops)
{
    device->vk.CmdSetStencilOp(device->bound.commands, face, ops->fail, ops->pass, ops->depth_fail,
                               ops->compare);
}

static void send_tests(struct gpu_device *device, const struct vk_tests *now)
{
    const struct vk_functions *vk = &device->vk;
    const VkCommandBuffer commands = device->bound.commands;
    struct vk_tests *before = &device->bound.tests;
    const bool all = !device->bound.is_valid;
    if (CHANGED(cull))
        vk->CmdSetCullMode(commands, now->cull);
    if (CHANGED(front_face))
        vk->CmdSetFrontFace(commands, now->front_face);
    if (CHANGED(depth_bias))
        vk->CmdSetDepthBiasEnable(commands, now->depth_bias);
    if (CHANGED(depth_test))
        vk->CmdSetDepthTestEnable(commands, now->depth_test);
    if (CHANGED(depth_write))
        vk->CmdSetDepthWriteEnable(commands, now->depth_write);
    if (CHANGED(depth_compare))
        vk->CmdSetDepthCompareOp(commands, now->depth_compare);
    if (CHANGED(stencil_test))
        vk->CmdSetStencilTestEnable(commands, now->stencil_test);
    if (CHANGED(front))
        send_stencil_ops(device, VK_STENCIL_FACE_FRONT_BIT, &now->front);
    if (CHANGED(back))
        send_stencil_ops(device, VK_STENCIL_FACE_BACK_BIT, &now->back);
    *before = *now;
}

void vk_send_raster(struct gpu_device *device, const struct gpu_raster *now)
{
    const struct vk_functions *vk = &device->vk;
    const VkCommandBuffer commands = device->bound.commands;
    struct gpu_raster *before = &device->bound.raster;
    const bool all = !device->bound.is_valid;
    if (!all && memcmp(now, before, sizeof *now) == 0)
        return;

    if (CHANGED(viewport) || CHANGED(viewport_growth) || CHANGED(scissor) || CHANGED(depth_near) ||
        CHANGED(depth_far))
        send_viewport(device, now);
    if (CHANGED(depth_bias_units) || CHANGED(depth_bias_slope))
        vk->CmdSetDepthBias(commands, now->depth_bias_units, 0, now->depth_bias_slope);
    if (CHANGED(line_width))
        vk->CmdSetLineWidth(commands, clamp(now->line_width, 1, device->caps.max_line_width));
    if (CHANGED(blend_color))
        vk->CmdSetBlendConstants(commands, now->blend_color);
    send_stencil(device, VK_STENCIL_FACE_FRONT_BIT, &now->front, &before->front);
    send_stencil(device, VK_STENCIL_FACE_BACK_BIT, &now->back, &before->back);
    if (vk_has(device, FEATURE_DYNAMIC_TESTS)) {
        const struct vk_tests tests = vk_tests_of(now, &device->pass.formats);
        send_tests(device, &tests);
    }
    memcpy(before, now, sizeof *now);
}

void vk_send_blend(struct gpu_device *device, const struct gpu_blend *blend)
{
    struct vk_bound *bound = &device->bound;
    if (!vk_has(device, FEATURE_DYNAMIC_BLENDING) ||
        (bound->is_valid && memcmp(blend, &bound->blend, sizeof *blend) == 0))
        return;
    bound->blend = *blend;

    const struct vk_pass_formats *formats = &device->pass.formats;
    const VkPipelineColorBlendAttachmentState state = vk_blend_attachment(device, blend, formats);
    const uint32_t count = formats->color_count ? formats->color_count : 1;
    VkBool32 enables[GPU_MAX_COLORS];
    VkColorBlendEquationEXT equations[GPU_MAX_COLORS];
    VkColorComponentFlags masks[GPU_MAX_COLORS];
    for (uint32_t i = 0; i < count; i++) {
        enables[i] = state.blendEnable;
        equations[i] = (VkColorBlendEquationEXT){
            state.srcColorBlendFactor, state.dstColorBlendFactor, state.colorBlendOp,
            state.srcAlphaBlendFactor, state.dstAlphaBlendFactor, state.alphaBlendOp};
        masks[i] = state.colorWriteMask;
    }
    device->vk.CmdSetColorBlendEnableEXT(bound->commands, 0, count, enables);
    device->vk.CmdSetColorBlendEquationEXT(bound->commands, 0, count, equations);
    device->vk.CmdSetColorWriteMaskEXT(bound->commands, 0, count, masks);
}
