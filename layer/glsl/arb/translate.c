/* Writes a parsed program as GLSL 450, for the wrappers in shaders/vertex_stage.glsl and
 * shaders/fragment_stage.glsl. Each register is a vec4, and each instruction one statement. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "glsl/arb/opcodes.h"

struct writer {
    const struct arb_program *program;
    struct array text; /* a terminator follows the last character */
    bool failed;
};

#define FOR_EACH_SLOT(slot, set)               \
    for (unsigned slot = 0; slot < 32; slot++) \
        if ((set) >> slot & 1)

__attribute__((format(printf, 2, 3))) static void put(struct writer *out, const char *format, ...)
{
    va_list arguments, again;
    va_start(arguments, format);
    va_copy(again, arguments);
    size_t length = vsnprintf(NULL, 0, format, arguments);
    char *room = out->failed ? NULL : array_extend(&out->text, 1, length + 1);
    if (room) {
        vsnprintf(room, length + 1, format, again);
        out->text.count--;
    }
    out->failed = !room;
    va_end(again);
    va_end(arguments);
}

/* As bits, since printf's decimal point is the host program's. */
static void put_literal(struct writer *out, uint32_t binding)
{
    uint32_t bits[4];
    memcpy(bits, ARRAY_AT(&out->program->bindings, struct arb_parameter, binding).constant,
           sizeof(bits));
    put(out, "uintBitsToFloat(uvec4(%uu, %uu, %uu, %uu))", bits[0], bits[1], bits[2], bits[3]);
}

static void put_register(struct writer *out, const struct arb_operand *operand)
{
    static const char *const prefixes[] = {[ARB_FILE_TEMPORARY] = "temporary",
                                           [ARB_FILE_ADDRESS] = "address",
                                           [ARB_FILE_INPUT] = "input",
                                           [ARB_FILE_OUTPUT] = "result"};
    if (operand->file == ARB_FILE_LITERAL)
        put_literal(out, operand->index);
    else if (operand->file == ARB_FILE_UNIFORM)
        put(out, "parameter(%u)", operand->index);
    else if (operand->file == ARB_FILE_RELATIVE)
        put(out, "parameter(%u + clamp(address%u.x + (%d), 0, %u))", operand->index,
            operand->address, operand->offset, operand->count - 1);
    else
        put(out, "%s%u", prefixes[operand->file], operand->index);
}

static void put_extended_swizzle(struct writer *out, const struct arb_operand *operand)
{
    for (int i = 0; i < 4; i++) {
        char component = operand->swizzle[i];
        put(out, "%s%s", i == 0 ? "vec4(" : ", ", operand->negated >> i & 1 ? "-" : "");
        if (component == '0' || component == '1') {
            put(out, "%c.0", component);
        } else {
            put_register(out, operand);
            put(out, ".%c", component);
        }
    }
    put(out, ")");
}

static void put_source(struct writer *out, const struct arb_instruction *instruction, int index)
{
    const struct arb_operand *operand = &instruction->sources[index];
    if (instruction->opcode->syntax == ARB_SYNTAX_SWIZZLE) {
        put_extended_swizzle(out, operand);
        return;
    }
    put(out, "(%s", operand->negated ? "-" : "");
    put_register(out, operand);
    put(out, ".%s)", operand->swizzle);
}

static void put_expression(struct writer *out, const struct arb_instruction *instruction)
{
    const char *rest = instruction->opcode->glsl;
    for (const char *mark; (mark = strchr(rest, '$')); rest = mark + 2) {
        put(out, "%.*s", (int)(mark - rest), rest);
        if (mark[1] == 's')
            put(out, "look_up%u", instruction->sampler);
        else
            put_source(out, instruction, mark[1] - '0');
    }
    put(out, "%s", rest);
}

static void put_instruction(struct writer *out, const struct arb_instruction *instruction)
{
    if (instruction->opcode->syntax == ARB_SYNTAX_KILL) {
        put(out, "killed = any(bvec2(killed, ");
        put_expression(out, instruction);
        put(out, "));\n");
        return;
    }
    const char *mask = instruction->destination.swizzle;
    put_register(out, &instruction->destination);
    put(out, ".%s = %s(", mask, instruction->saturates ? "clamp" : "");
    put_expression(out, instruction);
    put(out, "%s).%s;\n", instruction->saturates ? ", 0.0, 1.0" : "", mask);
}

