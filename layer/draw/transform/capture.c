/* Runs an application's vertex stage as a compute shader, and reads its results. */
#include "draw/context.h"
#include "draw/transform/transform.h"

/* Keeps both blocks within the least maxStorageBufferRange. */
enum { MOST_VERTICES_AT_ONCE = 1 << 16 };

static bool make_readback_room(struct draw_context *draw, size_t size)
{
    if (size <= draw->capture_size)
        return true;
    size += size / 2;
    struct gpu_buffer *buffer = gpu_buffer_create(draw->device, size, GPU_MEMORY_READBACK);
    if (!buffer)
        return false;
    gpu_buffer_unref(draw->capture);
    draw->capture = buffer;
    draw->capture_size = size;
    return true;
}

static bool capture(struct draw_context *draw, struct gpu_shader *shader,
                    const struct draw_vertices *vertices, const struct draw_layout *varyings,
                    vec4 *out)
{
    const struct draw_vertex_state *vertex = &draw->state.vertex;
    struct gpu_bindings *bindings = &draw->recorder.gpu.bindings;
    size_t out_size = (size_t)vertices->count * (varyings->size + 1) * sizeof(vec4);
    struct primitive_uniforms uniforms = vertex->uniforms.primitive;
    uniforms.capture = (uvec4){vertex->attributes.slots | SLOT_BIT(ATTRIBUTE_POSITION),
                               varyings->slots, vertices->count};
    if (!make_readback_room(draw, out_size) ||
        !record_bindings(draw, true, sizeof uniforms + RECORD_ALIGNMENT))
        return false;
    vec4 *in =
        gpu_stream(draw->device, (size_t)vertices->count * vertex->attributes.size * sizeof(vec4),
                   &bindings->buffers[BINDING_VERTICES_IN]);
    if (!in)
        return false;
    copy_attributes(in, &vertex->attributes, vertices);
    bindings->buffers[BINDING_VERTICES_OUT] =
        (struct gpu_span){draw->capture, 0, (uint32_t)out_size};
    bindings->buffers[BINDING_VERTEX_STATE] =
        record_bytes(&draw->recorder, &uniforms, sizeof uniforms, RECORD_ALIGNMENT);

    uint32_t key[KEY_WORDS] = {[KEY_VERTEX] = vertex->key.flags};
    key[KEY_FRAGMENT] =
        draw->state.fragment.key.flags & KEY_PUT(0xffffu, FRAGMENT_ADJUSTED_SAMPLERS);
    uint32_t groups = (vertices->count + CAPTURE_GROUP_SIZE - 1) / CAPTURE_GROUP_SIZE;
    const void *results = gpu_dispatch(draw->device, shader, key, bindings, groups)
                              ? gpu_buffer_read(draw->capture)
                              : NULL;
    if (results)
        memcpy(out, results, out_size);
    return results != NULL;
}

bool transform_on_device(struct draw_context *draw, const struct draw_vertices *vertices,
                         const struct transform_output *out)
{
    const struct draw_stage *stage = &draw->state.vertex.stage;
    gpu_lock(draw->device);
    struct gpu_shader *shader = stage->variant(stage->owner, DRAW_CAPTURE);
    bool done = shader != NULL;
    for (uint32_t first = 0; done && first < vertices->count; first += MOST_VERTICES_AT_ONCE) {
        struct draw_vertices part = *vertices;
        part.data += (size_t)first * vertices->layout->size;
        part.count -= first;
        if (part.count > MOST_VERTICES_AT_ONCE)
            part.count = MOST_VERTICES_AT_ONCE;
        done = capture(draw, shader, &part, out->varyings, out->data + first * out->stride);
    }
    gpu_unlock(draw->device);
    return done || draw_fail(draw);
}
