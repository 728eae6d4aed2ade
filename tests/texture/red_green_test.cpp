/* ARB_texture_rg. */
#include "texture/objects.h"

namespace
{

const Color SOURCE{200, 100, 50, 25};

GLint level_parameter(GLenum name)
{
    GLint value = -1;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, name, &value);
    return value;
}

bool has_green(GLenum format)
{
    return format == GL_RG || format == GL_RG8 || format == GL_RG16 || format == GL_COMPRESSED_RG;
}

} // namespace

TEST_CASE("red and red-green textures lack the other channels", "[rg]")
{
    Canvas canvas;
    const GLenum format = GENERATE(GL_RED, GL_R8, GL_R16, GL_COMPRESSED_RED, GL_RG, GL_RG8, GL_RG16,
                                   GL_COMPRESSED_RG);
    const int green = has_green(format) ? SOURCE.g : 0;
    use_texture();
    set_level(0, 2, SOURCE, format);
    CHECK(first_texel() == Color{SOURCE.r, green, 0, 255});
    CHECK(level_parameter(GL_TEXTURE_RED_SIZE) >= 8);
    CHECK((level_parameter(GL_TEXTURE_GREEN_SIZE) > 0) == has_green(format));
    for (GLenum name : {GL_TEXTURE_BLUE_SIZE, GL_TEXTURE_ALPHA_SIZE, GL_TEXTURE_LUMINANCE_SIZE})
        CHECK(level_parameter(name) == 0);

    /* As with GL_RGB, the fragment keeps its alpha. */
    set_color({1, 2, 3, 77});
    for (GLint mode : {GL_REPLACE, GL_DECAL}) {
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode);
        draw_quad({0, 0, 4, 4});
        CHECK(canvas.pixel(1, 1) == about({SOURCE.r, green, 0, 77}, 1));
    }
}

TEST_CASE("red and red-green buffers are drawn to, with an alpha of 1", "[rg]")
{
    Canvas canvas;
    const GLenum format = GENERATE(GL_R8, GL_R16, GL_RG8, GL_RG16);
    use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, format, 64);
    REQUIRE(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
    CHECK(get_integer(GL_BLUE_BITS) == 0);
    clear_to({10, 20, 30, 0});
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE);
    set_color(SOURCE);
    glRecti(0, 0, 4, 4);
    CHECK(canvas.pixel(1, 1) == about({210, has_green(format) ? 120 : 0, 0, 255}, 1));
}

TEST_CASE("a depth texture can be read as red", "[rg]")
{
    Canvas canvas;
    const GLfloat depth = 0.4f;
    use_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &depth);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED);
    draw_quad({0, 0, 4, 4});
    CHECK(canvas.pixel(1, 1) == about({102, 0, 0, 255}, 1));
}
