/* The type rules of operators (sections 5.5 to 5.9). */
#ifndef VELLUM_GLSL_PARSE_OPERATOR_H
#define VELLUM_GLSL_PARSE_OPERATOR_H

#include "glsl/parse/parser.h"
#include "glsl/preprocess/precedence.h"

/* `kind` is EXPRESSION_PREFIX or EXPRESSION_POSTFIX. */
struct expression *operator_unary(struct parser *p, enum expression_kind kind, const char *symbol,
                                  struct expression *operand);
struct expression *operator_binary(struct parser *p, const struct binary_operator *op,
                                   struct expression *left, struct expression *right);
struct expression *operator_assign(struct parser *p, const char *symbol, struct expression *target,
                                   struct expression *value);
struct expression *operator_select(struct parser *p, struct expression *condition,
                                   struct expression *if_true, struct expression *if_false);
struct expression *operator_index(struct parser *p, struct expression *base,
                                  struct expression *index);
/* A structure's member, or a swizzle. */
struct expression *operator_member(struct parser *p, struct expression *base, const char *name);

void operator_check_condition(struct parser *p, const struct expression *condition);

#endif
