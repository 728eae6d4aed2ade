#include "glsl/preprocess/condition.h"

#include "glsl/preprocess/precedence.h"

struct evaluator {
    struct session *session;
    const struct token *token;
    unsigned nesting;
    unsigned skipping; /* inside operands of && and || that do not count */
};

static int64_t evaluate_binary(struct evaluator *e, unsigned least_precedence);

static int64_t evaluate_operand(struct evaluator *e)
{
    const struct token *token = e->token++;
    uint32_t literal;
    int64_t value;
    if (++e->nesting > GLSL_MAX_NESTING)
        session_fail(e->session, &token->at, "the condition is nested more than %d deep",
                     GLSL_MAX_NESTING);

    if (token->kind == TOKEN_WORD) {
        value = 0;
    } else if (token_integer(token, &literal)) {
        value = literal;
    } else if (token_is(token, "+")) {
        value = evaluate_operand(e);
    } else if (token_is(token, "-")) {
        value = (int64_t)(0 - (uint64_t)evaluate_operand(e));
    } else if (token_is(token, "~")) {
        value = ~evaluate_operand(e);
    } else if (token_is(token, "!")) {
        value = !evaluate_operand(e);
    } else if (token_is(token, "(")) {
        value = evaluate_binary(e, 1);
        if (!token_is(e->token++, ")"))
            session_fail(e->session, &token->at, "'(' is never closed");
    } else {
        session_fail(e->session, &token->at, "expected an integer but found %s",
                     token_quoted(e->session, token));
    }
    e->nesting--;
    return value;
}

static int64_t divide(struct evaluator *e, bool remainder, int64_t a, int64_t b)
{
    if (b == 0 && !e->skipping)
        session_fail(e->session, &e->token->at, "division by zero");
    if (b == 0 || (b == -1 && a == INT64_MIN))
        return 0;
    return remainder ? a % b : a / b;
}

static int64_t apply(struct evaluator *e, const char *symbol, int64_t a, int64_t b)
{
    const bool doubled = symbol[1] == symbol[0], or_equal = symbol[1] == '=';
    switch (symbol[0]) {
    case '*':
        return (int64_t)((uint64_t)a * (uint64_t)b);
    case '+':
        return (int64_t)((uint64_t)a + (uint64_t)b);
    case '-':
        return (int64_t)((uint64_t)a - (uint64_t)b);
    case '<':
        return doubled ? (int64_t)((uint64_t)a << (b & 63)) : a < b || (or_equal && a == b);
    case '>':
        return doubled ? a >> (b & 63) : a > b || (or_equal && a == b);
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '&':
        return doubled ? a && b : a & b;
    case '^':
        return doubled ? !a != !b : a ^ b;
    case '|':
        return doubled ? a || b : a | b;
    default:
        return divide(e, symbol[0] == '%', a, b);
    }
}

static int64_t evaluate_binary(struct evaluator *e, unsigned least_precedence)
{
    int64_t value = evaluate_operand(e);
    const struct binary_operator *op;
    while ((op = binary_operator_of(e->token)) && op->precedence >= least_precedence) {
        const bool decided = token_is(e->token++, value ? "||" : "&&");
        e->skipping += decided;
        const int64_t right = evaluate_binary(e, op->precedence + 1);
        e->skipping -= decided;
        value = apply(e, op->symbol, value, right);
    }
    return value;
}

int64_t condition_evaluate(struct session *session, const struct token **next)
{
    struct evaluator evaluator = {.session = session, .token = *next};
    const int64_t value = evaluate_binary(&evaluator, 1);
    *next = evaluator.token;
    return value;
}
