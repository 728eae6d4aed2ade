#include "raster/reference.h"

#include <cmath>
#include <optional>
#include <ostream>

namespace
{

using Wide = __int128;
using Fixed = long long;
constexpr Fixed PIXEL = 256;

/* A segment in sub-pixels. It is moved by (-e, -e*e), with e = 2^-32 of a sub-pixel. */
struct Segment {
    Fixed x, y, dx, dy;

    bool is_x_major() const
    {
        return std::abs(dx) >= std::abs(dy);
    }

    /* The diamond is where both x + y and x - y are within half a pixel of the centre's. */
    bool exits_diamond(Fixed column, Fixed row) const
    {
        constexpr Wide ONE = Wide(1) << 64, HALF = ONE * (PIXEL / 2);
        Wide from_x = (x - column * PIXEL - PIXEL / 2) * ONE - (Wide(1) << 32);
        Wide from_y = (y - row * PIXEL - PIXEL / 2) * ONE - 1;
        auto size = [](Wide value) { return value < 0 ? -value : value; };
        /* The exceptions. Going right, an end on the diamond's right tip has already left it. */
        auto has_left = [&](Fixed at_x, Fixed at_y) {
            return is_x_major() && dx > 0 && at_x == (column + 1) * PIXEL &&
                   at_y == row * PIXEL + PIXEL / 2;
        };
        /* Going left, an end on a top or bottom tip has not yet left the column. */
        auto is_on_tip = [&](Fixed at_x, Fixed at_y) {
            return is_x_major() && dx < 0 && at_x == column * PIXEL + PIXEL / 2 &&
                   at_y % PIXEL == 0;
        };
        if (has_left(x, y) || is_on_tip(x + dx, y + dy) ||
            (size(from_x + dx * ONE) + size(from_y + dy * ONE) < HALF && !has_left(x + dx, y + dy)))
            return false;

        /* The part of the segment inside, as fractions with positive denominators. */
        Wide enter = is_on_tip(x, y) ? -ONE : 0, enter_over = 1, leave = ONE, leave_over = 1;
        for (int sign : {-1, 1}) {
            Wide from = from_x + sign * from_y, step = dx + sign * dy;
            if (step == 0 && size(from) >= HALF)
                return false;
            if (step == 0)
                continue;
            from = step < 0 ? -from : from;
            step = size(step);
            if ((-HALF - from) * enter_over > enter * step)
                enter = -HALF - from, enter_over = step;
            if ((HALF - from) * leave_over < leave * step)
                leave = HALF - from, leave_over = step;
        }
        return enter * leave_over < leave * enter_over;
    }

