#include "raster/paths.h"
#include "raster/reference.h"

#include <array>

namespace
{

struct Mask {
    std::array<GLubyte, 128> bytes;

    explicit Mask(Dice &dice)
    {
        for (GLubyte &byte : bytes)
            byte = GLubyte(dice.below(256));
    }

    bool keeps(int x, int y) const
    {
        return bytes[y % 32 * 4 + x % 32 / 8] >> (7 - x % 8) & 1;
    }
};

std::vector<Vertex> columns(int count, float height)
{
    std::vector<Vertex> strip;
    for (int x = 0; x <= count; x++) {
        strip.push_back({{float(x), height, 0, 1}});
        strip.push_back({{float(x), 0, 0, 1}});
    }
    return strip;
}

} // namespace

TEST_CASE("the polygon stipple starts at the window's lower left corner", "[raster][stipple]")
{
    Canvas canvas(150, 45);
    Dice dice;
    if (GENERATE(false, true))
        use_plain_program();
    if (GENERATE(false, true))
        glEnable(GL_POLYGON_SMOOTH);
    glEnable(GL_POLYGON_STIPPLE);
    for (Path path : ALL_PATHS) {
        Mask mask(dice);
        glPolygonStipple(mask.bytes.data());
        glClear(GL_COLOR_BUFFER_BIT);
        draw_by(path, GL_QUAD_STRIP, columns(150, 45));
        CHECK(canvas.read().matches([&](int x, int y) { return mask.keeps(x, y) ? WHITE : CLEAR; },
                                    1));
    }
}

TEST_CASE("each polygon keeps the mask that it was drawn with", "[raster][stipple]")
{
    Canvas canvas(600, 32);
    Dice dice;
    std::vector<Mask> masks;
    glEnable(GL_POLYGON_STIPPLE);
    /* More masks than one atlas holds. */
    for (int x = 0; x < 600; x++) {
        glPolygonStipple(masks.emplace_back(dice).bytes.data());
        glRecti(x, 0, x + 1, 32);
    }
    CHECK(
        canvas.read().matches([&](int x, int y) { return masks[x].keeps(x, y) ? WHITE : CLEAR; }));
}

TEST_CASE("the polygon stipple leaves lines, points and outlines alone", "[raster][stipple]")
{
    Canvas canvas;
    const GLubyte nothing[128] = {};
    glPolygonStipple(nothing);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(30, 30, 50, 50);
    glBegin(GL_POINTS);
    glVertex2f(1.5, 1.5);
    glEnd();
    draw_immediately({GL_LINES, {{0.5, 3.5}, {10.5, 3.5}}});
    glRectf(20.5, 20.5, 25.5, 25.5);
    CHECK(canvas.read().count(WHITE) == 1 + 10 + 20);
}
