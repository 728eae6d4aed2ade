#include "glsl/arb/parser.h"

#include <stdarg.h>
#include <stdio.h>

#include "glsl/arb/opcodes.h"

/* For "%.*s". */
#define QUOTED(token) (int)((token).length < 40 ? (token).length : 40), (token).text

static void stop(struct arb_parser *parser, enum arb_status status)
{
    parser->status = status;
    parser->token = arb_lex(parser->end, parser->end);
}

/* A line ends with LF, CRLF or CR. */
static void locate(const struct arb_parser *parser, const char *where, size_t *line, size_t *column)
{
    *line = *column = 1;
    for (const char *at = parser->text; at < where; at++) {
        bool ends_line = *at == '\n' || (*at == '\r' && (at + 1 == parser->end || at[1] != '\n'));
        *line += ends_line;
        *column = ends_line ? 1 : *column + 1;
    }
}

void arb_fail_at(struct arb_parser *parser, const char *where, const char *format, ...)
{
    if (parser->status != ARB_OK)
        return;
    struct arb_error *error = parser->error;
    size_t line, column;
    locate(parser, where, &line, &column);
    error->position = where - parser->text;
    int used =
        snprintf(error->message, sizeof(error->message), "line %zu, column %zu: ", line, column);

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof(error->message) - used, format, arguments);
    va_end(arguments);
    stop(parser, ARB_INVALID);
}

void arb_fail_expected(struct arb_parser *parser, const char *wanted)
{
    struct arb_token token = parser->token;
    if (token.kind == ARB_TOKEN_NONE)
        arb_fail_at(parser, token.text, "expected %s, but the text ends", wanted);
    else if (*token.text < '!' || *token.text > '~')
        arb_fail_at(parser, token.text, "expected %s, not byte %#x", wanted, (uint8_t)*token.text);
    else
        arb_fail_at(parser, token.text, "expected %s, not '%.*s'", wanted, QUOTED(token));
}

bool arb_check_memory(struct arb_parser *parser, bool allocated)
{
    if (!allocated && parser->status == ARB_OK)
        stop(parser, ARB_OUT_OF_MEMORY);
    return allocated;
}

static struct arb_token token_after(const struct arb_parser *parser, struct arb_token token)
{
    return arb_lex(token.text + token.length, parser->end);
}

void arb_advance(struct arb_parser *parser)
{
    parser->token = token_after(parser, parser->token);
}

bool arb_accept(struct arb_parser *parser, const char *text)
{
    if (!arb_token_is(parser->token, text))
        return false;
    arb_advance(parser);
    return true;
}

void arb_expect(struct arb_parser *parser, const char *text)
{
    if (arb_accept(parser, text))
        return;
    char wanted[32];
    snprintf(wanted, sizeof(wanted), "'%s'", text);
    arb_fail_expected(parser, wanted);
}

bool arb_accept_member(struct arb_parser *parser, const char *word)
{
    return arb_token_is(token_after(parser, parser->token), word) && arb_accept(parser, ".") &&
           arb_accept(parser, word);
}

unsigned arb_expect_member(struct arb_parser *parser, const char *const *words)
{
    arb_expect(parser, ".");
    for (unsigned i = 0; words[i]; i++) {
        if (arb_accept(parser, words[i]))
            return i;
    }
    char wanted[96] = "";
    for (size_t i = 0, used = 0; words[i] && used < sizeof(wanted); i++) {
        const char *separator = i == 0 ? "" : words[i + 1] ? ", " : " or ";
        used += snprintf(wanted + used, sizeof(wanted) - used, "%s%s", separator, words[i]);
    }
    arb_fail_expected(parser, wanted);
    return 0;
}

uint32_t arb_expect_integer(struct arb_parser *parser, uint32_t limit, const char *what)
{
    struct arb_token token = parser->token;
    if (token.kind != ARB_TOKEN_INTEGER)
        arb_fail_expected(parser, "an integer");
    else if (token.value >= limit)
        arb_fail_at(parser, token.text, "%s must be below %u", what, limit);
    arb_advance(parser);
    return parser->status == ARB_OK ? (uint32_t)token.value : 0;
}

