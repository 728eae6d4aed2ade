/* The shaders that the build compiles. The caller holds the lock. */
#ifndef VELLUM_DRAW_RECORD_BUILT_IN_H
#define VELLUM_DRAW_RECORD_BUILT_IN_H

#include "vk/shader.h"

/* `units` is the set of texture units that the shader must serve. */
struct gpu_shader *fixed_vertex_shader(struct gpu_device *device, uint32_t units);
struct gpu_shader *fixed_fragment_shader(struct gpu_device *device, uint32_t units);
struct gpu_shader *fixed_segment_shader(struct gpu_device *device);
struct gpu_shader *transformed_vertex_shader(struct gpu_device *device, bool from_storage);

#endif
