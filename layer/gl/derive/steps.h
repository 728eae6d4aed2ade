/* The steps of deriving, in the order in which they run. Each may use the results of earlier ones.
 */
#ifndef VELLUM_GL_DERIVE_STEPS_H
#define VELLUM_GL_DERIVE_STEPS_H

#include "draw/draw.h"
#include "gl/context/context.h"
#include "gl/derive/derive.h"

struct gl_derived {
    uint32_t shared_version;
    struct gl_draw_target target;
    /* Or stencil. Until then that buffer is left unattached, and its clears cost nothing. */
    bool has_tested_depth;
    struct gl_program_stages stages;

    /* Fixed function's units that have a complete texture enabled. */
    uint32_t units;
    struct {
        GLenum base_format;
        bool is_1d;
    } unit[MAX_TEXTURE_UNITS];
    uint32_t sampler_count, adjusted_samplers;
    struct gpu_image *stand_ins[SAMPLER_SHADOW + 1]; /* for a shader's incomplete textures */

    /* The first few settings of GL_COMBINE get pipelines of their own. */
    uint64_t specialized_combiners[48];
    uint32_t specialized_count;

    uint32_t blend_flags; /* the part of KEY_FRAGMENT that stands in for the device */
    uint32_t lights_key;  /* the part of KEY_LIGHTING that no material changes */
    uint32_t clip_plane_count;
    uint32_t normal_units; /* whose coordinates are generated from the normal */
};

/* With the lock held. False, with the GL error raised, if nothing may be drawn. */
bool derive_textures(struct gl_context *ctx, struct draw_state *state);

typedef void derive_step(struct gl_context *ctx, struct draw_state *state);
derive_step derive_viewport, derive_scissor, derive_depth, derive_stencil, derive_blend;
derive_step derive_alpha_test, derive_fog, derive_environment;
derive_step derive_lines, derive_points, derive_polygons, derive_polygon_stipple;
derive_step derive_lights, derive_materials, derive_texgen, derive_clip_planes, derive_matrices;
derive_step derive_interface;

static inline bool gl_multisampling(const struct gl_context *ctx)
{
    return ctx->state.multisample.enabled && ctx->vertex.derived->target.samples;
}

#endif
