#include "texture/objects.h"

TEST_CASE("an integer priority is a fraction of the greatest integer", "[texture]")
{
    Canvas canvas;
    use_texture();
    GLfloat priority = 0;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, INT32_MAX / 4);
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    CHECK(priority == Approx(0.25));
}

TEST_CASE("popping the texture group restores the environment of every unit", "[texture]")
{
    Canvas canvas;
    GLenum units = GENERATE(GL_MAX_TEXTURE_UNITS, GL_MAX_TEXTURE_IMAGE_UNITS);
    glActiveTexture(GL_TEXTURE0 + get_integer(units) - 1);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    glPopAttrib();
    GLint mode = 0;
    glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, &mode);
    CHECK(mode == GL_ADD);
}
