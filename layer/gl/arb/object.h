/* An ARB program object. Contexts share it, under the device's lock. */
#ifndef VELLUM_GL_ARB_OBJECT_H
#define VELLUM_GL_ARB_OBJECT_H

#include "gl/context/context.h"

struct gl_arb_object {
    uint32_t references;
    GLuint name;
    struct gpu_device *device;
    struct array locals; /* float[4]; those past the end are zero */

    char *text; /* NULL until a program has loaded */
    GLsizei length;
    struct arb_program program;
    struct gpu_shader *shader, *kernel; /* each made at its first use */
};

/* NULL, with GL_INVALID_ENUM, unless `target` is one of the two. */
struct gl_arb_target *gl_arb_find_target(struct gl_context *ctx, GLenum target);

/* The value of an environment parameter, or of a local one of the bound program. */
const float *gl_arb_parameter(const struct gl_arb_target *target, enum arb_source space,
                              uint32_t index);

#endif
