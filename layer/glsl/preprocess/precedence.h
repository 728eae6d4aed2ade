/* The binary operators, which the preprocessor and the language rank alike. */
#ifndef VELLUM_GLSL_PREPROCESS_PRECEDENCE_H
#define VELLUM_GLSL_PREPROCESS_PRECEDENCE_H

#include "glsl/preprocess/token.h"
#include "glsl/tree/tree.h"

struct binary_operator {
    const char *symbol;
    unsigned precedence; /* from 1, which binds least */
    enum operator_class class;
};

/* NULL if the token is none. */
const struct binary_operator *binary_operator_of(const struct token *token);

#endif
