#include "glsl/program.h"

TEST_CASE("a source is made of pieces with and without lengths", "[glsl]")
{
    Canvas canvas;
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    const char *const pieces[] = {"void maXXX", "in() ", "unseen", "{}"};
    const GLint lengths[] = {7, -1, 0, sizeof "{}"};
    glShaderSource(shader, 4, pieces, lengths);
    char text[32];
    GLsizei length = 0;
    glGetShaderSource(shader, sizeof text, &length, text);
    CHECK(std::string(text, size_t(length)) == "void main() {}");

    glShaderSource(shader, -1, pieces, nullptr);
    CHECK(take_error() == GL_INVALID_VALUE);
    glGetShaderSource(shader, 5, nullptr, text);
    CHECK(std::string(text) == "void");
}

TEST_CASE("deleted shaders and programs last while they are in use", "[glsl]")
{
    Canvas canvas;
    const GLuint program = glCreateProgram();
    const GLuint shader =
        attach_source(program, GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1); }");
    link_and_use(program);
    glDeleteShader(shader);
    glDeleteProgram(program);
    CHECK(program_integer(program, GL_DELETE_STATUS) == GL_TRUE);
    CHECK(glIsShader(shader));
    CHECK(drawn_color(canvas) == WHITE);
    glUseProgram(0);
    CHECK(!glIsProgram(program));
    CHECK(!glIsShader(shader));
}

TEST_CASE("lines that wait to be drawn outlive their program", "[glsl]")
{
    Canvas canvas;
    const GLuint program =
        use_program("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(1); }", "");
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x00FF);
    glBegin(GL_LINES);
    glVertex2f(.5F, 4.5F);
    glVertex2f(16.5F, 4.5F);
    glEnd();
    glUseProgram(0);
    glDeleteProgram(program);
    CHECK(canvas.read().shows_only({0, 4, 8, 1}, WHITE));
}

TEST_CASE("a failed link leaves the program in use as it was", "[glsl]")
{
    Canvas canvas;
    const GLuint program = use_color("", "vec4(0, 1, 0, 1)");
    const GLuint second_main = attach_source(program, GL_FRAGMENT_SHADER, "void main() {}");
    glLinkProgram(program);
    CHECK(program_integer(program, GL_LINK_STATUS) == GL_FALSE);
    CHECK(program_integer(program, GL_INFO_LOG_LENGTH) > 1);
    CHECK(drawn_color(canvas) == GREEN);
    glUseProgram(program);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glDetachShader(program, second_main);
    link_and_use(program);
}

TEST_CASE("shaders and programs share their names, under the ARB commands too", "[glsl]")
{
    Canvas canvas;
    const GLhandleARB program = glCreateProgramObjectARB(),
                      shader = glCreateShaderObjectARB(GL_VERTEX_SHADER_ARB);
    glAttachObjectARB(program, shader);
    glAttachObjectARB(program, shader);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glLinkProgram(shader);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glCompileShader(shader + 100);
    CHECK(take_error() == GL_INVALID_VALUE);

    GLfloat type = 0;
    glGetObjectParameterfvARB(shader, GL_OBJECT_TYPE_ARB, &type);
    CHECK(type == GL_SHADER_OBJECT_ARB);
    glGetObjectParameterfvARB(program, GL_OBJECT_SUBTYPE_ARB, &type);
    CHECK(take_error() == GL_INVALID_OPERATION);
    GLhandleARB attached = 0;
    glGetAttachedObjectsARB(program, 1, nullptr, &attached);
    CHECK(attached == shader);
    glDeleteObjectARB(program);
    CHECK(!glIsProgram(program));
}

TEST_CASE("a change to a program reaches every context that uses it", "[glsl]")
{
    Canvas first;
    const GLuint program = use_color("uniform vec4 color = vec4(1, 0, 0, 1);", "color");
    CHECK(drawn_color(first) == RED);
    Canvas second(64, 64, 0, &first);
    glUseProgram(program);
    glUniform4f(uniform_at("color"), 0, 0, 1, 1);
    first.make_current();
    CHECK(drawn_color(first) == BLUE);
    second.make_current();
    glLinkProgram(program);
    first.make_current();
    CHECK(drawn_color(first) == RED);
}
