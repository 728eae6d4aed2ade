/* An application's shader stage and textures, as a draw sees them. */
#ifndef VELLUM_DRAW_PROGRAM_H
#define VELLUM_DRAW_PROGRAM_H

#include "shaders/layout.h"
#include "vk/render.h"

struct draw_stage {
    struct gpu_shader *shader; /* NULL for fixed function */
    /* A vertex stage as the geometry pass's shade kernel. Few programs need it, so it is made on
     * demand. */
    struct gpu_shader *(*kernel)(void *owner);
    void *owner;
    uint32_t attributes;     /* ATTRIBUTE_* that a vertex stage reads */
    uint64_t varyings;       /* VARYING_* written or read; front colours stand for both when read */
    bool writes_depth;       /* a fragment stage that sets gl_FragDepth */
    bool reads_facing;       /* a fragment stage that reads gl_FrontFacing */
    bool writes_clip_vertex; /* else clip planes are held against the position */
    const void *uniforms;    /* for BINDING_VERTEX_PROGRAM or BINDING_FRAGMENT_PROGRAM */
    uint32_t uniform_size;
};

struct draw_texture {
    struct gpu_texture binding;
    uint8_t kind; /* SAMPLER_* */
    /* The shader samples at clamp(coord * scale + offset, low, high), after any projection. This
     * serves rectangles, GL_CLAMP and border texels. For cubes it is not applied. */
    bool adjusts_coord;
    float scale[4], offset[4], low[4], high[4];
};

#endif
