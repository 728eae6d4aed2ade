/* The enabled ARB programs as the stages of a draw. */
#include <stdlib.h>

#include "gl/arb/object.h"
#include "gl/program/state_fetch.h"
#include "glsl/stage.h"

static struct gpu_shader *compile(const struct gl_arb_object *object, enum glsl_stage stage)
{
    char *body = arb_program_translate(&object->program);
    struct gpu_shader *shader = body ? glsl_stage_compile(object->device, stage, body) : NULL;
    free(body);
    return shader;
}

static struct gpu_shader *kernel_of(void *owner)
{
    struct gl_arb_object *object = owner;
    if (!object->kernel)
        object->kernel = compile(object, GLSL_KERNEL);
    return object->kernel;
}

/* Fetches the leading parameters that hold GL state together, since a matrix is derived once for
 * all its vectors. Returns how many it took. */
static size_t fetch_state(struct gl_context *ctx, const struct arb_parameter *parameters,
                          size_t left, float (*values)[4], uint64_t *dirty_mask)
{
    struct state_vector vectors[32];
    size_t count = 0;
    for (; count < left && count < COUNT_OF(vectors) && parameters[count].source == ARB_STATE;
         count++)
        vectors[count] = parameters[count].state;
    gl_state_fetch(ctx, vectors, count, values);
    *dirty_mask |= gl_state_dirty_mask(vectors, count);
    return count;
}

static bool fill_uniforms(struct gl_context *ctx, struct gl_arb_target *target,
                          uint64_t *dirty_mask)
{
    const struct arb_parameter *parameters = target->bound->program.uniforms.items;
    size_t count = target->bound->program.uniforms.count;
    target->uniforms.count = 0;
    float(*values)[4] = array_extend(&target->uniforms, sizeof(*values), count);
    if (!values)
        return count == 0;

    for (size_t i = 0; i < count;) {
        const struct arb_parameter *parameter = &parameters[i];
        if (parameter->source == ARB_STATE)
            i += fetch_state(ctx, parameter, count - i, values + i, dirty_mask);
        else if (parameter->source == ARB_CONSTANT)
            memcpy(values[i++], parameter->constant, sizeof(*values));
        else
            memcpy(values[i++], gl_arb_parameter(target, parameter->source, parameter->index),
                   sizeof(*values));
    }
    return true;
}

static bool claim_samplers(struct gl_context *ctx, const struct arb_program *program,
                           struct gl_program_stages *out)
{
    static const enum gl_texture_target targets[] = {
        [ARB_TARGET_1D] = GL_TARGET_1D,          [ARB_TARGET_2D] = GL_TARGET_2D,
        [ARB_TARGET_RECT] = GL_TARGET_RECTANGLE, [ARB_TARGET_3D] = GL_TARGET_3D,
        [ARB_TARGET_CUBE] = GL_TARGET_CUBE,
    };
    for (unsigned slot = 0; slot < program->sampler_count; slot++) {
        if (out->samplers[slot].used) {
            gl_error(ctx, GL_INVALID_OPERATION, "the two stages use too many textures");
            return false;
        }
        const struct arb_sampler *sampler = &program->samplers[slot];
        out->samplers[slot] = (struct gl_program_sampler){.used = true,
                                                          .shadow = sampler->shadow,
                                                          .unit = sampler->unit,
                                                          .target = targets[sampler->target]};
    }
    if (out->sampler_count < program->sampler_count)
        out->sampler_count = program->sampler_count;
    return true;
}

static bool resolve_stage(struct gl_context *ctx, enum arb_kind kind, struct gl_program_stages *out)
{
    bool is_vertex = kind == ARB_VERTEX;
    struct gl_arb_target *target = &ctx->arb.targets[kind];
    struct gl_arb_object *object = target->bound;
    const struct arb_program *program = &object->program;
    if (!object->text) {
        gl_error(ctx, GL_INVALID_OPERATION, "no %s program has been loaded",
                 is_vertex ? "vertex" : "fragment");
        return false;
    }
    if (!object->shader) {
        struct gpu_suspension suspension;
        gpu_lock_suspend(ctx->device, &suspension);
        object->shader = compile(object, is_vertex ? GLSL_VERTEX : GLSL_FRAGMENT);
        gpu_lock_resume(ctx->device, &suspension);
    }
    if (!object->shader || !fill_uniforms(ctx, target, &out->state_dirty_mask)) {
        gl_out_of_memory(ctx);
        return false;
    }

    struct draw_stage *stage = is_vertex ? &out->vertex : &out->fragment;
    *stage = (struct draw_stage){
        .shader = object->shader,
        .kernel = is_vertex ? kernel_of : NULL,
        .owner = object,
        .attributes = is_vertex ? program->inputs : 0,
        .varyings = (is_vertex ? program->outputs : program->inputs) & ARB_VARYING_SLOTS,
        .writes_depth = program->outputs >> ARB_SLOT_DEPTH & 1,
        .uniforms = target->uniforms.items,
        .uniform_size = target->uniforms.count * sizeof(float[4]),
    };
    return claim_samplers(ctx, program, out);
}

bool gl_arb_resolve(struct gl_context *ctx, struct gl_program_stages *out)
{
    bool vertex = !out->vertex.shader && ctx->state.vertex_program.enabled;
    bool fragment = !out->fragment.shader && ctx->state.fragment_program.enabled;
    return (!vertex || resolve_stage(ctx, ARB_VERTEX, out)) &&
           (!fragment || resolve_stage(ctx, ARB_FRAGMENT, out));
}
