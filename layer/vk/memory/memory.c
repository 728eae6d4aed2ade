#include "vk/memory/memory.h"

#include <stdlib.h>

#include "vk/device/device.h"
#include "vk/memory/ranges.h"

/* Only what is larger than LARGEST_SHARED gets an allocation of its own, so the 4096 allocations
 * that every device allows hold 32 GB. GRANULE is the largest legal nonCoherentAtomSize. */
enum { CHUNK_SIZE = 32 << 20, LARGEST_SHARED = 8 << 20, GRANULE = 256 };

enum {
    LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
    COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

struct vk_chunk {
    struct vk_chunk *next, **list;
    VkDeviceMemory memory;
    VkDeviceSize size;
    VkMemoryPropertyFlags flags;
    char *mapping;
    struct vk_ranges ranges;
};

/* For each use, the flags that a memory type must have: the best choice first. */
static const VkMemoryPropertyFlags choices[][3] = {
    [GPU_MEMORY_DEVICE] = {LOCAL | VISIBLE | COHERENT, LOCAL, 0},
    [GPU_MEMORY_UPLOAD] = {LOCAL | VISIBLE | COHERENT, VISIBLE | COHERENT, VISIBLE | COHERENT},
    [GPU_MEMORY_READBACK] = {VISIBLE | CACHED | COHERENT, VISIBLE | CACHED, VISIBLE},
};

static void destroy_chunk(struct gpu_device *device, struct vk_chunk *chunk)
{
    device->vk.FreeMemory(device->handle, chunk->memory, NULL);
    vk_ranges_finish(&chunk->ranges);
    free(chunk);
}

static struct vk_chunk *add_chunk(struct gpu_device *device, uint32_t type, bool is_tiled,
                                  VkDeviceSize size)
{
    const VkMemoryType *kind = &device->memory.properties.memoryTypes[type];
    if (size > device->memory.properties.memoryHeaps[kind->heapIndex].size)
        return NULL;
    struct vk_chunk *chunk = calloc(1, sizeof *chunk);
    if (!chunk)
        return NULL;
    chunk->size = size;
    chunk->flags = kind->propertyFlags;

    const VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                       .allocationSize = size,
                                       .memoryTypeIndex = type};
    void *mapping = NULL;
    if (!vk_ranges_init(&chunk->ranges, size) ||
        !VK_CREATE(device, AllocateMemory, &info, &chunk->memory) ||
        (!is_tiled && chunk->flags & VISIBLE &&
         !VK_TRY(device, MapMemory, chunk->memory, 0, VK_WHOLE_SIZE, 0, &mapping))) {
        destroy_chunk(device, chunk);
        return NULL;
    }
    chunk->mapping = mapping;
    chunk->list = &device->memory.chunks[type][is_tiled];
    chunk->next = *chunk->list;
    return *chunk->list = chunk;
}

static bool allocate_of_type(struct gpu_device *device, const VkMemoryRequirements *needs,
                             uint32_t type, bool is_tiled, struct vk_allocation *allocation)
{
    const VkDeviceSize size = vk_align(needs->size, GRANULE);
    const bool shares = size <= LARGEST_SHARED;
    uint64_t offset = 0;
    struct vk_chunk *chunk = shares ? device->memory.chunks[type][is_tiled] : NULL;
    while (chunk && !vk_ranges_take(&chunk->ranges, size, needs->alignment, &offset))
        chunk = chunk->next;

    if (!chunk) {
        chunk = shares ? add_chunk(device, type, is_tiled, CHUNK_SIZE) : NULL;
        if (!chunk)
            chunk = add_chunk(device, type, is_tiled, size);
        if (!chunk || !vk_ranges_take(&chunk->ranges, size, needs->alignment, &offset))
            return false;
    }
    *allocation = (struct vk_allocation){chunk, chunk->memory, offset, size,
                                         chunk->mapping ? chunk->mapping + offset : NULL};
    return true;
}

/* Without resizable BAR, a discrete GPU shows the host at most this much of its own memory. */
enum { SMALL_BAR_SIZE = 256 << 20 };

