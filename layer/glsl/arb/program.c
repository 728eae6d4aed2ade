/* A program as a whole: its header, options, declarations and limits. */
#include <string.h>

#include "glsl/arb/parser.h"

static bool skip_prefix(struct arb_parser *parser, const char **at, const char *prefix)
{
    size_t length = strlen(prefix);
    if ((size_t)(parser->end - *at) < length || memcmp(*at, prefix, length) != 0)
        return false;
    *at += length;
    return true;
}

static void parse_header(struct arb_parser *parser)
{
    const char *header = parser->program->kind == ARB_VERTEX ? "!!ARBvp1.0" : "!!ARBfp1.0";
    const char *at = parser->text;
    skip_prefix(parser, &at, "\xef\xbb\xbf"); /* a byte-order mark */
    if (skip_prefix(parser, &at, header))
        parser->token = arb_lex(at, parser->end);
    else if (skip_prefix(parser, &at, "\xff\xfe") || skip_prefix(parser, &at, "\xfe\xff"))
        arb_fail_at(parser, parser->text, "the text is UTF-16; save it as UTF-8");
    else
        arb_fail_at(parser, at, "the text must start with %s", header);
}

/* Takes one of a set of options that exclude each other, and stores its place, counted from 1. */
static bool accept_exclusive(struct arb_parser *parser, const char *const *names, unsigned *chosen)
{
    const char *start = parser->token.text;
    for (unsigned i = 0; names[i]; i++) {
        if (!arb_accept(parser, names[i]))
            continue;
        if (*chosen && *chosen != i + 1)
            arb_fail_at(parser, start, "%s conflicts with %s", names[i], names[*chosen - 1]);
        *chosen = i + 1;
        return true;
    }
    return false;
}

static void parse_options(struct arb_parser *parser)
{
    static const char *const fogs[] = {"ARB_fog_linear", "ARB_fog_exp", "ARB_fog_exp2", NULL};
    static const char *const precisions[] = {"ARB_precision_hint_fastest",
                                             "ARB_precision_hint_nicest", NULL};
    struct arb_program *program = parser->program;
    bool is_fragment = program->kind == ARB_FRAGMENT;
    unsigned fog = ARB_FOG_NONE, precision = 0;
    while (arb_accept(parser, "OPTION")) {
        if (!is_fragment && arb_accept(parser, "ARB_position_invariant"))
            program->position_invariant = true;
        else if (is_fragment && arb_accept(parser, "ARB_draw_buffers"))
            program->draw_buffers = true;
        else if (is_fragment && arb_accept(parser, "ARB_fragment_program_shadow"))
            parser->allows_shadow = true;
        else if (!is_fragment || !(accept_exclusive(parser, fogs, &fog) ||
                                   accept_exclusive(parser, precisions, &precision)))
            arb_fail_expected(parser, "a supported option");
        arb_expect(parser, ";");
    }
    program->fog = fog;
    if (program->position_invariant)
        program->inputs |= 1u << ATTRIBUTE_POSITION;
    if (program->fog != ARB_FOG_NONE)
        program->inputs |= 1u << VARYING_FOG_COORD;
    arb_add_option_vectors(parser);
}

static void parse_registers(struct arb_parser *parser, enum arb_symbol_kind kind, uint32_t *count,
                            uint32_t limit)
{
    do {
        if (*count == limit)
            arb_fail_at(parser, parser->token.text, "more than %u of these registers", limit);
        arb_declare(parser, arb_expect_new_name(parser),
                    (struct arb_symbol){.kind = kind, .index = (*count)++});
    } while (arb_accept(parser, ","));
}

static void parse_slot_name(struct arb_parser *parser, enum arb_symbol_kind kind)
{
    struct arb_symbol symbol = {.kind = kind};
    struct arb_token name = arb_expect_new_name(parser);
    arb_expect(parser, "=");
    if (kind == ARB_SYMBOL_INPUT && !arb_accept_input(parser, &symbol.index))
        arb_fail_expected(parser, "an attribute binding");
    if (kind == ARB_SYMBOL_OUTPUT && !arb_accept_output(parser, &symbol.index))
        arb_fail_expected(parser, "a result binding");
    arb_declare(parser, name, symbol);
}

/* What follows the opening bracket. Returns the number of elements. */
static uint32_t parse_array(struct arb_parser *parser)
{
    const struct array *bindings = &parser->program->bindings;
    size_t first = bindings->count;
    struct arb_token size = parser->token;
    if (size.kind == ARB_TOKEN_INTEGER)
        arb_expect_integer(parser, ARB_MAX_PARAMETERS + 1, "the size");
    arb_expect(parser, "]");
    arb_expect(parser, "=");
    arb_expect(parser, "{");
    do
        arb_parse_parameter(parser, true);
    while (arb_accept(parser, ","));
    arb_expect(parser, "}");

    uint32_t count = bindings->count - first;
    if (size.kind == ARB_TOKEN_INTEGER && size.value != count)
        arb_fail_at(parser, size.text, "the size does not match the %u elements", count);
    return count;
}

