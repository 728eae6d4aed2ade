#include "gl/buffer/range_set.h"

#include <string.h>

bool range_set_reset(struct range_set *set)
{
    set->ranges.count = 0;
    return array_reserve(&set->ranges, sizeof(struct byte_range), 1);
}

void range_set_finish(struct range_set *set)
{
    array_finish(&set->ranges);
}

/* The index of the first range that ends at or after the position, or the count. */
static size_t first_reaching(const struct range_set *set, size_t position)
{
    const struct byte_range *ranges = set->ranges.items;
    size_t low = 0, high = set->ranges.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (ranges[middle].end < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool insert(struct range_set *set, size_t index, struct byte_range range)
{
    if (!ARRAY_PUSH(&set->ranges, struct byte_range))
        return false;
    struct byte_range *at = &ARRAY_AT(&set->ranges, struct byte_range, index);
    memmove(at + 1, at, (set->ranges.count - 1 - index) * sizeof *at);
    *at = range;
    return true;
}

/* For a range that lies in the gap before `index`. */
static void join_nearest(struct range_set *set, size_t index, struct byte_range range)
{
    struct byte_range *next = &ARRAY_AT(&set->ranges, struct byte_range, index);
    if (index == set->ranges.count ||
        (index > 0 && range.start - next[-1].end < next->start - range.end))
        next[-1].end = range.end;
    else
        next->start = range.start;
}

void range_set_add(struct range_set *set, struct byte_range range)
{
    if (range.start == range.end)
        return;
    struct byte_range *ranges = set->ranges.items;
    const size_t first = first_reaching(set, range.start);
    size_t after = first;
    while (after < set->ranges.count && ranges[after].start <= range.end)
        after++;
    if (after == first) {
        if (set->ranges.count >= MAX_SEPARATE_RANGES || !insert(set, first, range))
            join_nearest(set, first, range);
        return;
    }
    if (range.start < ranges[first].start)
        ranges[first].start = range.start;
    ranges[first].end = range.end > ranges[after - 1].end ? range.end : ranges[after - 1].end;
    if (after > first + 1)
        array_remove(&set->ranges, sizeof range, first + 1, after - first - 1);
}

void range_set_remove(struct range_set *set, struct byte_range range)
{
    const size_t index = first_reaching(set, range.end);
    struct byte_range *holder = &ARRAY_AT(&set->ranges, struct byte_range, index);
    if (holder->start == range.start && holder->end == range.end)
        array_remove(&set->ranges, sizeof range, index, 1);
    else if (holder->start == range.start)
        holder->start = range.end;
    else if (holder->end == range.end ||
             insert(set, index + 1, (struct byte_range){range.end, holder->end}))
        ARRAY_AT(&set->ranges, struct byte_range, index).end = range.start;
}

bool range_set_find(const struct range_set *set, struct byte_range within, struct byte_range *found)
{
    const size_t index = first_reaching(set, within.start + 1);
    if (index == set->ranges.count)
        return false;
    const struct byte_range range = ARRAY_AT(&set->ranges, struct byte_range, index);
    found->start = range.start > within.start ? range.start : within.start;
    found->end = range.end < within.end ? range.end : within.end;
    return found->start < found->end;
}
