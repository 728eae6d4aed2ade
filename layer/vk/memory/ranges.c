#include "vk/memory/ranges.h"

#include <string.h>

#include "base/assertion.h"

struct gap {
    uint64_t start, end;
};

static void insert_gap(struct vk_ranges *ranges, size_t index, struct gap gap)
{
    struct gap *gaps = ranges->gaps.items;
    memmove(&gaps[index + 1], &gaps[index], (ranges->gaps.count++ - index) * sizeof *gaps);
    gaps[index] = gap;
}

bool vk_ranges_init(struct vk_ranges *ranges, uint64_t size)
{
    *ranges = (struct vk_ranges){.free_bytes = size};
    return array_append(&ranges->gaps, sizeof(struct gap), &(struct gap){0, size}, 1);
}

void vk_ranges_finish(struct vk_ranges *ranges)
{
    array_finish(&ranges->gaps);
}

static void cut_gap(struct vk_ranges *ranges, size_t index, uint64_t start, uint64_t end)
{
    struct gap *gap = &ARRAY_AT(&ranges->gaps, struct gap, index);
    const struct gap before = {gap->start, start};
    gap->start = end;
    if (gap->start == gap->end)
        array_remove(&ranges->gaps, sizeof *gap, index, 1);
    if (before.start < before.end)
        insert_gap(ranges, index, before);
}

bool vk_ranges_take(struct vk_ranges *ranges, uint64_t size, uint64_t alignment, uint64_t *offset)
{
    ASSERT(alignment > 0 && (alignment & (alignment - 1)) == 0);
    /* n ranges leave at most n + 1 gaps. */
    const size_t most_gaps = ranges->taken_count + 2;
    if (size > ranges->free_bytes ||
        !array_reserve(&ranges->gaps, sizeof(struct gap), most_gaps - ranges->gaps.count))
        return false;

    for (size_t i = 0; i < ranges->gaps.count; i++) {
        const struct gap *gap = &ARRAY_AT(&ranges->gaps, struct gap, i);
        const uint64_t start = vk_align(gap->start, alignment);
        if (start + size > gap->end)
            continue;
        cut_gap(ranges, i, start, start + size);
        ranges->free_bytes -= size;
        ranges->taken_count++;
        *offset = start;
        return true;
    }
    return false;
}

static size_t first_gap_after(const struct vk_ranges *ranges, uint64_t offset)
{
    size_t low = 0, high = ranges->gaps.count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (ARRAY_AT(&ranges->gaps, struct gap, middle).start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

void vk_ranges_give_back(struct vk_ranges *ranges, uint64_t offset, uint64_t size)
{
    struct gap *gaps = ranges->gaps.items;
    const size_t next = first_gap_after(ranges, offset);
    ASSERT(ranges->taken_count > 0);
    ASSERT(next == 0 || gaps[next - 1].end <= offset);
    ASSERT(next == ranges->gaps.count || gaps[next].start >= offset + size);
    const bool joins_previous = next > 0 && gaps[next - 1].end == offset;
    const bool joins_next = next < ranges->gaps.count && gaps[next].start == offset + size;

    if (joins_previous && joins_next) {
        gaps[next - 1].end = gaps[next].end;
        array_remove(&ranges->gaps, sizeof *gaps, next, 1);
    } else if (joins_previous) {
        gaps[next - 1].end += size;
    } else if (joins_next) {
        gaps[next].start = offset;
    } else {
        insert_gap(ranges, next, (struct gap){offset, offset + size});
    }
    ranges->free_bytes += size;
    ranges->taken_count--;
}
