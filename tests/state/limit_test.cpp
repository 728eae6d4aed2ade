/* A call that is refused must not read its data, so these pass far less than they name. */
#include <sys/resource.h>

#include "state/checks.h"

constexpr GLsizei MOST_VERTICES = 1 << 26;
static const GLfloat square[] = {0, 0, 4, 0, 4, 4, 0, 4};

static void use_positions(const void *pointer)
{
    glVertexPointer(2, GL_FLOAT, 0, pointer);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static long peak_megabytes()
{
    rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss / 1024;
}

TEST_CASE("one count past the limit refuses all the draws of a call", "[limit]")
{
    Canvas canvas;
    use_positions(square);
    const GLint firsts[] = {0, 0};
    const GLsizei counts[] = {4, MOST_VERTICES + 1};
    CHECK_ERROR(glMultiDrawArrays(GL_QUADS, firsts, counts, 2), GL_OUT_OF_MEMORY);
    CHECK(canvas.pixel(1, 1) == CLEAR);
}

TEST_CASE("vertices too large to copy are refused, in a list too", "[limit]")
{
    Canvas canvas;
    use_positions(square);
    glColorPointer(4, GL_FLOAT, 0, square);
    glEnableClientState(GL_COLOR_ARRAY);
    const GLsizei count = MOST_VERTICES / 2 + 1;
    CHECK_ERROR(glDrawArrays(GL_POINTS, 0, count), GL_OUT_OF_MEMORY);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, count);
    CHECK_ERROR(glEndList(), GL_NO_ERROR);
    CHECK_ERROR(glCallList(1), GL_OUT_OF_MEMORY);
}

TEST_CASE("a draw far past the end of its buffer takes no memory", "[limit]")
{
    Canvas canvas;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof square, square, GL_STATIC_DRAW);
    use_positions(nullptr);
    const long before = peak_megabytes();
    glDrawArrays(GL_TRIANGLE_STRIP, 0, MOST_VERTICES);
    CHECK(peak_megabytes() - before < 64);
    CHECK(canvas.pixel(1, 1) == CLEAR);
}

TEST_CASE("a list keeps no data for a texture image that is too large", "[limit]")
{
    Canvas canvas;
    const GLint side = get_integer(GL_MAX_3D_TEXTURE_SIZE);
    glNewList(1, GL_COMPILE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, side, side, 512, 0, GL_RED, GL_UNSIGNED_BYTE, square);
    glTexSubImage3D(GL_TEXTURE_3D, 0, 0, 0, 0, side, side, 512, GL_RED, GL_UNSIGNED_BYTE, square);
    CHECK_ERROR(glEndList(), GL_NO_ERROR);
    CHECK_ERROR(glCallList(1), GLenum(side < 512 ? GL_INVALID_VALUE : GL_OUT_OF_MEMORY));
}

/* Hidden, since it fills a gigabyte. */
TEST_CASE("a primitive is refused at its first vertex past the limit", "[.][limit]")
{
    Canvas canvas;
    glBegin(GL_POINTS);
    for (GLsizei i = 0; i <= MOST_VERTICES; i++)
        glVertex2f(8, 8);
    CHECK_ERROR(glEnd(), GL_OUT_OF_MEMORY);
    glRecti(0, 0, 4, 4);
    CHECK(canvas.read().shows_only({0, 0, 4, 4}, WHITE));
}
