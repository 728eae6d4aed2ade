#include <array>

#include "texture/objects.h"

TEST_CASE("unpacking follows row length, skips and alignment", "[pixels]")
{
    Canvas canvas;
    Bytes rows(48, 0); /* of three RGB pixels, padded to 16 bytes */
    rows[16 + 3] = rows[16 + 7] = rows[32 + 5] = 255;
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 3);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1);
    glNewList(1, GL_COMPILE);
    glDrawPixels(2, 2, GL_RGB, GL_UNSIGNED_BYTE, rows.data());
    glEndList();
    if (GENERATE(true, false)) {
        glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
        rows.assign(48, 0);
        glCallList(1);
    } else {
        glDrawPixels(2, 2, GL_RGB, GL_UNSIGNED_BYTE, rows.data());
    }
    CHECK(canvas.pixel(0, 0) == RED);
    CHECK(canvas.pixel(1, 0) == GREEN);
    CHECK(canvas.pixel(0, 1) == BLUE);
    CHECK(canvas.pixel(1, 1) == BLACK);
}

TEST_CASE("packing swaps bytes, and leaves alone what lies outside the window", "[pixels]")
{
    Canvas canvas;
    std::array<GLushort, 3> pixels = {1, 2, 3};
    clear_to(RED);
    glPixelStorei(GL_PACK_SWAP_BYTES, GL_TRUE);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 1);
    glReadPixels(-1, 0, 2, 1, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, pixels.data());
    CHECK(pixels == std::array<GLushort, 3>{1, 2, 0x00F8});
}

TEST_CASE("a bitmap may start within a byte, at either end", "[pixels]")
{
    bool lsb_first = GENERATE(false, true);
    Canvas canvas;
    const GLubyte bits[] = {GLubyte(lsb_first ? 0xC7 : 0xE3), GLubyte(lsb_first ? 0x01 : 0x80)};
    glPixelStorei(GL_UNPACK_LSB_FIRST, lsb_first);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glBitmap(8, 1, 0, 0, 0, 0, bits);
    CHECK(canvas.read().shows_only({3, 0, 3, 1}, WHITE));
}

TEST_CASE("luminance is the sum when read from a buffer, and red from a texture", "[pixels]")
{
    Canvas canvas;
    GLubyte luminance[4] = {};
    clear_to({10, 20, 30});
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, luminance);
    CHECK(luminance[0] == 60);
    set_level(0, 1, {10, 20, 30});
    glGetTexImage(GL_TEXTURE_2D, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, luminance);
    CHECK(luminance[0] == 10);
}

TEST_CASE("a pixel buffer is not overrun, nor used while mapped", "[pixels]")
{
    Canvas canvas;
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    glBufferData(GL_PIXEL_UNPACK_BUFFER, 8, bytes_of({RED, GREEN}).data(), GL_STATIC_DRAW);
    const auto *second = reinterpret_cast<const void *>(4);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, second);
    glDrawPixels(2, 1, GL_RGBA, GL_UNSIGNED_BYTE, second);
    CHECK(take_error() == GL_INVALID_OPERATION);
    glMapBuffer(GL_PIXEL_UNPACK_BUFFER, GL_READ_ONLY);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    CHECK(take_error() == GL_INVALID_OPERATION);
    CHECK(canvas.read().shows_only({0, 0, 1, 1}, GREEN));
}

TEST_CASE("a zoomed rectangle wider than a tile has no seam", "[pixels]")
{
    Canvas canvas;
    glWindowPos2i(60, 2);
    glPixelZoom(-1 / 64.0F, 3);
    glDrawPixels(3200, 1, GL_RGBA, GL_UNSIGNED_BYTE, solid(CYAN, 3200).data());
    CHECK(canvas.read().shows_only({10, 2, 50, 3}, CYAN));
}