static void parse_parameter_name(struct arb_parser *parser)
{
    struct arb_token name = arb_expect_new_name(parser);
    struct arb_symbol symbol = {ARB_SYMBOL_PARAMETER, .index = parser->program->bindings.count};
    if (arb_accept(parser, "[")) {
        symbol.kind = ARB_SYMBOL_ARRAY;
        symbol.count = parse_array(parser);
    } else {
        arb_expect(parser, "=");
        arb_parse_parameter(parser, false);
    }
    arb_declare(parser, name, symbol);
}

static void parse_alias(struct arb_parser *parser)
{
    struct arb_token name = arb_expect_new_name(parser);
    arb_expect(parser, "=");
    arb_declare_alias(parser, name, arb_expect_symbol(parser));
}

static void parse_statement(struct arb_parser *parser)
{
    struct arb_usage *usage = &parser->program->usage;
    if (arb_accept(parser, "TEMP"))
        parse_registers(parser, ARB_SYMBOL_TEMPORARY, &usage->temporaries, ARB_MAX_TEMPORARIES);
    else if (parser->program->kind == ARB_VERTEX && arb_accept(parser, "ADDRESS"))
        parse_registers(parser, ARB_SYMBOL_ADDRESS, &usage->address_registers,
                        ARB_MAX_ADDRESS_REGISTERS);
    else if (arb_accept(parser, "ATTRIB"))
        parse_slot_name(parser, ARB_SYMBOL_INPUT);
    else if (arb_accept(parser, "OUTPUT"))
        parse_slot_name(parser, ARB_SYMBOL_OUTPUT);
    else if (arb_accept(parser, "PARAM"))
        parse_parameter_name(parser);
    else if (arb_accept(parser, "ALIAS"))
        parse_alias(parser);
    else
        arb_parse_instruction(parser);
    arb_expect(parser, ";");
}

static void check_limit(struct arb_parser *parser, uint32_t used, uint32_t limit, const char *what)
{
    if (used > limit)
        arb_fail_at(parser, parser->end, "%u %s, where the limit is %u", used, what, limit);
}

/* Each option has a price, in sections 2.14.4.5.1 and 3.11.4.5.1 of the two extensions. */
static void check_limits(struct arb_parser *parser)
{
    static const uint32_t fog_instructions[] = {
        [ARB_FOG_LINEAR] = 2, [ARB_FOG_EXP] = 3, [ARB_FOG_EXP2] = 4};
    struct arb_program *program = parser->program;
    const struct arb_usage *usage = &program->usage;
    arb_count_instructions(program);
    arb_count_parameters(parser);
    program->usage.attributes = __builtin_popcount(parser->bound_inputs);

    uint32_t fogs = program->fog != ARB_FOG_NONE;
    uint32_t reserved = program->position_invariant ? 4 : fog_instructions[program->fog];
    check_limit(parser, usage->instructions, ARB_MAX_INSTRUCTIONS - reserved, "instructions");
    check_limit(parser, usage->temporaries, ARB_MAX_TEMPORARIES - fogs, "temporaries");
    check_limit(parser, usage->parameters, ARB_MAX_PARAMETERS - 2 * fogs, "parameters");
    check_limit(parser, usage->native_parameters, ARB_MAX_NATIVE_PARAMETERS, "native parameters");
}

enum arb_status arb_program_parse(struct arb_program *program, enum arb_kind kind, const char *text,
                                  size_t length, struct arb_error *error)
{
    *program = (struct arb_program){.kind = kind};
    struct arb_parser parser = {text, text + length, .error = error, .program = program};
    parse_header(&parser);
    parse_options(&parser);
    /* Whatever follows END is ignored. */
    while (parser.status == ARB_OK && !arb_token_is(parser.token, "END"))
        parse_statement(&parser);
    if (parser.status == ARB_OK)
        check_limits(&parser);

    array_finish(&parser.symbols);
    hash_map_finish(&parser.names, NULL);
    hash_map_finish(&parser.places, NULL);
    if (parser.status != ARB_OK)
        arb_program_finish(program);
    return parser.status;
}

void arb_program_finish(struct arb_program *program)
{
    array_finish(&program->instructions);
    array_finish(&program->bindings);
    array_finish(&program->uniforms);
}
