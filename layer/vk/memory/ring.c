/* The mapped blocks that per-draw data and uploads stream through. */
#include "vk/device/device.h"
#include "vk/memory/ranges.h"

static bool block_fits(const struct vk_object *object, const void *wish)
{
    const size_t size = ((const struct gpu_buffer *)object)->size, wanted = *(const size_t *)wish;
    return size >= wanted && size / 2 < wanted;
}

struct gpu_buffer *gpu_block_take(struct gpu_device *device, size_t size)
{
    if (size > UINT32_MAX - GPU_BLOCK_SIZE || !vk_device_works(device))
        return NULL;
    size = size ? vk_align(size, GPU_BLOCK_SIZE) : GPU_BLOCK_SIZE;
    struct gpu_buffer *block = (struct gpu_buffer *)vk_pool_take(
        &device->ring.blocks, vk_commands_poll(device), block_fits, &size);
    if (!block)
        block = gpu_buffer_create(device, size, GPU_MEMORY_UPLOAD);
    if (!block)
        return NULL;
    block->is_block = true;
    block->references = 1;
    block->written_end = 0;
    device->commands.weight += size;
    device->counters.streamed_bytes += size;
    return block;
}

/* Spans hold no reference, and the call that uses one may submit first. */
static void release_after_next_submission(struct gpu_buffer *block)
{
    if (!block)
        return;
    block->object.last_use = block->device->commands.point + 1;
    gpu_buffer_unref(block);
}

void *gpu_stream(struct gpu_device *device, size_t size, struct gpu_span *span)
{
    struct vk_ring *ring = &device->ring;
    struct gpu_buffer *block = ring->current;
    size_t offset = vk_align(ring->used, ring->alignment);

    if (!block || offset >= GPU_BLOCK_SIZE || size > GPU_BLOCK_SIZE - offset) {
        block = gpu_block_take(device, size);
        if (!block)
            return NULL;
        offset = 0;
        const bool keeps_current = size > GPU_BLOCK_SIZE / 2;
        release_after_next_submission(keeps_current ? block : ring->current);
        if (!keeps_current)
            ring->current = block;
    }
    if (block == ring->current)
        ring->used = offset + size;
    *span = (struct gpu_span){block, (uint32_t)offset, (uint32_t)size};
    return block->allocation.mapping + offset;
}
