/* What a frame makes a tiler write to memory. */
#include "support/offscreen.h"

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

TEST_CASE("a multisample frame is one pass, which resolves and stores no colour samples", "[tiler]")
{
    Offscreen screen(4);
    GL(Enable)(GL_DEPTH_TEST);
    run_frames(screen, 3);
    CHECK(screen.count().unstored_images == 0);
    run_frames(screen, 2);
    const auto counted = screen.count();
    CHECK(counted.render_passes == 2);
    CHECK(counted.resolve_commands == 0);
    CHECK(counted.unstored_images == 2);
    CHECK(read_depth(1, 1) == Approx(0.5).margin(1e-5));
}

TEST_CASE("a swap that drops the samples still keeps the picture", "[tiler]")
{
    Offscreen screen(4);
    run_frames(screen, 5);
    REQUIRE(screen.count().unstored_images > 0);

    SECTION("for reading")
    {
        CHECK(is_half(read_pixel(4, 1), RED));
    }
    SECTION("for drawing on")
    {
        set_color(GREEN);
        GL(Recti)(0, 2, 8, 4);
        CHECK(read_pixel(4, 3) == GREEN);
        CHECK(is_half(screen.swap(4, 1), RED));
    }
    SECTION("for another swap")
    {
        CHECK(is_half(screen.swap(4, 1), RED));
    }
    SECTION("in the front buffer, once the back is cleared")
    {
        clear_buffers();
        draw_edge(GREEN);
        GL(ReadBuffer)(GL_FRONT);
        CHECK(is_half(read_pixel(4, 1), RED));
        CHECK(is_half(screen.swap(4, 1), GREEN));
    }
    run_frames(screen, 5);
    CHECK(screen.count().unstored_images == 0);
}

TEST_CASE("a resize keeps a picture whose samples were dropped", "[tiler]")
{
    Offscreen screen(4);
    run_frames(screen, 5);
    gl_drawable_resize(screen.drawable, 32, 80);
    CHECK(is_half(read_pixel(4, 1), RED));
}

TEST_CASE("a program that draws on after swaps keeps every sample", "[tiler]")
{
    Offscreen screen(4);
    run_frames(screen, 1);
    draw_edge(RED);
    run_frames(screen, 6);
    draw_edge(GREEN);
    CHECK(is_half(screen.swap(4, 1), GREEN));
    CHECK(screen.count().unstored_images == 0);
}

TEST_CASE("depth is left unstored where the window system lets it go", "[tiler]")
{
    Offscreen screen(GENERATE(0, 4));
    GLuint query = 0, samples = 0;
    GL(GenQueries)(1, &query);
    GL(Enable)(GL_DEPTH_TEST);
    for (int frame = 0; frame < 3; frame++) {
        screen.count();
        clear_buffers();
        GL(BeginQuery)(GL_SAMPLES_PASSED, query);
        draw_edge(GREEN);
        GL(EndQuery)(GL_SAMPLES_PASSED);
        draw_edge(RED);
        gl_context_flush_batch(screen.context);
        gl_drawable_discard_depth_stencil(screen.drawable);
        CHECK(screen.swap(1, 1) == GREEN);
    }
    const auto counted = screen.count();
    CHECK(counted.render_passes == 1);
    CHECK(counted.resolve_commands == 0);
    CHECK(counted.unstored_images == 1);
    GL(GetQueryObjectuiv)(query, GL_QUERY_RESULT, &samples);
    CHECK(samples > 0);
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

TEST_CASE("only an sRGB-capable drawable heeds GL_FRAMEBUFFER_SRGB", "[srgb]")
{
    const bool is_capable = GENERATE(false, true);
    Offscreen screen(GENERATE(0, 4), is_capable);
    GLint encoding = 0;
    GL(GetFramebufferAttachmentParameteriv)
    (GL_FRAMEBUFFER, GL_BACK_LEFT, GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING, &encoding);
    CHECK(encoding == (is_capable ? GL_SRGB : GL_LINEAR));
    for (bool enabled : {true, false, true, true, true, true}) {
        const double red = enabled && is_capable ? 188 : 128;
        (enabled ? GL(Enable) : GL(Disable))(GL_FRAMEBUFFER_SRGB);
        GL(ClearColor)(0.5f, 0, 0, 1);
        clear_buffers();
        draw_edge(0xff000080);
        CHECK((screen.swap(1, 1) & 0xffffff) == Approx(red).margin(1));
        CHECK((read_pixel(9, 9) & 0xffffff) == Approx(red).margin(1));
    }
}
