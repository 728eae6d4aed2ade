#include "texture/objects.h"

namespace
{

/* Half the light is stored as 188, and a stored 128 is 55 / 255 of the light. */
const Color HALF{128, 128, 128, 128}, ENCODED{188, 188, 188, 128}, DECODED{55, 55, 55, 128};

GLuint use_buffer(GLenum format, int samples = 0)
{
    GLuint framebuffer = use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, 64, samples);
    return framebuffer;
}

} // namespace

TEST_CASE("GL_FRAMEBUFFER_SRGB encodes whatever is written to an sRGB buffer", "[srgb]")
{
    Canvas canvas;
    const bool enabled = GENERATE(false, true), is_srgb = GENERATE(false, true);
    const Color expected = enabled && is_srgb ? ENCODED : HALF;
    use_buffer(is_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8);
    CHECK(get_integer(GL_FRAMEBUFFER_SRGB_CAPABLE_EXT) == is_srgb);
    clear_to(CLEAR);
    (enabled ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);

    SECTION("a rectangle")
    {
        set_color(HALF);
        glRecti(0, 0, 8, 8);
    }
    SECTION("a clear")
    {
        clear_to(HALF);
    }
    SECTION("a clear that a draw follows")
    {
        clear_to(HALF);
        glRecti(8, 8, 9, 9);
    }
    SECTION("a clear that a draw follows with the switch changed")
    {
        clear_to(HALF);
        (enabled ? glDisable : glEnable)(GL_FRAMEBUFFER_SRGB);
        glRecti(8, 8, 9, 9);
    }
    SECTION("a scissored clear")
    {
        glEnable(GL_SCISSOR_TEST);
        glScissor(0, 0, 4, 4);
        clear_to(HALF);
    }
    SECTION("masked clears")
    {
        glColorMask(1, 0, 1, 0);
        clear_to(HALF);
        glColorMask(0, 1, 0, 1);
        clear_to(HALF);
    }
    SECTION("pixels")
    {
        glWindowPos2i(0, 0);
        glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, solid(HALF, 4).data());
    }
    SECTION("copied pixels, which are read as they are stored")
    {
        glPushAttrib(GL_ENABLE_BIT);
        glDisable(GL_FRAMEBUFFER_SRGB);
        clear_to(HALF);
        glPopAttrib();
        glWindowPos2i(0, 0);
        glCopyPixels(8, 8, 4, 4, GL_COLOR);
    }
    CHECK(canvas.pixel(1, 1) == about(expected, 1));
}

TEST_CASE("an sRGB buffer blends light, and ignores logic ops", "[srgb]")
{
    Canvas canvas;
    use_buffer(GL_SRGB8_ALPHA8);
    clear_to({188, 188, 188, 255});
    glEnable(GL_FRAMEBUFFER_SRGB);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4f(0.25f, 0, 0.5f, 0);
    glRecti(0, 0, 4, 4);
    CHECK(canvas.pixel(1, 1) == about({225, 188, 255, 255}, 1));

    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    set_color(HALF);
    glRecti(0, 0, 4, 4);
    CHECK(canvas.pixel(1, 1) == about(ENCODED, 1));
    glDisable(GL_FRAMEBUFFER_SRGB);
    glRecti(8, 8, 12, 12);
    CHECK(canvas.pixel(9, 9) == Color{60, 60, 60, 127});
}

TEST_CASE("a blit converts between sRGB and linear only under GL_FRAMEBUFFER_SRGB", "[srgb]")
{
    Canvas canvas;
    const bool enabled = GENERATE(false, true);
    const bool from_srgb = GENERATE(false, true), to_srgb = GENERATE(false, true);
    const GLuint source = use_buffer(from_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8, GENERATE(0, 4));
    const int side = get_integer(GL_SAMPLES) ? 64 : 32;
    clear_to(HALF);
    const GLuint destination = use_buffer(to_srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8);

    (enabled ? glEnable : glDisable)(GL_FRAMEBUFFER_SRGB);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, 64, 64, 0, 0, side, side, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, destination);
    const Color converted = to_srgb ? ENCODED : DECODED;
    CHECK(canvas.pixel(5, 5) == about(enabled && from_srgb != to_srgb ? converted : HALF, 1));
}

TEST_CASE("each draw buffer has its own encoding", "[srgb]")
{
    Canvas canvas;
    use_buffer(GL_SRGB8_ALPHA8);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 64);
    const GLenum buffers[] = {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1};
    glDrawBuffers(2, buffers);
    glEnable(GL_FRAMEBUFFER_SRGB);
    clear_to(HALF);
    set_color(HALF);
    glRecti(0, 0, 4, 4);
    for (GLenum buffer : buffers) {
        glReadBuffer(buffer);
        for (int x : {1, 9})
            CHECK(canvas.pixel(x, 1) == about(buffer == buffers[0] ? ENCODED : HALF, 1));
    }
}
