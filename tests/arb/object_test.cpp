#include "arb/program.h"

static GLint program_integer(GLenum target, GLenum name)
{
    GLint value = -1;
    glGetProgramivARB(target, name, &value);
    return value;
}

static std::string program_text(GLenum target)
{
    std::string text(program_integer(target, GL_PROGRAM_LENGTH_ARB), ' ');
    glGetProgramStringARB(target, GL_PROGRAM_STRING_ARB, text.data());
    return text;
}

TEST_CASE("an ARB program exists from its first binding, with one target", "[arb]")
{
    Canvas canvas;
    GLuint name;
    glGenProgramsARB(1, &name);
    CHECK_FALSE(glIsProgramARB(name));
    glBindProgramARB(VERTEX, name);
    CHECK(glIsProgramARB(name));
    glBindProgramARB(FRAGMENT, name);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glBindProgramARB(GL_TEXTURE_2D, name);
    CHECK(take_error() == GL_INVALID_ENUM);
    CHECK(program_integer(VERTEX, GL_PROGRAM_BINDING_ARB) == GLint(name));
    glDeleteProgramsARB(1, &name);
    CHECK_FALSE(glIsProgramARB(name));
    CHECK(program_integer(VERTEX, GL_PROGRAM_BINDING_ARB) == 0);
}

TEST_CASE("a text that does not load leaves the old ARB program", "[arb]")
{
    Canvas canvas;
    const std::string good = "!!ARBfp1.0 MOV result.color, {0, 1, 0}; END";
    load_text(FRAGMENT, good);
    load_text(FRAGMENT, "!!ARBfp1.0 NOP;");
    CHECK(take_error() == GL_INVALID_OPERATION);
    CHECK(get_integer(GL_PROGRAM_ERROR_POSITION_ARB) == 11);
    CHECK_THAT(reinterpret_cast<const char *>(glGetString(GL_PROGRAM_ERROR_STRING_ARB)),
               Catch::Matchers::EndsWith("'NOP'"));
    CHECK(program_text(FRAGMENT) == good);
    glEnable(FRAGMENT);
    CHECK(shade(canvas) == GREEN);

    load_text(FRAGMENT, good);
    CHECK(get_integer(GL_PROGRAM_ERROR_POSITION_ARB) == -1);
    CHECK(glGetString(GL_PROGRAM_ERROR_STRING_ARB)[0] == '\0');
}

TEST_CASE("nothing is drawn while an empty ARB program is enabled", "[arb]")
{
    Canvas canvas;
    glEnable(GENERATE(VERTEX, FRAGMENT));
    for (int attempt = 0; attempt < 2; attempt++) {
        CHECK(shade(canvas) == CLEAR);
        CHECK(take_error() == GL_INVALID_OPERATION);
    }
}

TEST_CASE("ARB parameters are kept apart by target and by program", "[arb]")
{
    Canvas canvas;
    const GLfloat two[] = {1, 2, 3, 4, 5, 6, 7, 8};
    glProgramEnvParameters4fvEXT(VERTEX, 4, 2, two);
    glProgramLocalParameters4fvEXT(VERTEX, 1022, 2, two);
    GLdouble value[4];
    glGetProgramEnvParameterdvARB(VERTEX, 5, value);
    CHECK(value[3] == 8);
    glGetProgramEnvParameterdvARB(FRAGMENT, 5, value);
    CHECK(value[3] == 0);
    glGetProgramLocalParameterdvARB(VERTEX, 1023, value);
    CHECK(value[0] == 5);
    glBindProgramARB(VERTEX, 1);
    glGetProgramLocalParameterdvARB(VERTEX, 1023, value);
    CHECK(value[0] == 0);

    GLuint limit = program_integer(VERTEX, GL_MAX_PROGRAM_ENV_PARAMETERS_ARB);
    for (auto [index, count] : {std::pair{limit - 1, 2}, {~0U, 2}, {0, -1}}) {
        glProgramEnvParameters4fvEXT(VERTEX, index, count, two);
        CHECK(take_error() == GL_INVALID_VALUE);
    }
}

TEST_CASE("each draw keeps the ARB program and parameters of its time", "[arb]")
{
    Canvas canvas;
    glBindProgramARB(FRAGMENT, 1);
    use_arb_program(FRAGMENT, "ADD result.color, program.local[0], program.env[0];");
    glProgramLocalParameter4fARB(FRAGMENT, 0, 1, 0, 0, 1);
    glRecti(0, 0, 1, 1);
    glProgramEnvParameter4fARB(FRAGMENT, 0, 0, 1, 0, 0);
    glRecti(1, 0, 2, 1);
    use_arb_program(FRAGMENT, "MOV result.color, program.local[0].yyxw;");
    glRecti(2, 0, 3, 1);
    const GLuint name = 1;
    glDeleteProgramsARB(1, &name);
    CHECK(canvas.pixel(0, 0) == RED);
    CHECK(canvas.pixel(1, 0) == YELLOW);
    CHECK(canvas.pixel(2, 0) == BLUE);
}

TEST_CASE("display lists keep their own copy of ARB text and parameters", "[arb]")
{
    Canvas canvas;
    GLdouble cyan[] = {0, 1, 1, 1};
    glNewList(1, GL_COMPILE);
    glBindProgramARB(FRAGMENT, 7);
    load_text(FRAGMENT, "!!ARBfp1.0 MOV result.color, program.local[3]; END");
    glProgramLocalParameter4dvARB(FRAGMENT, 3, cyan);
    glEnable(FRAGMENT);
    glEndList();
    cyan[1] = 0;
    CHECK_FALSE(glIsProgramARB(7));
    glCallList(1);
    CHECK(shade(canvas) == CYAN);
}

TEST_CASE("a shared ARB program outlives its deletion by another context", "[arb]")
{
    Canvas first;
    Canvas second(64, 64, 0, &first);
    const GLuint name = 3;
    glBindProgramARB(FRAGMENT, name);
    use_arb_program(FRAGMENT, "MOV result.color, program.local[0];");
    CHECK(shade(second) == CLEAR);

    first.make_current();
    glBindProgramARB(FRAGMENT, name);
    glProgramLocalParameter4fARB(FRAGMENT, 0, 1, 0, 1, 1);
    glDeleteProgramsARB(1, &name);
    second.make_current();
    CHECK(shade(second) == MAGENTA);
}
