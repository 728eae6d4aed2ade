/* Vellum's own varyings share the device's room with a program's. */
#include "glsl/program.h"

namespace
{

/* Its fragments are green if `count` vectors, gl_Color among them, have all arrived. */
void attach_stages(GLuint program, int count)
{
    const std::string varyings =
        "const int N = " + std::to_string(count - 1) + "; varying vec4 v[N];";
    attach_source(program, GL_VERTEX_SHADER, varyings + R"(void main() {
            gl_Position = ftransform();
            gl_ClipVertex = gl_Vertex;
            gl_FrontColor = gl_BackColor = vec4(0, 1, 0, 1);
            for (int i = 0; i < N; i++) v[i] = vec4(i);
        })");
    attach_source(program, GL_FRAGMENT_SHADER, varyings + R"(void main() {
            gl_FragColor = gl_Color;
            for (int i = 0; i < N; i++) gl_FragColor.r += distance(v[i], vec4(i));
        })");
}

} // namespace

TEST_CASE("the stated number of varyings is drawn whatever the state", "[glsl][varyings]")
{
    Canvas canvas;
    const GLint floats = get_integer(GL_MAX_VARYING_FLOATS);
    REQUIRE(floats >= 32);
    const GLuint program = glCreateProgram();
    attach_stages(program, floats / 4);
    link_and_use(program);

    const GLdouble keeps_all[] = {0, 0, 0, 1};
    for (int i = 0; i < 6; i++) {
        glClipPlane(GL_CLIP_PLANE0 + i, keeps_all);
        glEnable(GL_CLIP_PLANE0 + i);
    }
    std::vector<GLubyte> stipple(128, 0xff);
    stipple.back() = 0;
    glPolygonStipple(stipple.data());
    glLineStipple(1, 0x7fff);
    for (const GLenum state : {GL_VERTEX_PROGRAM_TWO_SIDE, GL_POLYGON_STIPPLE, GL_LINE_STIPPLE})
        glEnable(state);
    glLineWidth(5);
    glPointSize(5);

    for (const bool is_smooth : {false, true}) {
        for (const GLenum state : {GL_POINT_SMOOTH, GL_LINE_SMOOTH, GL_POLYGON_SMOOTH})
            (is_smooth ? glEnable : glDisable)(state);
        for (const GLenum mode : {GL_FILL, GL_LINE, GL_POINT}) {
            CAPTURE(is_smooth, mode);
            glClear(GL_COLOR_BUFFER_BIT);
            glPolygonMode(GL_FRONT_AND_BACK, mode);
            glRecti(8, 8, 40, 40);
            CHECK(canvas.read().count(GREEN, 2) > 20);
        }
    }
}

TEST_CASE("a program past the stated number of varyings either draws or does not link",
          "[glsl][varyings]")
{
    Canvas canvas;
    const GLuint program = glCreateProgram();
    attach_stages(program, GENERATE(14, 15, 17));
    glLinkProgram(program);
    if (program_integer(program, GL_LINK_STATUS)) {
        glUseProgram(program);
        CHECK(drawn_color(canvas) == about(GREEN));
    } else {
        CHECK(get_integer(GL_MAX_VARYING_FLOATS) < 64);
    }
}
