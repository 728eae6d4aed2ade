#include "draw/record/block.h"

bool block_renew(struct gpu_device *device, struct mapped_block *block, size_t size)
{
    if (size < GPU_BLOCK_SIZE)
        size = GPU_BLOCK_SIZE;
    if (size > UINT32_MAX / 2)
        return false;
    gpu_lock(device);
    struct gpu_buffer *buffer = gpu_block_take(device, size);
    if (buffer) {
        gpu_buffer_unref(block->buffer);
        *block = (struct mapped_block){buffer, gpu_buffer_mapping(buffer), size, 0};
    }
    gpu_unlock(device);
    return buffer != NULL;
}
