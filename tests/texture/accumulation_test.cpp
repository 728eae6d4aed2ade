#include "texture/objects.h"

TEST_CASE("accumulation averages many frames without drift", "[accum]")
{
    Canvas canvas(16, 16, ACCUMULATION | GENERATE(0u, +MULTISAMPLE));
    glClear(GL_ACCUM_BUFFER_BIT);
    for (int frame = 0; frame < 200; frame++) {
        clear_to(frame % 4 ? RED : CYAN);
        glAccum(GL_ACCUM, 1 / 200.0F);
    }
    glAccum(GL_RETURN, 1);
    CHECK(canvas.read().is_all(rgba(0.75, 0.25, 0.25), 1));
}

TEST_CASE("the accumulation buffer holds negative values", "[accum]")
{
    Canvas canvas(16, 16, ACCUMULATION);
    clear_to(YELLOW);
    glAccum(GL_LOAD, -0.5F);
    glAccum(GL_MULT, 0.5F);
    glAccum(GL_ADD, 0.5F);
    glAccum(GL_RETURN, 2);
    CHECK(canvas.read().is_all(rgba(0.5, 0.5, 1, 0.5), 1));
}

TEST_CASE("accumulation obeys the scissor, and its return the colour mask", "[accum]")
{
    Canvas canvas(16, 16, ACCUMULATION);
    glClearAccum(1, 1, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(2, 3, 4, 5);
    glColorMask(GL_FALSE, GL_TRUE, GL_FALSE, GL_TRUE);
    glClear(GL_ACCUM_BUFFER_BIT);
    glDisable(GL_SCISSOR_TEST);
    glAccum(GL_RETURN, 1);
    CHECK(canvas.read().shows_only({2, 3, 4, 5}, GREEN));
}

TEST_CASE("glAccum refuses an unknown operation, and a framebuffer object", "[accum]")
{
    Canvas canvas(16, 16, ACCUMULATION);
    glAccum(GL_REPLACE, 1);
    CHECK(take_error() == GL_INVALID_ENUM);
    use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 4);
    glAccum(GL_LOAD, 1);
    CHECK(take_error() == GL_INVALID_OPERATION);
}
