#include "raster/paths.h"

namespace
{

/* From (2.5, 4.5) to (58.5, 32.5) in the window, with w going from 1 to `far_w`. */
void draw_sloped_line(float far_w)
{
    draw_by(
        Path::IMMEDIATE, GL_LINES,
        {{{2.5, 4.5, 0.5, 1}, {0, 0, 0, 1}, {}, {0, 0, 0, 1}},
         {{58.5f * far_w, 32.5f * far_w, -0.5f * far_w, far_w}, {1, 1, 1, 1}, {}, {1, 0, 0, 1}}});
}

/* Equation 3.6, at a pixel that the line passes through the centre of. */
double fraction_at(int x, double far_w)
{
    double t = (x - 2) / 56.0;
    return t / far_w / (1 - t + t / far_w);
}

int row_at(int x)
{
    return 4 + (x - 2) / 2;
}

} // namespace

TEST_CASE("colour is interpolated in perspective, and depth in the window", "[raster][lines]")
{
    Canvas canvas;
    float far_w = GENERATE(1.0f, 4.0f);
    glLineWidth(GENERATE(1.0f, 5.0f));
    if (GENERATE(false, true))
        glEnable(GL_LINE_SMOOTH);
    glEnable(GL_DEPTH_TEST);
    draw_sloped_line(far_w);
    for (int x = 2; x < 58; x += 6) {
        CAPTURE(x);
        CHECK(canvas.pixel(x, row_at(x)).r == Approx(255 * fraction_at(x, far_w)).margin(1.5));
        CHECK(canvas.depth(x, row_at(x)) == Approx(0.25 + 0.5 * (x - 2) / 56).margin(1e-3));
    }
}

TEST_CASE("texture coordinates are interpolated along a line", "[raster][lines]")
{
    Canvas canvas;
    GLubyte ramp[256];
    for (int i = 0; i < 256; i++)
        ramp[i] = GLubyte(i);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_LUMINANCE, 256, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, ramp);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_1D);
    draw_sloped_line(4);
    for (int x = 8; x < 58; x += 6)
        CHECK(canvas.pixel(x, row_at(x)).r == Approx(256 * fraction_at(x, 4)).margin(2));
}

TEST_CASE("fog is interpolated along a line", "[raster][lines]")
{
    Canvas canvas;
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glBegin(GL_LINES);
    glVertex3f(0.5, 3.5, 0);
    glVertex3f(50.5, 3.5, -1);
    glEnd();
    for (int x = 0; x < 50; x += 7)
        CHECK(canvas.pixel(x, 3).r == Approx(255 * (1 - x / 50.0)).margin(1.5));
}

TEST_CASE("flat primitives take the colour of table 2.12's vertex", "[raster][polygon]")
{
    struct Case {
        GLenum mode;
        int provoking;
    };
    Canvas canvas;
    glShadeModel(GL_FLAT);
    for (Case test : {Case{GL_LINES, 1}, Case{GL_LINE_STRIP, 1}, Case{GL_TRIANGLES, 2},
                      Case{GL_TRIANGLE_STRIP, 2}, Case{GL_TRIANGLE_FAN, 2}, Case{GL_QUADS, 3},
                      Case{GL_QUAD_STRIP, 3}, Case{GL_POLYGON, 0}}) {
        /* Enough empty primitives follow for the larger paths to be taken. */
        std::vector<Vertex> vertices{
            {{2, 4.5, 0, 1}}, {{60, 4.5, 0, 1}}, {{60, 60, 0, 1}}, {{2, 60, 0, 1}}};
        vertices.resize(300, vertices.back());
        vertices[test.provoking].color[0] = 0;
        for (Path path : ALL_PATHS) {
            CAPTURE(test.mode, path);
            glClear(GL_COLOR_BUFFER_BIT);
            draw_by(path, test.mode, vertices);
            CHECK(canvas.pixel(30, test.mode < GL_TRIANGLES ? 4 : 6) == CYAN);
        }
    }
}
