/* The productions of chapter 9, which call one another. Statements are added to a list. */
#ifndef VELLUM_GLSL_PARSE_GRAMMAR_H
#define VELLUM_GLSL_PARSE_GRAMMAR_H

#include "glsl/parse/parser.h"

/* expression.c */
struct expression *grammar_expression(struct parser *p);
struct expression *grammar_assignment(struct parser *p);
struct expression *grammar_conditional(struct parser *p);

/* specifier.c. The second adds the brackets that may follow a type or a name. */
const struct type *grammar_type(struct parser *p);
const struct type *grammar_array_suffix(struct parser *p, const struct type *element);

/* declaration.c */
bool grammar_at_declaration(struct parser *p);
void grammar_declaration(struct parser *p, struct list *statements);
/* A loop's condition that declares its variable. */
struct expression *grammar_condition_declaration(struct parser *p, struct list *statements);

/* function.c. It starts after the opening parenthesis. */
void grammar_function(struct parser *p, const struct type *result, struct name *name);

/* statement.c. The first goes up to the closing brace, and opens no scope. */
void grammar_statements(struct parser *p, struct list *statements);
struct statement *grammar_add_statement(struct parser *p, struct list *statements,
                                        enum statement_kind kind, struct expression *expression);

#endif
