/* Mapped memory that is handed out from its start on. */
#ifndef VELLUM_DRAW_RECORD_BLOCK_H
#define VELLUM_DRAW_RECORD_BLOCK_H

#include "vk/buffer.h"

struct mapped_block {
    struct gpu_buffer *buffer;
    char *mapping;
    size_t size, used;
};

/* Replaces a block by a new one of at least `size` bytes. */
bool block_renew(struct gpu_device *device, struct mapped_block *block, size_t size);

static inline bool block_has_room(const struct mapped_block *block, size_t size)
{
    return size <= block->size - block->used;
}

#endif
