#include "raster/reference.h"

namespace
{

Verdict shows_lines(const Canvas &canvas, const std::vector<Lines> &drawing)
{
    Coverage expected(canvas.width, canvas.height);
    for (const Lines &lines : drawing)
        add_aliased_lines(expected, lines);
    return expected.matches(canvas.read(), 255);
}

const std::vector<Point> SQUARE = {{5.5, 5.5}, {25.5, 5.5}, {25.5, 25.5}, {5.5, 25.5}};

} // namespace

TEST_CASE("outlines of quads have no diagonals, and each restarts the stipple", "[raster][polygon]")
{
    Canvas canvas;
    Point a = SQUARE[0], b = SQUARE[1], c = SQUARE[2], d = SQUARE[3], e{25.5, 50.5}, f{5.5, 50.5};
    draw_immediately({GL_QUAD_STRIP, {a, b, d, c, f, e}, 1, 1, 0x0fff});
    CHECK(shows_lines(canvas, {{GL_POLYGON, {a, b, c, d}, 1, 1, 0x0fff},
                               {GL_POLYGON, {d, c, e, f}, 1, 1, 0x0fff}}));
}

TEST_CASE("edge flags hide edges and corners", "[raster][polygon]")
{
    Canvas canvas;
    GLenum mode = GENERATE(GL_LINE, GL_POINT);
    glPolygonMode(GL_FRONT_AND_BACK, mode);
    glBegin(GL_QUADS);
    for (size_t i = 0; i < 4; i++) {
        glEdgeFlag(i != 3);
        glVertex2d(SQUARE[i].x, SQUARE[i].y);
    }
    glEnd();
    if (mode == GL_LINE)
        CHECK(shows_lines(canvas, {{GL_LINE_STRIP, SQUARE}}));
    else
        CHECK(canvas.read().matches([](int x, int y) {
            return (x == 25 && y == 25) || (y == 5 && (x == 5 || x == 25)) ? WHITE : CLEAR;
        }));
}

TEST_CASE("front and back have modes of their own, and are culled in any mode", "[raster][polygon]")
{
    Canvas canvas;
    glPolygonMode(GL_BACK, GL_LINE);
    bool culls = GENERATE(false, true);
    if (culls)
        glEnable(GL_CULL_FACE);
    glRecti(2, 2, 12, 12);
    glRectf(40.5, 20.5, 30.5, 30.5);
    Picture picture = canvas.read();
    CHECK(picture.is_filled({2, 2, 10, 10}, WHITE));
    CHECK(picture.count(WHITE) == (culls ? 100 : 140));
}

TEST_CASE("a flat outline takes its polygon's provoking colour", "[raster][polygon]")
{
    Canvas canvas;
    GLenum mode = GENERATE(GL_QUADS, GL_POLYGON);
    const Color colors[] = {RED, GREEN, YELLOW, BLUE};
    glShadeModel(GL_FLAT);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glBegin(mode);
    for (size_t i = 0; i < 4; i++) {
        set_color(colors[i]);
        glVertex2d(SQUARE[i].x, SQUARE[i].y);
    }
    glEnd();
    CHECK(canvas.read().count(mode == GL_QUADS ? BLUE : RED) == 80);
}

TEST_CASE("an outline is offset by its polygon's slope", "[raster][polygon]")
{
    Canvas canvas;
    glEnable(GL_DEPTH_TEST);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPolygonOffset(3, 0);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glBegin(GL_QUADS);
    for (Point corner : SQUARE)
        glVertex3d(corner.x, corner.y, -(corner.x - 5.5) / 50);
    glEnd();
    CHECK(canvas.depth(5, 15) == Approx(0.5 + 3 * 0.01).margin(1e-5));
}

TEST_CASE("a clip plane closes an outline, and the viewport does not", "[raster][polygon]")
{
    Canvas canvas;
    const GLdouble below_20[] = {0, -1, 0, 20.5};
    glClipPlane(GL_CLIP_PLANE0, below_20);
    glEnable(GL_CLIP_PLANE0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRectf(50.5, 10.5, 100.5, 40.5);
    CHECK(shows_lines(canvas,
                      {{GL_POLYGON, {{50.5, 10.5}, {100.5, 10.5}, {100.5, 20.5}, {50.5, 20.5}}}}));
}
