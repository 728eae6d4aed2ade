#include "glsl/arb/opcodes.h"

#include <string.h>

enum { VERTEX = 1 << ARB_VERTEX, FRAGMENT = 1 << ARB_FRAGMENT, BOTH = VERTEX | FRAGMENT };

static const struct arb_opcode opcodes[] = {
    {"ABS", BOTH, 1, ARB_SYNTAX_VECTOR, "abs($0)"},
    {"ADD", BOTH, 2, ARB_SYNTAX_VECTOR, "$0 + $1"},
    {"ARL", VERTEX, 1, ARB_SYNTAX_ADDRESS, "ivec4(floor($0))"},
    {"CMP", FRAGMENT, 3, ARB_SYNTAX_VECTOR, "mix($2, $1, lessThan($0, vec4(0.0)))"},
    {"COS", FRAGMENT, 1, ARB_SYNTAX_SCALAR, "vec4(cos($0.x))"},
    {"DP3", BOTH, 2, ARB_SYNTAX_VECTOR, "vec4(dot($0.xyz, $1.xyz))"},
    {"DP4", BOTH, 2, ARB_SYNTAX_VECTOR, "arb_dot($0, $1)"},
    {"DPH", BOTH, 2, ARB_SYNTAX_VECTOR, "arb_dot(vec4($0.xyz, 1.0), $1)"},
    {"DST", BOTH, 2, ARB_SYNTAX_VECTOR, "vec4(1.0, $0.y * $1.y, $0.z, $1.w)"},
    {"EX2", BOTH, 1, ARB_SYNTAX_SCALAR, "vec4(exp2($0.x))"},
    {"EXP", VERTEX, 1, ARB_SYNTAX_SCALAR, "vec4(exp2(floor($0.x)), fract($0.x), exp2($0.x), 1.0)"},
    {"FLR", BOTH, 1, ARB_SYNTAX_VECTOR, "floor($0)"},
    {"FRC", BOTH, 1, ARB_SYNTAX_VECTOR, "fract($0)"},
    {"KIL", FRAGMENT, 1, ARB_SYNTAX_KILL, "any(lessThan($0, vec4(0.0)))"},
    {"LG2", BOTH, 1, ARB_SYNTAX_SCALAR, "vec4(log2($0.x))"},
    {"LIT", BOTH, 1, ARB_SYNTAX_VECTOR, "arb_light($0)"},
    {"LOG", VERTEX, 1, ARB_SYNTAX_SCALAR, "arb_log(abs($0.x))"},
    {"LRP", FRAGMENT, 3, ARB_SYNTAX_VECTOR, "mix($2, $1, $0)"},
    {"MAD", BOTH, 3, ARB_SYNTAX_VECTOR, "$0 * $1 + $2"},
    {"MAX", BOTH, 2, ARB_SYNTAX_VECTOR, "max($0, $1)"},
    {"MIN", BOTH, 2, ARB_SYNTAX_VECTOR, "min($0, $1)"},
    {"MOV", BOTH, 1, ARB_SYNTAX_VECTOR, "$0"},
    {"MUL", BOTH, 2, ARB_SYNTAX_VECTOR, "$0 * $1"},
    {"POW", BOTH, 2, ARB_SYNTAX_SCALAR, "vec4(arb_power($0.x, $1.x))"},
    {"RCP", BOTH, 1, ARB_SYNTAX_SCALAR, "vec4(1.0 / $0.x)"},
    {"RSQ", BOTH, 1, ARB_SYNTAX_SCALAR, "vec4(inversesqrt(abs($0.x)))"},
    {"SCS", FRAGMENT, 1, ARB_SYNTAX_SCALAR, "vec4(cos($0.x), sin($0.x), 0.0, 1.0)"},
    {"SGE", BOTH, 2, ARB_SYNTAX_VECTOR, "vec4(greaterThanEqual($0, $1))"},
    {"SIN", FRAGMENT, 1, ARB_SYNTAX_SCALAR, "vec4(sin($0.x))"},
    {"SLT", BOTH, 2, ARB_SYNTAX_VECTOR, "vec4(lessThan($0, $1))"},
    {"SUB", BOTH, 2, ARB_SYNTAX_VECTOR, "$0 - $1"},
    {"SWZ", BOTH, 1, ARB_SYNTAX_SWIZZLE, "$0"},
    {"TEX", FRAGMENT, 1, ARB_SYNTAX_SAMPLE, "$s($0.xyz)"},
    {"TXB", FRAGMENT, 1, ARB_SYNTAX_SAMPLE, "$s($0.xyz, $0.w)"},
    {"TXP", FRAGMENT, 1, ARB_SYNTAX_SAMPLE, "$s($0.xyz * (1.0 / $0.w))"},
    {"XPD", BOTH, 2, ARB_SYNTAX_VECTOR, "vec4(cross($0.xyz, $1.xyz), 1.0)"},
};

/* arb_dot adds in the order of transform_position, so that four DP4 give fixed function's depth.
 * GLSL leaves pow(0, 0) undefined, and LIT needs it to be 1. */
const char arb_opcode_functions[] =
    "vec4 arb_dot(vec4 a, vec4 b) {\n"
    "    precise float sum = (a.x * b.x + a.y * b.y) + (a.z * b.z + a.w * b.w);\n"
    "    return vec4(sum);\n"
    "}\n"
    "float arb_power(float base, float exponent) {\n"
    "    return mix(pow(base, exponent), 1.0, exponent == 0.0);\n"
    "}\n"
    "vec4 arb_light(vec4 v) {\n"
    "    float specular = arb_power(max(v.y, 0.0), clamp(v.w, -128.0, 128.0));\n"
    "    return vec4(1.0, max(v.x, 0.0), mix(0.0, specular, v.x > 0.0), 1.0);\n"
    "}\n"
    "vec4 arb_log(float x) {\n"
    "    int exponent;\n"
    "    float mantissa = frexp(x, exponent);\n"
    "    return vec4(mix(log2(x), float(exponent - 1), x > 0.0), 2.0 * mantissa, log2(x), 1.0);\n"
    "}\n";

const struct arb_opcode *arb_find_opcode(enum arb_kind kind, struct arb_token word, bool *saturates)
{
    *saturates = kind == ARB_FRAGMENT && word.length == 7 && memcmp(word.text + 3, "_SAT", 4) == 0;
    if (word.length != 3 && !*saturates)
        return NULL;
    for (const struct arb_opcode *opcode = opcodes; opcode < opcodes + COUNT_OF(opcodes);
         opcode++) {
        if (memcmp(word.text, opcode->name, 3) == 0 && opcode->kinds & 1 << kind)
            return *saturates && opcode->syntax == ARB_SYNTAX_KILL ? NULL : opcode;
    }
    return NULL;
}
