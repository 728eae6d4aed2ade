/* What a successful link leaves: the device's shaders, and the values of the uniforms. */
#ifndef VELLUM_GL_PROGRAM_EXECUTABLE_H
#define VELLUM_GL_PROGRAM_EXECUTABLE_H

#include "gl/program/program.h"
#include "glsl/compiler.h"

/* Each element of an array has a location, and they are consecutive. */
struct gl_uniform_location {
    const struct glsl_uniform *uniform;
    unsigned element;
};

struct gl_executable {
    unsigned references;
    struct gpu_device *device;
    struct glsl_program *linked;
    struct gpu_shader *shaders[GLSL_STAGE_COUNT], *kernel;
    struct gl_uniform_location *locations;
    unsigned location_count;
    uint8_t sampler_units[MAX_SAMPLERS]; /* by slot */
    uint64_t state_dirty_mask;
};

/* Takes `linked`, even if it fails. Needs no lock. */
struct gl_executable *gl_executable_create(struct gpu_device *device, struct glsl_program *linked);
void gl_executable_unref(struct gl_executable *executable);

/* Section 2.15.4: a unit that samplers of two types use, or -1. */
int gl_executable_contested_unit(const struct gl_executable *executable);

#endif
