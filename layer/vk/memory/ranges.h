/* The arithmetic of sub-allocation: which parts of a block of memory are free. */
#ifndef VELLUM_VK_MEMORY_RANGES_H
#define VELLUM_VK_MEMORY_RANGES_H

#include <stdint.h>

#include "base/array.h"

struct vk_ranges {
    struct array gaps; /* in order of offset, and never adjacent */
    uint64_t free_bytes;
    size_t taken_count;
};

/* The alignment is a power of two. */
static inline uint64_t vk_align(uint64_t value, uint64_t alignment)
{
    return (value + alignment - 1) & ~(alignment - 1);
}

bool vk_ranges_init(struct vk_ranges *ranges, uint64_t size);
void vk_ranges_finish(struct vk_ranges *ranges);
/* First fit. The size is not zero. */
bool vk_ranges_take(struct vk_ranges *ranges, uint64_t size, uint64_t alignment, uint64_t *offset);
/* Cannot fail: taking has reserved the room. */
void vk_ranges_give_back(struct vk_ranges *ranges, uint64_t offset, uint64_t size);

#endif
