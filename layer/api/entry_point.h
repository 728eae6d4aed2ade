/* What the generated entry points are built from. */
#ifndef VELLUM_API_ENTRY_POINT_H
#define VELLUM_API_ENTRY_POINT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "api/dispatch.h"

/* Keeps recording out of line, so that executing a command saves no registers for it. */
#define API_SLOW_PATH static __attribute__((noinline))

struct api_entry_point {
    const char *name;
    api_function function;
};

/* Sorted by name. */
extern const struct api_entry_point api_entry_points[];
extern const size_t api_entry_point_count;

/* The bytes that a list keeps of a pointer parameter. Too many are cut to a number that cannot be
 * allocated either, but does not overflow when a few are added up. */
static inline size_t api_copy_size(const void *pointer, int64_t count, size_t element_size)
{
    const size_t too_many = SIZE_MAX / 8;
    if (!pointer || count < 0)
        return 0;
    return (uint64_t)count < too_many / element_size ? count * element_size : too_many;
}

static inline size_t api_padded(size_t size)
{
    return (size + sizeof(double) - 1) & ~(sizeof(double) - 1);
}

/* Copies into `*room` and moves that on. NULL stays NULL. */
static inline void *api_copy(char **room, const void *pointer, size_t size)
{
    if (!pointer)
        return NULL;
    void *copy = memcpy(*room, pointer, size);
    *room += api_padded(size);
    return copy;
}

#endif
