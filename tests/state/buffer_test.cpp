#include "state/checks.h"

/* Enough vertices for the draw to read the device's copy. Only the first quad has an area. */
constexpr int VERTICES = 8192;

static void make_array_buffer()
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof(GLfloat[VERTICES][2]), nullptr, GL_DYNAMIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static Floats square_at(float x)
{
    return {x, 0, x + 4, 0, x + 4, 4, x, 4};
}

TEST_CASE("a change between two draws affects only the second", "[buffer]")
{
    Canvas canvas;
    make_array_buffer();
    int count = GENERATE(4, VERTICES);
    const size_t size = sizeof(GLfloat[8]);
    glBufferSubData(GL_ARRAY_BUFFER, 0, size, square_at(0).data());
    glDrawArrays(GL_QUADS, 0, count);
    glBufferSubData(GL_ARRAY_BUFFER, 0, size, square_at(4).data());
    glDrawArrays(GL_QUADS, 0, count);
    memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, size, GL_MAP_WRITE_BIT), square_at(8).data(), size);
    CHECK_ERROR(glDrawArrays(GL_QUADS, 0, count), GL_INVALID_OPERATION);
    CHECK(glUnmapBuffer(GL_ARRAY_BUFFER));
    glDrawArrays(GL_QUADS, 0, count);
    const GLuint name = 1;
    glDeleteBuffers(1, &name);
    glDrawArrays(GL_QUADS, 0, count);
    CHECK(canvas.read().shows_only({0, 0, 12, 4}, WHITE));
}

TEST_CASE("a new buffer does not show an old one's contents", "[buffer]")
{
    Canvas canvas;
    std::vector<char> bytes(4096, 'x');
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, bytes.size(), bytes.data(), GL_STATIC_DRAW);
    glBufferData(GL_ARRAY_BUFFER, 0, nullptr, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, 2);
    glBufferData(GL_ARRAY_BUFFER, bytes.size(), nullptr, GL_STATIC_DRAW);
    glGetBufferSubData(GL_ARRAY_BUFFER, 0, bytes.size(), bytes.data());
    CHECK(bytes == std::vector<char>(4096));
}

TEST_CASE("ranges outside a buffer and sizes past the limit are refused", "[buffer]")
{
    Canvas canvas;
    char bytes[16] = {};
    CHECK_ERROR(glBufferData(GL_ARRAY_BUFFER, 1, bytes, GL_STATIC_DRAW), GL_INVALID_OPERATION);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof bytes, bytes, GL_STATIC_DRAW);
    CHECK_ERROR(glBufferData(GL_ARRAY_BUFFER, PTRDIFF_MAX, bytes, GL_STATIC_DRAW),
                GL_OUT_OF_MEMORY);
    CHECK_ERROR(glBufferSubData(GL_ARRAY_BUFFER, 9, 8, bytes), GL_INVALID_VALUE);
    CHECK_ERROR(glBufferSubData(GL_ARRAY_BUFFER, PTRDIFF_MAX, PTRDIFF_MAX, bytes),
                GL_INVALID_VALUE);
    CHECK_ERROR(glGetBufferSubData(GL_ARRAY_BUFFER, -1, 1, bytes), GL_INVALID_VALUE);
    CHECK_ERROR(glUnmapBuffer(GL_ARRAY_BUFFER), GL_INVALID_OPERATION);
    GLint size = 0;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, GL_BUFFER_SIZE, &size);
    CHECK(size == sizeof bytes);
}

TEST_CASE("a vertex array object keeps its arrays, and a deleted buffer alive", "[buffer]")
{
    Canvas canvas;
    GLuint object = 0;
    CHECK_ERROR(glBindVertexArray(5), GL_INVALID_OPERATION);
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    CHECK_ERROR(glVertexPointer(2, GL_FLOAT, 0, &object), GL_INVALID_OPERATION);
    make_array_buffer();
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof(GLfloat[8]), square_at(8).data());
    glBindVertexArray(0);
    CHECK_FALSE(glIsEnabled(GL_VERTEX_ARRAY));
    const GLuint buffer = 1;
    glDeleteBuffers(1, &buffer);

    glBindVertexArray(object);
    glDrawArrays(GL_QUADS, 0, 4);
    glDeleteVertexArrays(1, &object);
    CHECK(get_integer(GL_VERTEX_ARRAY_BINDING) == 0);
    CHECK(canvas.read().shows_only({8, 0, 4, 4}, WHITE));
}

TEST_CASE("interleaved arrays lie where the specification says", "[buffer]")
{
    Canvas canvas;
    const char data[64] = {};
    glEnableClientState(GL_NORMAL_ARRAY);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, data);
    void *colors = nullptr, *positions = nullptr;
    glGetPointerv(GL_COLOR_ARRAY_POINTER, &colors);
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &positions);
    CHECK(colors == static_cast<const void *>(data + 8));
    CHECK(positions == static_cast<const void *>(data + 12));
    CHECK(get_integer(GL_TEXTURE_COORD_ARRAY_STRIDE) == 24);
    CHECK(get_integer(GL_COLOR_ARRAY_TYPE) == GL_UNSIGNED_BYTE);
    CHECK_FALSE(glIsEnabled(GL_NORMAL_ARRAY));
}
