#include "glsl/program.h"

#include <climits>
#include <cmath>

TEST_CASE("arguments and operands are evaluated in order", "[glsl]")
{
    Canvas canvas;
    use_color("float x = 1.0; vec2 pair(float a, float b) { a *= 1.0; return vec2(a, b); }"
              "bool spoil() { x = 9.0; return true; }",
              "vec4(pair(x, x = 0.0), x > 0.0 && spoil(), 1.0 - x)");
    CHECK(drawn_color(canvas) == RED);
}

TEST_CASE("an out argument is found before the call, even if it is converted", "[glsl]")
{
    Canvas canvas;
    use_color("vec3 v; int i = 1; float set(out int x) { x = 1; i = 0; return 1.0; }",
              "vec4(set(v[i]), v).yzwx");
    CHECK(drawn_color(canvas) == GREEN);
}

TEST_CASE("an index out of range stays inside its array", "[glsl]")
{
    Canvas canvas;
    use_program("", R"(
        uniform int i;
        uniform vec4 table[2] = vec4[](vec4(1, 0, 0, 1), vec4(0, 0, 1, 1));
        void main() {
            mat4 copies[2];
            copies[i][i] = table[i];
            gl_FragColor = copies[i][i];
            gl_FragColor[i] *= 1.0;
        })");
    for (const int index : {INT_MIN, -1, 2, 1 << 20, INT_MAX}) {
        glUniform1i(uniform_at("i"), index);
        CHECK(drawn_color(canvas) == (index < 0 ? RED : BLUE));
    }
}

TEST_CASE("a stage's shaders share functions, structures and globals", "[glsl]")
{
    Canvas canvas;
    const GLuint program = glCreateProgram();
    const std::string common = "struct Mix { vec2 parts[2]; }; uniform float unit = 1.0;";
    attach_source(program, GL_FRAGMENT_SHADER, common + R"(
        float blue; void fill(out Mix m);
        void main() { Mix m; fill(m); gl_FragColor = vec4(m.parts[1], blue, unit); })");
    attach_source(program, GL_FRAGMENT_SHADER, common + R"(
        float blue = unit * 0.5;
        void fill(out Mix m) { m.parts[1] = vec2(0, unit); })");
    link_and_use(program);
    CHECK(drawn_color(canvas) == about(rgba(0, 1, .5)));
}

TEST_CASE("names that newer versions and the stage's frame use are free", "[glsl]")
{
    Canvas canvas;
    use_color(
        "float layout, flat, uint, texture = 1.0, fragment, begin_fragment, MAX_LIGHTS, g0;",
        "vec4(layout + flat + uint, texture, fragment + begin_fragment + MAX_LIGHTS + g0, 1)");
    CHECK(drawn_color(canvas) == GREEN);
}

TEST_CASE("nesting just within the limit runs", "[glsl]")
{
    Canvas canvas;
    std::string sum = "step";
    for (int i = 1; i < 500; i++)
        sum += " + step";
    use_color("uniform float step = 0.001;", "vec4(" + sum + ")");
    CHECK(drawn_color(canvas) == about(rgba(.5, .5, .5, .5)));
}

TEST_CASE("noise is smooth, varied and centred on zero", "[glsl]")
{
    Canvas canvas;
    use_color("", "noise4(gl_FragCoord.xy / 8.0) * 0.5 + 0.5");
    drawn_color(canvas);
    const Picture picture = canvas.read();
    int least = 255, most = 0, sum = 0, steepest = 0;
    for (int y = 0; y < 64; y++) {
        for (int x = 1; x < 64; x++) {
            const int red = picture.at(x, y).r;
            least = std::min(least, red);
            most = std::max(most, red);
            steepest = std::max(steepest, std::abs(red - picture.at(x - 1, y).r));
            sum += red;
        }
    }
    /* Section 8.9 asks for at least [-0.6, 0.6]. */
    CHECK(least <= 51);
    CHECK(most >= 204);
    CHECK(std::abs(sum / (63 * 64) - 128) < 10);
    CHECK(steepest < 80);
}

TEST_CASE("a shader that only moves its inputs about is exact", "[glsl]")
{
    Canvas canvas;
    use_program("varying vec2 v; void main() { gl_Position = 2.0 * ftransform(); v = vec2(1, 0); }",
                "varying vec2 v; void main() { gl_FragColor = vec4(gl_FragCoord.w, v, 1); }");
    CHECK(drawn_color(canvas) == about(rgba(.5, 1, 0)));
}

TEST_CASE("smoothstep is a step between equal edges", "[glsl]")
{
    Canvas canvas;
    use_color("uniform float zero;", "vec4(smoothstep(zero, zero, vec2(1, -1)),"
                                     "smoothstep(zero, 1.0, 0.25), smoothstep(1.0, zero, 0.25))");
    CHECK(drawn_color(canvas) == about(rgba(1, 0, .15625, .84375)));
}

TEST_CASE("the clamping functions give the number beside a NaN", "[glsl]")
{
    Canvas canvas;
    use_color("uniform float nan, one = 1.0;",
              "vec4(min(one, nan) == 1.0 && min(nan, one) == 1.0,"
              "max(one, nan) == 1.0 && max(nan, one) == 1.0, clamp(nan, one, 2.0) == 1.0, 1)");
    glUniform1f(uniform_at("nan"), NAN);
    CHECK(drawn_color(canvas) == WHITE);
}
