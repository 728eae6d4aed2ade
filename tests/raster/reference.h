/* Sections 3.3 to 3.5 of the specification, read literally and with no thought for speed. */
#ifndef VELLUM_TESTS_RASTER_REFERENCE_H
#define VELLUM_TESTS_RASTER_REFERENCE_H

#include "support/canvas.h"

#include <random>

struct Point {
    double x, y;
};

struct Lines {
    GLenum mode; /* GL_POLYGON is its outline */
    std::vector<Point> points;
    float width = 1;
    int factor = 1;
    unsigned pattern = 0xffff;
};
std::ostream &operator<<(std::ostream &out, const Lines &lines);

/* How much has been drawn on each pixel. */
class Coverage
{
  public:
    Coverage(int columns, int rows);
    void add(long long x, long long y, double amount);
    /* Against the red channel, where an amount of 1 adds `unit`. */
    Verdict matches(const Picture &picture, double unit, int tolerance = 0) const;

    const int width, height;

  private:
    std::vector<double> amounts;
};

/* Counts fragments. Coordinates are multiples of 1/256. */
void add_aliased_lines(Coverage &coverage, const Lines &lines);
/* These add areas. */
void add_smooth_lines(Coverage &coverage, const Lines &lines);
void add_convex_polygon(Coverage &coverage, const std::vector<Point> &corners);

/* Seeded by Catch2's --rng-seed, so that a failure can be repeated. */
class Dice
{
  public:
    int below(int limit);
    /* A multiple of 1 / steps in [low, high). */
    double on_grid(int low, int high, int steps);

  private:
    std::mt19937 engine{Catch::rngSeed()};
};

void set_line_style(const Lines &lines);
void draw_immediately(const Lines &lines);

#endif
