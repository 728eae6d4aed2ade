#include <array>

#include "texture/objects.h"

TEST_CASE("colour maps apply after scale and bias", "[pixels]")
{
    Canvas canvas;
    const GLfloat steps[] = {1, 0.2F, 0}, same[] = {0, 1};
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, steps);
    for (GLenum map : {GL_PIXEL_MAP_G_TO_G, GL_PIXEL_MAP_B_TO_B, GL_PIXEL_MAP_A_TO_A})
        glPixelMapfv(map, 2, same);
    glPushAttrib(GL_PIXEL_MODE_BIT);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_BLUE_BIAS, 0.6F);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes_of({RED, GREEN}).data());
    glPopAttrib();
    CHECK(canvas.pixel(0, 0) == rgba(0.2, 0, 1));
    CHECK(canvas.pixel(1, 0) == WHITE);
}

TEST_CASE("colour indices are shifted, offset, wrapped and looked up", "[pixels]")
{
    Canvas canvas;
    const GLushort red[] = {0, 0, 0, 65535}, green[] = {0, 65535, 0, 0}, opaque[] = {65535};
    const GLubyte indices[] = {1, 2};
    glPixelMapusv(GL_PIXEL_MAP_I_TO_R, 4, red);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_G, 4, green);
    glPixelMapusv(GL_PIXEL_MAP_I_TO_A, 1, opaque);
    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(2, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, indices);
    CHECK(canvas.pixel(0, 0) == RED);
    CHECK(canvas.pixel(1, 0) == GREEN);
}

TEST_CASE("the stencil map and write mask apply to drawn indices", "[pixels]")
{
    Canvas canvas;
    const GLuint map[] = {0xF3, 0x5C};
    const GLubyte indices[] = {0, 1};
    glPixelMapuiv(GL_PIXEL_MAP_S_TO_S, 2, map);
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glStencilMask(0x3F);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, indices);
    glPixelTransferi(GL_MAP_STENCIL, GL_FALSE);
    CHECK(canvas.stencil(0, 0) == 0x33);
    CHECK(canvas.stencil(1, 0) == 0x1C);
}

TEST_CASE("a map reads back clamped and converted, also from a list", "[pixels]")
{
    Canvas canvas;
    std::array<GLfloat, 3> given = {-1, 0.2F, 2};
    std::array<GLushort, 3> returned{};
    glNewList(1, GL_COMPILE);
    glPixelMapfv(GL_PIXEL_MAP_B_TO_B, 3, given.data());
    glEndList();
    given.fill(0);
    CHECK(get_integer(GL_PIXEL_MAP_B_TO_B_SIZE) == 1);
    glCallList(1);
    REQUIRE(get_integer(GL_PIXEL_MAP_B_TO_B_SIZE) == 3);
    glGetPixelMapusv(GL_PIXEL_MAP_B_TO_B, returned.data());
    CHECK(returned == std::array<GLushort, 3>{0, 13107, 65535});

    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, given.data());
    CHECK(take_error() == GL_INVALID_VALUE);
}
