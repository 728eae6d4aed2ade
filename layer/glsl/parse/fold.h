/* Constant expressions (section 4.3.3). */
#ifndef VELLUM_GLSL_PARSE_FOLD_H
#define VELLUM_GLSL_PARSE_FOLD_H

#include "glsl/parse/parser.h"

/* The value of a checked node, as a constant, if its operands are constant. Else the node. */
struct expression *fold_node(struct parser *p, struct expression *node);

/* Compares as == does. */
bool fold_equal(const struct type *type, const union glsl_scalar *a, const union glsl_scalar *b);

#endif
