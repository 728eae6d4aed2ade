/* The whole source of a stage, as the compiler module gets it. */
#ifndef VELLUM_GLSL_STAGE_SOURCE_H
#define VELLUM_GLSL_STAGE_SOURCE_H

#include "glsl/stage.h"

/* The body in its wrapper. Returns memory to free(), or NULL. */
char *glsl_stage_source(enum glsl_stage stage, const char *body);

#endif
