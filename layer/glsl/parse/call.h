/* The type rules of constructors (section 5.4) and calls (section 6.1). */
#ifndef VELLUM_GLSL_PARSE_CALL_H
#define VELLUM_GLSL_PARSE_CALL_H

#include "glsl/parse/parser.h"

struct arguments {
    struct expression **items;
    unsigned count;
};

struct expression *call_constructor(struct parser *p, const struct type *type,
                                    struct arguments arguments);
struct expression *call_function(struct parser *p, struct name *name, struct arguments arguments);

#endif
