#include "raster/reference.h"

TEST_CASE("all sixteen logic ops follow their truth tables", "[raster][logic]")
{
    Canvas canvas;
    clear_to({0xcc, 0xcc, 0xcc, 0xcc});
    glColor4ub(0xaa, 0xaa, 0xaa, 0xaa);
    glEnable(GL_COLOR_LOGIC_OP);
    for (int op = 0; op < 16; op++) {
        glLogicOp(GL_CLEAR + op);
        glRecti(4 * op, 0, 4 * op + 4, 64);
    }
    CHECK(canvas.read().matches([](int x, int) {
        const int s = 0xaa, d = 0xcc;
        const int results[] = {0,        s & d,    s & ~d, s,      ~s & d, d,      s ^ d,    s | d,
                               ~(s | d), ~(s ^ d), ~d,     s | ~d, ~s,     ~s | d, ~(s & d), ~0};
        int value = results[x / 4] & 255;
        return Color{value, value, value, value};
    }));
}

TEST_CASE("a rubber band drawn twice with XOR leaves no trace", "[raster][logic]")
{
    Canvas canvas;
    clear_to(BLUE);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    Lines band{GL_LINE_LOOP, {{5, 5}, {50, 9}, {20, 55}, {40, 2}}, 3, 1, 0x0fff};
    draw_immediately(band);
    REQUIRE(canvas.read().count(BLUE) < 64 * 64 - 200);
    draw_immediately(band);
    CHECK(canvas.read().is_all(BLUE));
}
