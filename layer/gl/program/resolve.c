/* Gives a draw the stages of the program in use. */
#include "gl/context/context.h"
#include "gl/program/executable.h"
#include "gl/program/object.h"
#include "gl/program/state_fetch.h"

static struct gpu_shader *kernel_of(void *owner)
{
    struct gl_executable *executable = owner;
    if (!executable->kernel)
        executable->kernel = glsl_stage_compile(executable->device, GLSL_KERNEL,
                                                executable->linked->stages[GLSL_VERTEX].body);
    return executable->kernel;
}

static void resolve_stage(struct gl_context *ctx, struct gl_executable *executable,
                          enum glsl_stage which, struct draw_stage *out)
{
    const struct glsl_executable *stage = &executable->linked->stages[which];
    union glsl_scalar(*storage)[4] = executable->linked->storage;
    if (!stage->body)
        return;
    gl_state_fetch(ctx, stage->state, stage->state_count,
                   (float(*)[4])(storage + stage->first_state_vector));

    out->shader = executable->shaders[which];
    out->attributes = stage->attributes;
    out->varyings = stage->varyings;
    out->writes_depth = stage->writes_depth;
    out->reads_facing = stage->reads_facing;
    out->writes_clip_vertex = stage->writes_clip_vertex;
    out->uniforms = storage + stage->first_vector;
    out->uniform_size = stage->vector_count * sizeof *storage;
    if (which == GLSL_VERTEX) {
        out->kernel = kernel_of;
        out->owner = executable;
    }
}

static enum gl_texture_target target_of(GLenum sampler_type)
{
    switch (sampler_type) {
    case GL_SAMPLER_1D:
    case GL_SAMPLER_1D_SHADOW:
        return GL_TARGET_1D;
    case GL_SAMPLER_2D_RECT:
    case GL_SAMPLER_2D_RECT_SHADOW:
        return GL_TARGET_RECTANGLE;
    case GL_SAMPLER_3D:
        return GL_TARGET_3D;
    case GL_SAMPLER_CUBE:
        return GL_TARGET_CUBE;
    default:
        return GL_TARGET_2D;
    }
}

static bool resolve_samplers(struct gl_context *ctx, const struct gl_executable *executable,
                             struct gl_program_stages *out)
{
    const int contested = gl_executable_contested_unit(executable);
    if (contested >= 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "samplers of two types use texture unit %d", contested);
        return false;
    }
    for (unsigned slot = 0; slot < MAX_SAMPLERS; slot++) {
        const GLenum type = executable->linked->sampler_types[slot];
        if (!type)
            continue;
        if (out->samplers[slot].used) {
            gl_error(ctx, GL_INVALID_OPERATION,
                     "the vertex shader and the fragment program use too many textures");
            return false;
        }
        out->samplers[slot] = (struct gl_program_sampler){
            .used = true,
            .shadow = type == GL_SAMPLER_1D_SHADOW || type == GL_SAMPLER_2D_SHADOW ||
                      type == GL_SAMPLER_2D_RECT_SHADOW,
            .unit = executable->sampler_units[slot],
            .target = target_of(type),
        };
        if (out->sampler_count <= slot)
            out->sampler_count = slot + 1;
    }
    return true;
}

static void hold(struct gl_context *ctx, struct gl_executable *executable)
{
    if (ctx->program.resolved == executable)
        return;
    gl_flush_batch(ctx);
    gl_executable_unref(ctx->program.resolved);
    if (executable)
        executable->references++;
    ctx->program.resolved = executable;
}

bool gl_program_resolve(struct gl_context *ctx, struct gl_program_stages *out)
{
    memset(out, 0, sizeof *out);
    struct gl_executable *executable =
        ctx->program.current ? ctx->program.current->executable : NULL;
    hold(ctx, executable);
    if (!executable)
        return gl_arb_resolve(ctx, out);

    resolve_stage(ctx, executable, GLSL_VERTEX, &out->vertex);
    resolve_stage(ctx, executable, GLSL_FRAGMENT, &out->fragment);
    out->state_dirty_mask = executable->state_dirty_mask;
    return gl_arb_resolve(ctx, out) && resolve_samplers(ctx, executable, out);
}
