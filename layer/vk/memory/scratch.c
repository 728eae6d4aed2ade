/* Each submission uses scratch memory from its start, since a barrier parts it from the last. */
#include "vk/device/device.h"
#include "vk/memory/ranges.h"
#include "vk/prepass.h"

/* The buffer doubles up to this, and then takes its largest size. So all that one submission can
 * outgrow comes to less than 256 MB. */
enum { FIRST_SIZE = 3 << 20, LAST_DOUBLED_SIZE = 48 << 20 };
/* How many submissions an unused buffer is kept for. */
enum { MOST_AGE = 1024 };

static bool grow(struct gpu_device *device, size_t least, size_t largest)
{
    struct vk_scratch *scratch = &device->scratch;
    size_t size = scratch->buffer ? 2 * scratch->buffer->size : FIRST_SIZE;
    while (size < least)
        size *= 2;
    struct gpu_buffer *buffer =
        gpu_buffer_create(device, size > LAST_DOUBLED_SIZE ? largest : size, GPU_MEMORY_DEVICE);
    if (!buffer)
        return false;
    gpu_buffer_unref(scratch->buffer);
    scratch->buffer = buffer;
    device->counters.scratch_bytes = buffer->size;
    return true;
}

bool gpu_scratch_take(struct gpu_device *device, size_t size, struct gpu_span *span)
{
    struct vk_scratch *scratch = &device->scratch;
    const size_t largest = gpu_scratch_limit(&device->caps) + GPU_SCRATCH_RESERVED;
    const size_t capacity = scratch->buffer ? scratch->buffer->size : 0;
    if (size > largest - GPU_SCRATCH_RESERVED)
        return false;
    if (scratch->last_release < device->commands.point)
        scratch->used = GPU_SCRATCH_RESERVED;
    if (scratch->used + size > capacity) {
        if (!(capacity < largest ? grow(device, GPU_SCRATCH_RESERVED + size, largest)
                                 : gpu_submit(device)))
            return false;
        scratch->used = GPU_SCRATCH_RESERVED;
    }
    *span = (struct gpu_span){scratch->buffer, (uint32_t)scratch->used, (uint32_t)size};
    scratch->used = vk_align(scratch->used + size, GPU_SCRATCH_RESERVED);
    gpu_scratch_release(device);
    return true;
}

void gpu_scratch_release(struct gpu_device *device)
{
    device->scratch.last_release = device->commands.point;
}

void vk_scratch_trim(struct gpu_device *device)
{
    struct vk_scratch *scratch = &device->scratch;
    if (scratch->buffer && scratch->last_release + MOST_AGE < device->commands.point) {
        gpu_buffer_unref(scratch->buffer);
        scratch->buffer = NULL;
        device->counters.scratch_bytes = 0;
    }
}
