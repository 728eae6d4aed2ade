/* Reaching extensions, and checking errors and vectors of state. */
#ifndef VELLUM_TESTS_STATE_CHECKS_H
#define VELLUM_TESTS_STATE_CHECKS_H

#include "support/canvas.h"

extern "C" void (*glXGetProcAddressARB(const GLubyte *name))();

/* For the functions that libGL does not export. */
template <typename Function> Function look_up(const char *name)
{
    return reinterpret_cast<Function>(
        glXGetProcAddressARB(reinterpret_cast<const GLubyte *>(name)));
}

#define CHECK_ERROR(call, error) CHECK(((void)(call), take_error()) == (error))

using Floats = std::vector<GLfloat>;

inline Floats get_floats(GLenum name, size_t count)
{
    Floats values(count);
    glGetFloatv(name, values.data());
    return values;
}

#endif
