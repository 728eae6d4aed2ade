#include "support/canvas.h"

namespace
{

constexpr int QUADS = 64;

/* Quads that tile the bottom eight rows. */
template <typename T> std::vector<T> columns()
{
    std::vector<T> corners;
    for (int x = 0; x < QUADS; x++) {
        for (int value : {x, 0, x + 1, 0, x + 1, 8, x, 8})
            corners.push_back(T(value));
    }
    return corners;
}

template <typename T>
void fill_buffer(GLenum target, GLuint name, const std::vector<T> &data, int misalignment = 0)
{
    glBindBuffer(target, name);
    glBufferData(target, GLsizeiptr(data.size() * sizeof(T) + misalignment), nullptr,
                 GL_STATIC_DRAW);
    glBufferSubData(target, misalignment, GLsizeiptr(data.size() * sizeof(T)), data.data());
}

/* Three times, as a buffer is read in place only once it has stopped changing. */
template <typename T> void check_positions(const Canvas &canvas, GLenum type, intptr_t misalignment)
{
    CAPTURE(type, misalignment);
    fill_buffer(GL_ARRAY_BUFFER, 1, columns<T>(), int(misalignment));
    glVertexPointer(2, type, 0, reinterpret_cast<const void *>(misalignment));
    for (int i = 0; i < 3; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_QUADS, 4, 4 * QUADS - 4);
        CHECK(canvas.read().shows_only({1, 0, QUADS - 1, 8}, WHITE));
    }
}

} // namespace

TEST_CASE("buffers may hold any type at any alignment", "[raster][arrays]")
{
    Canvas canvas;
    glEnableClientState(GL_VERTEX_ARRAY);
    for (intptr_t misalignment : {0, 1}) {
        check_positions<GLshort>(canvas, GL_SHORT, misalignment);
        check_positions<GLint>(canvas, GL_INT, misalignment);
        check_positions<GLfloat>(canvas, GL_FLOAT, misalignment);
        check_positions<GLdouble>(canvas, GL_DOUBLE, misalignment);
    }
}

TEST_CASE("a change to a buffer reaches later draws only", "[raster][arrays]")
{
    Canvas canvas;
    std::vector<GLushort> elements;
    for (int i = 0; i < 4 * QUADS; i++)
        elements.push_back(GLushort(i));
    fill_buffer(GL_ARRAY_BUFFER, 1, columns<GLfloat>());
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, elements);
    glVertexPointer(2, GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);

    const GLushort first_collapsed[4] = {};
    const GLfloat second_collapsed[8] = {};
    for (int row = 0; row < 8; row++) {
        if (row == 3)
            glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, sizeof first_collapsed, first_collapsed);
        if (row == 6)
            glBufferSubData(GL_ARRAY_BUFFER, sizeof second_collapsed, sizeof second_collapsed,
                            second_collapsed);
        glDrawElements(GL_QUADS, 4 * QUADS, GL_UNSIGNED_SHORT, nullptr);
        glTranslatef(0, 8, 0);
    }
    CHECK(canvas.read().matches([](int x, int y) { return x >= y / 24 ? WHITE : CLEAR; }));
}

TEST_CASE("a draw that reaches past a buffer's end draws nothing", "[raster][arrays]")
{
    Canvas canvas;
    fill_buffer(GL_ARRAY_BUFFER, 1, columns<GLfloat>());
    glVertexPointer(2, GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);
    const GLuint elements[] = {0, 1, 0xffffffff};
    for (int i = 0; i < 3; i++) {
        glDrawArrays(GL_QUADS, 4, 4 * QUADS);
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, elements);
    }
    CHECK(canvas.read().is_all(CLEAR));
}

TEST_CASE("array draws check their arguments", "[raster][arrays]")
{
    Canvas canvas;
    const GLubyte elements[] = {0};
    glDrawArrays(GL_POLYGON + 1, 0, 3);
    CHECK(take_error() == GL_INVALID_ENUM);
    glDrawArrays(GL_POINTS, 0, -1);
    CHECK(take_error() == GL_INVALID_VALUE);
    glDrawElements(GL_POINTS, 1, GL_BYTE, elements);
    CHECK(take_error() == GL_INVALID_ENUM);
    glDrawRangeElements(GL_POINTS, 1, 0, 1, GL_UNSIGNED_BYTE, elements);
    CHECK(take_error() == GL_INVALID_VALUE);
}
