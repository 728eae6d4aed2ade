#include "support/picture.h"

#include <GL/gl.h>
#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

Color rgba(double r, double g, double b, double a)
{
    auto channel = [](double value) { return int(std::lround(std::clamp(value, 0., 1.) * 255)); };
    return {channel(r), channel(g), channel(b), channel(a)};
}

About about(Color color, int tolerance)
{
    return {color, tolerance};
}

bool operator==(Color color, About expected)
{
    return abs(color.r - expected.color.r) <= expected.tolerance &&
           abs(color.g - expected.color.g) <= expected.tolerance &&
           abs(color.b - expected.color.b) <= expected.tolerance &&
           abs(color.a - expected.color.a) <= expected.tolerance;
}

bool operator==(Color first, Color second)
{
    return first == about(second, 0);
}

bool operator!=(Color first, Color second)
{
    return !(first == second);
}

std::ostream &operator<<(std::ostream &out, Color color)
{
    return out << "(" << color.r << ", " << color.g << ", " << color.b << ", " << color.a << ")";
}

std::ostream &operator<<(std::ostream &out, About expected)
{
    out << expected.color;
    return expected.tolerance ? out << " +/- " << expected.tolerance : out;
}

bool Rect::contains(int column, int row) const
{
    return column >= x && column < x + width && row >= y && row < y + height;
}

Verdict::operator bool() const
{
    return fault.empty();
}

std::ostream &operator<<(std::ostream &out, const Verdict &verdict)
{
    return out << (verdict ? "as expected" : verdict.fault);
}

Picture Picture::read(int width, int height)
{
    std::vector<GLubyte> bytes(size_t(width) * height * 4);
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, bytes.data());
    Picture picture{width, height, std::vector<Color>(bytes.size() / 4)};
    const GLubyte *next = bytes.data();
    for (Color &pixel : picture.pixels) {
        pixel = {next[0], next[1], next[2], next[3]};
        next += 4;
    }
    return picture;
}

Color Picture::at(int x, int y) const
{
    if (!Rect{0, 0, width, height}.contains(x, y))
        throw std::out_of_range("the pixel is outside the picture");
    return pixels[size_t(y) * width + x];
}

int Picture::count(Color color, int tolerance) const
{
    return int(std::count(pixels.begin(), pixels.end(), about(color, tolerance)));
}

/* Draws the pixels around (x, y), top row first: X is wrong, # right, and . right and empty. */
static void draw_map(std::ostream &out, const Picture &picture, const std::vector<bool> &wrong,
                     int x, int y)
{
    int left = std::max(x - 24, 0), right = std::min(left + 64, picture.width);
    int bottom = std::max(y - 4, 0), top = std::min(bottom + 20, picture.height);
    for (int row = top - 1; row >= bottom; row--) {
        out << "\n";
        for (int column = left; column < right; column++) {
            Color color = picture.at(column, row);
            char right_mark = color.r || color.g || color.b ? '#' : '.';
            out << (wrong[size_t(row) * picture.width + column] ? 'X' : right_mark);
        }
    }
    out << "\nX marks wrong pixels; the lower left is " << left << ", " << bottom;
}

Verdict Picture::matches(const std::function<Color(int, int)> &expected, int tolerance) const
{
    std::vector<bool> wrong(pixels.size());
    int wrong_count = 0, x = 0, y = 0;
    for (int i = int(pixels.size()) - 1; i >= 0; i--) {
        if (pixels[i] == About{expected(i % width, i / width), tolerance})
            continue;
        wrong[i] = true;
        wrong_count++;
        x = i % width;
        y = i / width;
    }
    if (wrong_count == 0)
        return {};
    std::ostringstream fault;
    fault << wrong_count << " wrong pixels; at " << x << ", " << y << " is " << at(x, y) << ", not "
          << about(expected(x, y), tolerance);
    draw_map(fault, *this, wrong, x, y);
    return {fault.str()};
}

Verdict Picture::matches(const Picture &expected, int tolerance) const
{
    if (width != expected.width || height != expected.height)
        return {"the pictures differ in size"};
    return matches([&](int x, int y) { return expected.at(x, y); }, tolerance);
}

Verdict Picture::is_all(Color color, int tolerance) const
{
    return is_filled({0, 0, width, height}, color, tolerance);
}

Verdict Picture::is_filled(Rect area, Color color, int tolerance) const
{
    return matches([&](int x, int y) { return area.contains(x, y) ? color : at(x, y); }, tolerance);
}

Verdict Picture::shows_only(Rect area, Color color, Color background, int tolerance) const
{
    return matches([&](int x, int y) { return area.contains(x, y) ? color : background; },
                   tolerance);
}
