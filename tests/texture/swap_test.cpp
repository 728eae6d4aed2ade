#include "texture/objects.h"

TEST_CASE("the front buffer keeps the swapped picture while the back changes", "[swap]")
{
    Canvas canvas(64, 64, GENERATE(0u, +MULTISAMPLE));
    bool clears = GENERATE(true, false);
    clear_to(RED);
    canvas.swap();
    if (clears)
        clear_to(BLUE);
    set_color(GREEN);
    glRecti(2, 2, 6, 6);
    CHECK(canvas.read().shows_only({2, 2, 4, 4}, GREEN, clears ? BLUE : RED));
    glReadBuffer(GL_FRONT);
    CHECK(canvas.read().is_all(RED));
}

TEST_CASE("drawing to the front after a swap leaves the back alone", "[swap]")
{
    Canvas canvas;
    clear_to(RED);
    canvas.swap();
    glDrawBuffer(GL_FRONT);
    glRecti(2, 2, 6, 6);
    glFlush();
    CHECK(canvas.read().is_all(RED));
    glReadBuffer(GL_FRONT);
    CHECK(canvas.read().shows_only({2, 2, 4, 4}, WHITE, RED));
}

TEST_CASE("GL_FRONT_AND_BACK draws to both", "[swap]")
{
    Canvas canvas;
    canvas.swap();
    glDrawBuffer(GL_FRONT_AND_BACK);
    glClear(GL_DEPTH_BUFFER_BIT);
    clear_to(BLUE);
    glRecti(2, 2, 6, 6);
    for (GLenum buffer : {GL_FRONT, GL_BACK}) {
        glReadBuffer(buffer);
        CHECK(canvas.read().shows_only({2, 2, 4, 4}, WHITE, BLUE));
    }
}

TEST_CASE("buffers that the window lacks cannot be selected", "[swap]")
{
    Canvas canvas(64, 64, SINGLE_BUFFER);
    for (GLenum buffer : {GL_BACK, GL_RIGHT, GL_AUX0, GL_COLOR_ATTACHMENT0}) {
        glDrawBuffer(buffer);
        CHECK(take_error() == GL_INVALID_OPERATION);
    }
    CHECK(get_integer(GL_DRAW_BUFFER) == GL_FRONT);
}
