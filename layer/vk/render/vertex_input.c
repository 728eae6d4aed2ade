#include <string.h>

#include "vk/device/device.h"

bool vk_vertex_input_gather(const struct gpu_device *device, const struct gpu_vertices *vertices,
                            const struct gpu_shader *shader, struct vk_vertex_input *input)
{
    const uint32_t limit = device->caps.max_vertex_attributes;
    *input = (struct vk_vertex_input){0};
    for (uint32_t i = 0; i < vertices->attribute_count; i++) {
        const struct gpu_attribute *attribute = &vertices->attributes[i];
        if (!(shader->module.inputs >> attribute->slot & 1))
            continue;
        if (input->attribute_count == limit || attribute->stream >= limit)
            return false;
        input->attributes[input->attribute_count++] = *attribute;
        input->slots |= UINT64_C(1) << attribute->slot;
        input->streams |= 1u << attribute->stream;
        input->strides[attribute->stream] = (uint16_t)vertices->streams[attribute->stream].stride;
    }
    return true;
}

static void send_input(struct gpu_device *device, const struct vk_vertex_input *input)
{
    VkVertexInputBindingDescription2EXT streams[GPU_MAX_ATTRIBUTES];
    VkVertexInputAttributeDescription2EXT attributes[GPU_MAX_ATTRIBUTES];
    uint32_t stream_count = 0;
    FOR_EACH_BIT (i, input->streams)
        streams[stream_count++] = (VkVertexInputBindingDescription2EXT){
            .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_BINDING_DESCRIPTION_2_EXT,
            .binding = i,
            .stride = input->strides[i],
            .divisor = 1};
    for (uint32_t i = 0; i < input->attribute_count; i++) {
        const struct gpu_attribute *attribute = &input->attributes[i];
        attributes[i] = (VkVertexInputAttributeDescription2EXT){
            .sType = VK_STRUCTURE_TYPE_VERTEX_INPUT_ATTRIBUTE_DESCRIPTION_2_EXT,
            .location = i,
            .binding = attribute->stream,
            .format = vk_attribute_format(attribute->type, attribute->count),
            .offset = attribute->offset};
    }
    device->vk.CmdSetVertexInputEXT(device->bound.commands, stream_count, streams,
                                    input->attribute_count, attributes);
}

/* Each run of neighbouring streams is one command. */
static void bind_streams(struct gpu_device *device, uint64_t streams)
{
    const struct vk_bound *bound = &device->bound;
    while (streams) {
        const int first = __builtin_ctzll(streams), count = __builtin_ctzll(~(streams >> first));
        device->vk.CmdBindVertexBuffers(bound->commands, (uint32_t)first, (uint32_t)count,
                                        &bound->streams[first], &bound->stream_offsets[first]);
        streams &= ~UINT64_C(0) << (first + count);
    }
}

static void send_indices(struct gpu_device *device, const struct gpu_span *indices)
{
    struct vk_bound *bound = &device->bound;
    if (!indices->buffer)
        return;
    vk_buffer_use(indices->buffer, device->commands.point);
    if (indices->buffer->handle == bound->indices && indices->offset == bound->index_offset)
        return;
    bound->indices = indices->buffer->handle;
    bound->index_offset = indices->offset;
    device->vk.CmdBindIndexBuffer(bound->commands, bound->indices, indices->offset,
                                  VK_INDEX_TYPE_UINT32);
}

bool vk_send_vertices(struct gpu_device *device, const struct gpu_vertices *vertices,
                      const struct vk_vertex_input *input)
{
    struct vk_bound *bound = &device->bound;
    if (!bound->is_valid) {
        memset(bound->streams, 0, sizeof bound->streams);
        bound->indices = VK_NULL_HANDLE;
    }
    if (vk_has(device, FEATURE_DYNAMIC_VERTEX_INPUT) &&
        (!bound->is_valid || memcmp(input, &bound->input, sizeof *input) != 0)) {
        bound->input = *input;
        send_input(device, input);
    }
    uint32_t changed = 0;
    FOR_EACH_BIT (i, input->streams) {
        const struct gpu_vertex_stream *stream = &vertices->streams[i];
        if (!stream->buffer || stream->offset >= stream->buffer->size)
            return false;
        vk_buffer_use(stream->buffer, device->commands.point);
        if (stream->buffer->handle != bound->streams[i] ||
            stream->offset != bound->stream_offsets[i])
            changed |= 1u << i;
        bound->streams[i] = stream->buffer->handle;
        bound->stream_offsets[i] = stream->offset;
    }
    bind_streams(device, changed);
    send_indices(device, &vertices->indices);
    return true;
}
