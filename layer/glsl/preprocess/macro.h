/* Macros, which work as in C++ but for having no # operator. */
#ifndef VELLUM_GLSL_PREPROCESS_MACRO_H
#define VELLUM_GLSL_PREPROCESS_MACRO_H

#include "glsl/preprocess/token.h"

/* Zero all but the first two members. */
struct expander {
    struct session *session;
    struct name_table *names;
    unsigned token_count, nesting;
    bool in_condition; /* where `defined` is an operator */
};

/* Defines __LINE__ and __FILE__. */
void macro_define_position(struct expander *expander);
void macro_define_number(struct expander *expander, const char *name, unsigned value);
/* Takes what follows "#define", up to a TOKEN_END. */
void macro_define(struct expander *expander, const struct token *tokens);

void macro_expand(struct expander *expander, const struct token *tokens, unsigned count,
                  struct token_list *out);

#endif
