/* What a GLSL program may use. Past these, compiling or linking fails with a message. */
#ifndef VELLUM_GLSL_BOUNDS_H
#define VELLUM_GLSL_BOUNDS_H

#include "shaders/layout.h"

enum {
    GLSL_MAX_SOURCE_BYTES = 4 << 20,
    GLSL_MAX_TOKENS = 1 << 20,   /* counting every step of macro expansion */
    GLSL_MAX_MEMORY = 256 << 20, /* of one compilation or link */
    /* Of statements, expressions, structures, macro arguments, #if groups and calls. It bounds the
     * stack of every recursion here, and in the compilers that come after. */
    GLSL_MAX_NESTING = 512,
    /* Scalars in one type, and in the arrays and structures of one stage. A CPU device keeps those
     * on a thread's stack, many invocations wide. */
    GLSL_MAX_COMPONENTS = 1 << 16,
    /* Operations in a stage once every call is inlined, as the device's compiler will do. */
    GLSL_MAX_OPERATIONS = 1 << 19,

    GLSL_MAX_BLOCK_VECTORS = 4096, /* of uniforms in a stage, unless the device allows fewer */
    GLSL_MAX_VARYING_FLOATS = 4 * MAX_USER_VARYINGS,
    GLSL_MAX_VERTEX_SAMPLERS = MAX_SAMPLERS - MAX_TEXTURE_UNITS,

    /* What the stated limits count for each storage vector. A lone scalar takes a whole one, so a
     * program that fills the limit with vec4s needs some to spare. */
    GLSL_STATED_COMPONENTS_PER_VECTOR = 2,

    GLSL_LOG_SIZE = 1024,
};

#endif
