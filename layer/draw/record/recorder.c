#include "draw/record/recorder.h"

#include <string.h>

void recorder_finish(struct recorder *recorder)
{
    gpu_buffer_unref(recorder->block.buffer);
    gpu_image_unref(recorder->destination_copy);
    mode_indices_finish(&recorder->mode_indices);
}

struct gpu_span record_bytes(struct recorder *recorder, const void *bytes, size_t size,
                             size_t alignment)
{
    struct mapped_block *block = &recorder->block;
    size_t offset = (block->used + alignment - 1) & ~(alignment - 1);
    memcpy(block->mapping + offset, bytes, size);
    block->used = offset + size;
    return (struct gpu_span){block->buffer, (uint32_t)offset, (uint32_t)size};
}

static bool make_room(struct recorder *recorder, size_t extra)
{
    const struct draw_state *state = recorder->state;
    size_t size = extra + sizeof state->vertex.uniforms + sizeof state->fragment.uniforms +
                  MAX_SAMPLERS * sizeof(struct sampler_uniforms) +
                  state->vertex.stage.uniform_size + state->fragment.stage.uniform_size +
                  (size_t)GPU_BUFFER_BINDINGS * RECORD_ALIGNMENT;
    if (block_has_room(&recorder->block, size))
        return true;
    memset(recorder->uniforms, 0, sizeof recorder->uniforms);
    return block_renew(recorder->device, &recorder->block, size);
}

static void bind_uniforms(struct recorder *recorder, unsigned binding, const void *bytes,
                          size_t size)
{
    struct gpu_span *span = &recorder->uniforms[binding];
    if (!size)
        return;
    if (!span->buffer || span->size < size)
        *span = record_bytes(recorder, bytes, size, RECORD_ALIGNMENT);
    recorder->gpu.bindings.buffers[binding] = *span;
}

static struct sampler_uniforms sampler_uniforms_of(const struct draw_texture *texture)
{
    struct sampler_uniforms uniforms = {vec4_load(texture->scale),
                                        vec4_load(texture->offset),
                                        vec4_load(texture->low),
                                        vec4_load(texture->high),
                                        {0},
                                        {0}};
    for (unsigned i = 0; i < 4; i++) {
        enum gpu_swizzle swizzle = texture->binding.swizzle[i];
        uniforms.depth_scale[i] =
            swizzle == GPU_SWIZZLE_R || (swizzle == GPU_SWIZZLE_SAME && i == 0);
        uniforms.depth_offset[i] =
            swizzle == GPU_SWIZZLE_ONE || (swizzle == GPU_SWIZZLE_SAME && i == 3);
    }
    return uniforms;
}

static void bind_sampler_uniforms(struct recorder *recorder, unsigned count)
{
    struct sampler_uniforms uniforms[MAX_SAMPLERS];
    const struct gpu_span *span = &recorder->uniforms[BINDING_SAMPLING];
    for (unsigned i = 0; i < count && (!span->buffer || span->size < count * sizeof *uniforms); i++)
        uniforms[i] = sampler_uniforms_of(&recorder->state->fragment.textures[i]);
    bind_uniforms(recorder, BINDING_SAMPLING, uniforms, count * sizeof *uniforms);
}

static void bind_textures(struct recorder *recorder)
{
    const struct draw_fragment_state *fragment = &recorder->state->fragment;
    struct gpu_texture *textures = recorder->gpu.bindings.textures;
    struct gpu_texture *application = &textures[BINDING_TEXTURES - GPU_BUFFER_BINDINGS];

    unsigned count = fragment->key.sampler_count;
    unsigned stale = recorder->bound_samplers > count ? recorder->bound_samplers : count;
    memset(textures, 0, (size_t)(application + stale - textures) * sizeof *textures);
    recorder->bound_samplers = count;

    for (unsigned i = 0; i < count; i++) {
        memcpy(&application[i], &fragment->textures[i].binding, sizeof *application);
        /* The shader spreads a comparison's result, which must come from the depth itself. */
        if (fragment->textures[i].kind == SAMPLER_SHADOW)
            memset(application[i].swizzle, GPU_SWIZZLE_SAME, sizeof application[i].swizzle);
    }
}

bool record_bindings(struct recorder *recorder, enum vertex_stage stage, size_t extra)
{
    const struct draw_vertex_state *vertex = &recorder->state->vertex;
    const struct draw_fragment_state *fragment = &recorder->state->fragment;
    if (!make_room(recorder, extra))
        return false;

    memset(recorder->gpu.bindings.buffers, 0, sizeof recorder->gpu.bindings.buffers);
    if (stage != VERTEX_STAGE_DONE)
        bind_uniforms(recorder, BINDING_VERTEX_STATE, &vertex->uniforms,
                      vertex->stage.shader ? sizeof vertex->uniforms.primitive
                                           : sizeof vertex->uniforms);
    if (stage == VERTEX_STAGE_DIRECT)
        bind_uniforms(recorder, BINDING_VERTEX_PROGRAM, vertex->stage.uniforms,
                      vertex->stage.uniform_size);
    bind_uniforms(recorder, BINDING_FRAGMENT_STATE, &fragment->uniforms, sizeof fragment->uniforms);
    bind_uniforms(recorder, BINDING_FRAGMENT_PROGRAM, fragment->stage.uniforms,
                  fragment->stage.uniform_size);
    bind_sampler_uniforms(recorder, fragment->key.sampler_count);
    bind_textures(recorder);
    return true;
}
