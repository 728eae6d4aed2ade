/* What each name means where the parser stands (section 4.2). */
#ifndef VELLUM_GLSL_PARSE_SCOPE_H
#define VELLUM_GLSL_PARSE_SCOPE_H

#include "glsl/parse/parser.h"

enum { LEVEL_BUILT_IN, LEVEL_GLOBAL };

/* With neither a variable nor a type, it stands for the name's overloads. */
struct symbol {
    struct name *name;
    struct variable *variable;
    const struct type *type;
    unsigned level;
    struct symbol *hidden, *older;
};

/* Declares the keywords and basic types, and opens the global scope. */
void scope_begin(struct parser *p);
void scope_push(struct parser *p);
void scope_pop(struct parser *p);

/* Each gives NULL if the name has no such meaning. A built-in is declared when first sought. */
struct symbol *scope_find(struct parser *p, struct name *name);
struct symbol *scope_find_callee(struct parser *p, struct name *name);
struct variable *scope_find_variable(struct parser *p, struct name *name);
const struct type *scope_find_type(struct parser *p, const struct token *token);

/* A variable that no scope holds yet. */
struct variable *scope_new_variable(struct parser *p, const char *name, const struct type *type);

void scope_add_variable(struct parser *p, struct name *name, struct variable *variable);
void scope_add_type(struct parser *p, struct name *name, const struct type *type);
void scope_add_function(struct parser *p, struct name *name);

#endif
