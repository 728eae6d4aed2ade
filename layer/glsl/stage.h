/* Turns the GLSL 450 body of an application's stage into a shader of the device. */
#ifndef VELLUM_GLSL_STAGE_H
#define VELLUM_GLSL_STAGE_H

#include "vk/shader.h"

/* The last two are a vertex stage's body in another wrapper: see shaders/vertex_stage.glsl. */
enum glsl_stage { GLSL_VERTEX, GLSL_FRAGMENT, GLSL_KERNEL };

/* The body follows "#version 450", the text of shaders/vertex_stage.glsl or
 * shaders/fragment_stage.glsl, and that of shaders/sampling.glsl. Their comments say what it may
 * use. It defines main, and cannot include anything.
 *
 * The SPIR-V comes from the disk cache, or else from the compiler module, which is loaded at the
 * first miss. It needs no lock. NULL if memory ran out, or, after a line on
 * stderr, if the module is missing or refuses the body. */
struct gpu_shader *glsl_stage_compile(struct gpu_device *device, enum glsl_stage stage,
                                      const char *body);

#endif
