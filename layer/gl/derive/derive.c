#include <stdlib.h>

#include "base/array.h"
#include "gl/derive/steps.h"
#include "gl/state/lighting.h"

enum {
    DIRTY_SHARED = DIRTY_FRAMEBUFFER | DIRTY_PROGRAM | DIRTY_TEXTURES,
    DIRTY_MATRICES = DIRTY_MODELVIEW | DIRTY_PROJECTION,
    DIRTY_TEXTURING = DIRTY_TEXTURES | DIRTY_TEXTURE_ENV | DIRTY_PROGRAM,
    /* Whether multisampling is in force. */
    DIRTY_SAMPLING = DIRTY_FRAMEBUFFER | DIRTY_BLEND,
    /* What changes from one object to the next, and leaves the style of primitives alone. */
    DIRTY_OBJECT = DIRTY_MODELVIEW | DIRTY_MATERIAL | DIRTY_UNIFORMS | DIRTY_ARRAYS,
};

static const struct {
    uint32_t dirty;
    derive_step *run;
} steps[] = {
    {DIRTY_VIEWPORT, derive_viewport},
    {DIRTY_SCISSOR | DIRTY_FRAMEBUFFER, derive_scissor},
    {DIRTY_DEPTH | DIRTY_FRAMEBUFFER, derive_depth},
    {DIRTY_STENCIL | DIRTY_FRAMEBUFFER, derive_stencil},
    {DIRTY_SAMPLING, derive_blend},
    {DIRTY_ALPHA_TEST, derive_alpha_test},
    {DIRTY_FOG, derive_fog},
    {DIRTY_TEXTURING, derive_environment},
    {DIRTY_LINE | DIRTY_LINE_SMOOTH | DIRTY_SAMPLING, derive_lines},
    {DIRTY_POINT | DIRTY_TEXTURE_ENV | DIRTY_PROGRAM | DIRTY_SAMPLING, derive_points},
    {DIRTY_POLYGON | DIRTY_SAMPLING, derive_polygons},
    {DIRTY_POLYGON_STIPPLE, derive_polygon_stipple},
    {DIRTY_LIGHTING, derive_lights},
    {DIRTY_LIGHTING | DIRTY_MATERIAL, derive_materials},
    {DIRTY_TEXGEN | DIRTY_TEXTURE_MATRIX, derive_texgen},
    {DIRTY_CLIP_PLANES | DIRTY_PROJECTION | DIRTY_PROGRAM, derive_clip_planes},
    {DIRTY_MATRICES | DIRTY_LIGHTING | DIRTY_TEXGEN, derive_matrices},
    {DIRTY_TEXTURING | DIRTY_SAMPLING | DIRTY_LIGHTING | DIRTY_TEXGEN | DIRTY_CLIP_PLANES |
         DIRTY_FOG | DIRTY_POINT | DIRTY_POLYGON | DIRTY_SHADE_MODEL | DIRTY_ALPHA_TEST |
         DIRTY_RENDER_MODE,
     derive_interface},
};

struct gl_derived *gl_derived_create(void)
{
    return calloc(1, sizeof(struct gl_derived));
}

void gl_derived_destroy(struct gl_derived *derived)
{
    if (!derived)
        return;
    for (size_t i = 0; i < COUNT_OF(derived->stand_ins); i++)
        gpu_image_unref(derived->stand_ins[i]);
    free(derived);
}

static bool derive_target(struct gl_context *ctx, struct draw_state *state)
{
    struct gl_draw_target *target = &ctx->vertex.derived->target;
    if (!gl_framebuffer_resolve_draw(ctx, target))
        return false;
    if (!ctx->vertex.derived->has_tested_depth && target->target.colors[0].image)
        target->target.depth_stencil = (struct gpu_attachment){0};
    draw_set_target(ctx->vertex.draw, &target->target);
    state->object.has_samples = target->samples != 0;
    return true;
}

static bool derive_stages(struct gl_context *ctx, struct draw_state *state)
{
    struct gl_program_stages *stages = &ctx->vertex.derived->stages;
    if (!gl_program_resolve(ctx, stages))
        return false;
    draw_set_stage(ctx->vertex.draw, &state->vertex.stage, &stages->vertex);
    draw_set_stage(ctx->vertex.draw, &state->fragment.stage, &stages->fragment);
    return true;
}

static bool derive_shared_objects(struct gl_context *ctx, struct draw_state *state,
                                  uint32_t stage_dirty, bool needs_target)
{
    gpu_lock(ctx->device);
    if (ctx->dirty & DIRTY_QUERY) {
        struct gpu_query *query = gl_active_query(ctx);
        DRAW_SET(ctx->vertex.draw, state->fragment.query, query);
    }
    bool done = (!needs_target || !(ctx->dirty & DIRTY_FRAMEBUFFER) || derive_target(ctx, state)) &&
                (!(ctx->dirty & stage_dirty) || derive_stages(ctx, state)) &&
                (!(ctx->dirty & (DIRTY_TEXTURES | DIRTY_PROGRAM)) || derive_textures(ctx, state));
    gpu_unlock(ctx->device);
    return done;
}

static bool derive_changes(struct gl_context *ctx, bool needs_target)
{
    struct draw_state *state = draw_state(ctx->vertex.draw);
    if (!ctx->vertex.derived->has_tested_depth &&
        (ctx->state.depth.enabled || ctx->state.stencil.enabled)) {
        ctx->vertex.derived->has_tested_depth = true;
        ctx->dirty |= DIRTY_FRAMEBUFFER;
    }
    uint32_t stage_dirty =
        DIRTY_PROGRAM | DIRTY_UNIFORMS | (uint32_t)ctx->vertex.derived->stages.state_dirty_mask;
    if (ctx->dirty & (DIRTY_SHARED | DIRTY_QUERY | stage_dirty) &&
        !derive_shared_objects(ctx, state, stage_dirty, needs_target))
        return false;

    uint32_t dirty = ctx->dirty;
    ctx->dirty &= needs_target ? 0 : DIRTY_FRAMEBUFFER;
    if (dirty == DIRTY_MODELVIEW) { /* by far the commonest case */
        derive_matrices(ctx, state);
        return true;
    }
    state->object.style_changed |= (dirty & ~DIRTY_OBJECT) != 0;
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        if (dirty & steps[i].dirty)
            steps[i].run(ctx, state);
    }
    return true;
}

static bool derive(struct gl_context *ctx, bool needs_target)
{
    struct gl_derived *derived = ctx->vertex.derived;
    uint32_t version = ctx->shared->version;
    if (derived->shared_version != version) {
        derived->shared_version = version;
        ctx->dirty |= DIRTY_SHARED;
    }
    /* A program reads the material itself, and glColor sets no dirty bit. */
    if (derived->stages.state_dirty_mask & DIRTY_MATERIAL)
        gl_apply_color_material(ctx);
    return !ctx->dirty || derive_changes(ctx, needs_target);
}

bool gl_derive(struct gl_context *ctx)
{
    if (!derive(ctx, true))
        return false;
    gl_framebuffer_note_drawn(ctx);
    return true;
}

bool gl_derive_vertex_stage(struct gl_context *ctx)
{
    return derive(ctx, false);
}
