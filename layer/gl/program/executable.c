#include "gl/program/executable.h"

#include <stdlib.h>

#include "gl/program/state_fetch.h"

static bool assign_locations(struct gl_executable *executable)
{
    const struct glsl_program *linked = executable->linked;
    size_t most = 1;
    for (unsigned i = 0; i < linked->uniform_count; i++)
        most += linked->uniforms[i].length;
    executable->locations = calloc(most, sizeof *executable->locations);
    if (!executable->locations)
        return false;

    for (unsigned i = 0; i < linked->uniform_count; i++) {
        const struct glsl_uniform *uniform = &linked->uniforms[i];
        for (unsigned element = 0; !uniform->built_in && element < uniform->length; element++)
            executable->locations[executable->location_count++] =
                (struct gl_uniform_location){uniform, element};
    }
    return true;
}

static bool compile_stages(struct gl_executable *executable)
{
    for (int i = 0; i < GLSL_STAGE_COUNT; i++) {
        const struct glsl_executable *stage = &executable->linked->stages[i];
        executable->state_dirty_mask |= gl_state_dirty_mask(stage->state, stage->state_count);
        if (stage->body &&
            !(executable->shaders[i] = glsl_stage_compile(executable->device, i, stage->body)))
            return false;
    }
    return true;
}

struct gl_executable *gl_executable_create(struct gpu_device *device, struct glsl_program *linked)
{
    struct gl_executable *executable = calloc(1, sizeof *executable);
    if (!executable) {
        glsl_program_destroy(linked);
        return NULL;
    }
    executable->references = 1;
    executable->device = device;
    executable->linked = linked;
    if (assign_locations(executable) && compile_stages(executable))
        return executable;
    gl_executable_unref(executable);
    return NULL;
}

void gl_executable_unref(struct gl_executable *executable)
{
    if (!executable || --executable->references)
        return;
    for (int i = 0; i < GLSL_STAGE_COUNT; i++)
        gpu_shader_unref(executable->shaders[i]);
    gpu_shader_unref(executable->kernel);
    glsl_program_destroy(executable->linked);
    free(executable->locations);
    free(executable);
}

int gl_executable_contested_unit(const struct gl_executable *executable)
{
    GLenum unit_types[MAX_SAMPLERS] = {0};
    for (int slot = 0; slot < MAX_SAMPLERS; slot++) {
        const GLenum type = executable->linked->sampler_types[slot];
        const int unit = executable->sampler_units[slot];
        if (!type)
            continue;
        if (unit_types[unit] && unit_types[unit] != type)
            return unit;
        unit_types[unit] = type;
    }
    return -1;
}
