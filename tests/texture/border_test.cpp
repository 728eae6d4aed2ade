#include "texture/objects.h"

namespace
{
void set_bordered_level(int level, int side, Color border, Color interior)
{
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, side + 2, side + 2, 1, GL_RGBA, GL_UNSIGNED_BYTE,
                 solid(border, (side + 2) * (side + 2)).data());
    glTexSubImage2D(GL_TEXTURE_2D, level, 0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE,
                    solid(interior, side * side).data());
}

void set_border_color(float red, float green, float blue, float alpha)
{
    const GLfloat color[] = {red, green, blue, alpha};
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, color);
}

constexpr Rect WHOLE{0, 0, 48, 48}, MIDDLE{16, 16, 16, 16};
} // namespace

TEST_CASE("GL_CLAMP blends half of the border colour in at the edge", "[border]")
{
    Canvas canvas(48, 48);
    use_texture(GL_LINEAR);
    set_level(0, 4, RED);
    set_wrap(GL_CLAMP);
    set_border_color(0, 0.4F, 0, 1);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.pixel(24, 24) == RED);
    CHECK(canvas.pixel(2, 24) == about(rgba(0.5, 0.2, 0)));
    CHECK(canvas.pixel(46, 46) == about(rgba(0.25, 0.3, 0)));
}

TEST_CASE("GL_CLAMP never reaches the border with a nearest filter", "[border]")
{
    Canvas canvas(48, 48);
    use_texture(GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    set_level(0, 4, RED);
    set_wrap(GL_CLAMP);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.read().is_all(RED));
}

TEST_CASE("the border colour is reduced to the texture's format", "[border]")
{
    auto [format, interior, border] = GENERATE(table<GLenum, Color, Color>({
        {GL_RGB8, RED, rgba(0.2, 0.4, 0.6)},
        {GL_ALPHA8, WHITE, rgba(1, 1, 1, 0.8)},
        {GL_LUMINANCE8_ALPHA8, WHITE, rgba(0.2, 0.2, 0.2, 0.8)},
        {GL_INTENSITY8, WHITE, rgba(0.2, 0.2, 0.2, 0.2)},
        {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, RED, rgba(0.2, 0.4, 0.6)},
    }));
    Canvas canvas(48, 48);
    use_texture();
    set_level(0, 4, RED, format);
    set_wrap(GL_CLAMP_TO_BORDER);
    set_border_color(0.2F, 0.4F, 0.6F, 0.8F);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.read().shows_only(MIDDLE, interior, border, 1));
}

TEST_CASE("border texels are sampled in place of the border colour", "[border]")
{
    Canvas canvas(48, 48);
    use_texture(GL_LINEAR);
    set_bordered_level(0, 4, BLUE, RED);
    set_wrap(GL_CLAMP);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.pixel(24, 24) == RED);
    CHECK(canvas.pixel(2, 24) == about(rgba(0.5, 0, 0.5)));

    set_wrap(GL_REPEAT);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.read().is_all(RED));
    CHECK(first_texel() == BLUE);
}

TEST_CASE("each mipmap level has its own border", "[border]")
{
    Canvas canvas(48, 48);
    use_texture(GL_NEAREST_MIPMAP_NEAREST);
    for (int level = 0; level <= 5; level++)
        set_bordered_level(level, 32 >> level, level == 1 ? GREEN : BLUE,
                           level == 1 ? YELLOW : RED);
    set_wrap(GL_CLAMP_TO_BORDER);
    draw_quad(WHOLE, -1, 2);
    CHECK(canvas.read().shows_only(MIDDLE, YELLOW, GREEN));
}

TEST_CASE("a texture with a border colour shows what is drawn into it", "[border]")
{
    Canvas canvas(48, 48);
    GLuint texture = use_texture();
    set_level(0, 4, RED);
    set_wrap(GL_CLAMP_TO_BORDER);
    set_border_color(0, 0, 1, 1);
    GLuint framebuffer = use_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    for (Color color : {GREEN, YELLOW}) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        clear_to(color);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        draw_quad(WHOLE, -1, 2);
        CHECK(canvas.read().shows_only(MIDDLE, color, BLUE));
    }
}
