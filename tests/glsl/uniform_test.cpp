#include "glsl/program.h"

TEST_CASE("each primitive has the uniforms that it was drawn with", "[glsl]")
{
    Canvas canvas;
    use_program("uniform float shift, red; void main() { gl_Position = ftransform(); gl_Position.x "
                "+= shift;"
                "gl_FrontColor = vec4(red); }",
                "uniform float red; uniform bool blue; void main() { gl_FragColor = vec4(red * "
                "gl_Color.r, 0, blue, 1); }");
    glUniform1f(uniform_at("red"), 1);
    glRecti(0, 0, 8, 8);
    glUniform1f(uniform_at("shift"), 1);
    glUniform1f(uniform_at("blue"), -.25F);
    glRecti(0, 0, 8, 8);
    CHECK(canvas.pixel(1, 1) == RED);
    CHECK(canvas.pixel(33, 1) == MAGENTA);
}

TEST_CASE("structures and arrays are listed and located member by member", "[glsl]")
{
    Canvas canvas;
    const GLuint program = use_color("struct S { int n; mat2x3 m[2]; }; uniform S s[2];",
                                     "vec4(s[s[0].n].m[1][1], 1)");
    CHECK(program_integer(program, GL_ACTIVE_UNIFORMS) == 4);
    CHECK(program_integer(program, GL_ACTIVE_UNIFORM_MAX_LENGTH) == sizeof "s[1].m[0]");
    char name[16];
    GLint size = 0;
    GLenum type = 0;
    glGetActiveUniform(program, 3, sizeof name, nullptr, &size, &type, name);
    CHECK(std::string(name) == "s[1].m[0]");
    CHECK(size == 2);
    CHECK(type == GL_FLOAT_MAT2x3);
    for (const char *wrong : {"s", "s[1].m[2]", "s[1].m[", "s[1].m[-1]", "s[0].n[0]", "s[0].nn"})
        CHECK(uniform_at(wrong) == -1);

    const GLfloat rows[12] = {0, 1, 0, 1, 0, 0};
    glUniformMatrix2x3fv(uniform_at("s[1].m[1]"), 2, GL_TRUE, rows);
    glUniform1i(uniform_at("s[0].n"), 1);
    CHECK(drawn_color(canvas) == YELLOW);
    std::vector<GLfloat> columns(6);
    glGetUniformfv(program, uniform_at("s[1].m[1]"), columns.data());
    CHECK(columns == std::vector<GLfloat>{0, 0, 0, 1, 1, 0});
}

TEST_CASE("a uniform command of the wrong kind changes nothing", "[glsl]")
{
    Canvas canvas;
    glUniform1f(0, 0);
    CHECK(take_error() == GL_INVALID_OPERATION);
    use_color("uniform vec2 v = vec2(0, 1);", "v.xyxy");
    const GLint at = uniform_at("v");
    const GLfloat values[4] = {};
    glUniform2i(at, 1, 1);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glUniform3f(at, 1, 1, 1);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glUniform2fv(at, 2, values);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glUniform2fv(at + 1, 1, values);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glUniform2fv(at, -1, values);
    CHECK(take_error() == GL_INVALID_VALUE);
    glUniform2fv(-1, 1, values);
    CHECK(drawn_color(canvas) == GREEN);
}

TEST_CASE("a display list holds a program and copies of its uniforms", "[glsl]")
{
    Canvas canvas;
    const GLuint program = use_color("uniform vec2 v[2];", "vec4(v[0], v[1])");
    const GLint at = uniform_at("v");
    GLfloat values[] = {0, 1, 1, 1};
    glUseProgram(0);
    glNewList(1, GL_COMPILE);
    glUseProgram(program);
    glUniform2fv(at, 2, values);
    glEndList();
    values[1] = 0;
    CHECK(drawn_color(canvas) == WHITE);
    glCallList(1);
    CHECK(drawn_color(canvas) == CYAN);
}
