#include <string.h>

#include "vk/device/device.h"

/* What does not take effect, or is set by commands, must not tell pipelines apart. */
static void make_blend_key(const struct gpu_device *device, const struct gpu_blend *blend,
                           struct gpu_blend *key)
{
    const bool is_static = !vk_has(device, FEATURE_DYNAMIC_BLENDING);
    if (is_static && blend->enabled)
        *key = *blend;
    key->write_mask = is_static ? blend->write_mask : 0;
    key->logic_op_enabled = blend->logic_op_enabled;
    key->logic_op = blend->logic_op_enabled ? blend->logic_op : 0;
    key->alpha_to_coverage = blend->alpha_to_coverage;
    key->alpha_to_one = blend->alpha_to_one;
    key->disabled_samples = blend->disabled_samples;
}

static const struct vk_pipeline *find_pipeline(struct gpu_device *device,
                                               const struct gpu_draw_state *state,
                                               const struct vk_vertex_input *input)
{
    struct vk_bound *bound = &device->bound;
    struct vk_pipeline_key key;
    memset(&key, 0, offsetof(struct vk_pipeline_key, input));
    memcpy(&key.program, &state->program, sizeof key.program);
    make_blend_key(device, &state->blend, &key.blend);
    key.formats = device->pass.is_open ? device->pass.formats : vk_target_formats(&state->target);
    if (!vk_has(device, FEATURE_DYNAMIC_TESTS))
        key.tests = vk_tests_of(&state->raster, &key.formats);
    key.attribute_slots = input->slots;
    const size_t size = vk_pipeline_key_size(device);
    if (size == sizeof key)
        key.input = *input;

    if (!bound->is_valid || !bound->pipeline || memcmp(&key, &bound->key, size) != 0) {
        memcpy(&bound->key, &key, size);
        bound->pipeline = vk_pipeline_for(device, &bound->key);
    }
    return bound->pipeline;
}

static bool send_state(struct gpu_device *device, const struct gpu_draw_state *state,
                       const struct vk_pipeline *pipeline, const struct vk_vertex_input *input)
{
    struct vk_bound *bound = &device->bound;
    bound->commands = device->pass.commands;
    if (!bound->is_valid || pipeline->handle != bound->pipeline_handle) {
        device->vk.CmdBindPipeline(bound->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                   pipeline->handle);
        bound->pipeline_handle = pipeline->handle;
    }
    if (!bound->is_valid || pipeline->layout != bound->layout) {
        bound->descriptors.unsent = UINT32_MAX;
        bound->layout = pipeline->layout;
    }
    FOR_EACH_BIT (i, pipeline->layout->buffers)
        if (state->bindings.buffers[i].buffer)
            vk_buffer_use(state->bindings.buffers[i].buffer, device->commands.point);

    vk_send_raster(device, &state->raster);
    vk_send_blend(device, &state->blend);
    return vk_send_vertices(device, &state->vertices, input) &&
           vk_descriptors_send(device, bound->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                               pipeline->layout, &bound->descriptors) &&
           (state->query == device->pass.query || vk_query_switch(device, state->query));
}

bool gpu_prepare(struct gpu_device *device, const struct gpu_draw_state *state)
{
    struct vk_bound *bound = &device->bound;
    struct vk_vertex_input input;
    if (!vk_samplers_make_room(device) || !vk_commands_begin(device) || !state->program.vertex ||
        !vk_vertex_input_gather(device, &state->vertices, state->program.vertex, &input))
        return false;
    if (state->raster.stencil_test && state->target.depth_stencil.image)
        state->target.depth_stencil.image->stencil_was_used = true;
    if (!vk_pass_is_for(&device->pass, &state->target))
        vk_pass_end(device);
    /* Other shaders may want other stand-ins. */
    if (state->program.vertex != bound->key.program.vertex ||
        state->program.fragment != bound->key.program.fragment || !bound->pipeline)
        bound->descriptors.resolved = 0;

    const struct vk_pipeline *pipeline = find_pipeline(device, state, &input);
    bound->is_valid = pipeline &&
                      vk_bindings_resolve(device, &bound->descriptors, pipeline, &state->bindings,
                                          &state->target) &&
                      (device->pass.is_open || vk_pass_begin(device, &state->target, pipeline)) &&
                      send_state(device, state, pipeline, &input);
    return bound->is_valid;
}

bool gpu_change_raster(struct gpu_device *device, const struct gpu_draw_state *state)
{
    if (!vk_has(device, FEATURE_DYNAMIC_TESTS))
        return gpu_prepare(device, state);
    vk_send_raster(device, &state->raster);
    return true;
}

static void count_draw(struct gpu_device *device)
{
    gpu_stop_deferring(device);
    device->counters.draws++;
    device->commands.weight += COMMAND_WEIGHT;
}

void gpu_draw(struct gpu_device *device, uint32_t first, uint32_t count)
{
    device->vk.CmdDraw(device->bound.commands, count, 1, first, 0);
    count_draw(device);
}

void gpu_draw_indexed(struct gpu_device *device, const struct gpu_indexed_draw *draw)
{
    device->vk.CmdDrawIndexed(device->bound.commands, draw->index_count, draw->instance_count,
                              draw->first_index, draw->vertex_offset, draw->first_instance);
    count_draw(device);
}

void vk_render_forget_image(const struct gpu_image *image)
{
    struct gpu_device *device = image->device;
    struct vk_descriptors *descriptors = &device->bound.descriptors;
    FOR_EACH_BIT (binding, descriptors->resolved)
        if (descriptors->textures[binding - GPU_BUFFER_BINDINGS].image == image)
            descriptors->resolved &= ~(1u << binding);
    if (device->pass.is_open && vk_target_levels(&device->pass.target, image))
        vk_pass_end(device);
}
