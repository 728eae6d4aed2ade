#include "glsl/front_end.h"

TEST_CASE("macros expand as in C", "[glsl]")
{
    const auto [definitions, condition] = GENERATE(table<std::string, std::string>({
        {"#define A 1 + 2", "A * 3 == 7"},
        {"#define F(x, y) ((x) - (y))", "F(F(5, 1), (2)) == 2"},
        {"#define F(x) x\n#define G F", "G(4) == 4"},
        {"#define SELF (SELF + 1)", "SELF == 1"},
        {"#define JOIN(a, b) a ## b\n#define X1 9", "JOIN(X, 1) == 9 && JOIN(, 3) == 3"},
        {"#define NONE() 6", "NONE() == 6 && NONE == 0"},
        {"#define A\n#undef A", "!defined A && defined(GL_ARB_texture_rectangle)"},
        {"#version 120", "__VERSION__ == 120 && __LINE__ == 2 && !defined GL_EXT_gpu_shader4"},
        {"#line 40 3", "__LINE__ == 41 && __FILE__ == 3"},
        {"", "(1 || 1 / 0) && -7 / 2 == -3 && 1 << 4 == 0x10 && (~0 & 017) == 15"},
    }));
    INFO(condition);
    check_says(compile_error(definitions + "\n#if " + condition + "\n#error holds\n#endif"),
               "#error holds");
}

TEST_CASE("bad directives are refused", "[glsl]")
{
    const auto [source, words] = GENERATE(table<std::string, std::string>({
        {"#version 130", "110 and 120"},
        {"float x;\n#version 120", "before anything"},
        {"\n#if 1\n", "0:2: error: this #if has no #endif"},
        {"#if 1\n#else\n#else\n#endif", "#else has no #if"},
        {"#if 1 % 0\n#endif", "division by zero"},
        {"#define A 1\n#define A 2", "defined differently"},
        {"#define GL_MINE", "reserved"},
        {"#define F(x) x\nF(1, 2)", "takes 1 arguments"},
        {"#define F(x) x\nF(1", "never end"},
        {"#extension GL_EXT_gpu_shader4 : require", "not supported"},
        {"#include \"a\"", "not a directive"},
        {"/* open", "never ends"},
    }));
    check_says(compile_error(source), words);
}

TEST_CASE("an extension holds from its directive on", "[glsl]")
{
    const std::string use = "uniform sampler2D s; vec4 v = texture2DLod(s, vec2(0.0), 1.0);\n";
    const std::string directive = "#extension GL_ARB_shader_texture_lod : ";
    CHECK(compile_error(directive + "enable\n" + use + directive + "disable") == "");
    check_says(compile_error(use + directive + "enable"), "needs #extension");
    CHECK(compile_error(use, GLSL_VERTEX) == "");
}
