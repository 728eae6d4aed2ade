#include "glsl/parse/parser.h"

const struct position *parser_position(const struct parser *p)
{
    return &(p->token == p->first ? p->token : p->token - 1)->at;
}

void parser_expected(struct parser *p, const char *what)
{
    session_fail(p->session, &p->token->at, "expected %s but found %s", what,
                 token_quoted(p->session, p->token));
}

bool parser_accept(struct parser *p, const char *text)
{
    if (!token_is(p->token, text))
        return false;
    p->token++;
    return true;
}

void parser_expect(struct parser *p, const char *text)
{
    if (!parser_accept(p, text))
        parser_expected(p, session_format(p->session, "'%s'", text));
}

struct name *parser_identifier(struct parser *p)
{
    if (p->token->kind != TOKEN_WORD)
        parser_expected(p, "a name");
    struct name *name = p->token++->name;
    if (name->reserved)
        PARSE_FAIL(p, "'%s' is a reserved word", name->text);
    return name;
}

void parser_descend(struct parser *p)
{
    if (++p->nesting > GLSL_MAX_NESTING)
        PARSE_FAIL(p, "the code is nested more than %d deep", GLSL_MAX_NESTING);
}

void parser_ascend(struct parser *p)
{
    p->nesting--;
}

void parser_require_120(struct parser *p, const char *feature)
{
    if (p->version < 120)
        PARSE_FAIL(p, "%s needs #version 120", feature);
}

void parser_refuse_in_stated_110(struct parser *p, const char *feature)
{
    if (p->states_110)
        parser_require_120(p, feature);
}
