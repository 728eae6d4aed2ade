#include "glsl/front_end.h"

TEST_CASE("constant expressions are folded to their values", "[glsl]")
{
    const std::string truth = GENERATE(
        "7 / 2 == 3 && -7 / 2 == -3 && 7 / 2.0 == 3.5", "0x7FFFFFFF + 1 < 0 && 65536 * 65536 == 0",
        "ivec3(vec3(1.9, -1.9, true)) == ivec3(1, -1, 1)", "vec4(1, 2, 3, 4).wzy.st == vec2(4, 3)",
        "mat2(1, 2, 3, 4) * vec2(1, 10) == vec2(31, 42)",
        "vec2(1, 10) * mat2(1, 2, 3, 4) == vec2(21, 43)",
        "mat2x3(1, 2, 3, 4, 5, 6) * mat3x2(1, 0, 0, 1, 1, 1) == mat3(1, 2, 3, 4, 5, 6, 5, 7, 9)",
        "mat3(mat2(2)) == mat3(2, 0, 0, 0, 2, 0, 0, 0, 1)",
        "transpose(mat2x3(1, 2, 3, 4, 5, 6)) == mat3x2(1, 4, 2, 5, 3, 6)",
        "outerProduct(vec3(1, 2, 3), vec2(1, 10))[1] == vec3(10, 20, 30)",
        "cross(vec3(1, 0, 0), vec3(0, 1, 0)) == vec3(0, 0, 1)",
        "mod(vec2(-1, 5), 3.0) == vec2(2) && distance(vec2(3, 0), vec2(0, 4)) == 5.0",
        "any(not(lessThan(ivec2(1, 2), ivec2(2)))) && !all(bvec2(1, 0))",
        "Pair(1, vec2[](vec2(2), vec2(3, 4))).second[1].y == 4.0",
        "(true ^^ true ? 1 : 2) == 2 && 0.0 == -0.0 && gl_MaxLights == 8");
    INFO(truth);
    const std::string start = "#version 120\nstruct Pair { int first; vec2 second[2]; }; int a[";
    CHECK(compile_error(start + truth + " ? 1 : 0];") == "");
    check_says(compile_error(start + truth + " ? 0 : 1];"), "above 0");
}

TEST_CASE("constants that have no value are harmless", "[glsl]")
{
    CHECK(link_error({},
                     {"void main() { gl_FragColor = vec4(1 / 0, int(1e30), 0.0 / 0.0, 1e39); }"}) ==
          "");
}
