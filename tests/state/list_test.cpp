#include "state/checks.h"

static void compile(GLuint name, const std::function<void()> &commands, GLenum mode = GL_COMPILE)
{
    glNewList(name, mode);
    commands();
    glEndList();
}

static void step()
{
    glTranslatef(1, 0, 0);
}

static float steps_taken()
{
    return get_floats(GL_MODELVIEW_MATRIX, 16)[12];
}

TEST_CASE("a list copies what its pointers point at", "[list]")
{
    Canvas canvas;
    GLfloat color[] = {0.25, 0.5, 0.75, 1};
    compile(1, [&] { glFogfv(GL_FOG_COLOR, color); });
    color[0] = 0;
    CHECK(get_floats(GL_FOG_COLOR, 4) == Floats{0, 0, 0, 0});
    glCallList(1);
    CHECK(get_floats(GL_FOG_COLOR, 4) == Floats{0.25, 0.5, 0.75, 1});
}

TEST_CASE("compiling and executing runs a nested list once, and records the call", "[list]")
{
    Canvas canvas;
    compile(1, step);
    compile(
        2, [] { glCallList(1); }, GL_COMPILE_AND_EXECUTE);
    CHECK(steps_taken() == 1);
    compile(1, [] { glTranslatef(10, 0, 0); });
    glCallList(2);
    CHECK(steps_taken() == 11);
}

TEST_CASE("a list's errors are raised when it runs", "[list]")
{
    Canvas canvas;
    CHECK_ERROR(compile(1, [] { glLineWidth(0); }), GL_NO_ERROR);
    CHECK_ERROR(glCallList(1), GL_INVALID_VALUE);
    compile(1, step);
    glBegin(GL_POINTS);
    glCallList(1);
    CHECK_ERROR(glEnd(), GL_INVALID_OPERATION);
    CHECK(steps_taken() == 0);
}

TEST_CASE("a list keeps the error of a draw inside Begin/End", "[list]")
{
    Canvas canvas;
    auto draw = GENERATE(
        +[] { glRecti(0, 0, 1, 1); }, +[] { glDrawArrays(GL_POINTS, 0, 1); });
    GLenum mode = GENERATE(GL_COMPILE, GL_COMPILE_AND_EXECUTE);
    compile(
        1, [&] { glBegin(GL_POINTS), draw(), glEnd(); }, mode);
    CHECK(take_error() == (mode == GL_COMPILE ? GL_NO_ERROR : GL_INVALID_OPERATION));
    CHECK_ERROR(glCallList(1), GL_INVALID_OPERATION);
}

TEST_CASE("client state and queries are not compiled", "[list]")
{
    Canvas canvas;
    compile(7, [] {
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        CHECK(get_integer(GL_LIST_INDEX) == 7);
        CHECK(get_integer(GL_LIST_MODE) == GL_COMPILE);
        CHECK_FALSE(glIsList(7));
        CHECK_ERROR(glNewList(8, GL_COMPILE), GL_INVALID_OPERATION);
    });
    CHECK(get_integer(GL_PACK_ALIGNMENT) == 1);
    CHECK(glIsList(7));
    CHECK_ERROR(glEndList(), GL_INVALID_OPERATION);
}

TEST_CASE("a list that calls itself stops", "[list]")
{
    Canvas canvas;
    compile(1, [] { step(), glCallList(1); });
    glCallList(1);
    CHECK(steps_taken() == get_integer(GL_MAX_LIST_NESTING));

    compile(1, [] { step(), glCallList(1), glCallList(1); });
    glLoadIdentity();
    glCallList(1);
    CHECK(steps_taken() < 100);
    compile(2, step);
    compile(3, [] { glCallList(2); });
    glLoadIdentity();
    glCallList(3);
    CHECK(steps_taken() == 1);
}

TEST_CASE("glCallLists reads every type of offset", "[list]")
{
    Canvas canvas;
    compile(0x10102, step);
    const GLubyte big_endian[] = {0, 1, 1, 2};
    const GLshort negative = -2;
    const GLfloat real = 2.5;
    glCallLists(1, GL_4_BYTES, big_endian);
    glCallLists(1, GL_3_BYTES, big_endian + 1);
    glListBase(0x10000);
    glCallLists(1, GL_2_BYTES, big_endian + 2);
    glListBase(0x10100);
    glCallLists(1, GL_FLOAT, &real);
    glListBase(0x10104);
    glCallLists(1, GL_SHORT, &negative);
    CHECK(steps_taken() == 5);
    CHECK_ERROR(glCallLists(1, GL_DOUBLE, &real), GL_INVALID_ENUM);
    CHECK_ERROR(glCallLists(-1, GL_FLOAT, &real), GL_INVALID_VALUE);
}

TEST_CASE("list names come in runs, and go in ranges of any size", "[list]")
{
    Canvas canvas;
    compile(2, step);
    compile(UINT32_MAX, step);
    GLuint first = glGenLists(1000);
    CHECK(first == 3);
    glDeleteLists(first + 500, INT32_MAX);
    for (GLuint i = 0; i < 1000; i++)
        REQUIRE(glIsList(first + i) == (i < 500));
    CHECK(glIsList(UINT32_MAX));
    CHECK_ERROR(glGenLists(INT32_MAX), GL_OUT_OF_MEMORY);
}

TEST_CASE("a shared list outlives the context that made it", "[list]")
{
    Canvas canvas;
    {
        Canvas other(64, 64, 0, &canvas);
        compile(1, [] { glRecti(2, 2, 6, 6); });
        glNewList(2, GL_COMPILE);
        glBegin(GL_LINES);
    }
    canvas.make_current();
    glCallList(1);
    glDeleteLists(1, 1);
    CHECK(canvas.read().shows_only({2, 2, 4, 4}, WHITE));
    CHECK_FALSE(glIsList(2));
}
