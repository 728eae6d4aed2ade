#include "glsl/front_end.h"

TEST_CASE("an error is told in the shader's own names", "[glsl]")
{
    const auto [statements, words] = GENERATE(table<std::string, std::string>({
        {"vec3 normal = vec4(1.0);", "cannot convert 'vec4' to 'vec3'"},
        {"float depth; float depth;", "'depth' is already declared"},
        {"vec2 v; v.z;", "'z' is not a swizzle of 'vec2'"},
        {"vec2 v; v.xx = v;", "repeats a component"},
        {"gl_FragCoord.x = 1.0;", "'gl_FragCoord' is read-only"},
        {"int a[2]; a[2];", "the index 2 is outside 'int[2]'"},
        {"int a[], i; a[i];", "'a' needs a size"},
        {"int a[]; a[3]; int a[3];", "already indexed with 3"},
        {"mat2x3 m; m * m;", "'*' cannot be applied to 'mat2x3' and 'mat2x3'"},
        {"1 % 2;", "'%' is reserved"},
        {"if (1) ;", "must be 'bool'"},
        {"break;", "outside a loop"},
        {"sampler2D s;", "must be a uniform"},
        {"vec4(1.0, 2.0);", "too few components"},
        {"dot(vec2(0), vec3(0));", "no function matches 'dot(vec2, vec3)'"},
        {"float half;", "'half' is a reserved word"},
        {"09;", "not a valid number"},
        {"gl_FragColor = gl_FragData[0] = vec4(0);", "both gl_FragColor and gl_FragData"},
    }));
    const std::string log = compile_error("#version 120\nvoid main() {\n" + statements + "}");
    check_says(log, "0:3: error: ");
    check_says(log, words);
}

TEST_CASE("a sloppy 1.10 shader compiles", "[glsl]")
{
    const std::string source = GENERATE(
        "float f() { return 1.0f; }", "void f(vec3 v) { v = v * 2 + 1; v.x = 0; }",
        "bool f(float x) { return pow(x, 2) > 0; }", "const float scale = 2, root = sqrt(2.0);",
        "mat3 m = transpose(mat3(gl_ModelViewMatrix));",
        "const vec2 taps[2] = vec2[2](vec2(0), vec2(1));",
        "void f(out int a[2], int b[2]) { a = b; }", "invariant centroid varying vec2 v;",
        "float centroid, invariant, mat2x3;");
    INFO(source);
    CHECK(compile_error(source) == "");
}

TEST_CASE("what 1.10 must refuse names the version that allows it", "[glsl]")
{
    const std::string source = GENERATE(
        "void f() { float x = 1; }", "float f(int i) { return 1.0 * i; }", "uniform int i = 1;",
        "mat2x3 m;", "mat2 m = mat2(mat3(1.0));", "int a[2]; int n = a.length();");
    check_says(compile_error(source), "needs #version 120");
    CHECK(compile_error("#version 120\n" + source) == "");
}

TEST_CASE("a declared function hides the built-ins of its name", "[glsl]")
{
    check_says(compile_error("float exp(float a, float b); float x = exp(1.0);"), "'exp(float)'");
    CHECK(compile_error("float exp; float x = exp(exp);") == "");
    check_says(compile_error("#version 120\nfloat exp; float x = exp(exp);"), "not a function");
}
