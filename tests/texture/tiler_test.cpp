/* What a frame makes a tiler write to memory. */
#include "texture/offscreen.h"

namespace
{

/* Covers half of each pixel in column 4. */
void draw_edge(uint32_t color)
{
    set_color(color);
    GL(Rectf)(0, 0, 4.5f, 8);
}

bool is_half(uint32_t pixel, uint32_t color)
{
    return pixel == (BLACK | (color & 0x7f7f7f)) || pixel == (BLACK | (color & 0x808080));
}

void run_frames(const Offscreen &screen, int count)
{
    for (int frame = 0; frame < count; frame++) {
        GL(Clear)(GL_DEPTH_BUFFER_BIT);
        GL(Clear)(GL_COLOR_BUFFER_BIT);
        draw_edge(RED);
        CHECK(is_half(screen.swap(4, 1), RED));
    }
}

} // namespace

TEST_CASE("a multisample frame is one pass, which also resolves it", "[tiler]")
{
    Offscreen screen(4);
    GL(Enable)(GL_DEPTH_TEST);
    run_frames(screen, 3);
    screen.count();
    run_frames(screen, 2);
    const auto counted = screen.count();
    CHECK(counted.render_passes == 2);
    CHECK(counted.resolve_commands == 0);
    CHECK(read_depth(1, 1) == Approx(0.5).margin(1e-5));
}

TEST_CASE("a framebuffer object resolves in its pass, and keeps its samples", "[tiler]")
{
    Offscreen screen;
    GLuint framebuffers[2], renderbuffers[2];
    GL(GenFramebuffers)(2, framebuffers);
    GL(GenRenderbuffers)(2, renderbuffers);
    for (int i = 0; i < 2; i++) {
        GL(BindFramebuffer)(GL_FRAMEBUFFER, framebuffers[i]);
        GL(BindRenderbuffer)(GL_RENDERBUFFER, renderbuffers[i]);
        GL(RenderbufferStorageMultisample)(GL_RENDERBUFFER, 4 * i, GL_RGBA8, 64, 64);
        GL(FramebufferRenderbuffer)
        (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffers[i]);
    }
    clear_buffers();
    for (uint32_t color : {RED, GREEN}) {
        draw_edge(color);
        GL(BindFramebuffer)(GL_DRAW_FRAMEBUFFER, framebuffers[0]);
        GL(BlitFramebuffer)(0, 0, 64, 64, 0, 0, 64, 64, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        /* A draw that follows the blit does not show in its result. */
        GL(BindFramebuffer)(GL_DRAW_FRAMEBUFFER, framebuffers[1]);
        draw_edge(WHITE);
        GL(BindFramebuffer)(GL_READ_FRAMEBUFFER, framebuffers[0]);
        CHECK(is_half(read_pixel(4, 1), color));
        GL(BindFramebuffer)(GL_READ_FRAMEBUFFER, framebuffers[1]);
    }
    const auto counted = screen.count();
    CHECK(counted.resolve_commands == 0);
    CHECK(counted.unstored_images == 0);
}
