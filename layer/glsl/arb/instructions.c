/* Instructions and their operands. */
#include <string.h>

#include "glsl/arb/opcodes.h"
#include "glsl/arb/parser.h"

static const char COMPONENTS[] = "xyzw", COLORS[] = "rgba";

/* Spells a word of at most four letters, all of "xyzw" or (in a fragment program) all of "rgba",
 * in the first of those. Returns the alphabet that it used, or NULL. */
static const char *read_components(const struct arb_parser *parser, char out[5])
{
    struct arb_token word = parser->token;
    if (word.kind != ARB_TOKEN_WORD || word.length > 4)
        return NULL;
    bool colors = parser->program->kind == ARB_FRAGMENT && strchr(COLORS, word.text[0]);
    const char *alphabet = colors ? COLORS : COMPONENTS;
    for (size_t i = 0; i < word.length; i++) {
        const char *found = strchr(alphabet, word.text[i]);
        if (!found)
            return NULL;
        out[i] = COMPONENTS[found - alphabet];
    }
    out[word.length] = '\0';
    return alphabet;
}

static void parse_write_mask(struct arb_parser *parser, char mask[5])
{
    strcpy(mask, COMPONENTS);
    if (!arb_accept(parser, "."))
        return;
    bool valid = read_components(parser, mask);
    for (size_t i = 1; valid && mask[i]; i++)
        valid = strchr(COMPONENTS, mask[i]) > strchr(COMPONENTS, mask[i - 1]);
    if (!valid)
        arb_fail_expected(parser, "a write mask");
    arb_advance(parser);
}

static void parse_swizzle(struct arb_parser *parser, bool scalar, char swizzle[5])
{
    strcpy(swizzle, COMPONENTS);
    if (!scalar && !arb_token_is(parser->token, "."))
        return;
    size_t length =
        arb_accept(parser, ".") && read_components(parser, swizzle) ? strlen(swizzle) : 0;
    if (length == 1)
        memset(swizzle, swizzle[0], 4);
    else if (scalar || length != 4)
        arb_fail_expected(parser, scalar ? "one component" : "one or four components");
    swizzle[4] = '\0';
    arb_advance(parser);
}

static void parse_extended_swizzle(struct arb_parser *parser, struct arb_operand *operand)
{
    const char *first_alphabet = NULL;
    for (int i = 0; i < 4; i++) {
        arb_expect(parser, ",");
        operand->negated |= arb_accept_sign(parser) << i;
        char letter[5] = "";
        const char *alphabet = read_components(parser, letter);
        first_alphabet = first_alphabet ? first_alphabet : alphabet;
        if (arb_token_is(parser->token, "0") || arb_token_is(parser->token, "1"))
            letter[0] = parser->token.text[0];
        else if (!alphabet || alphabet != first_alphabet || letter[1])
            arb_fail_expected(parser, "0, 1 or a component");
        operand->swizzle[i] = letter[0];
        arb_advance(parser);
    }
}

static uint32_t parse_address(struct arb_parser *parser)
{
    static const char *const only_x[] = {"x", NULL};
    const char *start = parser->token.text;
    const struct arb_symbol *symbol = arb_expect_symbol(parser);
    if (symbol && symbol->kind != ARB_SYMBOL_ADDRESS)
        arb_fail_at(parser, start, "this is not an address register");
    arb_expect_member(parser, only_x);
    return symbol ? symbol->index : 0;
}

static void parse_array_element(struct arb_parser *parser, struct arb_symbol *array,
                                struct arb_operand *operand)
{
    arb_expect(parser, "[");
    if (parser->token.kind != ARB_TOKEN_WORD) {
        uint32_t element = arb_expect_integer(parser, array->count, "the index");
        arb_use_parameter(parser, array->index + element, operand);
    } else {
        operand->address = parse_address(parser);
        /* The grammar stops at +63 and -64, but programs in the wild do not. */
        if (!arb_token_is(parser->token, "]")) {
            int32_t sign = arb_accept(parser, "-") ? -1 : 1;
            if (sign > 0)
                arb_expect(parser, "+");
            operand->offset =
                sign * (int32_t)arb_expect_integer(parser, ARB_MAX_PARAMETERS, "the offset");
        }
        arb_make_relative(parser, array);
        operand->file = ARB_FILE_RELATIVE;
        operand->index = array->first_vector;
        operand->count = array->count;
    }
    arb_expect(parser, "]");
}