uint32_t arb_expect_index(struct arb_parser *parser, uint32_t limit, const char *what)
{
    arb_expect(parser, "[");
    uint32_t index = arb_expect_integer(parser, limit, what);
    arb_expect(parser, "]");
    return index;
}

uint32_t arb_optional_index(struct arb_parser *parser, uint32_t limit, const char *what)
{
    return arb_token_is(parser->token, "[") ? arb_expect_index(parser, limit, what) : 0;
}

uint32_t arb_expect_range(struct arb_parser *parser, uint32_t limit, bool allows_range,
                          uint32_t *first)
{
    arb_expect(parser, "[");
    const char *start = parser->token.text;
    uint32_t last = *first = arb_expect_integer(parser, limit, "the index");
    if (allows_range && arb_accept(parser, ".."))
        last = arb_expect_integer(parser, limit, "the index");
    if (last < *first)
        arb_fail_at(parser, start, "the range runs backwards");
    arb_expect(parser, "]");
    return parser->status == ARB_OK ? last - *first + 1 : 0;
}

bool arb_accept_sign(struct arb_parser *parser)
{
    return !arb_accept(parser, "+") && arb_accept(parser, "-");
}

static bool is_reserved(enum arb_kind kind, struct arb_token word)
{
    static const char *const common[] = {"ALIAS", "ATTRIB", "END",     "OPTION", "OUTPUT",
                                         "PARAM", "TEMP",   "program", "result", "state"};
    static const char *const own[ARB_KIND_COUNT][2] = {{"ADDRESS", "vertex"},
                                                       {"fragment", "texture"}};
    for (size_t i = 0; i < COUNT_OF(common); i++) {
        if (arb_token_is(word, common[i]))
            return true;
    }
    bool saturates;
    return arb_token_is(word, own[kind][0]) || arb_token_is(word, own[kind][1]) ||
           arb_find_opcode(kind, word, &saturates);
}

struct arb_token arb_expect_new_name(struct arb_parser *parser)
{
    struct arb_token name = parser->token;
    if (name.kind != ARB_TOKEN_WORD)
        arb_fail_expected(parser, "a name");
    else if (is_reserved(parser->program->kind, name))
        arb_fail_at(parser, name.text, "'%.*s' is reserved", QUOTED(name));
    else if (hash_map_find(&parser->names, name.text, name.length))
        arb_fail_at(parser, name.text, "'%.*s' is already declared", QUOTED(name));
    arb_advance(parser);
    return name;
}

void arb_declare_alias(struct arb_parser *parser, struct arb_token name,
                       const struct arb_symbol *symbol)
{
    if (parser->status != ARB_OK)
        return;
    uintptr_t number = symbol - (struct arb_symbol *)parser->symbols.items + 1;
    arb_check_memory(parser,
                     hash_map_insert(&parser->names, name.text, name.length, (void *)number));
}

void arb_declare(struct arb_parser *parser, struct arb_token name, struct arb_symbol symbol)
{
    struct arb_symbol *stored = ARRAY_PUSH(&parser->symbols, struct arb_symbol);
    if (!arb_check_memory(parser, stored))
        return;
    *stored = symbol;
    arb_declare_alias(parser, name, stored);
}

struct arb_symbol *arb_expect_symbol(struct arb_parser *parser)
{
    struct arb_token name = parser->token;
    if (name.kind != ARB_TOKEN_WORD || is_reserved(parser->program->kind, name)) {
        arb_fail_expected(parser, "a variable");
        return NULL;
    }
    uintptr_t number = (uintptr_t)hash_map_find(&parser->names, name.text, name.length);
    if (!number) {
        arb_fail_at(parser, name.text, "'%.*s' is not declared", QUOTED(name));
        return NULL;
    }
    arb_advance(parser);
    return &ARRAY_AT(&parser->symbols, struct arb_symbol, number - 1);
}
