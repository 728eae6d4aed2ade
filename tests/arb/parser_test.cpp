#include "support/catch.h"

extern "C" {
#include "glsl/arb/program.h"
}

namespace
{

struct Parsed {
    arb_program program;
    arb_error error = {};
    arb_status status;

    explicit Parsed(const std::string &text)
        : status(arb_program_parse(&program,
                                   text.find("ARBfp") < text.size() ? ARB_FRAGMENT : ARB_VERTEX,
                                   text.data(), text.size(), &error))
    {
    }
    ~Parsed()
    {
        arb_program_finish(&program);
    }
};

std::string repeated(const std::string &text, int times)
{
    std::string all;
    while (times-- > 0)
        all += text;
    return all;
}

} // namespace

TEST_CASE("an ARB program's error is placed where it is", "[arb]")
{
    /* @ marks the place. */
    for (std::string text : {
             "@",
             "@ !!ARBvp1.0 END",
             "!!ARBvp1.0 TEMP a;@",
             "!!ARBvp1.0 TEMP a @END",
             "!!ARBvp1.0 TEMP a, @a; END",
             "!!ARBvp1.0 TEMP @vertex; END",
             "!!ARBvp1.0 TEMP @2D; END",
             "!!ARBvp1.0 TEMP a; @OPTION ARB_position_invariant; END",
             "!!ARBvp1.0 OPTION @ARB_fog_exp; END",
             "!!ARBvp1.0 OPTION ARB_position_invariant; MOV result@.position, 1; END",
             "!!ARBvp1.0 @MOV_SAT result.color, 1; END",
             "!!ARBvp1.0 MOV result.color.@yx, 1; END",
             "!!ARBvp1.0 MOV result.color.@rgb, 1; END",
             "!!ARBvp1.0 MOV result.color, @missing; END",
             "!!ARBvp1.0 MOV result.color, {1, 2, 3, 4@, 5}; END",
             "!!ARBvp1.0 MOV result.color, vertex.texcoord[@8]; END",
             "!!ARBvp1.0 MOV result.color, program.env[@4294967296]; END",
             "!!ARBvp1.0 MOV result.color, state.@depth.range; END",
             "!!ARBvp1.0 ADD result.color, vertex.color, @vertex.attrib[3]; END",
             "!!ARBvp1.0 RCP result.color, vertex.color@; END",
             "!!ARBvp1.0 OUTPUT o = result.color; MOV o, @o; END",
             "!!ARBvp1.0 PARAM p = 1; MOV @p, 1; END",
             "!!ARBvp1.0 PARAM p[@3] = {1, 2}; END",
             "!!ARBvp1.0 PARAM p[] = {program.env[@3..2]}; END",
             "!!ARBvp1.0 PARAM p[] = {1, 2}; MOV result.color, p[@2]; END",
             "!!ARBvp1.0 PARAM p[] = {program.env[0], program.env[0]};"
             "ADDRESS a; MOV result.color, p[a.x]; END@",
             "!!ARBfp1.0 OPTION ARB_fog_exp; OPTION @ARB_fog_linear; END",
             "!!ARBfp1.0 @KIL_SAT 1; END",
             "!!ARBfp1.0 MOV result.color@[1], 1; END",
             "!!ARBfp1.0 MOV result.color, fragment.color.@rgzw; END",
             "!!ARBfp1.0 TEX result.color, 0, texture, @SHADOW2D; END",
             "!!ARBfp1.0 TEMP t; TEX t, 0, texture[1], 2D; TEX t, 0, texture[1], @3D; END",
         }) {
        INFO(text);
        size_t place = text.find('@');
        Parsed parsed(text.erase(place, 1));
        CHECK(parsed.status == ARB_INVALID);
        CHECK(parsed.error.position == place);
    }
}

