/* The parts of the printer. Every string is scratch memory. */
#ifndef VELLUM_GLSL_PRINT_PRINTER_H
#define VELLUM_GLSL_PRINT_PRINTER_H

#include "glsl/link/linker.h"

struct printer {
    struct session *session;
    struct linker *linker;
    struct linked_stage *stage;
    const struct unit *unit; /* of the function being printed */
    struct rope support;     /* types, constants and functions, each added when first needed */
    struct rope code;
    struct name_table memos;
    unsigned support_count;
};

#define FORMAT(p, ...) session_format((p)->session, __VA_ARGS__)
#define ADD(p, rope, ...) rope_add((p)->session, rope, FORMAT(p, __VA_ARGS__))

/* support.c */
/* Where the name of a piece of support is remembered; it holds NULL at first. */
const char **print_memo(struct printer *p, const char *key);
const char *print_new_name(struct printer *p, const char *kind);
/* A sampler is an int, its slot, and so can lie in arrays, structures and parameters. */
const char *print_type(struct printer *p, const struct type *type);
const char *print_constant(struct printer *p, const struct type *type,
                           const union glsl_scalar *value);

/* expression.c */
const char *print_variable(struct printer *p, const struct variable *variable);
const char *print_global(struct printer *p, const struct global *global);
const char *print_expression(struct printer *p, const struct expression *expression);
/* The index of an EXPRESSION_INDEX, kept in range. */
const char *print_index(struct printer *p, const struct expression *indexing);
/* The operands from `first` on, with commas. */
const char *print_operands(struct printer *p, const struct expression *expression, unsigned first);

/* statement.c */
void print_routine(struct printer *p, const struct routine *routine);
const char *print_callee(struct printer *p, const struct expression *call);
const char *print_declaration(struct printer *p, const struct type *type, const char *name);

/* uniform.c */
/* A uniform, or a member, element or column of one. */
bool print_is_uniform(const struct expression *expression);
const char *print_uniform(struct printer *p, const struct expression *expression);
/* False if the sampler is only known at run time. */
bool print_sampler_slot(struct printer *p, const struct expression *sampler, unsigned *slot);
/* Known once all else is printed. */
const char *print_uniform_block(struct printer *p);

/* lookup.c */
const char *print_lookup(struct printer *p, const struct expression *call);

#endif