/* Registers start out undefined, but must not show what another shader left in them. */
static void put_body(struct writer *out, uint32_t results)
{
    const struct arb_program *program = out->program;
    for (uint32_t i = 0; i < program->usage.temporaries; i++)
        put(out, "vec4 temporary%u = vec4(0.0);\n", i);
    for (uint32_t i = 0; i < program->usage.address_registers; i++)
        put(out, "ivec4 address%u = ivec4(0);\n", i);
    FOR_EACH_SLOT (slot, results)
        put(out, "vec4 result%u = vec4(0.0, 0.0, 0.0, 1.0);\n", slot);
    ARRAY_FOR_EACH (struct arb_instruction, instruction, &program->instructions)
        put_instruction(out, instruction);
}

static void put_common_declarations(struct writer *out)
{
    if (out->program->uniforms.count > 0)
        put(out, "DECLARE_UNIFORMS(%zu)\n#define parameter(i) intBitsToFloat(READ_UNIFORM(i))\n",
            out->program->uniforms.count);
    put(out, "%s", arb_opcode_functions);
}

static void put_vertex_end(struct writer *out)
{
    const struct arb_program *program = out->program;
    FOR_EACH_SLOT (slot, program->outputs & ARB_VARYING_SLOTS)
        put(out, "WRITE_VARYING(varying%u, %u, result%u);\n", slot, slot, slot);
    put(out, "precise vec4 position = ");
    if (program->position_invariant)
        put(out,
            "transform_position(mat4(parameter(0), parameter(1), parameter(2), "
            "parameter(3)), input%d);\n",
            ATTRIBUTE_POSITION);
    else
        put(out, "result%d;\n", ARB_SLOT_POSITION);

    /* Section 2.11 of ARB_vertex_program: clip planes apply only to an invariant position. */
    put(out, "finish_vertex(position, %s, ",
        program->position_invariant ? "position" : "vec4(0.0)");
    if (program->outputs >> ARB_SLOT_POINT_SIZE & 1)
        put(out, "result%d.x);\n", ARB_SLOT_POINT_SIZE);
    else
        put(out, "primitive.point.x);\n");
}

static void put_vertex_program(struct writer *out)
{
    const struct arb_program *program = out->program;
    put_common_declarations(out);
    FOR_EACH_SLOT (slot, program->inputs)
        put(out, "DECLARE_ATTRIBUTE(attribute%u, %u)\n", slot, slot);
    FOR_EACH_SLOT (slot, program->outputs & ARB_VARYING_SLOTS)
        put(out, "DECLARE_VARYING(varying%u, %u)\n", slot, slot);

    put(out, "void main() {\nif (!begin_vertex()) return;\n");
    FOR_EACH_SLOT (slot, program->inputs) {
        put(out, "vec4 input%u = READ_ATTRIBUTE(attribute%u, %u);\n", slot, slot, slot);
        if (slot == ATTRIBUTE_NORMAL)
            put(out, "input%u.w = 1.0;\n", slot);
    }
    put_body(out, program->outputs | 1u << ARB_SLOT_POSITION);
    put_vertex_end(out);
    put(out, "}\n");
}

static void put_look_up(struct writer *out, unsigned slot, bool biased)
{
    const struct arb_sampler *sampler = &out->program->samplers[slot];
    const char *bias = biased ? ", bias" : "";
    put(out, "vec4 look_up%u(vec3 coord%s) {\n", slot, biased ? ", float bias" : "");
    if (sampler->target == ARB_TARGET_1D)
        put(out, "coord.y = 0.5;\n");
    if (sampler->target == ARB_TARGET_CUBE)
        put(out, "vec3 at = coord;\n");
    else
        put(out, "vec3 at = adjust_coord(%u, coord);\n", slot);

    if (sampler->shadow)
        put(out,
            "at.z = clamp(coord.z, 0.0, 1.0);\n"
            "return shadow_color(%u, texture(image%u, at%s));\n}\n",
            slot, slot, bias);
    else
        put(out, "return texture(image%u, at.%s%s);\n}\n", slot,
            sampler->target >= ARB_TARGET_3D ? "xyz" : "xy", bias);
}

