#include "state/checks.h"

using Words = std::vector<GLuint>;

static void sloping_line()
{
    glBegin(GL_LINES);
    glVertex3f(1, 1, 3);
    glVertex3f(9, 9, -3);
    glEnd();
}

TEST_CASE("hit records hold the names and the clipped depths", "[selection]")
{
    Canvas canvas;
    Words buffer(12, 99);
    glSelectBuffer(buffer.size(), buffer.data());
    glRenderMode(GL_SELECT);
    glPushName(1);
    glRecti(100, 100, 110, 110);
    glLoadName(2);
    glRecti(1, 1, 9, 9);
    glPushName(3);
    sloping_line();
    CHECK(glRenderMode(GL_RENDER) == 2);

    const GLuint middle = 1u << 31;
    CHECK(Words(&buffer[0], &buffer[5]) == Words{1, middle, middle, 2, 2});
    CHECK(buffer[5] < 1024);
    CHECK(buffer[6] > UINT32_MAX - 1024);
    CHECK(Words(&buffer[7], &buffer[10]) == Words{2, 3, 99});
    CHECK(get_integer(GL_NAME_STACK_DEPTH) == 0);
    CHECK(canvas.read().is_all(CLEAR));
}

TEST_CASE("lists and raster positions are hits, and culled polygons are not", "[selection]")
{
    Canvas canvas;
    glNewList(1, GL_COMPILE);
    glRecti(1, 1, 9, 9);
    glEndList();
    GLuint buffer[8];
    glSelectBuffer(std::size(buffer), buffer);
    glRenderMode(GL_SELECT);
    glCallList(1);
    CHECK(glRenderMode(GL_SELECT) == 1);
    glRasterPos2i(1, 1);
    CHECK(glRenderMode(GL_SELECT) == 1);
    glEnable(GL_CULL_FACE);
    glFrontFace(GL_CW);
    glCallList(1);
    CHECK(glRenderMode(GL_RENDER) == 0);
}

TEST_CASE("a selection buffer that overflows keeps what fits", "[selection]")
{
    Canvas canvas;
    Words buffer(3, 99);
    glSelectBuffer(2, buffer.data());
    glRenderMode(GL_SELECT);
    glRecti(1, 1, 9, 9);
    CHECK(glRenderMode(GL_RENDER) == -1);
    CHECK(buffer == Words{0, 1u << 31, 99});
}

TEST_CASE("the name stack has limits, and only in selection", "[selection]")
{
    Canvas canvas;
    CHECK_ERROR(glPopName(), GL_NO_ERROR);
    CHECK_ERROR(glRenderMode(GL_SELECT), GL_INVALID_OPERATION);
    GLuint buffer[4];
    glSelectBuffer(std::size(buffer), buffer);
    glRenderMode(GL_SELECT);
    CHECK_ERROR(glPopName(), GL_STACK_UNDERFLOW);
    CHECK_ERROR(glLoadName(1), GL_INVALID_OPERATION);
    for (int i = get_integer(GL_MAX_NAME_STACK_DEPTH); i > 0; i--)
        glPushName(i);
    CHECK(take_error() == GL_NO_ERROR);
    CHECK_ERROR(glPushName(0), GL_STACK_OVERFLOW);
}
