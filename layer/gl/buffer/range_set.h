/* Sets of bytes, as sorted ranges. A set may come to hold more than was added, but never less. */
#ifndef VELLUM_GL_BUFFER_RANGE_SET_H
#define VELLUM_GL_BUFFER_RANGE_SET_H

#include "base/array.h"

/* With this many ranges, a new one is joined to its nearest neighbour. */
enum { MAX_SEPARATE_RANGES = 4096 };

struct byte_range {
    size_t start, end;
};

struct range_set {
    struct array ranges; /* none is empty or touches another */
};

/* Empties a set, which may be zeroed. After it has succeeded, nothing else can fail. */
bool range_set_reset(struct range_set *set);
void range_set_finish(struct range_set *set);

void range_set_add(struct range_set *set, struct byte_range range);
/* `range` is one that range_set_find has just given. */
void range_set_remove(struct range_set *set, struct byte_range range);
/* The first run of the set's bytes in `within`, or false if there is none. */
bool range_set_find(const struct range_set *set, struct byte_range within,
                    struct byte_range *found);

#endif
