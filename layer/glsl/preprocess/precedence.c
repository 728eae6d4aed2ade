#include "glsl/preprocess/precedence.h"

#include "base/array.h"

static const struct binary_operator operators[] = {
    {"*", 11, OPERATOR_ARITHMETIC}, {"/", 11, OPERATOR_ARITHMETIC}, {"%", 11, OPERATOR_RESERVED},
    {"+", 10, OPERATOR_ARITHMETIC}, {"-", 10, OPERATOR_ARITHMETIC}, {"<<", 9, OPERATOR_RESERVED},
    {">>", 9, OPERATOR_RESERVED},   {"<", 8, OPERATOR_RELATIONAL},  {">", 8, OPERATOR_RELATIONAL},
    {"<=", 8, OPERATOR_RELATIONAL}, {">=", 8, OPERATOR_RELATIONAL}, {"==", 7, OPERATOR_EQUALITY},
    {"!=", 7, OPERATOR_EQUALITY},   {"&", 6, OPERATOR_RESERVED},    {"^", 5, OPERATOR_RESERVED},
    {"|", 4, OPERATOR_RESERVED},    {"&&", 3, OPERATOR_LOGICAL},    {"^^", 2, OPERATOR_LOGICAL},
    {"||", 1, OPERATOR_LOGICAL},
};

const struct binary_operator *binary_operator_of(const struct token *token)
{
    for (size_t i = 0; token->kind == TOKEN_PUNCTUATOR && i < COUNT_OF(operators); i++) {
        if (token_is(token, operators[i].symbol))
            return &operators[i];
    }
    return NULL;
}
