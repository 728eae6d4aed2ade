/* Under a vertex shader, selection, feedback and raster positions wait only when they are asked
 * for. */
#include "raster/routes.h"

namespace
{

const char *const MOVING_SHADER =
    "uniform vec4 move; void main() { gl_FrontColor = gl_Color.bgra;"
    " gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + move); }";

void draw_point(float x, float y)
{
    GL(Begin)(GL_POINTS);
    GL(Vertex2f)(x, y);
    GL(End)();
}

} // namespace

TEST_CASE("selection under a vertex shader waits once, and keeps its order", "[raster][selection]")
{
    constexpr int PARTS = 200;
    Routes routes;
    const GLuint program = use_vertex_shader(MOVING_SHADER);
    std::vector<GLuint> hits(size_t{4} * PARTS);
    GL(SelectBuffer)(GLsizei(hits.size()), hits.data());
    GL(RenderMode)(GL_SELECT);
    GL(PushName)(0);
    routes.count();
    for (int i = 0; i < PARTS; i++) {
        GL(LoadName)(GLuint(i));
        GL(UseProgram)(program);
        GL(Uniform4f)(GL(GetUniformLocation)(program, "move"), i % 2 ? 1000 : 0, 0, 0, 0);
        if (i % 6 == 4)
            GL(UseProgram)(0);
        if (i % 5 == 0)
            GL(RasterPos2i)(5, 5);
        else
            GL(Recti)(5, 5, 9, 9);
    }
    CHECK(routes.count().submissions == 0);
    REQUIRE(GL(RenderMode)(GL_RENDER) == PARTS / 2);
    CHECK(routes.count().submissions == 1);
    for (size_t i = 0; i < PARTS / 2; i++)
        CHECK(hits[4 * i + 3] == 2 * i);
}

TEST_CASE("feedback under a vertex shader keeps its order, and the state of each draw",
          "[raster][feedback]")
{
    Routes routes;
    const GLuint program = use_vertex_shader(MOVING_SHADER);
    std::vector<float> values(11);
    GL(FeedbackBuffer)(GLsizei(values.size()), GL_2D, values.data());
    GL(RenderMode)(GL_FEEDBACK);
    routes.count();
    draw_point(20, 40);
    GL(PassThrough)(7);
    GL(Uniform4f)(GL(GetUniformLocation)(program, "move"), 20, 0, 0, 0);
    GL(Viewport)(0, 0, Routes::SIDE / 2, Routes::SIDE / 2);
    draw_point(20, 40);
    GL(UseProgram)(0);
    draw_point(80, 80);
    CHECK(routes.count().submissions == 0);
    CHECK(GL(RenderMode)(GL_RENDER) == 11);
    const float expected[] = {
        GL_POINT_TOKEN, 20, 40, GL_PASS_THROUGH_TOKEN, 7, GL_POINT_TOKEN, 20, 20,
        GL_POINT_TOKEN, 40, 40};
    for (size_t i = 0; i < values.size(); i++)
        CHECK(values[i] == Approx(expected[i]));
}

TEST_CASE("bitmaps find a vertex shader's raster position without a wait", "[raster][bitmaps]")
{
    constexpr uint32_t BLUE = 0xffff0000;
    const GLubyte bits[8] = {0xc0, 0, 0, 0, 0x40};
    Routes routes;
    GL(Uniform4f)(GL(GetUniformLocation)(use_vertex_shader(MOVING_SHADER), "move"), 10, 0, 0, 0);
    clear_buffers();
    set_color(RED);
    routes.count();
    for (int y : {-5, 20, 30}) {
        GL(RasterPos2i)(3, y);
        GL(Bitmap)(2, 2, 0, 0, 4, 8, bits);
        GL(Bitmap)(2, 2, 1, 0, 4, 0, bits);
    }
    CHECK(routes.count().submissions == 0);

    GLfloat position[4] = {};
    GL(GetFloatv)(GL_CURRENT_RASTER_POSITION, position);
    CHECK(position[0] == Approx(21));
    CHECK(position[1] == Approx(38));
    CHECK(routes.read().drawn_pixels() == 12);
    for (int y : {20, 30}) {
        CHECK(read_pixel(13, y) == BLUE);
        CHECK(read_pixel(14, y + 1) == BLUE);
        CHECK(read_pixel(16, y + 8) == BLUE);
    }

    GLboolean is_valid = GL_TRUE;
    GL(RasterPos2i)(-11, 5);
    GL(PushAttrib)(GL_CURRENT_BIT);
    GL(RasterPos2i)(5, 5);
    GL(PopAttrib)();
    GL(GetBooleanv)(GL_CURRENT_RASTER_POSITION_VALID, &is_valid);
    CHECK_FALSE(is_valid);
}
