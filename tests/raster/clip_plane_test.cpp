#include "raster/paths.h"

TEST_CASE("six clip planes cut a polygon on every path", "[raster][clip]")
{
    Canvas canvas;
    const GLdouble planes[6][4] = {{1, 0, 0, -8},  {-1, 0, 0, 56},    {0, 1, 0, -4},
                                   {0, -1, 0, 60}, {1, 1, 0, -24.25}, {-1, -1, 0, 100.25}};
    const int count = GENERATE(1, 4, 5, 6);
    for (int i = 0; i < count; i++) {
        glClipPlane(GL_CLIP_PLANE0 + i, planes[i]);
        glEnable(GL_CLIP_PLANE0 + i);
    }
    /* Enough vertices for the device to transform them. */
    const int quads = GENERATE(1, 128);
    std::vector<Vertex> vertices;
    for (int i = 0; i < quads; i++) {
        const float left = 64.0f * i / quads, right = 64.0f * (i + 1) / quads;
        for (const auto &[x, y] :
             {std::pair{left, 0.0f}, {right, 0.0f}, {right, 64.0f}, {left, 64.0f}})
            vertices.push_back({{x, y, 0, 1}});
    }

    for (Path path : ALL_PATHS) {
        CAPTURE(count, quads, path);
        clear_to(CLEAR);
        draw_by(path, GL_QUADS, vertices);
        CHECK(canvas.read().matches([&](int x, int y) {
            for (int i = 0; i < count; i++) {
                if (planes[i][0] * (x + 0.5) + planes[i][1] * (y + 0.5) + planes[i][3] < 0)
                    return CLEAR;
            }
            return WHITE;
        }));
    }
}
