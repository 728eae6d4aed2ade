#include "base/array.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/assertion.h"

bool array_reserve(struct array *array, size_t item_size, size_t extra)
{
    const size_t limit = PTRDIFF_MAX / 2 / item_size;
    if (extra > limit - array->count)
        return false;
    const size_t needed = array->count + extra;
    if (array->items && needed <= array->capacity)
        return true;

    size_t capacity = array->capacity ? array->capacity * 2 : 8;
    if (capacity < needed || capacity > limit)
        capacity = needed;
    void *items = realloc(array->items, capacity * item_size);
    if (!items)
        return false;
    array->items = items;
    array->capacity = capacity;
    return true;
}

bool array_append(struct array *array, size_t item_size, const void *items, size_t count)
{
    if (count == 0)
        return true;
    void *room = array_extend(array, item_size, count);
    if (room)
        memcpy(room, items, count * item_size);
    return room != NULL;
}

void array_remove(struct array *array, size_t item_size, size_t first, size_t count)
{
    ASSERT(first + count <= array->count);
    if (count == 0)
        return;
    char *hole = (char *)array->items + first * item_size;
    array->count -= count;
    memmove(hole, hole + count * item_size, (array->count - first) * item_size);
}

void array_finish(struct array *array)
{
    free(array->items);
    *array = (struct array){0};
}
