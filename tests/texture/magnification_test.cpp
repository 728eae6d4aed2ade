/* A texture that is only magnified may be bound without its mipmaps, and no other may. */
#include "support/canvas.h"

namespace
{

/* 16 x 16. Level 0 is red, and the others are green. */
void use_mipmapped_texture()
{
    for (int level = 0; level <= 4; level++) {
        std::vector<uint32_t> texels(256, level ? 0xff00ff00 : 0xff0000ff);
        glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, 16 >> level, 16 >> level, 0, GL_RGBA,
                     GL_UNSIGNED_INT_8_8_8_8_REV, texels.data());
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

/* A square of 32 pixels. Its right edge has this w, and this q. */
void draw_square(float left, float s, float t, float w = 1, float q = 1)
{
    glBegin(GL_QUADS);
    glTexCoord2f(0, 0);
    glVertex2f(left, 0);
    glTexCoord4f(s * q, 0, 0, q);
    glVertex4f((left + 32) * w, 0, 0, w);
    glTexCoord4f(s * q, t * q, 0, q);
    glVertex4f((left + 32) * w, 32 * w, 0, w);
    glTexCoord2f(0, t);
    glVertex2f(left, 32);
    glEnd();
}

} // namespace

TEST_CASE("mipmaps are used wherever a part of a batch needs them", "[texture]")
{
    Canvas canvas;
    use_mipmapped_texture();
    draw_square(0, 2, 2);
    SECTION("nowhere at one texel to a pixel")
    {
        draw_square(32, 2, 2);
        CHECK(canvas.read().is_filled({0, 0, 64, 32}, RED, 1));
    }
    SECTION("along one axis")
    {
        bool along_s = GENERATE(false, true);
        draw_square(32, along_s ? 5 : 1, along_s ? 1 : 5);
        CHECK(canvas.read().is_filled({0, 0, 32, 32}, RED, 1));
        CHECK(canvas.read().is_filled({32, 0, 32, 32}, GREEN, 1));
    }
    SECTION("at the far end")
    {
        bool by_w = GENERATE(false, true);
        draw_square(32, 1, 0, by_w ? 8 : 1, by_w ? 1 : 0.125f);
        CHECK(canvas.pixel(34, 16) == about(RED));
        CHECK(canvas.pixel(63, 16) == about(GREEN));
    }
    SECTION("by a bias or a least level")
    {
        glTexParameterf(GL_TEXTURE_2D, GENERATE(GL_TEXTURE_LOD_BIAS, GL_TEXTURE_MIN_LOD), 2.5f);
        draw_square(32, 1, 1);
        CHECK(canvas.read().is_filled({32, 0, 32, 32}, GREEN, 1));
    }
}
