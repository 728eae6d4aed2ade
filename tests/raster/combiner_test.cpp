#include "support/canvas.h"

TEST_CASE("combiners stay right when there are too many for a pipeline each", "[raster][combine]")
{
    Canvas canvas;
    const double texel = 0.2, primary = 0.6, constant = 0.3;
    const GLfloat grey[] = {GLfloat(texel)}, tint[] = {GLfloat(constant), 0, 0, 0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_LUMINANCE, GL_FLOAT, grey);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, tint);
    glColor3d(primary, 0, 0);

    const GLenum functions[] = {GL_MODULATE, GL_ADD, GL_SUBTRACT, GL_ADD_SIGNED};
    const GLenum sources[] = {GL_PRIMARY_COLOR, GL_CONSTANT};
    for (int x = 0; x < 64; x++) {
        glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GLint(functions[x % 4]));
        glTexEnvi(GL_TEXTURE_ENV, GL_SRC1_RGB, GLint(sources[x / 4 % 2]));
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB, x & 8 ? GL_ONE_MINUS_SRC_COLOR : GL_SRC_COLOR);
        glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND1_RGB, x & 16 ? GL_ONE_MINUS_SRC_COLOR : GL_SRC_COLOR);
        glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, x & 32 ? 2 : 1);
        glRecti(x, 0, x + 1, 1);
    }

    Picture picture = canvas.read();
    for (int x = 0; x < 64; x++) {
        double a = x & 8 ? 1 - texel : texel, b = x & 4 ? constant : primary;
        b = x & 16 ? 1 - b : b;
        const double results[] = {a * b, a + b, a - b, a + b - 0.5};
        CAPTURE(x);
        CHECK(picture.at(x, 0).r ==
              Approx(255 * std::clamp(results[x % 4] * (x & 32 ? 2 : 1), 0.0, 1.0)).margin(2));
    }
}
