#include "tests/faults/scene.h"

namespace
{

struct Noise {
    GLubyte bytes[16 * 16 * 4];

    Noise()
    {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = GLubyte(i * 37 + i / 64);
    }
};

const Noise noise;

void textured_square(int x, int y)
{
    glBegin(GL_QUADS);
    for (int corner : {0, 1, 3, 2}) {
        glTexCoord2i(corner % 2, corner / 2);
        glVertex2i(x + corner % 2 * 8, y + corner / 2 * 8);
    }
    glEnd();
}

GLuint new_texture(GLint format, GLint filter, const void *texels)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return name;
}

void draw_textures(std::string &results)
{
    glEnable(GL_TEXTURE_2D);
    const GLuint updated = new_texture(GL_RGB, GL_NEAREST, noise.bytes);
    textured_square(0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 8, 8, GL_BGR, GL_UNSIGNED_BYTE, noise.bytes + 5);
    textured_square(8, 0);
    glDeleteTextures(1, &updated);

    new_texture(GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, GL_NEAREST, noise.bytes);
    textured_square(16, 0);

    new_texture(GL_RGBA, GL_LINEAR_MIPMAP_LINEAR, noise.bytes);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 4, 0, 8, 8);
    glGenerateMipmap(GL_TEXTURE_2D);
    textured_square(24, 0);
    GLubyte level[16 * 16 * 4] = {};
    glGetTexImage(GL_TEXTURE_2D, 1, GL_RGBA, GL_UNSIGNED_BYTE, level);
    append(results, level);
    glDisable(GL_TEXTURE_2D);
}

void draw_into_texture()
{
    const GLuint texture = new_texture(GL_RGBA, GL_NEAREST, nullptr);
    GLuint framebuffer = 0, depth = 0;
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &depth);
    glBindRenderbuffer(GL_RENDERBUFFER, depth);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, 16, 16);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depth);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glRecti(2, 2, 9, 9);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 16, 16, 0, 32, 0, 40, 8, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

void draw_pixels(std::string &results)
{
    glWindowPos2i(0, 12);
    glBitmap(8, 8, 0, 0, 9, 0, noise.bytes);
    glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise.bytes);
    glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, noise.bytes);
    glWindowPos2i(20, 12);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glCopyPixels(0, 0, 8, 8, GL_COLOR);

    GLfloat depths[4] = {};
    GLubyte stencils[4] = {};
    glReadPixels(9, 12, 4, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    glReadPixels(9, 12, 4, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, stencils);
    append(results, depths);
    append(results, stencils);
}

} // namespace

void draw_images(std::string &results)
{
    draw_textures(results);
    draw_into_texture();
    draw_pixels(results);
    glEnable(GL_COLOR_LOGIC_OP);
    glLogicOp(GL_XOR);
    glRecti(4, 4, 30, 16);
    glDisable(GL_COLOR_LOGIC_OP);
    glAccum(GL_LOAD, 0.5F);
    glAccum(GL_RETURN, 1);
}
