#ifndef VELLUM_TESTS_STATE_FEEDBACK_BUFFER_H
#define VELLUM_TESTS_STATE_FEEDBACK_BUFFER_H

#include "state/checks.h"

#include <cmath>

/* What `draw` writes in GL_FEEDBACK mode, rounded to 1/256. */
inline Floats feedback_of(GLenum type, const std::function<void()> &draw)
{
    static GLfloat buffer[1024];
    glFeedbackBuffer(std::size(buffer), type, buffer);
    glRenderMode(GL_FEEDBACK);
    draw();
    GLint count = glRenderMode(GL_RENDER);
    REQUIRE(count >= 0);
    Floats values(buffer, buffer + count);
    for (GLfloat &value : values)
        value = std::round(value * 256) / 256;
    return values;
}

#endif
