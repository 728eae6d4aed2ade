#include "texture/objects.h"

namespace
{
/* DXT1 blocks whose end points are blue and red. Each row's indices are 0, 1, 2, 3. */
const Bytes THREE_COLORS = {0x1F, 0x00, 0x00, 0xF8, 0xE4, 0xE4, 0xE4, 0xE4};
const Bytes ALL_GREEN = {0xE0, 0x07, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00};
} // namespace

TEST_CASE("the fourth DXT1 colour is black, and transparent if the format has alpha", "[s3tc]")
{
    GLenum format = GENERATE(GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT1_EXT);
    Canvas canvas;
    use_texture();
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 4, 4, 0, 8, THREE_COLORS.data());
    draw_quad({0, 0, 4, 4});
    CHECK(canvas.pixel(0, 0) == BLUE);
    CHECK(canvas.pixel(1, 0) == RED);
    CHECK(canvas.pixel(2, 0) == about(rgba(0.5, 0, 0.5)));
    CHECK(canvas.pixel(3, 0) == (format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT ? BLACK : CLEAR));
}

TEST_CASE("compressed data reads back as it was given, with updates", "[s3tc]")
{
    Canvas canvas;
    const GLenum format = GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
    Bytes expected = THREE_COLORS, returned(16);
    expected.insert(expected.end(), ALL_GREEN.begin(), ALL_GREEN.end());
    glCompressedTexImage2D(GL_TEXTURE_2D, 0, format, 6, 3, 0, 16, nullptr);
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 3, format, 8, THREE_COLORS.data());
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 4, 0, 2, 3, format, 8, ALL_GREEN.data());
    glCompressedTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 4, 3, format, 8, ALL_GREEN.data());
    CHECK(take_error() == GL_INVALID_OPERATION);
    glGetCompressedTexImage(GL_TEXTURE_2D, 0, returned.data());
    CHECK(returned == expected);
}

TEST_CASE("compression keeps cut-outs", "[s3tc]")
{
    GLint format = GENERATE(GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                            GL_COMPRESSED_RGBA_S3TC_DXT5_EXT);
    Canvas canvas;
    use_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, format, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 bytes_of({WHITE, CLEAR, BLACK, WHITE}).data());
    draw_quad({0, 0, 2, 2});
    CHECK(canvas.pixel(0, 0) == WHITE);
    CHECK(canvas.pixel(1, 0).a == 0);
    CHECK(canvas.pixel(0, 1) == BLACK);
}
