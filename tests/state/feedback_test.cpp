#include "state/feedback_buffer.h"

static void draw(GLenum mode, std::initializer_list<std::pair<int, int>> vertices)
{
    glBegin(mode);
    for (auto [x, y] : vertices)
        glVertex2i(x, y);
    glEnd();
}

TEST_CASE("each feedback type gives its own values", "[feedback]")
{
    Canvas canvas;
    glColor4f(1, 0.5, 0.25, 0);
    glTexCoord4f(1, 2, 3, 4);
    auto point = [] {
        glBegin(GL_POINTS);
        glVertex4f(6, 10, 1, 2);
        glEnd();
    };
    CHECK(feedback_of(GL_2D, point) == Floats{GL_POINT_TOKEN, 3, 5});
    CHECK(feedback_of(GL_3D, point) == Floats{GL_POINT_TOKEN, 3, 5, 0.25});
    CHECK(feedback_of(GL_3D_COLOR, point) == Floats{GL_POINT_TOKEN, 3, 5, 0.25, 1, 0.5, 0.25, 0});
    CHECK(feedback_of(GL_4D_COLOR_TEXTURE, point) ==
          Floats{GL_POINT_TOKEN, 3, 5, 0.25, 2, 1, 0.5, 0.25, 0, 1, 2, 3, 4});
    CHECK(canvas.read().is_all(CLEAR));
}

TEST_CASE("lines say where the stipple restarts, and are clipped", "[feedback]")
{
    Canvas canvas;
    glEnable(GL_LINE_STIPPLE);
    CHECK(feedback_of(GL_2D, [] {
              draw(GL_LINE_STRIP, {{1, 1}, {9, 1}, {9, 99}});
          }) == Floats{GL_LINE_RESET_TOKEN, 1, 1, 9, 1, GL_LINE_TOKEN, 9, 1, 9, 64});
    CHECK(feedback_of(GL_2D, [] {
              draw(GL_LINES, {{1, 1}, {2, 2}, {3, 3}, {4, 4}});
          }) == Floats{GL_LINE_RESET_TOKEN, 1, 1, 2, 2, GL_LINE_RESET_TOKEN, 3, 3, 4, 4});
}

TEST_CASE("feedback follows culling and the polygon mode", "[feedback]")
{
    Canvas canvas;
    auto triangle = [] { draw(GL_TRIANGLES, {{1, 1}, {9, 1}, {1, 9}}); };
    CHECK(feedback_of(GL_2D, triangle) == Floats{GL_POLYGON_TOKEN, 3, 1, 1, 9, 1, 1, 9});
    glPolygonMode(GL_FRONT, GL_POINT);
    CHECK(feedback_of(GL_2D, triangle) ==
          Floats{GL_POINT_TOKEN, 1, 1, GL_POINT_TOKEN, 9, 1, GL_POINT_TOKEN, 1, 9});
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT);
    CHECK(feedback_of(GL_2D, triangle).empty());
}

TEST_CASE("pixel commands and markers give tokens in order", "[feedback]")
{
    Canvas canvas;
    Floats values = feedback_of(GL_2D, [] {
        const GLubyte pixel[4] = {255, 255, 255, 255};
        glRasterPos2i(4, 6);
        glBitmap(1, 1, 0, 0, 2, 0, pixel);
        glPassThrough(42);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        glCopyPixels(0, 0, 1, 1, GL_COLOR);
        glRasterPos2i(-1, 0);
        glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    });
    CHECK(values == Floats{GL_BITMAP_TOKEN, 4, 6, GL_PASS_THROUGH_TOKEN, 42, GL_DRAW_PIXEL_TOKEN, 6,
                           6, GL_COPY_PIXEL_TOKEN, 6, 6});
    CHECK(canvas.read().is_all(CLEAR));
}

TEST_CASE("a full feedback buffer overflows, and nothing is written past it", "[feedback]")
{
    Canvas canvas;
    CHECK_ERROR(glRenderMode(GL_FEEDBACK), GL_INVALID_OPERATION);
    Floats buffer(4, -1);
    glFeedbackBuffer(3, GL_2D, buffer.data());
    glRenderMode(GL_FEEDBACK);
    CHECK_ERROR(glFeedbackBuffer(3, GL_2D, buffer.data()), GL_INVALID_OPERATION);
    draw(GL_POINTS, {{1, 2}});
    CHECK(glRenderMode(GL_FEEDBACK) == 3);
    draw(GL_POINTS, {{4, 8}, {5, 6}});
    CHECK(glRenderMode(GL_RENDER) == -1);
    CHECK(buffer == Floats{GL_POINT_TOKEN, 4, 8, -1});
}
