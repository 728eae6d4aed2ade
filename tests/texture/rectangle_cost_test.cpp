/* The work that operations on whole rectangles of pixels take. */
#include "support/offscreen.h"

TEST_CASE("a large stencil picture is uploaded, and lands where a drawn one would", "[pixels]")
{
    constexpr int SIDE = 100;
    const float position = GENERATE(-20.0f, 3.5f, 3.6f);
    std::vector<GLuint> pixels(SIDE * SIDE), results[2];
    for (size_t i = 0; i < pixels.size(); i++)
        pixels[i] = GLuint(i * 0x01030507) & 0xffffff7f;
    /* A stencil mask rules the upload out. */
    for (bool is_masked : {false, true}) {
        Offscreen screen(0, false, 128);
        GL(Clear)(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        GL(StencilMask)(is_masked ? 0x7f : 0xff);
        GL(Enable)(GL_SCISSOR_TEST);
        GL(Scissor)(0, 9, 70, 200);
        GL(WindowPos2f)(position, position);
        GL(DrawPixels)(SIDE, SIDE, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, pixels.data());
        CHECK((screen.count().draws > 0) == is_masked);
        std::vector<GLuint> &result = results[is_masked];
        result.resize(128 * 128);
        GL(ReadPixels)(0, 0, 128, 128, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, result.data());
    }
    int wrong = 0, written = 0;
    for (size_t i = 0; i < results[0].size(); i++) {
        const GLuint uploaded = results[0][i], drawn = results[1][i];
        wrong += uint8_t(uploaded ^ drawn) || std::abs(int(uploaded >> 8) - int(drawn >> 8)) > 2;
        written += uint8_t(uploaded) != 0;
    }
    CHECK(wrong == 0);
    CHECK(written > 4000);
}

TEST_CASE("accumulation blends in place where the device can", "[accum]")
{
    Offscreen screen;
    GL(ClearColor)(0.4f, 0, 1, 1);
    clear_buffers();
    GL(Accum)(GL_LOAD, 1);
    screen.count();
    GL(Accum)(GL_ACCUM, -0.5f);
    GL(Accum)(GL_MULT, -2);
    GL(Accum)(GL_ADD, 1);
    if (gpu_format_supports(screen.device, GPU_FORMAT_RGBA32F, GPU_USE_BLEND))
        CHECK(screen.count().render_passes == 0);
    GL(Accum)(GL_RETURN, 1);
    CHECK(read_pixel(1, 1) == 0x0000ff99);
}
