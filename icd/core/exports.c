#include "icd/core/exports.h"

#include <stdint.h>
#include <string.h>

/* GLVND's own stand-in leaves the result undefined, and a program that calls a function without
 * looking for its extension might follow it as a pointer. */
static uintptr_t absent_gl_function(void)
{
    return 0;
}

void *exports_lookup(const struct named_function *const *tables, const char *prefix,
                     const char *name)
{
    if (strncmp(name, prefix, strlen(prefix)) != 0) {
        const api_function function = api_lookup(name);
        return function ? (void *)function : (void *)absent_gl_function;
    }
    for (; *tables; tables++)
        for (const struct named_function *row = *tables; row->name; row++)
            if (strcmp(row->name, name) == 0)
                return (void *)row->function;
    return NULL;
}
