/* A discrete GPU's memory, on top of a CPU device's one type. Fresh memory is full of rubbish, and
 * the host's view of non-coherent memory is a copy that only flushes and invalidations update. */
#include "tests/faults/layer/hooks.h"
#include "tests/faults/layer/plan.h"

#include <algorithm>
#include <cstring>
#include <map>
#include <mutex>

namespace
{

constexpr VkMemoryPropertyFlags LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
                                VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
                                COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
                                CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT;
constexpr VkDeviceSize MEGABYTE = 1 << 20;
constexpr uint32_t BAR_HEAP = 2;
constexpr char RUBBISH = '\xa5';

/* Images can live only in the first two. */
constexpr VkMemoryType TYPES[] = {
    {0, 1},
    {LOCAL, 0},
    {VISIBLE | CACHED, 1},
    {VISIBLE | COHERENT, 1},
    {LOCAL | VISIBLE | COHERENT, BAR_HEAP},
};
constexpr VkMemoryHeap HEAPS[] = {
    {2048 * MEGABYTE, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
    {4096 * MEGABYTE, 0},
    {256 * MEGABYTE, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT},
};

struct Allocation {
    VkDeviceSize size;
    VkMemoryPropertyFlags flags;
    char *real;
    std::vector<char> host_copy;
};

std::mutex lock;
auto &allocations = *new std::map<VkDeviceMemory, Allocation>;

void get_memory_properties(VkPhysicalDevice, VkPhysicalDeviceMemoryProperties *properties)
{
    properties->memoryTypeCount = std::size(TYPES);
    properties->memoryHeapCount = std::size(HEAPS);
    std::copy(std::begin(TYPES), std::end(TYPES), properties->memoryTypes);
    std::copy(std::begin(HEAPS), std::end(HEAPS), properties->memoryHeaps);
    if (fault_plan().has_resizable_bar)
        properties->memoryHeaps[BAR_HEAP].size = HEAPS[0].size;
}

void make_demanding(VkMemoryRequirements *needs, VkDeviceSize alignment, uint32_t types)
{
    needs->alignment = std::max(needs->alignment, alignment);
    needs->memoryTypeBits = types;
}

void get_buffer_needs(VkDevice device, VkBuffer buffer, VkMemoryRequirements *needs)
{
    next<get_buffer_needs>(device, buffer, needs);
    make_demanding(needs, 1024, 0b11111);
}

void get_image_needs(VkDevice device, VkImage image, VkMemoryRequirements *needs)
{
    next<get_image_needs>(device, image, needs);
    make_demanding(needs, needs->size > 65536 ? 65536 : 4096, 0b00011);
}

/* Everything is really mapped from its allocation on. */
VkResult map_memory(VkDevice, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize,
                    VkMemoryMapFlags, void **mapping)
{
    const std::lock_guard guard(lock);
    Allocation &allocation = allocations.at(memory);
    if (!(allocation.flags & VISIBLE))
        return VK_ERROR_MEMORY_MAP_FAILED;
    if (!(allocation.flags & COHERENT))
        allocation.host_copy.assign(allocation.size, RUBBISH);
    *mapping =
        (allocation.flags & COHERENT ? allocation.real : allocation.host_copy.data()) + offset;
    return VK_SUCCESS;
}

VkResult allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info,
                         const VkAllocationCallbacks *allocator, VkDeviceMemory *memory)
{
    VkMemoryAllocateInfo real_info = *info;
    real_info.memoryTypeIndex = 0;
    void *real = nullptr;
    VkResult result = next<allocate_memory>(device, &real_info, allocator, memory);
    if (result == VK_SUCCESS)
        result = next<map_memory>(device, *memory, 0, VK_WHOLE_SIZE, 0, &real);
    if (result != VK_SUCCESS)
        return result;
    fault_plan().bar_allocations += TYPES[info->memoryTypeIndex].heapIndex == BAR_HEAP;
    memset(real, RUBBISH, info->allocationSize);
    const std::lock_guard guard(lock);
    allocations[*memory] = {info->allocationSize,
                            TYPES[info->memoryTypeIndex].propertyFlags,
                            static_cast<char *>(real),
                            {}};
    return VK_SUCCESS;
}

void free_memory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *allocator)
{
    const std::lock_guard guard(lock);
    allocations.erase(memory);
    next<free_memory>(device, memory, allocator);
}

template <bool ToHost>
VkResult synchronize(VkDevice, uint32_t count, const VkMappedMemoryRange *ranges)
{
    const std::lock_guard guard(lock);
    for (const VkMappedMemoryRange *range = ranges; range < ranges + count; range++) {
        Allocation &allocation = allocations.at(range->memory);
        if (allocation.host_copy.empty())
            continue;
        char *host = &allocation.host_copy[range->offset], *real = allocation.real + range->offset;
        memcpy(ToHost ? host : real, ToHost ? real : host,
               std::min(range->size, allocation.size - range->offset));
    }
    return VK_SUCCESS;
}

} // namespace

std::vector<Hook> discrete_memory_hooks()
{
    return {
        HOOK(GetPhysicalDeviceMemoryProperties, get_memory_properties),
        HOOK(GetBufferMemoryRequirements, get_buffer_needs),
        HOOK(GetImageMemoryRequirements, get_image_needs),
        HOOK(AllocateMemory, allocate_memory),
        HOOK(FreeMemory, free_memory),
        HOOK(MapMemory, map_memory),
        HOOK(InvalidateMappedMemoryRanges, synchronize<true>),
        HOOK(FlushMappedMemoryRanges, synchronize<false>),
    };
}