TEST_CASE("ARB program text may have any line ends, and a byte-order mark", "[arb]")
{
    for (std::string end : {"\n", "\r\n", "\r"}) {
        std::string start = "\xef\xbb\xbf!!ARBfp1.0" + end;
        start.append("# caf\xc3\xa9").append(end);
        CHECK(Parsed(start + "KIL 1;END").program.usage.instructions == 1);
        CHECK(Parsed(start + "END \x01 anything").status == ARB_OK);
        CHECK(std::string(Parsed(start + "  KIL x;").error.message) ==
              "line 3, column 7: 'x' is not declared");
    }
}

TEST_CASE("ARB program text in UTF-16 is refused by name", "[arb]")
{
    for (const char *text : {"\xff\xfe!", "\xfe\xff"})
        CHECK(std::string(Parsed(text).error.message) ==
              "line 1, column 1: the text is UTF-16; save it as UTF-8");
}

TEST_CASE("ARB constants take every form of the grammar", "[arb]")
{
    const std::pair<std::string, float> cases[] = {
        {"12", 12},
        {"1.", 1},
        {".25", .25F},
        {"-0.1", -0.1F},
        {"+1.5E-3", 1.5e-3F},
        {"2.e2", 200},
        {"1e-999999999999", 0},
        {"1e999", 3.40282347e38F},
        {"0.5" + repeated("0", 500), .5F},
    };
    for (const auto &[text, value] : cases) {
        INFO(text);
        Parsed parsed("!!ARBvp1.0 PARAM p = " + text + "; END");
        REQUIRE(parsed.status == ARB_OK);
        CHECK(ARRAY_AT(&parsed.program.bindings, arb_parameter, 0).constant[2] == value);
    }
}

TEST_CASE("ARB parameters count once, but for constants that are addressed relatively", "[arb]")
{
    Parsed parsed("!!ARBvp1.0 ADDRESS a; PARAM near[] = {1, 1, 2}; PARAM far[] = {2, 3, 3};"
                  "PARAM m[] = {state.matrix.mvp}; PARAM row = state.matrix.mvp.row[1];"
                  "ADD result.color, near[a.x], row; END");
    CHECK(parsed.program.usage.parameters == 3 + 1 + 4);
    CHECK(parsed.program.usage.native_parameters == 3 + 1);
}

TEST_CASE("a lookup that waits for a temporary is an indirection", "[arb]")
{
    Parsed parsed("!!ARBfp1.0 TEMP a, b; TEX a, fragment.texcoord, texture, 2D;"
                  "TEX b, fragment.texcoord, texture, 2D; ADD a, a, b; TEX b, a, texture, 2D;"
                  "KIL b; END");
    CHECK(parsed.program.usage.tex_indirections == 3);
    CHECK(parsed.program.usage.tex_instructions == 4);
    CHECK(parsed.program.usage.alu_instructions == 1);
}

TEST_CASE("an ARB program loads at each limit, and not past it", "[arb]")
{
    auto loads = [](const std::string &statements) {
        return Parsed("!!ARBvp1.0 " + statements + "END").status == ARB_OK;
    };
    auto temporaries = [](int count) {
        std::string text;
        while (count-- > 0)
            text += "TEMP t" + std::to_string(count) + ";";
        return text;
    };
    auto relative = [](int count) {
        return "ADDRESS a; PARAM p[] = {0" + repeated(",0", count - 1) +
               "}; MOV result.color, p[a.x];";
    };
    const std::string move = "MOV result.color, 1;", invariant = "OPTION ARB_position_invariant;";
    for (int over : {0, 1}) {
        CHECK(loads(repeated(move, ARB_MAX_INSTRUCTIONS + over)) == !over);
        CHECK(loads(invariant + repeated(move, ARB_MAX_INSTRUCTIONS - 4 + over)) == !over);
        CHECK(loads(temporaries(ARB_MAX_TEMPORARIES + over)) == !over);
        CHECK(loads(invariant + relative(ARB_MAX_NATIVE_PARAMETERS + over)) == !over);
    }
    CHECK_FALSE(loads("PARAM p[] = {0" + repeated(",program.local[0..1023]", 100000) + "};"));
}
