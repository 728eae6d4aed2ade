#include "draw/context.h"

#include <stdlib.h>

struct draw_context *draw_context_create(struct gpu_device *device)
{
    struct draw_context *draw = calloc(1, sizeof *draw);
    if (!draw)
        return NULL;
    draw->device = device;
    draw->caps = gpu_caps(device);
    draw->state.vertex.attributes = draw->state.vertex.varyings = draw_layout_of(0);
    return draw;
}

static void for_each_attachment(const struct gpu_target *target, void (*visit)(struct gpu_image *))
{
    for (unsigned i = 0; i < GPU_MAX_COLORS; i++)
        visit(target->colors[i].image);
    visit(target->depth_stencil.image);
}

static void ref_image(struct gpu_image *image)
{
    if (image)
        gpu_image_ref(image);
}

void draw_context_destroy(struct draw_context *draw)
{
    if (!draw)
        return;
    gpu_lock(draw->device);
    batch_finish(&draw->batch);
    recorder_finish(&draw->recorder);
    atlas_finish(&draw->atlas);
    for_each_attachment(&draw->state.fragment.target, gpu_image_unref);
    for (unsigned i = 0; i < MAX_SAMPLERS; i++)
        gpu_image_unref(draw->state.fragment.textures[i].binding.image);
    gpu_shader_unref(draw->state.vertex.stage.shader);
    gpu_shader_unref(draw->state.fragment.stage.shader);
    gpu_buffer_unref(draw->capture);
    gpu_buffer_unref(draw->segment_block.buffer);
    for (unsigned i = 0; i < DRAW_MODE_COUNT; i++)
        gpu_buffer_unref(draw->mode_indices[i].buffer);
    gpu_unlock(draw->device);

    for (unsigned i = 0; i < 2; i++) {
        array_finish(&draw->stage_uniforms[i]);
        array_finish(&draw->corners[i]);
    }
    array_finish(&draw->transformed);
    free(draw);
}

struct draw_state *draw_state(struct draw_context *draw)
{
    return &draw->state;
}

bool draw_take_failure(struct draw_context *draw)
{
    bool failed = draw->failed;
    draw->failed = false;
    return failed;
}

static bool lies_within(const void *member, const void *whole, size_t size)
{
    return (uintptr_t)member - (uintptr_t)whole < size;
}
#define LIES_WITHIN(member, whole) lies_within(member, &(whole), sizeof(whole))

static void prepare_for_change(struct draw_context *draw, const void *member)
{
    struct draw_state *state = &draw->state;
    if (LIES_WITHIN(member, state->fragment) || batch_is_on_device(&draw->batch))
        draw_flush(draw);

    if (LIES_WITHIN(member, state->vertex.uniforms))
        recorder_forget(&draw->recorder, BINDING_VERTEX_STATE);
    else if (LIES_WITHIN(member, state->fragment.uniforms))
        recorder_forget(&draw->recorder, BINDING_FRAGMENT_STATE);
    if (LIES_WITHIN(member, state->vertex))
        draw->vertices_since_object = 0;
}

void draw_change(struct draw_context *draw, void *member, const void *value, size_t size)
{
    prepare_for_change(draw, member);
    memcpy(member, value, size);
}

void draw_set_target(struct draw_context *draw, const struct gpu_target *target)
{
    struct gpu_target old = draw->state.fragment.target;
    for_each_attachment(target, ref_image);
    DRAW_SET(draw, draw->state.fragment.target, *target);
    for_each_attachment(&old, gpu_image_unref);
}

static bool needs_sampler_uniforms(const struct draw_texture *texture)
{
    return texture->adjusts_coord || texture->kind == SAMPLER_SHADOW;
}

void draw_set_texture(struct draw_context *draw, unsigned slot, const struct draw_texture *texture)
{
    struct draw_texture *member = &draw->state.fragment.textures[slot];
    if (memcmp(member, texture, sizeof *member) == 0)
        return;
    draw_flush(draw);
    if (needs_sampler_uniforms(texture))
        recorder_forget(&draw->recorder, BINDING_SAMPLING);
    ref_image(texture->binding.image);
    gpu_image_unref(member->binding.image);
    memcpy(member, texture, sizeof *member);
}

void draw_set_stage(struct draw_context *draw, struct draw_stage *member,
                    const struct draw_stage *stage)
{
    bool is_fragment = member == &draw->state.fragment.stage;
    struct array *bytes = &draw->stage_uniforms[is_fragment];
    size_t size = stage->shader ? stage->uniform_size : 0;
    bool same_uniforms =
        size == bytes->count && (!size || memcmp(bytes->items, stage->uniforms, size) == 0);
    if (stage->shader != member->shader || !same_uniforms)
        prepare_for_change(draw, member);

    if (!same_uniforms) {
        recorder_forget(&draw->recorder,
                        is_fragment ? BINDING_FRAGMENT_PROGRAM : BINDING_VERTEX_PROGRAM);
        bytes->count = 0;
        if (size && !array_append(bytes, 1, stage->uniforms, size))
            draw_fail(draw);
    }
    if (stage->shader)
        gpu_shader_ref(stage->shader);
    gpu_shader_unref(member->shader);
    *member = stage->shader ? *stage : (struct draw_stage){0};
    member->uniforms = bytes->items;
    member->uniform_size = (uint32_t)bytes->count;
}
