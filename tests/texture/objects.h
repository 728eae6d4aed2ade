/* Textures and framebuffer objects for tests, and a quad to show them on. */
#ifndef VELLUM_TESTS_TEXTURE_OBJECTS_H
#define VELLUM_TESTS_TEXTURE_OBJECTS_H

#include <vector>

#include "support/canvas.h"

using Bytes = std::vector<GLubyte>;

/* RGBA bytes. */
Bytes bytes_of(const std::vector<Color> &colors);
Bytes solid(Color color, int count);

/* A new texture: bound, enabled, and replacing the fragment's colour. */
GLuint use_texture(GLint filter = GL_NEAREST, GLenum target = GL_TEXTURE_2D);
/* Sets a square level of the bound 2D texture. */
void set_level(int level, int side, Color color, GLenum internal_format = GL_RGBA8);
void set_wrap(GLint wrap);
/* The first texel of a level of the bound 2D texture, from glGetTexImage. */
Color first_texel(int level = 0);

/* Texture coordinates run from `low` to `high` on both axes. */
void draw_quad(Rect area, float low = 0, float high = 1);

/* A new framebuffer object, bound. */
GLuint use_framebuffer();
GLuint attach_renderbuffer(GLenum attachment, GLenum format, int side, int samples = 0);

#endif