static bool has_large_bar(const VkPhysicalDeviceMemoryProperties *properties)
{
    for (uint32_t i = 0; i < properties->memoryTypeCount; i++) {
        const VkMemoryType *type = &properties->memoryTypes[i];
        if ((type->propertyFlags & (LOCAL | VISIBLE | COHERENT)) == (LOCAL | VISIBLE | COHERENT))
            return properties->memoryHeaps[type->heapIndex].size > SMALL_BAR_SIZE;
    }
    return false;
}

/* Whether the device's own memory, mapped, is the best choice. Streamed vertices and uniforms then
 * do not cross the bus as they are drawn. A larger upload is copied once, and gains nothing. */
static bool wants_mapped_local(const struct gpu_device *device, const VkMemoryRequirements *needs,
                               enum gpu_memory use)
{
    return device->caps.unified_memory ||
           (use == GPU_MEMORY_UPLOAD && needs->size <= LARGEST_SHARED &&
            has_large_bar(&device->memory.properties));
}

static bool allocate_best(struct gpu_device *device, const VkMemoryRequirements *needs,
                          enum gpu_memory use, bool is_tiled, struct vk_allocation *allocation)
{
    const VkPhysicalDeviceMemoryProperties *properties = &device->memory.properties;
    const bool skips_first =
        use != GPU_MEMORY_READBACK && (is_tiled || !wants_mapped_local(device, needs, use));
    uint32_t untried = needs->memoryTypeBits;

    for (size_t choice = skips_first; choice < COUNT_OF(choices[use]); choice++) {
        const VkMemoryPropertyFlags wanted = choices[use][choice];
        for (uint32_t type = 0; type < properties->memoryTypeCount; type++) {
            const VkMemoryPropertyFlags flags = properties->memoryTypes[type].propertyFlags;
            if (!(untried >> type & 1) || (flags & wanted) != wanted ||
                flags & ~(LOCAL | VISIBLE | COHERENT | CACHED))
                continue;
            untried &= ~(1u << type);
            if (!allocate_of_type(device, needs, type, is_tiled, allocation))
                continue;
            if (use != GPU_MEMORY_READBACK && !(flags & COHERENT))
                allocation->mapping = NULL;
            return true;
        }
    }
    return false;
}

bool vk_memory_allocate(struct gpu_device *device, const VkMemoryRequirements *needs,
                        enum gpu_memory use, bool is_tiled, struct vk_allocation *allocation)
{
    if (allocate_best(device, needs, use, is_tiled, allocation))
        return true;
    vk_commands_reclaim(device);
    return vk_device_works(device) && allocate_best(device, needs, use, is_tiled, allocation);
}

/* One empty chunk of each list stays, for a program that frees and allocates in turn. */
static bool is_worth_keeping(const struct vk_chunk *chunk)
{
    if (chunk->ranges.taken_count > 0)
        return true;
    for (const struct vk_chunk *other = *chunk->list; other; other = other->next)
        if (other != chunk && other->ranges.taken_count == 0)
            return false;
    return chunk->size == CHUNK_SIZE;
}

void vk_memory_free(struct gpu_device *device, const struct vk_allocation *allocation)
{
    struct vk_chunk *chunk = allocation->chunk;
    if (!chunk)
        return;
    vk_ranges_give_back(&chunk->ranges, allocation->offset, allocation->size);
    if (is_worth_keeping(chunk))
        return;
    struct vk_chunk **link = chunk->list;
    while (*link != chunk)
        link = &(*link)->next;
    *link = chunk->next;
    destroy_chunk(device, chunk);
}

bool vk_memory_invalidate(struct gpu_device *device, const struct vk_allocation *allocation)
{
    const VkMappedMemoryRange range = {.sType = VK_STRUCTURE_TYPE_MAPPED_MEMORY_RANGE,
                                       .memory = allocation->memory,
                                       .offset = allocation->offset,
                                       .size = allocation->size};
    return allocation->chunk->flags & COHERENT ||
           VK_TRY(device, InvalidateMappedMemoryRanges, 1, &range);
}
