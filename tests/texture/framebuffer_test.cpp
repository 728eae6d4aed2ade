#include "texture/objects.h"

TEST_CASE("an incomplete framebuffer says why, and is not drawn to", "[fbo]")
{
    Canvas canvas;
    use_framebuffer();
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 8);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    glDrawBuffer(GL_COLOR_ATTACHMENT1);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 8, 4);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glClear(GL_COLOR_BUFFER_BIT);
    CHECK(take_error() == GL_INVALID_FRAMEBUFFER_OPERATION);
    glRecti(0, 0, 4, 4);
    CHECK(take_error() == GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 8);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
}

TEST_CASE("glDrawBuffers refuses a name that may stand for several buffers", "[fbo]")
{
    Canvas canvas;
    const GLenum name = GENERATE(GL_FRONT, GL_BACK, GL_LEFT, GL_RIGHT, GL_FRONT_AND_BACK);
    glDrawBuffer(GL_BACK_LEFT);
    glDrawBuffers(1, &name);
    CHECK(take_error() == GL_INVALID_OPERATION);
    CHECK(get_integer(GL_DRAW_BUFFER) == GL_BACK_LEFT);
}

TEST_CASE("a masked clear reaches every draw buffer, within the scissor", "[fbo]")
{
    Canvas canvas;
    const GLenum buffers[] = {GL_COLOR_ATTACHMENT1, GL_NONE, GL_COLOR_ATTACHMENT0};
    use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 64);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA8, 64);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 64);
    glDrawBuffers(3, buffers);
    clear_to(BLUE);
    glEnable(GL_SCISSOR_TEST);
    glScissor(-4, 2, 8, 8);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_FALSE);
    glStencilMask(0x0F);
    glClearColor(1, 1, 0, 0);
    glClearStencil(0x55);
    glClear(GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    for (GLenum buffer : {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}) {
        glReadBuffer(buffer);
        CHECK(canvas.read().shows_only({0, 2, 4, 8}, MAGENTA, BLUE));
    }
    CHECK(canvas.stencil(0, 2) == 0x05);
    CHECK(canvas.stencil(4, 2) == 0);
}

TEST_CASE("a mirrored blit carries colour, depth and stencil", "[fbo]")
{
    int samples = GENERATE(0, 4);
    Canvas canvas;
    use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGB8, 16, samples);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 16, samples);
    const GLbitfield all = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 4, 16);
    glClearColor(0, 1, 0, 0);
    glClearDepth(0.25);
    glClearStencil(0xA6);
    glClear(all);

    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glScissor(12, 0, 64, 10);
    glBlitFramebuffer(0, 0, 16, 16, 16, 0, 0, 16, all, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    CHECK(canvas.read().shows_only({12, 0, 4, 10}, GREEN));
    CHECK(canvas.depth(13, 5) == Approx(0.25).margin(1e-6));
    CHECK(canvas.stencil(13, 5) == 0xA6);
}

TEST_CASE("a redefined texture stays attached, and a deleted one does not", "[fbo]")
{
    Canvas canvas;
    GLuint texture = use_texture();
    glDisable(GL_TEXTURE_2D);
    set_level(0, 4, RED);
    use_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glRecti(0, 0, 64, 64);
    set_level(0, 8, BLUE);
    set_color(GREEN);
    glRecti(0, 0, 64, 64);
    CHECK(first_texel() == GREEN);
    glDeleteTextures(1, &texture);
    CHECK(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
}

TEST_CASE("a blit of depth leaves stencil alone", "[fbo]")
{
    Canvas canvas;
    use_framebuffer();
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 16);
    glClearDepth(0.5);
    glClearStencil(7);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_DEPTH_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    CHECK(canvas.depth(3, 3) == Approx(0.5).margin(1e-6));
    CHECK(canvas.stencil(3, 3) == 0);
}

TEST_CASE("deleting framebuffers and renderbuffers checks the count and the names", "[fbo]")
{
    Canvas canvas;
    const GLuint name = use_framebuffer();
    auto delete_names = GENERATE(&glDeleteFramebuffers, &glDeleteRenderbuffers);
    delete_names(-1, &name);
    CHECK(take_error() == GL_INVALID_VALUE);
    delete_names(1, nullptr);
    CHECK(glIsFramebuffer(name));
}

TEST_CASE("a copy into an sRGB texture keeps the values", "[fbo]")
{
    Canvas canvas;
    glClearColor(0.2f, 0.4f, 0.6f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    use_texture();
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 0, 0, 4, 4, 0);
    CHECK(first_texel() == canvas.pixel(0, 0));
}
