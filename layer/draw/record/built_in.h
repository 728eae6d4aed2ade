/* The shaders that the build compiles. The caller holds the lock. */
#ifndef VELLUM_DRAW_RECORD_BUILT_IN_H
#define VELLUM_DRAW_RECORD_BUILT_IN_H

#include "vk/shader.h"

/* `units` is the set of texture units that the shader must serve. */
struct gpu_shader *fixed_vertex_shader(struct gpu_device *device, uint32_t units);
struct gpu_shader *fixed_fragment_shader(struct gpu_device *device, uint32_t units);
struct gpu_shader *fixed_shade_kernel(struct gpu_device *device, uint32_t units);

enum built_in {
    /* Vertex shaders, by what they draw. */
    BUILT_IN_TRANSFORMED,
    BUILT_IN_TRANSFORMED_FROM_STORAGE,
    BUILT_IN_COVERS,
    BUILT_IN_LOCATED_BITMAPS,
    /* Of the geometry pass. */
    BUILT_IN_FETCH_KERNEL,
    BUILT_IN_COVER_KERNEL,
    BUILT_IN_FILL_KERNEL,
    BUILT_IN_CARRY_KERNEL,
};

struct gpu_shader *built_in_shader(struct gpu_device *device, enum built_in which);

#endif
