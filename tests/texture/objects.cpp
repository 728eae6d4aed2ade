#include "texture/objects.h"

Bytes bytes_of(const std::vector<Color> &colors)
{
    Bytes bytes;
    for (Color color : colors)
        for (int channel : {color.r, color.g, color.b, color.a})
            bytes.push_back(static_cast<GLubyte>(channel));
    return bytes;
}

Bytes solid(Color color, int count)
{
    return bytes_of(std::vector<Color>(count, color));
}

GLuint use_texture(GLint filter, GLenum target)
{
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(target, texture);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, filter == GL_LINEAR ? GL_LINEAR : GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(target);
    return texture;
}

void set_level(int level, int side, Color color, GLenum internal_format)
{
    glTexImage2D(GL_TEXTURE_2D, level, static_cast<GLint>(internal_format), side, side, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, solid(color, side * side).data());
}

void set_wrap(GLint wrap)
{
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap);
}

Color first_texel(int level)
{
    GLint width = 0, height = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH, &width);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, GL_TEXTURE_HEIGHT, &height);
    REQUIRE(width * height > 0);
    Bytes texels = solid({1, 2, 3, 4}, width * height);
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_BYTE, texels.data());
    return {texels[0], texels[1], texels[2], texels[3]};
}

void draw_quad(Rect area, float low, float high)
{
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        bool right = corner == 1 || corner == 2, top = corner > 1;
        glTexCoord2f(right ? high : low, top ? high : low);
        glVertex2i(area.x + right * area.width, area.y + top * area.height);
    }
    glEnd();
}

GLuint use_framebuffer()
{
    GLuint framebuffer;
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    return framebuffer;
}

GLuint attach_renderbuffer(GLenum attachment, GLenum format, int side, int samples)
{
    GLuint renderbuffer;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, side);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
    return renderbuffer;
}