static void parse_variable(struct arb_parser *parser, struct arb_operand *operand)
{
    const char *start = parser->token.text;
    struct arb_symbol *symbol = arb_expect_symbol(parser);
    if (!symbol)
        return;
    operand->index = symbol->index;
    if (symbol->kind == ARB_SYMBOL_TEMPORARY)
        operand->file = ARB_FILE_TEMPORARY;
    else if (symbol->kind == ARB_SYMBOL_INPUT)
        operand->file = ARB_FILE_INPUT;
    else if (symbol->kind == ARB_SYMBOL_PARAMETER)
        arb_use_parameter(parser, symbol->index, operand);
    else if (symbol->kind == ARB_SYMBOL_ARRAY)
        parse_array_element(parser, symbol, operand);
    else
        arb_fail_at(parser, start, "this variable cannot be read");
}

static bool starts_parameter(struct arb_token token)
{
    return token.kind == ARB_TOKEN_INTEGER || token.kind == ARB_TOKEN_FLOAT ||
           arb_token_is(token, "{") || arb_token_is(token, "state") ||
           arb_token_is(token, "program");
}

static void parse_source(struct arb_parser *parser, enum arb_syntax syntax,
                         struct arb_operand *operand)
{
    if (syntax != ARB_SYNTAX_SWIZZLE && arb_accept_sign(parser))
        operand->negated = 0xf;

    if (arb_accept_input(parser, &operand->index)) {
        operand->file = ARB_FILE_INPUT;
    } else if (starts_parameter(parser->token)) {
        arb_parse_parameter(parser, false);
        arb_use_parameter(parser, parser->program->bindings.count - 1, operand);
    } else {
        parse_variable(parser, operand);
    }
    if (operand->file == ARB_FILE_INPUT)
        parser->program->inputs |= 1u << operand->index;

    if (syntax == ARB_SYNTAX_SWIZZLE)
        parse_extended_swizzle(parser, operand);
    else
        parse_swizzle(parser, syntax == ARB_SYNTAX_SCALAR || syntax == ARB_SYNTAX_ADDRESS,
                      operand->swizzle);
}

static void parse_destination(struct arb_parser *parser, struct arb_operand *operand)
{
    operand->file = ARB_FILE_OUTPUT;
    if (!arb_accept_output(parser, &operand->index)) {
        const char *start = parser->token.text;
        const struct arb_symbol *symbol = arb_expect_symbol(parser);
        if (symbol && symbol->kind != ARB_SYMBOL_TEMPORARY && symbol->kind != ARB_SYMBOL_OUTPUT)
            arb_fail_at(parser, start, "this variable cannot be written");
        if (parser->status != ARB_OK)
            return;
        if (symbol->kind == ARB_SYMBOL_TEMPORARY)
            operand->file = ARB_FILE_TEMPORARY;
        operand->index = symbol->index;
    }
    if (operand->file == ARB_FILE_OUTPUT)
        parser->program->outputs |= 1u << operand->index;
    parse_write_mask(parser, operand->swizzle);
}

static void parse_target(struct arb_parser *parser, struct arb_sampler *sampler)
{
    static const char *const plain[] = {"1D", "2D", "RECT", "3D", "CUBE"};
    static const char *const shadow[] = {"SHADOW1D", "SHADOW2D", "SHADOWRECT"};
    for (unsigned i = 0; i < COUNT_OF(plain); i++) {
        sampler->target = i;
        sampler->shadow =
            parser->allows_shadow && i < COUNT_OF(shadow) && arb_accept(parser, shadow[i]);
        if (sampler->shadow || arb_accept(parser, plain[i]))
            return;
    }
    arb_fail_expected(parser, "a texture target");
}