static void put_sampler(struct writer *out, unsigned slot)
{
    const struct arb_sampler *sampler = &out->program->samplers[slot];
    const char *type = sampler->shadow ? "2DShadow" : "2D";
    if (sampler->target >= ARB_TARGET_3D)
        type = sampler->target == ARB_TARGET_3D ? "3D" : "Cube";
    put(out, "layout(binding = %u) uniform sampler%s image%u;\n", BINDING_TEXTURES + slot, type,
        slot);
    put_look_up(out, slot, false);
    put_look_up(out, slot, true);
}

static void put_fragment_input(struct writer *out, unsigned slot)
{
    put(out, "vec4 input%u = ", slot);
    if (slot == VARYING_COLOR)
        put(out, "primary_color();\n");
    else if (slot == VARYING_SECONDARY_COLOR)
        put(out, "secondary_color();\n");
    else if (slot == VARYING_FOG_COORD)
        put(out, "vec4(varying%u.x, 0.0, 0.0, 1.0);\n", slot);
    else if (slot == ARB_SLOT_POSITION)
        put(out, "gl_FragCoord;\n");
    else
        put(out, "tex_coord(%u, varying%u);\n", slot - VARYING_TEX_COORD, slot);
}

static void put_fog(struct writer *out)
{
    static const char *const factors[] = {
        [ARB_FOG_LINEAR] = "(parameter(1).z - range) * parameter(1).w",
        [ARB_FOG_EXP] = "exp(-thickness)",
        [ARB_FOG_EXP2] = "exp(-thickness * thickness)",
    };
    put(out,
        "float range = abs(input%d.x), thickness = parameter(1).x * range;\n"
        "float visibility = clamp(%s, 0.0, 1.0);\n",
        VARYING_FOG_COORD, factors[out->program->fog]);
    FOR_EACH_SLOT (slot, out->program->outputs & ~(1u << ARB_SLOT_DEPTH))
        put(out,
            "result%u.rgb = mix(parameter(0).rgb, clamp(result%u.rgb, 0.0, 1.0), visibility);\n",
            slot, slot);
}

static void put_fragment_end(struct writer *out)
{
    const struct arb_program *program = out->program;
    if (program->fog != ARB_FOG_NONE)
        put_fog(out);
    if (program->outputs >> ARB_SLOT_DEPTH & 1)
        put(out, "gl_FragDepth = clamp(result%d.z, 0.0, 1.0);\n", ARB_SLOT_DEPTH);
    for (int i = 0; i < MAX_DRAW_BUFFERS; i++)
        put(out, "%sresult%d", i == 0 ? "finish_fragment(vec4[](" : ", ",
            ARB_SLOT_DRAW_BUFFER + (program->draw_buffers ? i : 0));
    /* Discarding last keeps derivatives whole for the lookups that follow a KIL. */
    put(out, "));\nif (killed) discard;\n");
}

static void put_fragment_program(struct writer *out)
{
    const struct arb_program *program = out->program;
    put_common_declarations(out);
    FOR_EACH_SLOT (slot, program->inputs & ARB_VARYING_SLOTS & ~0u << VARYING_FOG_COORD)
        put(out, "DECLARE_VARYING(varying%u, %u)\n", slot, slot);
    for (unsigned slot = 0; slot < program->sampler_count; slot++)
        put_sampler(out, slot);

    put(out, "void main() {\nbegin_fragment();\nbool killed = false;\n");
    FOR_EACH_SLOT (slot, program->inputs)
        put_fragment_input(out, slot);
    put_body(out, program->outputs | ((1u << MAX_DRAW_BUFFERS) - 1) << ARB_SLOT_DRAW_BUFFER);
    put_fragment_end(out);
    put(out, "}\n");
}

char *arb_program_translate(const struct arb_program *program)
{
    struct writer out = {.program = program};
    if (program->kind == ARB_VERTEX)
        put_vertex_program(&out);
    else
        put_fragment_program(&out);
    if (out.failed)
        array_finish(&out.text);
    return out.text.items;
}
