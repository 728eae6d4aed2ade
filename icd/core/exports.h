/* Functions by name, as GLVND asks for them. */
#ifndef VELLUM_ICD_CORE_EXPORTS_H
#define VELLUM_ICD_CORE_EXPORTS_H

#include <string.h>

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

/* `tables` ends with NULL. */
static inline api_function named_function_lookup(const struct named_function *const *tables,
                                                 const char *name)
{
    for (; *tables; tables++)
        for (const struct named_function *row = *tables; row->name; row++)
            if (strcmp(row->name, name) == 0)
                return row->function;
    return NULL;
}

#endif
