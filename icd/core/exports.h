/* Functions by name, as GLVND asks for them. */
#ifndef VELLUM_ICD_CORE_EXPORTS_H
#define VELLUM_ICD_CORE_EXPORTS_H

#include "api/dispatch.h"

#define EXPORTED __attribute__((visibility("default")))

struct named_function {
    const char *name; /* NULL ends a table */
    api_function function;
};

/* A row that compiles only if `function` has the type that the system's header gives `name`. */
#define NAMED_FUNCTION(name, function)                                               \
    {                                                                                \
#name, (api_function) _Generic(&(function), __typeof__(name) * : (function)) \
    }

/* Names with the window system's `prefix` come from `tables`, which ends with NULL, and give NULL
 * if they are absent. Any other name is taken for a GL function. */
void *exports_lookup(const struct named_function *const *tables, const char *prefix,
                     const char *name);

#endif
