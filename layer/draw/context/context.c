/* Making and destroying a draw context, and changing its state. */
#include "draw/context/context.h"

#include <stdlib.h>

struct draw_context *draw_context_create(struct gpu_device *device)
{
    struct draw_context *draw = calloc(1, sizeof *draw);
    if (!draw)
        return NULL;
    batcher_init(&draw->batcher, device);
    draw->sink = (struct sink_route){&draw->batcher, &draw->memory, .readback = &draw->readback};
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
    gpu_lock(draw->batcher.device);
    batcher_finish(&draw->batcher);
    sink_queue_finish(&draw->sink);
    gpu_buffer_unref(draw->readback.block);
    gpu_buffer_unref(draw->location.vertex.results.buffer);
    for_each_attachment(&draw->batcher.state.fragment.target, gpu_image_unref);
    for (unsigned i = 0; i < MAX_SAMPLERS; i++)
        gpu_image_unref(draw->batcher.state.fragment.textures[i].binding.image);
    gpu_shader_unref(draw->batcher.state.vertex.stage.shader);
    gpu_shader_unref(draw->batcher.state.fragment.stage.shader);
    gpu_unlock(draw->batcher.device);

    for (unsigned i = 0; i < 2; i++) {
        array_finish(&draw->stage_uniforms[i]);
        array_finish(&draw->memory.corners[i]);
    }
    array_finish(&draw->memory.vertices);
    free(draw);
}

struct draw_state *draw_state(struct draw_context *draw)
{
    return &draw->batcher.state;
}

bool draw_take_failure(struct draw_context *draw)
{
    bool failed = draw->batcher.failed;
    draw->batcher.failed = false;
    return failed;
}

void draw_flush(struct draw_context *draw)
{
    batch_flush(&draw->batcher);
}

void draw_change(struct draw_context *draw, void *member, const void *value, size_t size)
{
    batch_prepare_for_change(&draw->batcher, member);
    memcpy(member, value, size);
}

void draw_set_target(struct draw_context *draw, const struct gpu_target *target)
{
    struct gpu_target old = draw->batcher.state.fragment.target;
    for_each_attachment(target, ref_image);
    DRAW_SET(draw, draw->batcher.state.fragment.target, *target);
    for_each_attachment(&old, gpu_image_unref);
}

static bool needs_sampler_uniforms(const struct draw_texture *texture)
{
    return texture->adjusts_coord || texture->kind == SAMPLER_SHADOW;
}

void draw_set_texture(struct draw_context *draw, unsigned slot, const struct draw_texture *texture)
{
    struct draw_texture *member = &draw->batcher.state.fragment.textures[slot];
    if (memcmp(member, texture, sizeof *member) == 0)
        return;
    draw_flush(draw);
    if (needs_sampler_uniforms(texture))
        recorder_forget(&draw->batcher.recorder, BINDING_SAMPLING);
    ref_image(texture->binding.image);
    gpu_image_unref(member->binding.image);
    memcpy(member, texture, sizeof *member);
}

void draw_set_stage(struct draw_context *draw, struct draw_stage *member,
                    const struct draw_stage *stage)
{
    bool is_fragment = member == &draw->batcher.state.fragment.stage;
    struct array *bytes = &draw->stage_uniforms[is_fragment];
    size_t size = stage->shader ? stage->uniform_size : 0;
    bool same_uniforms =
        size == bytes->count && (!size || memcmp(bytes->items, stage->uniforms, size) == 0);
    /* Each of the geometry pass's tasks has vertex uniforms of its own. */
    bool tasks_keep_uniforms = !is_fragment && batch_has_tasks(&draw->batcher.batch);
    if (stage->shader != member->shader || (!same_uniforms && !tasks_keep_uniforms))
        batch_prepare_for_change(&draw->batcher, member);
    draw->batcher.state.object.data_changed |= !is_fragment && !same_uniforms;

    if (!same_uniforms) {
        recorder_forget(&draw->batcher.recorder,
                        is_fragment ? BINDING_FRAGMENT_PROGRAM : BINDING_VERTEX_PROGRAM);
        bytes->count = 0;
        if (size && !array_append(bytes, 1, stage->uniforms, size))
            batch_fail(&draw->batcher);
    }
    if (stage->shader)
        gpu_shader_ref(stage->shader);
    gpu_shader_unref(member->shader);
    *member = stage->shader ? *stage : (struct draw_stage){0};
    member->uniforms = bytes->items;
    member->uniform_size = (uint32_t)bytes->count;
}
