#include <stdlib.h>

#include "glsl/parse/call.h"
#include "glsl/parse/grammar.h"
#include "glsl/parse/node.h"
#include "glsl/parse/operator.h"
#include "glsl/parse/scope.h"

static struct expression *parse_number(struct parser *p)
{
    const struct token *token = p->token++;
    const char *text = token->name->text;
    uint32_t integer;
    if (token_integer(token, &integer))
        return node_scalar(p, TYPE_INT, (union glsl_scalar){.i = (int32_t)integer});

    char *suffix;
    const float value = strtof(text, &suffix);
    if (!strpbrk(text, ".eE") || strpbrk(text, "xX") || (*suffix && strcasecmp(suffix, "f")))
        PARSE_FAIL(p, "%s is not a valid number", token_quoted(p->session, token));
    return node_scalar(p, TYPE_FLOAT, (union glsl_scalar){.f = value});
}

static struct arguments parse_arguments(struct parser *p)
{
    struct list list = {0};
    parser_expect(p, "(");
    if (token_is(p->token, "void") && token_is(p->token + 1, ")"))
        p->token++;
    if (!parser_accept(p, ")")) {
        do
            list_add(p->session, &list, grammar_assignment(p));
        while (parser_accept(p, ","));
        parser_expect(p, ")");
    }
    return (struct arguments){(struct expression **)list.items, list.count};
}

static struct expression *parse_name(struct parser *p)
{
    if (scope_find_type(p, p->token)) {
        const struct type *type = grammar_type(p);
        return call_constructor(p, type, parse_arguments(p));
    }
    struct name *name = parser_identifier(p);
    if (token_is(p->token, "("))
        return call_function(p, name, parse_arguments(p));

    struct variable *variable = scope_find_variable(p, name);
    if (!variable)
        PARSE_FAIL(p, "'%s' is not declared as a variable", name->text);
    if (!token_is(p->token, "[")) {
        if (type_is_unsized(variable->type))
            PARSE_FAIL(p, "'%s' needs a size before it is used as a whole", name->text);
        variable->elements = ~0u;
    }
    return node_variable(p, variable);
}

static struct expression *parse_primary(struct parser *p)
{
    if (p->token->kind == TOKEN_NUMBER)
        return parse_number(p);
    if (token_is(p->token, "true") || token_is(p->token, "false"))
        return node_scalar(p, TYPE_BOOL, (union glsl_scalar){.i = token_is(p->token++, "true")});
    if (p->token->kind == TOKEN_WORD)
        return parse_name(p);
    if (!parser_accept(p, "("))
        parser_expected(p, "an expression");
    struct expression *inner = grammar_expression(p);
    parser_expect(p, ")");
    return inner;
}

static struct expression *parse_member(struct parser *p, struct expression *base)
{
    const char *name = parser_identifier(p)->text;
    if (!token_is(p->token, "("))
        return operator_member(p, base, name);

    if (parse_arguments(p).count || strcmp(name, "length") || base->type->base != BASE_ARRAY)
        PARSE_FAIL(p, "the only method is an array's length()");
    parser_require_120(p, "length()");
    return node_scalar(p, TYPE_INT, (union glsl_scalar){.i = (int32_t)base->type->length});
}

static bool at_increment(const struct parser *p)
{
    return token_is(p->token, "++") || token_is(p->token, "--");
}

static struct expression *parse_postfix(struct parser *p)
{
    struct expression *value = parse_primary(p);
    for (;;) {
        if (parser_accept(p, "[")) {
            value = operator_index(p, value, grammar_expression(p));
            parser_expect(p, "]");
        } else if (parser_accept(p, ".")) {
            value = parse_member(p, value);
        } else if (at_increment(p)) {
            value = operator_unary(p, EXPRESSION_POSTFIX, p->token++->name->text, value);
        } else {
            return value;
        }
    }
}

static struct expression *parse_unary(struct parser *p)
{
    const char *symbol = p->token->name->text;
    if (!at_increment(p) && !(symbol[0] && !symbol[1] && strchr("+-!~", symbol[0])))
        return parse_postfix(p);

    p->token++;
    parser_descend(p);
    struct expression *operand = parse_unary(p);
    parser_ascend(p);
    return operator_unary(p, EXPRESSION_PREFIX, symbol, operand);
}

static struct expression *parse_binary(struct parser *p, unsigned least_precedence)
{
    struct expression *left = parse_unary(p);
    const struct binary_operator *op;
    while ((op = binary_operator_of(p->token)) && op->precedence >= least_precedence) {
        p->token++;
        left = operator_binary(p, op, left, parse_binary(p, op->precedence + 1));
    }
    return left;
}

struct expression *grammar_conditional(struct parser *p)
{
    struct expression *condition = parse_binary(p, 1);
    if (!parser_accept(p, "?"))
        return condition;
    struct expression *if_true = grammar_expression(p);
    parser_expect(p, ":");
    return operator_select(p, condition, if_true, grammar_assignment(p));
}

struct expression *grammar_assignment(struct parser *p)
{
    parser_descend(p);
    struct expression *value = grammar_conditional(p);
    /* The comparisons have been taken, so any other token with an equals sign assigns. */
    const char *symbol = p->token->name->text;
    if (p->token->kind == TOKEN_PUNCTUATOR && strchr(symbol, '=')) {
        p->token++;
        value = operator_assign(p, symbol, value, grammar_assignment(p));
    }
    parser_ascend(p);
    return value;
}

struct expression *grammar_expression(struct parser *p)
{
    struct expression *value = grammar_assignment(p);
    while (parser_accept(p, ",")) {
        struct expression *next = grammar_assignment(p);
        value = node_operator(p, EXPRESSION_BINARY, ",", next->type, value, next);
    }
    return value;
}
