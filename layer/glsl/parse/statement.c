#include "glsl/parse/grammar.h"
#include "glsl/parse/node.h"
#include "glsl/parse/operator.h"
#include "glsl/parse/scope.h"

static void parse_statement(struct parser *p, struct list *statements);

struct statement *grammar_add_statement(struct parser *p, struct list *statements,
                                        enum statement_kind kind, struct expression *expression)
{
    struct statement *statement = session_keep(p->session, sizeof *statement);
    statement->kind = kind;
    statement->expression = expression;
    list_add(p->session, statements, statement);
    p->function->operations++;
    return statement;
}

static void parse_scoped_statement(struct parser *p, struct list *statements)
{
    scope_push(p);
    parse_statement(p, statements);
    scope_pop(p);
}

static struct expression *parse_condition(struct parser *p)
{
    parser_expect(p, "(");
    struct expression *condition = grammar_expression(p);
    operator_check_condition(p, condition);
    parser_expect(p, ")");
    return condition;
}

/* What a constant condition rules out is checked and dropped, so that it makes nothing active. */
static void parse_branch(struct parser *p, struct list *statements, bool dead)
{
    struct list dropped = {0};
    p->dead_branches += dead;
    parse_scoped_statement(p, dead ? &dropped : statements);
    p->dead_branches -= dead;
}

static void parse_if(struct parser *p, struct list *statements)
{
    struct expression *condition = parse_condition(p);
    struct statement *statement = grammar_add_statement(p, statements, STATEMENT_IF, condition);
    parse_branch(p, &statement->body, node_is_constant(condition) && !condition->value->i);
    if (parser_accept(p, "else"))
        parse_branch(p, &statement->otherwise, node_is_constant(condition) && condition->value->i);
}

static void parse_simple_statement(struct parser *p, struct list *statements)
{
    if (grammar_at_declaration(p)) {
        grammar_declaration(p, statements);
    } else if (!parser_accept(p, ";")) {
        grammar_add_statement(p, statements, STATEMENT_EXPRESSION, grammar_expression(p));
        parser_expect(p, ";");
    }
}

static struct expression *parse_loop_condition(struct parser *p, struct list *statements)
{
    struct expression *condition = grammar_at_declaration(p)
                                       ? grammar_condition_declaration(p, statements)
                                       : grammar_expression(p);
    operator_check_condition(p, condition);
    return condition;
}

static void parse_loop(struct parser *p, struct list *statements, bool is_for)
{
    struct expression *condition = NULL, *step = NULL;
    scope_push(p);
    parser_expect(p, "(");
    if (is_for)
        parse_simple_statement(p, statements);
    if (!is_for || !token_is(p->token, ";"))
        condition = parse_loop_condition(p, statements);
    if (is_for) {
        parser_expect(p, ";");
        step = token_is(p->token, ")") ? NULL : grammar_expression(p);
    }
    parser_expect(p, ")");

    struct statement *loop = grammar_add_statement(p, statements, STATEMENT_LOOP, condition);
    loop->step = step;
    p->loops++;
    parse_statement(p, &loop->body);
    p->loops--;
    scope_pop(p);
}

static void parse_do(struct parser *p, struct list *statements)
{
    struct statement *loop = grammar_add_statement(p, statements, STATEMENT_DO, NULL);
    p->loops++;
    parse_scoped_statement(p, &loop->body);
    p->loops--;
    parser_expect(p, "while");
    loop->expression = parse_condition(p);
    parser_expect(p, ";");
}

static struct expression *parse_result(struct parser *p)
{
    const struct type *wanted = p->function->result;
    struct expression *result = token_is(p->token, ";") ? NULL : grammar_expression(p);
    if (result ? wanted->base == BASE_VOID || !type_equal(result->type, wanted)
               : wanted->base != BASE_VOID)
        PARSE_FAIL(p, "'%s' returns '%s', but is given %s", p->function->name, wanted->name,
                   result ? session_format(p->session, "'%s'", result->type->name) : "nothing");
    p->function->returns = true;
    return result;
}

static bool parse_jump(struct parser *p, struct list *statements)
{
    const char *keyword = p->token->name->text;
    struct expression *result = NULL;
    if (parser_accept(p, "return")) {
        result = parse_result(p);
    } else if (parser_accept(p, "discard")) {
        if (p->shader->stage != GLSL_FRAGMENT)
            PARSE_FAIL(p, "'discard' is only for fragment shaders");
    } else if (parser_accept(p, "break") || parser_accept(p, "continue")) {
        if (!p->loops)
            PARSE_FAIL(p, "'%s' is outside a loop", keyword);
    } else {
        return false;
    }
    parser_expect(p, ";");
    grammar_add_statement(p, statements, STATEMENT_JUMP, result)->keyword =
        session_keep_string(p->session, keyword);
    return true;
}

static void parse_statement(struct parser *p, struct list *statements)
{
    parser_descend(p);
    if (parser_accept(p, "{")) {
        scope_push(p);
        grammar_statements(p, statements);
        scope_pop(p);
    } else if (parser_accept(p, "if")) {
        parse_if(p, statements);
    } else if (token_is(p->token, "for") || token_is(p->token, "while")) {
        parse_loop(p, statements, token_is(p->token++, "for"));
    } else if (parser_accept(p, "do")) {
        parse_do(p, statements);
    } else if (!parse_jump(p, statements)) {
        parse_simple_statement(p, statements);
    }
    parser_ascend(p);
}

void grammar_statements(struct parser *p, struct list *statements)
{
    while (!parser_accept(p, "}"))
        parse_statement(p, statements);
}
