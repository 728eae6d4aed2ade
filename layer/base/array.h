/* A growable array. A zeroed one is empty. Every call on one array names the same item size. */
#ifndef VELLUM_BASE_ARRAY_H
#define VELLUM_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

#define COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

struct array {
    void *items;
    size_t count, capacity;
};

/* Makes room for `extra` more items. False, with nothing changed, if memory runs out. */
bool array_reserve(struct array *array, size_t item_size, size_t extra);

/* Adds `count` uninitialized items and returns the first, or NULL. The items may move. */
static inline void *array_extend(struct array *array, size_t item_size, size_t count)
{
    if ((!array->items || count > array->capacity - array->count) &&
        !array_reserve(array, item_size, count))
        return NULL;
    array->count += count;
    return (char *)array->items + (array->count - count) * item_size;
}

/* Adds copies of `count` items, which must not lie in the array itself. */
bool array_append(struct array *array, size_t item_size, const void *items, size_t count);
/* Keeps the order of the other items. */
void array_remove(struct array *array, size_t item_size, size_t first, size_t count);
/* Frees the items, and leaves the array empty and fit for use. */
void array_finish(struct array *array);

/* Adds one uninitialized item and gives its address, or NULL. */
#define ARRAY_PUSH(array, type) ((type *)array_extend(array, sizeof(type), 1))
#define ARRAY_AT(array, type, index) (((type *)(array)->items)[index])
/* `item` points at each in turn. The body must not add or remove any. */
#define ARRAY_FOR_EACH(type, item, array)     \
    for (type *item = (type *)(array)->items; \
         item && item < (type *)(array)->items + (array)->count; item++)

#endif
