#include "raster/paths.h"
#include "raster/reference.h"

#include <cmath>

namespace
{

constexpr int SIZE = 64;

/* Red adds up each pixel's coverage. */
struct AreaCanvas : Canvas {
    explicit AreaCanvas(GLenum smoothing) : Canvas(SIZE, SIZE)
    {
        glEnable(smoothing);
        glEnable(GL_BLEND);
        glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    }

    Verdict shows(const Coverage &expected, int tolerance) const
    {
        Picture picture = read();
        glClear(GL_COLOR_BUFFER_BIT);
        return expected.matches(picture, 255, tolerance);
    }
};

std::vector<Point> regular_polygon(Point centre, double radius, int sides, double turn = 0)
{
    std::vector<Point> corners;
    for (int i = 0; i < sides; i++) {
        double angle = turn + 2 * M_PI * i / sides;
        corners.push_back(
            {centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)});
    }
    return corners;
}

} // namespace

TEST_CASE("a smooth line covers the area of its rectangles", "[raster][smooth]")
{
    AreaCanvas canvas(GL_LINE_SMOOTH);
    Dice dice;
    if (GENERATE(false, true))
        use_plain_program();
    for (int i = 0; i < 50; i++) {
        Lines lines{GL_LINE_STRIP,
                    {},
                    float(dice.on_grid(0, 9, 8) + 0.125),
                    1 + dice.below(3),
                    dice.below(2) ? unsigned(dice.below(0x10000)) : 0xffff};
        for (int n = 0; n < 3; n++)
            lines.points.push_back({dice.on_grid(1, SIZE - 1, 2), dice.on_grid(1, SIZE - 1, 2)});
        if (i % 4 == 0)
            lines.points[1].y = lines.points[0].y;
        CAPTURE(lines);
        Coverage expected(SIZE, SIZE);
        add_smooth_lines(expected, lines);
        draw_immediately(lines);
        REQUIRE(canvas.shows(expected, 2));
    }
}

TEST_CASE("smooth dashes stay put when their line starts far outside", "[raster][smooth]")
{
    AreaCanvas canvas(GL_LINE_SMOOTH);
    Lines lines{GL_LINES, {{-1003.25, 20.25}, {50, 20.25}}, 2.5, 3, 0x1c47};
    Coverage expected(SIZE, SIZE);
    add_smooth_lines(expected, lines);
    draw_immediately(lines);
    CHECK(canvas.shows(expected, 2));
}

TEST_CASE("a smooth point covers the area of its circle", "[raster][smooth]")
{
    AreaCanvas canvas(GL_POINT_SMOOTH);
    Dice dice;
    for (float size : {0.25f, 0.75f, 1.0f, 1.5f, 2.0f, 3.25f, 7.0f, 41.5f}) {
        Point centre{dice.on_grid(25, 35, 16), dice.on_grid(25, 35, 16)};
        CAPTURE(size, centre.x, centre.y);
        Coverage expected(SIZE, SIZE);
        add_convex_polygon(expected, regular_polygon(centre, size / 2, 360));
        glPointSize(size);
        glBegin(GL_POINTS);
        glVertex2d(centre.x, centre.y);
        glEnd();
        REQUIRE(canvas.shows(expected, 4));
    }
}

TEST_CASE("a smooth polygon covers its area, with no seam inside", "[raster][smooth]")
{
    AreaCanvas canvas(GL_POLYGON_SMOOTH);
    Dice dice;
    for (int sides : {3, 3, 4, 4, 5, 12, 100}) {
        std::vector<Point> corners =
            regular_polygon({dice.on_grid(20, 44, 16), dice.on_grid(20, 44, 16)},
                            dice.on_grid(1, 30, 16), sides, dice.below(100));
        if (dice.below(2))
            std::reverse(corners.begin(), corners.end());
        CAPTURE(Lines{GL_POLYGON, corners});
        Coverage expected(SIZE, SIZE);
        add_convex_polygon(expected, corners);
        glBegin(sides == 4 ? GL_QUADS : GL_POLYGON);
        for (Point corner : corners)
            glVertex2d(corner.x, corner.y);
        glEnd();
        REQUIRE(canvas.shows(expected, 2));
    }
}

TEST_CASE("a multisampled line is a rectangle, and is stippled", "[raster][smooth]")
{
    Canvas canvas(SIZE, SIZE, MULTISAMPLE);
    draw_immediately({GL_LINES, {{8, 10}, {24, 10}}, 3, 4, 0x5555});
    CHECK(canvas.read().matches(
        [](int x, int y) {
            bool in_dash = x >= 8 && x < 24 && x % 8 < 4;
            double share = !in_dash || y < 8 || y > 11 ? 0 : y == 8 || y == 11 ? 0.5 : 1;
            return rgba(share, share, share, share);
        },
        2));
}
