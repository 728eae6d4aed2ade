#include "arb/program.h"

namespace
{

struct Case {
    const char *instruction; /* writes r, from a = (.5, -.25, 1, 2) and b = (.25, .5, -.5, .125) */
    double x, y, z, w;
};

/* One draw a case would be one pipeline a case, so one program works out all of them, and an
 * environment parameter picks the one to show. Results from -2 to 2 become colours. */
void check_instructions(GLenum target, const std::vector<Case> &cases)
{
    Canvas canvas(4, 4);
    std::string text = "PARAM a = program.local[0]; PARAM b = program.local[1]; TEMP r, shown;"
                       "MOV shown, 0;";
    for (size_t i = 0; i < cases.size(); i++) {
        text.append("MOV r, b;").append(cases[i].instruction);
        text.append("; MAD shown, r, program.env[" + std::to_string(i) + "], shown;");
    }
    text += "MAD result.color, shown, 0.25, 0.5;";
    target == VERTEX ? use_invariant_program(text) : use_arb_program(target, text);
    glProgramLocalParameter4fARB(target, 0, .5, -.25, 1, 2);
    glProgramLocalParameter4fARB(target, 1, .25, .5, -.5, .125);

    for (size_t i = 0; i < cases.size(); i++) {
        const Case &c = cases[i];
        INFO(c.instruction);
        glProgramEnvParameter4fARB(target, i, 1, 1, 1, 1);
        CHECK(shade(canvas) == about(rgba(c.x / 4 + .5, c.y / 4 + .5, c.z / 4 + .5, c.w / 4 + .5)));
        glProgramEnvParameter4fARB(target, i, 0, 0, 0, 0);
    }
}

const std::vector<Case> COMMON = {
    {"ABS r, a", .5, .25, 1, 2},
    {"ADD r, a, -b", .25, -.75, 1.5, 1.875},
    {"DP3 r, a, b", -.5, -.5, -.5, -.5},
    {"DP4 r, a, b", -.25, -.25, -.25, -.25},
    {"DPH r, a, b", -.375, -.375, -.375, -.375},
    {"DST r, a, b", 1, -.125, 1, .125},
    {"EX2 r, -a.z", .5, .5, .5, .5},
    {"FLR r, a", 0, -1, 1, 2},
    {"FRC r, a", .5, .75, 0, 0},
    {"LG2 r, b.y", -1, -1, -1, -1},
    {"LIT r, a.xxxw", 1, .5, .25, 1},
    {"LIT r, a.yxxw", 1, 0, 0, 1},
    {"LIT r, {.5, 0, 0, 0}", 1, .5, 1, 1},
    {"MAD r, a, b, b", .375, .375, -1, .375},
    {"MAX r, a, b", .5, .5, 1, 2},
    {"MIN r, a, b", .25, -.25, -.5, .125},
    {"MOV r, {.5}", .5, 0, 0, 1},
    {"MOV r.yw, a.wzyx", .25, 1, -.5, .5},
    {"MUL r, r.yxwz, a", .25, -.0625, .125, -1},
    {"POW r, a.x, a.w", .25, .25, .25, .25},
    {"RCP r, a.w", .5, .5, .5, .5},
    {"RSQ r, -a.z", 1, 1, 1, 1},
    {"SGE r, a, 1", 0, 0, 1, 1},
    {"SLT r, a, 1", 1, 1, 0, 0},
    {"SUB r, b, a", -.25, .75, -1.5, -1.875},
    {"SWZ r, a, -w, 0, -1, y", -2, 0, -1, -.25},
    {"XPD r.xyz, a, r", -.375, .5, .3125, .125},
};

} // namespace

TEST_CASE("vertex program instructions", "[arb]")
{
    std::vector<Case> cases = {{"EXP r, a.y", .5, .75, .841, 1}, {"LOG r, -3.x", 1, 1.5, 1.585, 1}};
    cases.insert(cases.end(), COMMON.begin(), COMMON.end());
    check_instructions(VERTEX, cases);
}

TEST_CASE("fragment program instructions", "[arb]")
{
    std::vector<Case> cases = {
        {"CMP r, a, 1, b", .25, 1, -.5, .125},         {"COS r, a.w", -.416, -.416, -.416, -.416},
        {"LRP r, a.x, a, b", .375, .125, .25, 1.0625}, {"MOV_SAT r.gba, a", .25, 0, 1, 1},
        {"SCS r.xy, a.b", .540, .841, -.5, .125},      {"SIN r, a.x", .479, .479, .479, .479},
    };
    cases.insert(cases.end(), COMMON.begin(), COMMON.end());
    check_instructions(FRAGMENT, cases);
}
