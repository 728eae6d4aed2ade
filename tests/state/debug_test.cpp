#include "state/checks.h"

using Texts = std::vector<std::string>;

static void insert(GLuint id, GLenum severity, const char *text)
{
    glDebugMessageInsert(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, id, severity, -1, text);
}

static Texts take_log()
{
    Texts texts;
    char text[256];
    while (glGetDebugMessageLog(1, sizeof text, nullptr, nullptr, nullptr, nullptr, nullptr, text))
        texts.emplace_back(text);
    return texts;
}

TEST_CASE("an error's message names the call and the cause", "[debug]")
{
    Canvas canvas;
    Texts texts;
    glDebugMessageCallback(
        [](GLenum, GLenum, GLuint, GLenum, GLsizei length, const GLchar *text, const void *data) {
            static_cast<Texts *>(const_cast<void *>(data))->emplace_back(text, length);
        },
        &texts);
    CHECK_ERROR(glLineWidth(-1), GL_INVALID_VALUE);
    glEnable(GL_DEBUG_OUTPUT);
    CHECK_ERROR(glLineWidth(-2), GL_INVALID_VALUE);
    glDisable(GL_DEBUG_OUTPUT);
    CHECK(texts == Texts{"GL_INVALID_VALUE in glLineWidth: width cannot be -2"});
}

TEST_CASE("the latest rule decides, until its group is popped", "[debug]")
{
    Canvas canvas;
    glEnable(GL_DEBUG_OUTPUT);
    const GLuint id = 7;
    insert(1, GL_DEBUG_SEVERITY_LOW, "off by default");
    glPushDebugGroup(GL_DEBUG_SOURCE_APPLICATION, 0, -1, "group");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DONT_CARE, 0, nullptr, GL_FALSE);
    glDebugMessageControl(GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_TYPE_OTHER, GL_DONT_CARE, 1, &id,
                          GL_TRUE);
    insert(1, GL_DEBUG_SEVERITY_HIGH, "off for all");
    insert(id, GL_DEBUG_SEVERITY_LOW, "on by id");
    glDebugMessageControl(GL_DONT_CARE, GL_DONT_CARE, GL_DEBUG_SEVERITY_LOW, 0, nullptr, GL_FALSE);
    insert(id, GL_DEBUG_SEVERITY_LOW, "off by severity");
    glPopDebugGroup();
    insert(1, GL_DEBUG_SEVERITY_HIGH, "on again");
    CHECK(take_log() == Texts{"group", "on by id", "group", "on again"});
}

TEST_CASE("a label goes with its object", "[debug]")
{
    Canvas canvas;
    const GLuint name = 1;
    char label[4];
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glObjectLabel(GL_BUFFER, name, -1, "gears");
    glGetObjectLabel(GL_BUFFER, name, sizeof label, nullptr, label);
    CHECK(label == std::string("gea"));
    glDeleteBuffers(1, &name);
    CHECK_ERROR(glObjectLabel(GL_BUFFER, name, -1, "gone"), GL_INVALID_VALUE);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glGetObjectLabel(GL_BUFFER, name, sizeof label, nullptr, label);
    CHECK(label == std::string());
    CHECK_ERROR(glObjectLabel(GL_PROGRAM, glCreateShader(GL_VERTEX_SHADER), -1, "a shader"),
                GL_INVALID_VALUE);
}

TEST_CASE("an error in a list names the pixel command that was recorded", "[debug]")
{
    Canvas canvas;
    glNewList(1, GL_COMPILE);
    glDrawPixels(-1, 1, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    glBegin(GL_POINTS);
    glBitmap(0, 0, 0, 0, 0, 0, nullptr);
    glEnd();
    glEndList();
    glEnable(GL_DEBUG_OUTPUT);
    CHECK_ERROR(glCallList(1), GL_INVALID_VALUE);
    const Texts log = take_log();
    REQUIRE(log.size() == 2);
    CHECK(log[0].find("in glDrawPixels") != std::string::npos);
    CHECK(log[1].find("in glBitmap") != std::string::npos);
}
