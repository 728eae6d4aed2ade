#include "raster/paths.h"
#include "raster/reference.h"

namespace
{

/* A power of two, so that the projection is exact. */
constexpr int SIZE = 128;
constexpr int UNIT = 16;

/* Adds fragments up, so that a pixel drawn twice shows. */
struct CountingCanvas : Canvas {
    CountingCanvas() : Canvas(SIZE, SIZE)
    {
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        glColor3ub(UNIT, 0, 0);
    }

    Verdict shows(const std::vector<Lines> &drawing) const
    {
        Coverage expected(SIZE, SIZE);
        for (const Lines &lines : drawing)
            add_aliased_lines(expected, lines);
        Picture picture = read();
        glClear(GL_COLOR_BUFFER_BIT);
        return expected.matches(picture, UNIT);
    }
};

/* Coarse grids and repeated steps make ties, diagonals and empty segments common. */
Lines random_lines(Dice &dice)
{
    static const GLenum modes[] = {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP, GL_POLYGON};
    static const int grids[] = {1, 1, 2, 4, 16, 256}, reaches[] = {1, 3, 14};
    Lines lines{modes[dice.below(4)], {}};
    lines.width = dice.below(2) ? 1 : float(dice.on_grid(0, dice.below(8) ? 6 : 70, 4) + 0.25);
    lines.factor = 1 + dice.below(dice.below(4) ? 3 : 20);
    lines.pattern = dice.below(4) ? dice.below(0x10000) : 0xffff;

    int grid = grids[dice.below(6)], reach = reaches[dice.below(3)];
    Point at{dice.on_grid(58, 70, grid), dice.on_grid(58, 70, grid)};
    for (int count = lines.mode == GL_LINES ? 4 : 3 + dice.below(3); count--;) {
        lines.points.push_back(at);
        double dx = dice.on_grid(-reach, reach, grid), dy = dice.on_grid(-reach, reach, grid);
        const Point steps[] = {{dx, dy},  {dx, dy}, {dx, dy}, {dx, dx},
                               {dx, -dx}, {dx, 0},  {0, dy},  {0, 0}};
        Point step = steps[dice.below(8)];
        at = {at.x + step.x, at.y + step.y};
    }
    return lines;
}

void draw_with_any_w(Dice &dice, Path path, const Lines &lines)
{
    std::vector<Vertex> vertices;
    for (Point point : lines.points) {
        float w = float(1 << dice.below(3));
        vertices.push_back(
            {{float(point.x) * w, float(point.y) * w, 0, w}, {UNIT / 255.0f, 0, 0, 1}});
    }
    set_line_style(lines);
    draw_by(path, lines.mode, vertices);
}

} // namespace

TEST_CASE("aliased lines have the specification's pixels, ties included", "[raster][lines]")
{
    CountingCanvas canvas;
    Dice dice;
    for (int i = 0; i < 300; i++) {
        std::vector<Lines> drawing{random_lines(dice), random_lines(dice)};
        CAPTURE(drawing);
        for (const Lines &lines : drawing)
            draw_immediately(lines);
        REQUIRE(canvas.shows(drawing));
    }
}

TEST_CASE("lines are the same by every path, in perspective and under shaders", "[raster][lines]")
{
    CountingCanvas canvas;
    Dice dice;
    if (GENERATE(false, true))
        use_plain_program();
    for (int i = 0; i < 60; i++) {
        Lines lines = random_lines(dice);
        CAPTURE(lines, i % 6);
        draw_with_any_w(dice, ALL_PATHS[i % 6], lines);
        REQUIRE(canvas.shows({lines}));
    }
}

