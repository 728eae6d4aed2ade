/* ARB_texture_float and ARB_half_float_pixel. */
#include "texture/objects.h"

#include <array>

namespace
{

using Floats = std::array<GLfloat, 4>;

void use_fragment_shader(const char *text)
{
    const GLuint program = glCreateProgram(), shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
}

Floats read_floats(int x, int y)
{
    Floats pixel{};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_FLOAT, pixel.data());
    return pixel;
}

Floats texel_of_level(int level)
{
    Floats texels[4] = {};
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_FLOAT, texels);
    return texels[0];
}

} // namespace

TEST_CASE("a float texture keeps values outside the unit range", "[float]")
{
    Canvas canvas;
    const GLenum format = GENERATE(GL_LUMINANCE16F_ARB, GL_LUMINANCE32F_ARB, GL_R32F, GL_RGB16F,
                                   GL_LUMINANCE_ALPHA32F_ARB, GL_RG16F);
    const GLfloat values[] = {600, -200, 1000, 1000};
    use_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GLint(format), 2, 2, 0, GL_RED, GL_FLOAT, values);
    glGenerateMipmap(GL_TEXTURE_2D);
    CHECK(texel_of_level(0) == Floats{600, 0, 0, 1});
    CHECK(texel_of_level(1) == Floats{600, 0, 0, 1});
    GLint types[2] = {};
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE_ARB, &types[0]);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_LUMINANCE_TYPE_ARB, &types[1]);
    CHECK(types[0] + types[1] == GL_FLOAT);

    use_fragment_shader("uniform sampler2D t; void main() {"
                        "gl_FragColor = abs(texture2D(t, gl_TexCoord[0].xy).rrrr) / 1000.0; }");
    const GLfloat border[] = {400, 0, 0, 0};
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, border);
    set_wrap(GL_CLAMP_TO_BORDER);
    draw_quad({0, 0, 4, 4}, 0, 2);
    CHECK(canvas.pixel(0, 0) == about({153, 153, 153, 153}, 1));
    CHECK(canvas.pixel(1, 0) == about({51, 51, 51, 51}, 1));
    CHECK(canvas.pixel(3, 3) == about({102, 102, 102, 102}, 1));
}

TEST_CASE("other textures still clamp what floats give them", "[float]")
{
    Canvas canvas;
    const GLushort halves[] = {0x4400, 0xc000, 0x3800, 0x3c00}; /* 4, -2, 0.5, 1 */
    use_texture();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT, halves);
    CHECK(first_texel() == Color{255, 0, 128, 255});
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, 1, 1, 0, GL_RGBA, GL_HALF_FLOAT, halves);
    CHECK(texel_of_level(0) == Floats{4, -2, 0.5f, 1});
    CHECK(first_texel() == Color{255, 0, 128, 255});
}

TEST_CASE("a float buffer takes clears and shaders' colours unclamped", "[float]")
{
    Canvas canvas;
    use_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GENERATE(GL_RGBA16F, GL_RGBA32F), 64);
    GLint type = 0;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0,
                                          GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, &type);
    CHECK(type == GL_FLOAT);
    glClearColor(2, -3, 0.5f, 7);
    glClear(GL_COLOR_BUFFER_BIT);
    use_fragment_shader("void main() { gl_FragColor = vec4(100.0, -8.0, 0.25, 3.0); }");
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_CLEAR);
    glRecti(0, 0, 4, 4);
    glDisable(GL_COLOR_LOGIC_OP);
    CHECK(read_floats(9, 9) == Floats{2, -3, 0.5f, 7});
    CHECK(read_floats(1, 1) == Floats{100, -8, 0.25f, 3});

    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glRecti(0, 0, 4, 4);
    CHECK(canvas.pixel(9, 9) == about({255, 0, 128, 255}, 1));
    CHECK(canvas.pixel(1, 1) == about({255, 0, 64, 255}, 1));
}
