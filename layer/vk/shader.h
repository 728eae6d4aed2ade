/* SPIR-V modules.
 *
 * Each stage input and output is one four-component variable whose location is its slot, and is
 * only loaded or stored whole. That lets a pipeline link any two stages cheaply: slots outside its
 * masks are cut out (stores vanish, loads give 0, 0, 0, 1), and the rest are packed together.
 * The one exception is an array of floats that a pipeline may take for its clip distances. */
#ifndef VELLUM_VK_SHADER_H
#define VELLUM_VK_SHADER_H

#include <stddef.h>

#include "vk/device.h"

/* For QUIRK_PREFERS_UNIFORMS_AS_VARYINGS, a vertex stage may offer flat ivec4 outputs from
 * GPU_UNIFORM_VARYING_SLOT on, which copy the vectors of the block at GPU_UNIFORM_VARYING_BINDING.
 * A pipeline may send fragment uniforms that way. */
enum { GPU_UNIFORM_VARYINGS = 16, GPU_UNIFORM_VARYING_SLOT = 48, GPU_UNIFORM_VARYING_BINDING = 7 };

/* Counted by reference; its pipelines go with it. */
struct gpu_shader;

/* Copies the code. The stage and the bindings, all of set 0, are read from it. Needs no
 * lock. */
struct gpu_shader *gpu_shader_create(struct gpu_device *device, const uint32_t *code, size_t bytes);
/* For code that the build made: the device keeps one shader for each address of code. */
struct gpu_shader *gpu_shader_built_in(struct gpu_device *device, const uint32_t *code,
                                       size_t bytes);
struct gpu_shader *gpu_shader_ref(struct gpu_shader *shader);
void gpu_shader_unref(struct gpu_shader *shader);

/* Lets pipelines be compiled without the lock:
 *
 *     do {
 *         gpu_defer_compiling(device);
 *         done = record();
 *     } while (gpu_compile_deferred(device));
 *
 * A call that lacks its pipeline then fails, and the recording is repeated. */
void gpu_defer_compiling(struct gpu_device *device);
/* For when the recording must not be repeated any more. A draw does this by itself. */
void gpu_stop_deferring(struct gpu_device *device);
/* True if it has made the pipeline that was lacking. Meanwhile the caller's own hold on the lock
 * is released, and any outer ones are suspended. */
bool gpu_compile_deferred(struct gpu_device *device);

#endif
