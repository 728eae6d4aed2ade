#include "glsl/front_end.h"

static std::string nested(const std::string &open, const std::string &middle,
                          const std::string &close)
{
    return repeated(open, 50000) + middle + repeated(close, 50000);
}

/* Definitions 1 to `count`, where @ is a definition's number and $ the one before. */
static std::string chain(const std::string &pattern, int count)
{
    std::string text;
    for (int i = 1; i <= count; i++) {
        for (const char c : pattern)
            text += c == '@'   ? std::to_string(i)
                    : c == '$' ? std::to_string(i - 1)
                               : std::string(1, c);
    }
    return text;
}

TEST_CASE("deep nesting is a compile error", "[glsl]")
{
    const std::string source = GENERATE(
        "int x = " + nested("(", "1", ")") + ";", "int x = " + nested("- ", "1", "") + ";",
        "int y, x = " + nested("y + ", "1", "") + ";",
        "int y, x = " + nested("y = ", "1", "") + ";",
        "bool b, x = " + nested("b ? b : ", "b", "") + ";",
        "vec2 y, x = y" + nested(".xy", ";", ""), "void main() " + nested("{", "", "}"),
        "void main() {" + nested("if (true) ; else ", ";}", ""),
        nested("struct {", "int x;", "} x;"), "int x[" + nested("int[", "1", "](1)[0]") + "];",
        "struct S0 { int x; };" + chain("struct S@ { S$ x; };", 1000),
        nested("#if 1\n", "", "#endif\n"), "#if " + nested("(", "1", ")") + "\n#endif",
        "#define F(x) x\n" + repeated("F(", 600) + repeated(")", 600));
    check_says(compile_error(source), "more than 512 deep");
}

TEST_CASE("a shader that is too large is a compile error", "[glsl]")
{
    check_says(compile_error(std::string(GLSL_MAX_SOURCE_BYTES + 1, ' ')), "longer than");
    CHECK(compile_error(std::string(GLSL_MAX_SOURCE_BYTES, ' ')) == "");
    check_says(compile_error("#define A0\n" + chain("#define A@ A$ A$\n", 60) + "A60"), "tokens");
    check_says(compile_error("mat4 m[2147483647];"), "more than 65536 components");
    check_says(compile_error("struct S0 { int x; };" + chain("struct S@ { S$ x, y; };", 60)),
               "more than 65536 components");
}

TEST_CASE("a program that is too large is a link error", "[glsl]")
{
    const auto [source, words] = GENERATE(table<std::string, std::string>({
        {"void f0() {}" + chain("void f@() { f$(); }", 600) + "void main() { f600(); }",
         "512 deep"},
        {"void f0() {}" + chain("void f@() { f$(); f$(); }", 60) + "void main() { f60(); }",
         "inlined"},
        {"void f() { vec4 a[10000]; } void main() { f(); f(); }", "in arrays and structures"},
        {"uniform vec4 u[1025]; void main() { u[1024]; }", "need 1025 vectors"},
        {"uniform sampler2D s[17]; void main() { s[16]; }", "more than 16 samplers"},
    }));
    check_says(link_error({}, {source}), words);
    check_says(link_error({"varying float v[65]; void main() { v[0] = gl_Position.x = 0.0; }"},
                          {"varying float v[65]; void main() { v[0]; }"}),
               "more than 64 components");
}
