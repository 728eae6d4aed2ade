#include "vk/device/device.h"

#define SHADER_STAGES                                                                  \
    (VK_PIPELINE_STAGE_2_VERTEX_SHADER_BIT | VK_PIPELINE_STAGE_2_FRAGMENT_SHADER_BIT | \
     VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT)
#define BUFFER_STAGES \
    (SHADER_STAGES | VK_PIPELINE_STAGE_2_VERTEX_INPUT_BIT | VK_PIPELINE_STAGE_2_TRANSFER_BIT)
#define BUFFER_WRITES (VK_ACCESS_2_TRANSFER_WRITE_BIT | VK_ACCESS_2_SHADER_WRITE_BIT)
#define BUFFER_READS                                                                              \
    (VK_ACCESS_2_TRANSFER_READ_BIT | VK_ACCESS_2_SHADER_READ_BIT | VK_ACCESS_2_UNIFORM_READ_BIT | \
     VK_ACCESS_2_INDEX_READ_BIT | VK_ACCESS_2_VERTEX_ATTRIBUTE_READ_BIT)

static const struct access {
    VkImageLayout layout;
    VkPipelineStageFlags2 stages;
    VkAccessFlags2 reads, writes;
} accesses[] = {
    [ACCESS_NONE] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_2_NONE, 0, 0},
    [ACCESS_SAMPLE] = {VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL, SHADER_STAGES,
                       VK_ACCESS_2_SHADER_READ_BIT, 0},
    [ACCESS_COPY_FROM] = {VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, VK_PIPELINE_STAGE_2_TRANSFER_BIT,
                          VK_ACCESS_2_TRANSFER_READ_BIT, 0},
    [ACCESS_COPY_TO] = {VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL, VK_PIPELINE_STAGE_2_TRANSFER_BIT, 0,
                        VK_ACCESS_2_TRANSFER_WRITE_BIT},
    [ACCESS_COPY_WITHIN] = {VK_IMAGE_LAYOUT_GENERAL, VK_PIPELINE_STAGE_2_TRANSFER_BIT,
                            VK_ACCESS_2_TRANSFER_READ_BIT, VK_ACCESS_2_TRANSFER_WRITE_BIT},
    [ACCESS_COLOR] = {VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL,
                      VK_PIPELINE_STAGE_2_COLOR_ATTACHMENT_OUTPUT_BIT,
                      VK_ACCESS_2_COLOR_ATTACHMENT_READ_BIT,
                      VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT},
    [ACCESS_DEPTH_STENCIL] = {VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL,
                              VK_PIPELINE_STAGE_2_EARLY_FRAGMENT_TESTS_BIT |
                                  VK_PIPELINE_STAGE_2_LATE_FRAGMENT_TESTS_BIT,
                              VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_READ_BIT,
                              VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT},
    [ACCESS_HOST_READ] = {VK_IMAGE_LAYOUT_GENERAL, VK_PIPELINE_STAGE_2_HOST_BIT,
                          VK_ACCESS_2_HOST_READ_BIT, 0},
    /* The stage at which a submission waits for the swapchain's semaphore. */
    [ACCESS_ACQUIRE] = {VK_IMAGE_LAYOUT_UNDEFINED, VK_PIPELINE_STAGE_2_TRANSFER_BIT, 0, 0},
    [ACCESS_PRESENT] = {VK_IMAGE_LAYOUT_PRESENT_SRC_KHR, VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT, 0,
                        0},
};

VkImageLayout vk_access_layout(enum vk_access access)
{
    return accesses[access].layout;
}

bool vk_access_writes(enum vk_access access)
{
    return accesses[access].writes != 0;
}

/* The barriers of one command have no order among themselves. */
static bool has_barrier_for(const struct vk_barriers *barriers, VkImage image, uint32_t level)
{
    for (uint32_t i = 0; i < barriers->image_count; i++) {
        const VkImageSubresourceRange *range = &barriers->images[i].subresourceRange;
        if (barriers->images[i].image == image && level - range->baseMipLevel < range->levelCount)
            return true;
    }
    return false;
}

static bool extend_last(struct vk_barriers *barriers, const VkImageMemoryBarrier2 *next)
{
    if (barriers->image_count == 0)
        return false;
    VkImageMemoryBarrier2 *last = &barriers->images[barriers->image_count - 1];
    VkImageSubresourceRange *range = &last->subresourceRange;
    if (last->image != next->image || last->oldLayout != next->oldLayout ||
        last->newLayout != next->newLayout ||
        range->baseMipLevel + range->levelCount != next->subresourceRange.baseMipLevel)
        return false;
    range->levelCount++;
    return true;
}

void vk_barriers_add(struct gpu_device *device, struct vk_barriers *barriers,
                     VkCommandBuffer commands, const struct vk_transition *transition)
{
    const struct access *from = &accesses[transition->from], *to = &accesses[transition->to];
    const VkImageMemoryBarrier2 barrier = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER_2,
        .srcStageMask = from->stages,
        .srcAccessMask = from->writes,
        .dstStageMask = to->stages,
        .dstAccessMask = to->reads | to->writes,
        .oldLayout = from->layout,
        .newLayout = to->layout,
        .srcQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .dstQueueFamilyIndex = VK_QUEUE_FAMILY_IGNORED,
        .image = transition->image,
        .subresourceRange = {transition->aspects, transition->level, 1, 0,
                             VK_REMAINING_ARRAY_LAYERS},
    };
    if (barriers->image_count == COUNT_OF(barriers->images) ||
        has_barrier_for(barriers, transition->image, transition->level))
        vk_barriers_record(device, barriers, commands);
    if (!extend_last(barriers, &barrier))
        barriers->images[barriers->image_count++] = barrier;
}

void vk_barriers_add_buffers(struct vk_barriers *barriers)
{
    barriers->memory.srcStageMask |= BUFFER_STAGES;
    barriers->memory.srcAccessMask |= BUFFER_WRITES;
    barriers->memory.dstStageMask |= BUFFER_STAGES;
    barriers->memory.dstAccessMask |= BUFFER_READS | BUFFER_WRITES;
}

void vk_barriers_add_host_read(struct vk_barriers *barriers)
{
    barriers->memory.srcStageMask |=
        VK_PIPELINE_STAGE_2_TRANSFER_BIT | VK_PIPELINE_STAGE_2_COMPUTE_SHADER_BIT;
    barriers->memory.srcAccessMask |= BUFFER_WRITES;
    barriers->memory.dstStageMask |= VK_PIPELINE_STAGE_2_HOST_BIT;
    barriers->memory.dstAccessMask |= VK_ACCESS_2_HOST_READ_BIT | VK_ACCESS_2_HOST_WRITE_BIT;
}

void vk_barriers_record(struct gpu_device *device, struct vk_barriers *barriers,
                        VkCommandBuffer commands)
{
    const bool has_memory = barriers->memory.dstStageMask != 0;
    if (!has_memory && barriers->image_count == 0)
        return;
    barriers->memory.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER_2;
    const VkDependencyInfo info = {.sType = VK_STRUCTURE_TYPE_DEPENDENCY_INFO,
                                   .memoryBarrierCount = has_memory,
                                   .pMemoryBarriers = &barriers->memory,
                                   .imageMemoryBarrierCount = barriers->image_count,
                                   .pImageMemoryBarriers = barriers->images};
    device->vk.CmdPipelineBarrier2(commands, &info);
    barriers->memory = (VkMemoryBarrier2){0};
    barriers->image_count = 0;
}