TEST_CASE("a line that leaves the window keeps its pixels and its dashes", "[raster][lines]")
{
    CountingCanvas canvas;
    Dice dice;
    int reach = GENERATE(300, 1000000);
    for (int i = 0; i < 40; i++) {
        Point inside{dice.on_grid(20, 100, 4), dice.on_grid(20, 100, 4)};
        Point away{dice.on_grid(reach / 2, reach, 4), dice.on_grid(-reach, reach, 4)};
        Point before{inside.x - away.x, inside.y - away.y},
            after{inside.x + away.x, inside.y + away.y};
        Lines lines{GL_LINE_STRIP,
                    {before, after, {after.x, after.y + 77}, inside},
                    1,
                    1 + dice.below(5),
                    0x1c47};
        CAPTURE(lines);
        draw_immediately(lines);
        REQUIRE(canvas.shows({lines}));
    }
}

TEST_CASE("a wide line's pixels may lie outside the viewport", "[raster][lines]")
{
    Canvas canvas;
    glViewport(0, 16, 64, 64);
    set_color(RED);
    draw_immediately({GL_LINES, {{10.25, 0.5}, {20.25, 0.5}}, 5});
    CHECK(canvas.read().shows_only({10, 14, 10, 5}, RED));
}

TEST_CASE("a clip plane hides dashes and does not move them", "[raster][lines]")
{
    Canvas canvas;
    if (GENERATE(false, true))
        use_plain_program();
    const GLdouble right_of_21[] = {1, 0, 0, -21};
    glClipPlane(GL_CLIP_PLANE3, right_of_21);
    glEnable(GL_CLIP_PLANE3);
    draw_immediately({GL_LINES, {{0.5, 5.5}, {64.5, 5.5}}, 1, 1, 0x0f0f});
    CHECK(canvas.read().matches(
        [](int x, int y) { return y == 5 && x >= 21 && x % 8 < 4 ? WHITE : CLEAR; }));
}

TEST_CASE("a line through the near plane keeps its dash lengths", "[raster][lines]")
{
    Canvas canvas(SIZE, SIZE);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 1000);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x5555);
    glBegin(GL_LINES);
    glVertex3f(0.9f, 0.001f, 50);
    glVertex3f(0.9f, 0.001f, -500);
    glEnd();

    /* It meets the near plane at x = 121.6, inside that pixel's diamond. */
    Picture picture = canvas.read();
    for (int x = 121; x > 66; x--) {
        CAPTURE(x);
        int counter = 121 - x;
        bool drawn = picture.at(x, 64) == WHITE;
        REQUIRE(drawn == (counter / 3 % 2 == 0));
    }
}

TEST_CASE("the counter runs through a strip of a million vertices", "[raster][lines]")
{
    CountingCanvas canvas;
    Lines lines{GL_LINE_STRIP, {}, 1, 7, 0x1c47};
    for (int i = 0; i < 1000000; i++)
        lines.points.push_back({2.5 + (i % 24 < 12 ? i % 12 : 12 - i % 12) / 4.0, 2.5});
    lines.points.push_back({120.5, 100.5});
    draw_immediately(lines);
    CHECK(canvas.shows({lines}));
}

TEST_CASE("a disabled stipple is the pattern of all ones", "[raster][lines]")
{
    CountingCanvas canvas;
    Lines lines{GL_LINE_STRIP, {{3, 3}, {50, 20}, {9, 90}}, 3};
    glLineWidth(lines.width);
    glLineStipple(2, 0x0001);
    glBegin(lines.mode);
    for (Point point : lines.points)
        glVertex2d(point.x, point.y);
    glEnd();
    CHECK(canvas.shows({lines}));
}

TEST_CASE("lines with ends that are not numbers draw nothing", "[raster][lines]")
{
    Canvas canvas;
    double bad = GENERATE(double(NAN), double(INFINITY));
    if (GENERATE(false, true))
        glEnable(GL_LINE_SMOOTH);
    draw_immediately({GL_LINE_LOOP, {{5, 5}, {bad, 9}}, 3, 1, 0xf0f0});
    CHECK(canvas.read().is_all(CLEAR));
}
