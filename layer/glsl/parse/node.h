/* Makes the nodes of expressions, and holds the rules that all kinds of node share. */
#ifndef VELLUM_GLSL_PARSE_NODE_H
#define VELLUM_GLSL_PARSE_NODE_H

#include "glsl/parse/parser.h"

struct expression *node_new(struct parser *p, enum expression_kind kind, const struct type *type,
                            unsigned operand_count, struct expression *const *operands);
struct expression *node_constant(struct parser *p, const struct type *type,
                                 const union glsl_scalar *value);
struct expression *node_scalar(struct parser *p, enum basic_type type, union glsl_scalar value);
/* Notes the use. A const variable gives its value. */
struct expression *node_variable(struct parser *p, struct variable *variable);
struct expression *node_operator(struct parser *p, enum expression_kind kind, const char *symbol,
                                 const struct type *type, struct expression *left,
                                 struct expression *right);

/* Section 4.1.10: integers become floats of the same shape. */
bool node_can_convert(const struct type *from, const struct type *to);
/* `purpose` finishes the message if it cannot be done, as in "an initializer". */
struct expression *node_convert(struct parser *p, struct expression *value, const struct type *to,
                                const char *purpose);

/* Fails unless the expression can be assigned to, and notes the write. */
void node_write(struct parser *p, const struct expression *target);

static inline bool node_is_constant(const struct expression *expression)
{
    return expression->kind == EXPRESSION_CONSTANT;
}

#endif