    /* Where, across the major axis, the fragment at this place along it is. */
    std::optional<Fixed> fragment_at(Fixed along) const
    {
        bool x_major = is_x_major();
        double slope = x_major ? double(dy) / double(dx) : double(dx) / double(dy);
        double centre = double(x_major ? y : x) + double(along * PIXEL - (x_major ? x : y)) * slope;
        Fixed near = Fixed(std::floor(centre / PIXEL));
        for (Fixed across = near - 2; across <= near + 2; across++) {
            if (x_major ? exits_diamond(along, across) : exits_diamond(across, along))
                return across;
        }
        return {};
    }
};

bool keeps(const Lines &lines, Fixed counter)
{
    return lines.pattern >> (counter / lines.factor % 16) & 1;
}

/* Returns the number of fragments along the segment. */
Fixed add_aliased_segment(Coverage &coverage, const Lines &lines, Point a, Point b, Fixed counter)
{
    Fixed width = std::max(1L, std::lround(lines.width));
    Segment segment{Fixed(a.x * PIXEL), Fixed(a.y * PIXEL), Fixed((b.x - a.x) * PIXEL),
                    Fixed((b.y - a.y) * PIXEL)};
    if (!segment.dx && !segment.dy)
        return 0;
    bool x_major = segment.is_x_major();
    (x_major ? segment.y : segment.x) -= (width - 1) * PIXEL / 2;

    Fixed step = (x_major ? segment.dx : segment.dy) > 0 ? 1 : -1;
    Fixed first = Fixed(std::floor(x_major ? a.x : a.y)) - 2 * step;
    Fixed last = Fixed(std::floor(x_major ? b.x : b.y)) + 2 * step;
    while (first != last && !segment.fragment_at(first))
        first += step;
    while (first != last && !segment.fragment_at(last))
        last -= step;
    if (!segment.fragment_at(first))
        return 0;

    Fixed limit = x_major ? coverage.width : coverage.height;
    for (Fixed along = std::max(0LL, std::min(first, last));
         along <= std::max(first, last) && along < limit; along++) {
        Fixed lowest = segment.fragment_at(along).value();
        for (Fixed across = lowest; across < lowest + width; across++)
            coverage.add(x_major ? along : across, x_major ? across : along,
                         keeps(lines, counter + std::abs(along - first)));
    }
    return std::abs(last - first) + 1;
}

Fixed add_smooth_segment(Coverage &coverage, const Lines &lines, Point a, Point b, Fixed counter)
{
    double length = std::hypot(b.x - a.x, b.y - a.y), half = lines.width / 2;
    auto at = [&](double along, double across) {
        return Point{a.x + ((b.x - a.x) * along - (b.y - a.y) * across) / length,
                     a.y + ((b.y - a.y) * along + (b.x - a.x) * across) / length};
    };
    Fixed count = Fixed(std::ceil(length));
    for (Fixed i = 0; i < count; i++) {
        double from = double(i), to = std::min(from + 1, length);
        if (keeps(lines, counter + i))
            add_convex_polygon(coverage,
                               {at(from, -half), at(to, -half), at(to, half), at(from, half)});
    }
    return count;
}

template <typename AddSegment>
void add_lines(Coverage &coverage, const Lines &lines, AddSegment add_segment)
{
    size_t count = lines.points.size(), step = lines.mode == GL_LINES ? 2 : 1;
    size_t end = count + (lines.mode == GL_LINE_LOOP || lines.mode == GL_POLYGON);
    Fixed counter = 0;
    for (size_t i = 1; i < end; i += step) {
        counter +=
            add_segment(coverage, lines, lines.points[i - 1], lines.points[i % count], counter);
        if (lines.mode == GL_LINES)
            counter = 0;
    }
}

/* Keeps the part where a x + b y + c is not negative. */
std::vector<Point> cut(const std::vector<Point> &corners, double a, double b, double c)
{
    std::vector<Point> kept;
    for (size_t i = 0; i < corners.size(); i++) {
        Point p = corners[i], q = corners[(i + 1) % corners.size()];
        double at_p = a * p.x + b * p.y + c, at_q = a * q.x + b * q.y + c;
        if (at_p >= 0)
            kept.push_back(p);
        if (at_p * at_q < 0)
            kept.push_back({p.x + (q.x - p.x) * at_p / (at_p - at_q),
                            p.y + (q.y - p.y) * at_p / (at_p - at_q)});
    }
    return kept;
}

double area_of(const std::vector<Point> &corners)
{
    double twice = 0;
    for (size_t i = 0; i < corners.size(); i++) {
        Point p = corners[i], q = corners[(i + 1) % corners.size()];
        twice += p.x * q.y - p.y * q.x;
    }
    return std::abs(twice) / 2;
}

} // namespace

void add_aliased_lines(Coverage &coverage, const Lines &lines)
{
    add_lines(coverage, lines, add_aliased_segment);
}

void add_smooth_lines(Coverage &coverage, const Lines &lines)
{
    add_lines(coverage, lines, add_smooth_segment);
}

void add_convex_polygon(Coverage &coverage, const std::vector<Point> &corners)
{
    Point low = corners[0], high = low;
    for (Point corner : corners) {
        low = {std::min(low.x, corner.x), std::min(low.y, corner.y)};
        high = {std::max(high.x, corner.x), std::max(high.y, corner.y)};
    }
    for (int y = std::max(0, int(low.y)); y < high.y && y < coverage.height; y++) {
        std::vector<Point> row = cut(cut(corners, 0, 1, -y), 0, -1, y + 1);
        for (int x = std::max(0, int(low.x)); x < high.x && x < coverage.width; x++)
            coverage.add(x, y, area_of(cut(cut(row, 1, 0, -x), -1, 0, x + 1)));
    }
}

Coverage::Coverage(int columns, int rows)
    : width(columns), height(rows), amounts(size_t(columns) * rows)
{
}

void Coverage::add(long long x, long long y, double amount)
{
    if (x >= 0 && x < width && y >= 0 && y < height)
        amounts[y * width + x] += amount;
}

Verdict Coverage::matches(const Picture &picture, double unit, int tolerance) const
{
    return picture.matches(
        [&](int x, int y) {
            Color color = picture.at(x, y);
            color.r = int(std::lround(std::min(255.0, amounts[size_t(y) * width + x] * unit)));
            return color;
        },
        tolerance);
}

int Dice::below(int limit)
{
    return int(engine() % unsigned(limit));
}

double Dice::on_grid(int low, int high, int steps)
{
    return low + double(below((high - low) * steps)) / steps;
}

std::ostream &operator<<(std::ostream &out, const Lines &lines)
{
    out.precision(12);
    out << "mode " << lines.mode << ", width " << lines.width << ", factor " << lines.factor
        << ", pattern " << lines.pattern << ":";
    for (Point point : lines.points)
        out << " (" << point.x << ", " << point.y << ")";
    return out;
}

void set_line_style(const Lines &lines)
{
    glLineWidth(lines.width);
    glLineStipple(lines.factor, GLushort(lines.pattern));
    glEnable(GL_LINE_STIPPLE);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

void draw_immediately(const Lines &lines)
{
    set_line_style(lines);
    glBegin(lines.mode);
    for (Point point : lines.points)
        glVertex2d(point.x, point.y);
    glEnd();
}