/* Units get slots in the order of their first use. */
static uint8_t parse_sampler(struct arb_parser *parser)
{
    struct arb_program *program = parser->program;
    struct arb_sampler sampler = {0};
    arb_expect(parser, "texture");
    sampler.unit = arb_optional_index(parser, MAX_SAMPLERS, "the texture unit");
    arb_expect(parser, ",");
    const char *start = parser->token.text;
    parse_target(parser, &sampler);

    for (uint32_t slot = 0; slot < program->sampler_count; slot++) {
        const struct arb_sampler *known = &program->samplers[slot];
        if (known->unit != sampler.unit)
            continue;
        if (known->target != sampler.target || known->shadow != sampler.shadow)
            arb_fail_at(parser, start, "texture unit %u is used with two targets", sampler.unit);
        return slot;
    }
    program->samplers[program->sampler_count] = sampler;
    return program->sampler_count++;
}

void arb_parse_instruction(struct arb_parser *parser)
{
    struct arb_program *program = parser->program;
    struct arb_instruction instruction = {0};
    const struct arb_opcode *opcode = instruction.opcode =
        arb_find_opcode(program->kind, parser->token, &instruction.saturates);
    if (!opcode)
        arb_fail_expected(parser, "an instruction, a declaration or END");
    else if (program->instructions.count == ARB_MAX_INSTRUCTIONS)
        arb_fail_at(parser, parser->token.text, "more than %d instructions", ARB_MAX_INSTRUCTIONS);
    if (!opcode)
        return;
    arb_advance(parser);

    if (opcode->syntax == ARB_SYNTAX_ADDRESS)
        instruction.destination =
            (struct arb_operand){ARB_FILE_ADDRESS, parse_address(parser), .swizzle = "x"};
    else if (opcode->syntax != ARB_SYNTAX_KILL)
        parse_destination(parser, &instruction.destination);
    for (unsigned i = 0; i < opcode->source_count; i++) {
        if (opcode->syntax != ARB_SYNTAX_KILL)
            arb_expect(parser, ",");
        parse_source(parser, opcode->syntax, &instruction.sources[i]);
    }
    if (opcode->syntax == ARB_SYNTAX_SAMPLE) {
        arb_expect(parser, ",");
        instruction.sampler = parse_sampler(parser);
    }
    arb_check_memory(parser,
                     array_append(&program->instructions, sizeof(instruction), &instruction, 1));
}

/* Issue 24 of ARB_fragment_program defines indirections. Each array holds the number of the last
 * one that wrote a temporary, or that used it in arithmetic. */
void arb_count_instructions(struct arb_program *program)
{
    uint16_t written[ARB_MAX_TEMPORARIES] = {0}, computed[ARB_MAX_TEMPORARIES] = {0};
    uint16_t indirection = 1;
    ARRAY_FOR_EACH (struct arb_instruction, instruction, &program->instructions) {
        const struct arb_opcode *opcode = instruction->opcode;
        const struct arb_operand *sources = instruction->sources;
        uint32_t result = instruction->destination.index;
        bool writes = opcode->syntax != ARB_SYNTAX_KILL &&
                      instruction->destination.file == ARB_FILE_TEMPORARY;

        if (opcode->syntax == ARB_SYNTAX_SAMPLE || opcode->syntax == ARB_SYNTAX_KILL) {
            program->usage.tex_instructions++;
            if ((sources->file == ARB_FILE_TEMPORARY && written[sources->index] == indirection) ||
                (writes && computed[result] == indirection))
                indirection++;
        } else {
            program->usage.alu_instructions++;
            for (unsigned i = 0; i < opcode->source_count; i++) {
                if (sources[i].file == ARB_FILE_TEMPORARY)
                    computed[sources[i].index] = indirection;
            }
            if (writes)
                computed[result] = indirection;
        }
        if (writes)
            written[result] = indirection;
    }
    program->usage.instructions = program->instructions.count;
    program->usage.tex_indirections = indirection;
}
