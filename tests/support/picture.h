/* Pixels read back from OpenGL, and comparisons that explain themselves when they fail. */
#ifndef VELLUM_TESTS_PICTURE_H
#define VELLUM_TESTS_PICTURE_H

#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

/* Channels run from 0 to 255. */
struct Color {
    int r = 0, g = 0, b = 0, a = 255;
};

constexpr Color CLEAR{0, 0, 0, 0}, BLACK{0, 0, 0}, WHITE{255, 255, 255};
constexpr Color RED{255, 0, 0}, GREEN{0, 255, 0}, BLUE{0, 0, 255};
constexpr Color YELLOW{255, 255, 0}, CYAN{0, 255, 255}, MAGENTA{255, 0, 255};

/* From channels that run from 0 to 1. */
Color rgba(double r, double g, double b, double a = 1);

/* CHECK(canvas.pixel(1, 2) == about(rgba(0.5, 0, 0))) */
struct About {
    Color color;
    int tolerance;
};
About about(Color color, int tolerance = 2);

bool operator==(Color first, Color second);
bool operator!=(Color first, Color second);
bool operator==(Color color, About expected);
std::ostream &operator<<(std::ostream &out, Color color);
std::ostream &operator<<(std::ostream &out, About expected);

struct Rect {
    int x, y, width, height;

    bool contains(int column, int row) const;
};

/* The outcome of a comparison, for CHECK and REQUIRE. */
struct Verdict {
    std::string fault; /* empty if it held */

    explicit operator bool() const;
};
std::ostream &operator<<(std::ostream &out, const Verdict &verdict);

/* Row 0 is the bottom row, as in OpenGL. */
struct Picture {
    int width = 0, height = 0;
    std::vector<Color> pixels;

    /* From the current read buffer. Pixel store and transfer modes apply, so leave them alone. */
    static Picture read(int width, int height);

    Color at(int x, int y) const;
    int count(Color color, int tolerance = 0) const;

    Verdict matches(const std::function<Color(int x, int y)> &expected, int tolerance = 0) const;
    Verdict matches(const Picture &expected, int tolerance = 0) const;
    Verdict is_all(Color color, int tolerance = 0) const;
    /* Says nothing of the pixels outside the area. */
    Verdict is_filled(Rect area, Color color, int tolerance = 0) const;
    Verdict shows_only(Rect area, Color color, Color background = CLEAR, int tolerance = 0) const;
};

#endif
