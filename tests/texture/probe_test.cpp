/* Many small glReadPixels. */
#include "support/offscreen.h"

TEST_CASE("probing an unchanged picture waits a few times, not once a pixel", "[probe]")
{
    Offscreen screen(GENERATE(0, 4), false, 512);
    GL(Enable)(GL_DEPTH_TEST);
    for (int edge : {256, 100}) {
        clear_buffers();
        GL(Recti)(0, 0, edge, 512);
        screen.count();
        int right = 0;
        for (int i = 0; i < 200; i++) {
            const int x = i * 37 % 512, y = i * 101 % 512;
            right += read_pixel(x, y) == (x < edge ? WHITE : BLACK) &&
                     std::abs(read_depth(x, y) - (x < edge ? 0.5 : 1)) < 1e-5;
        }
        CHECK(right == 200);
        /* The second picture is read whole at once. */
        CHECK(screen.count().submissions <= (edge == 256 ? 10 : 2));
    }
}

TEST_CASE("a probe sees every kind of change since the last", "[probe]")
{
    Offscreen screen;
    const auto check = [](uint32_t color) {
        CHECK(read_pixel(1, 1) == color);
        CHECK(read_pixel(60, 60) == color);
    };
    clear_buffers();
    check(BLACK);
    GL(Recti)(0, 0, 64, 64);
    check(WHITE);
    screen.swap();
    clear_buffers();
    check(BLACK);
    GL(ReadBuffer)(GL_FRONT);
    check(WHITE);

    const std::vector<uint32_t> red(64 * 64, RED), green(64 * 64, GREEN);
    const GLenum type = GL_UNSIGNED_INT_8_8_8_8_REV;
    GL(BindTexture)(GL_TEXTURE_3D, 1);
    GL(TexImage3D)(GL_TEXTURE_3D, 0, GL_RGBA8, 64, 64, 2, 0, GL_RGBA, type, nullptr);
    GL(BindFramebuffer)(GL_FRAMEBUFFER, 1);
    GL(FramebufferTextureLayer)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 0);
    check(0);
    GL(TexSubImage3D)(GL_TEXTURE_3D, 0, 0, 0, 0, 64, 64, 1, GL_RGBA, type, red.data());
    GL(TexSubImage3D)(GL_TEXTURE_3D, 0, 0, 0, 1, 64, 64, 1, GL_RGBA, type, green.data());
    check(RED);
    GL(FramebufferTextureLayer)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 0, 1);
    check(GREEN);
    GL(BindFramebuffer)(GL_READ_FRAMEBUFFER, 0);
    GL(BlitFramebuffer)(0, 0, 64, 64, 0, 0, 64, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    GL(BindFramebuffer)(GL_READ_FRAMEBUFFER, 1);
    check(WHITE);
}
