/* Prints a linked stage as GLSL 450. No name of the application's reaches the text. */
#ifndef VELLUM_GLSL_PRINT_PRINT_H
#define VELLUM_GLSL_PRINT_PRINT_H

#include "glsl/link/linker.h"

/* Fills the body and what the stage reads and writes, and adds to the stage's state. */
void print_stage(struct linker *linker, struct linked_stage *stage, struct glsl_executable *out);

#endif
