#include <algorithm>
#include <array>
#include <random>

#include "support/canvas.h"

namespace
{

using Rgba = std::array<double, 4>;
constexpr Rgba CONSTANT = {0.2, 0.4, 1, 0.6};

double factor_of(GLenum factor, int channel, const Rgba &s, const Rgba &d)
{
    switch (factor) {
    case GL_ZERO:
        return 0;
    case GL_SRC_COLOR:
        return s[channel];
    case GL_DST_COLOR:
        return d[channel];
    case GL_SRC_ALPHA:
        return s[3];
    case GL_DST_ALPHA:
        return d[3];
    case GL_CONSTANT_COLOR:
        return CONSTANT[channel];
    case GL_CONSTANT_ALPHA:
        return CONSTANT[3];
    case GL_SRC_ALPHA_SATURATE:
        return channel == 3 ? 1 : std::min(s[3], 1 - d[3]);
    default: /* a complement follows its factor */
        return 1 - factor_of(factor - 1, channel, s, d);
    }
}

struct Function {
    GLenum source, destination, equation;

    double apply(int channel, const Rgba &s, const Rgba &d) const
    {
        if (equation == GL_MIN || equation == GL_MAX)
            return equation == GL_MIN ? std::min(s[channel], d[channel])
                                      : std::max(s[channel], d[channel]);
        const double a = s[channel] * factor_of(source, channel, s, d);
        const double b = d[channel] * factor_of(destination, channel, s, d);
        const double sum = equation == GL_FUNC_ADD        ? a + b
                           : equation == GL_FUNC_SUBTRACT ? a - b
                                                          : b - a;
        return std::clamp(sum, 0.0, 1.0);
    }
};

Function any_function(std::mt19937 &random)
{
    static const GLenum factors[] = {GL_ZERO,          GL_SRC_COLOR, GL_DST_COLOR,
                                     GL_SRC_ALPHA,     GL_DST_ALPHA, GL_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA};
    static const GLenum equations[] = {
        GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    auto any_factor = [&] {
        const GLenum factor = factors[random() % std::size(factors)];
        return GLenum(factor + random() % 2);
    };
    const GLenum source = random() % 8 ? any_factor() : GL_SRC_ALPHA_SATURATE;
    return {source, any_factor(), equations[random() % std::size(equations)]};
}

} // namespace

TEST_CASE("hundreds of blend functions each follow section 4.1.8", "[raster][blend]")
{
    Canvas canvas(8, 8);
    std::mt19937 random(1);
    const Rgba source = {0.8, 0.2, 0.6, 0.4}, cleared = {0.4, 0.6, 0.2, 0.8};
    glBlendColor(CONSTANT[0], CONSTANT[1], CONSTANT[2], CONSTANT[3]);
    glClearColor(cleared[0], cleared[1], cleared[2], cleared[3]);
    glColor4dv(source.data());
    glEnable(GL_BLEND);
    for (int i = 0; i < 300; i++) {
        const Function color = any_function(random), alpha = any_function(random);
        glBlendFuncSeparate(color.source, color.destination, alpha.source, alpha.destination);
        glBlendEquationSeparate(color.equation, alpha.equation);
        glClear(GL_COLOR_BUFFER_BIT);
        glRecti(0, 0, 8, 8);
        glRecti(0, 0, 8, 4);

        Rgba expected = cleared, seen;
        for (int y : {6, 2}) {
            const Rgba before = expected;
            GLfloat pixel[4];
            glReadPixels(3, y, 1, 1, GL_RGBA, GL_FLOAT, pixel);
            for (int channel = 0; channel < 4; channel++) {
                expected[channel] = (channel < 3 ? color : alpha).apply(channel, source, before);
                seen[channel] = pixel[channel];
                CAPTURE(i, y, channel);
                REQUIRE(seen[channel] == Approx(expected[channel]).margin(1.5 / 255));
            }
            expected = seen;
        }
    }
}
