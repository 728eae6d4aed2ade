#include "raster/paths.h"

#include <cmath>

TEST_CASE("an aliased point is a square on the pixel grid", "[raster][points]")
{
    Canvas canvas;
    if (GENERATE(false, true))
        use_plain_program();
    for (float size : {0.2f, 1.0f, 2.0f, 2.6f, 8.0f}) {
        for (float at : {20.0f, 20.25f, 20.5f, 20.875f}) {
            CAPTURE(size, at);
            int side = std::max(1, int(std::lround(size)));
            int corner = side % 2 ? int(at) - side / 2 : int(at + 0.5f) - side / 2;
            glClear(GL_COLOR_BUFFER_BIT);
            glPointSize(size);
            draw_by(Path::IMMEDIATE, GL_POINTS, {{{at, at, 0, 1}}});
            CHECK(canvas.read().shows_only({corner, corner, side, side}, WHITE));
        }
    }
}

TEST_CASE("a point is clipped by its centre", "[raster][points]")
{
    Canvas canvas;
    glPointSize(9);
    draw_by(Path::IMMEDIATE, GL_POINTS, {{{-0.5, 20.5, 0, 1}}, {{0.5, 40.5, 0, 1}}});
    CHECK(canvas.read().shows_only({0, 36, 5, 9}, WHITE));
}

TEST_CASE("a sprite's coordinates start at the corner that its origin names", "[raster][points]")
{
    Canvas canvas;
    const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    bool from_top = GENERATE(true, false);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, from_top ? GL_UPPER_LEFT : GL_LOWER_LEFT);
    glPointSize(16);
    draw_by(Path::IMMEDIATE, GL_POINTS, {{{32, 32, 0, 1}}});
    Picture picture = canvas.read();
    CHECK(picture.is_filled({24, from_top ? 32 : 24, 8, 8}, RED));
    CHECK(picture.is_filled({32, from_top ? 24 : 32, 8, 8}, WHITE));
}
