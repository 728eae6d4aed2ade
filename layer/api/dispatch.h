/* The GL entry points, by name. */
#ifndef VELLUM_API_DISPATCH_H
#define VELLUM_API_DISPATCH_H

typedef void (*api_function)(void);

/* NULL for a function that Vellum lacks. Needs no context and no lock. */
api_function api_lookup(const char *name);

#endif
