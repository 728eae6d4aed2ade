/* The fixture of tests that choose and check the route that draws take. */
#ifndef VELLUM_TESTS_RASTER_ROUTES_H
#define VELLUM_TESTS_RASTER_ROUTES_H

#include "support/offscreen.h"

#include <functional>
#include <vector>

extern "C" {
#include "draw/route.h"
}

struct Corner {
    float position[3];
    float color[4] = {1, 1, 1, 1};
    float normal[3] = {0, 0, 1};
    GLboolean starts_edge = GL_TRUE;
};

/* Primitives of one mode, each of `length` vertices. */
struct Shape {
    GLenum mode;
    size_t length;
    std::vector<Corner> corners;
};

struct Frame {
    std::vector<uint32_t> colors;
    std::vector<float> depths;

    size_t drawn_pixels() const;
    /* The number of pixels in which a channel or the depth differs by more than the tolerance. */
    size_t colors_unlike(const Frame &other, int tolerance) const;
    size_t depths_unlike(const Frame &other, float tolerance) const;
};

/* An offscreen drawable on a device that takes a GPU's routes, whatever it is. */
class Routes : public Offscreen
{
  public:
    static constexpr int SIDE = 160;

    explicit Routes(uint8_t samples = 0);
    void set_quirk(quirk which, bool applies) const;
    /* Whether the CPU sets up and transforms all that it can. */
    void prefer_cpu(bool prefers) const;

    /* Clears and draws, and fails the test unless every draw takes this route. */
    Frame frame_by(draw_route route, const std::function<void()> &draw) const;
    Frame read() const;
};

enum class Source { IMMEDIATE, ARRAYS, BUFFERS, ELEMENTS, LIST };
constexpr Source ALL_SOURCES[] = {Source::IMMEDIATE, Source::ARRAYS, Source::BUFFERS,
                                  Source::ELEMENTS, Source::LIST};

/* Returns what draws the shape from that source. Buffers and lists have been drawn before, out of
 * sight, as static geometry has. Arrays stay enabled, and the shape must outlive the result. */
std::function<void()> prepare(Source source, const Shape &shape);

/* Makes a program current with this vertex shader, or with one that does what fixed function does
 * with lighting off. */
GLuint use_vertex_shader(const char *source = nullptr);

#endif
