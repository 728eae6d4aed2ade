#include "glsl/front_end.h"

static std::string translation(const std::string &source)
{
    const LinkedProgram program = link_sources({}, {source});
    REQUIRE(program->linked);
    return program->stages[GLSL_FRAGMENT].body;
}

static std::string saved_with(const std::string &line_end, const std::string &comment = "plain")
{
    const Sources lines = {"#version 120",
                           "#define HALF \\",
                           "  0.5 // " + comment,
                           "/* " + comment,
                           "*/",
                           "void main() { gl_FragColor = vec4(HALF); }"};
    std::string text;
    for (const std::string &line : lines)
        text += line + line_end;
    return text;
}

TEST_CASE("any line end gives the same shader and the same line numbers", "[glsl]")
{
    const std::string line_end = GENERATE("\n", "\r\n", "\r", "\n\r");
    CHECK(translation(saved_with(line_end)) == translation(saved_with("\n")));
    check_says(compile_error(saved_with(line_end) + "vec4 v = missing;"), "0:7: error: 'missing'");
}

TEST_CASE("what editors add to a file changes nothing", "[glsl]")
{
    const std::string plain = saved_with("\n"), wanted = translation(plain), mark = "\xEF\xBB\xBF";
    CHECK(translation(mark + plain) == wanted);
    CHECK(translation("// from the engine\n" + mark + plain) == wanted);
    CHECK(translation(plain + "\xC2\xA0\x1A") == wanted);
    CHECK(translation(plain + "// no final line end") == wanted);
    CHECK(translation(plain + "#if 1\n#endif") == wanted);
    CHECK(translation(saved_with("\n", "gr\xC3\xB6\xC3\x9F \xE9 \xFF \"'")) == wanted);
}

TEST_CASE("bytes outside the character set are named", "[glsl]")
{
    check_says(compile_error("float caf\xC3\xA9;"), "the byte 0xC3");
    check_says(compile_error("\xFF\xFEv"), "UTF-16");
    CHECK(compile_error("#if 0\nit's caf\xC3\xA9\n#endif") == "");
}
