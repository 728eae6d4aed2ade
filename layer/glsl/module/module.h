/* All that libvellum-glsl.so exports. It holds glslang, which is too large and too slow to start
 * for programs that have no shader, or whose shaders are all in the disk cache. */
#ifndef VELLUM_GLSL_MODULE_MODULE_H
#define VELLUM_GLSL_MODULE_MODULE_H

#include <stddef.h>
#include <stdint.h>

#include "glsl/stage.h"

#define GLSL_MODULE_FILE "libvellum-glsl.so"

/* Compiles a whole GLSL 450 source for Vulkan, and returns words to free(). On failure it returns
 * NULL, and `log` holds the reason, or nothing if memory ran out. One thread at a time. */
typedef uint32_t *glsl_module_compile_function(enum glsl_stage stage, const char *source,
                                               size_t *code_bytes, char *log, size_t log_size);

__attribute__((visibility("default"))) glsl_module_compile_function vellum_glsl_compile;

#endif
