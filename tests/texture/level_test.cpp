#include <algorithm>
#include <array>

#include "texture/objects.h"

TEST_CASE("an update between two draws affects only the second", "[texture]")
{
    int side = GENERATE(2, 512);
    Canvas canvas;
    use_texture();
    set_level(0, side, RED);
    draw_quad({0, 0, 8, 8});
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE,
                    solid(GREEN, side * side).data());
    draw_quad({8, 0, 8, 8});
    set_level(0, side + 1, BLUE);
    draw_quad({16, 0, 8, 8});
    Picture picture = canvas.read();
    CHECK(picture.is_filled({0, 0, 8, 8}, RED));
    CHECK(picture.is_filled({8, 0, 8, 8}, GREEN));
    CHECK(picture.is_filled({16, 0, 8, 8}, BLUE));
}

TEST_CASE("levels may be defined in any order", "[texture]")
{
    Canvas canvas;
    const Color colors[] = {RED, GREEN, BLUE, YELLOW};
    std::array<int, 4> order = {0, 1, 2, 3};
    do {
        use_texture(GL_NEAREST_MIPMAP_NEAREST);
        for (int level : order)
            set_level(level, 8 >> level, colors[level]);
        for (int level : order)
            draw_quad({8 * level, 0, 8 >> level, 8 >> level});
        Picture picture = canvas.read();
        for (int level : order)
            REQUIRE(picture.at(8 * level, 0) == colors[level]);
        clear_to(CLEAR);
    } while (std::next_permutation(order.begin(), order.end()));
}

TEST_CASE("a level survives while its neighbour does not match it", "[texture]")
{
    Canvas canvas;
    use_texture(GL_NEAREST_MIPMAP_NEAREST);
    set_level(0, 2, RED);
    set_level(1, 1, GREEN);
    set_level(0, 16, BLUE);
    draw_quad({0, 0, 1, 1});
    set_level(0, 2, YELLOW);
    draw_quad({1, 0, 1, 1});
    CHECK(canvas.pixel(0, 0) == WHITE);
    CHECK(canvas.pixel(1, 0) == GREEN);
}

TEST_CASE("generated mipmaps average the base level", "[texture]")
{
    GLint format = GENERATE(GL_RGB8, GL_LUMINANCE8, GL_RGBA16, GL_COMPRESSED_RGB_S3TC_DXT1_EXT);
    Canvas canvas;
    use_texture();
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 bytes_of({RED, BLACK, BLACK, RED}).data());
    CHECK(first_texel(1) == about(rgba(0.5, 0, 0), 4));
}

TEST_CASE("a copy into part of a texture keeps the rest", "[texture]")
{
    Canvas canvas;
    use_texture();
    set_level(0, 2, {51, 0, 0, 102}, GL_LUMINANCE8_ALPHA8);
    clear_to({204, 1, 2, 153});
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 5, 5, 1, 2);
    draw_quad({0, 0, 2, 2});
    CHECK(canvas.pixel(0, 1) == Color{51, 51, 51, 102});
    CHECK(canvas.pixel(1, 1) == Color{204, 204, 204, 153});
}

TEST_CASE("new storage never shows old contents", "[texture]")
{
    Canvas canvas;
    for (int round = 0; round < 3; round++) {
        GLuint texture = use_texture();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
        draw_quad({0, 0, 64, 64});
        CHECK(canvas.read().is_all(CLEAR));
        set_level(0, 64, RED);
        glDeleteTextures(1, &texture);

        GLuint framebuffer = use_framebuffer();
        GLuint renderbuffer = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 64);
        CHECK(canvas.read().is_all(CLEAR));
        clear_to(RED);
        glDeleteRenderbuffers(1, &renderbuffer);
        glDeleteFramebuffers(1, &framebuffer);
        glFinish();
    }
}

TEST_CASE("a size past the limit is refused, and a proxy says so", "[texture]")
{
    Canvas canvas;
    GLint limit = get_integer(GL_MAX_TEXTURE_SIZE), width = -1;
    set_level(0, 1, GREEN);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, limit + 1, 1, 0, GL_RGBA, GL_FLOAT, nullptr);
    CHECK(take_error() == GL_INVALID_VALUE);
    CHECK(first_texel() == GREEN);

    for (GLint size : {limit, limit + 1}) {
        glTexImage2D(GL_PROXY_TEXTURE_2D, 0, GL_RGBA8, size, 1, 0, GL_RGBA, GL_FLOAT, nullptr);
        glGetTexLevelParameteriv(GL_PROXY_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width);
        CHECK(width == (size == limit ? limit : 0));
    }
}

TEST_CASE("popping texture state does not revive a deleted texture", "[texture]")
{
    Canvas canvas;
    GLuint texture = use_texture();
    glPushAttrib(GL_TEXTURE_BIT);
    glDeleteTextures(1, &texture);
    glPopAttrib();
    CHECK(get_integer(GL_TEXTURE_BINDING_2D) == 0);
    CHECK_FALSE(glIsTexture(texture));
}

TEST_CASE("depth is filtered without comparison, also after an update", "[texture]")
{
    Canvas canvas;
    const GLfloat depths[] = {0, 1}, nearer = 0.2F;
    use_texture(GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 2, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 depths);
    draw_quad({0, 0, 1, 1}, 0.5F, 0.5F);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &nearer);
    draw_quad({1, 0, 1, 1}, 0.5F, 0.5F);
    CHECK(canvas.pixel(0, 0) == about(rgba(0.5, 0.5, 0.5)));
    CHECK(canvas.pixel(1, 0) == about(rgba(0.1, 0.1, 0.1)));
}
