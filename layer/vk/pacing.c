/* Keeps a CPU device's threads busy. */
#include "vk/private/device.h"

/* Waking the device's threads for less work than this would cost more than it gains. */
enum { LEAST_NS_BETWEEN_PARTS = 400000 };

void vk_pacing_end_frame(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    commands->wants_parts = device->caps.is_cpu && commands->frame_was_awaited;
    commands->frame_was_awaited = false;
}

bool gpu_wants_parts(const struct gpu_device *device)
{
    return device->commands.wants_parts;
}

void gpu_offer_part(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    if (!commands->wants_parts || vk_now_ns() < commands->next_part_ns ||
        !gpu_point_reached(device, commands->point - 1))
        return;
    gpu_submit(device);
    commands->next_part_ns = vk_now_ns() + LEAST_NS_BETWEEN_PARTS;
}

/* lavapipe transforms and bins a whole render pass on one thread before its other threads rasterize
 * any of it. A timestamp, which nothing reads, makes it hand over what it has binned without
 * waiting, so that the two halves overlap. A slice is a whole number of points, lines or triangles.
 */
enum { VERTICES_PER_SLICE = 24 * 1024, SLICES_PER_SUBMISSION = 512 };

static bool end_slice(struct gpu_device *device)
{
    struct vk_submission *submission = device->commands.open;
    const VkQueryPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                        .queryType = VK_QUERY_TYPE_TIMESTAMP,
                                        .queryCount = SLICES_PER_SUBMISSION};
    if (submission->slice_count == SLICES_PER_SUBMISSION ||
        (!submission->slice_pool &&
         !VK_CREATE(device, CreateQueryPool, &info, &submission->slice_pool)))
        return false;
    device->vk.CmdWriteTimestamp2(submission->main, VK_PIPELINE_STAGE_2_ALL_GRAPHICS_BIT,
                                  submission->slice_pool, submission->slice_count++);
    device->pass.slice_vertices = 0;
    return true;
}

uint32_t vk_pace(struct gpu_device *device, uint32_t count, uint32_t size)
{
    struct vk_pass *pass = &device->pass;
    if (!device->adapter.is_lavapipe ||
        (pass->slice_vertices >= VERTICES_PER_SLICE && !end_slice(device)))
        return count;
    /* A remainder of less than a slice is not worth a draw of its own. */
    const uint32_t most = size > VERTICES_PER_SLICE ? 1 : VERTICES_PER_SLICE / size;
    const uint32_t taken = count / 2 < most ? count : most;
    pass->slice_vertices += taken * size;
    return taken;
}

void vk_pacing_reset(struct gpu_device *device, struct vk_submission *submission)
{
    if (submission->slice_count > 0)
        device->vk.CmdResetQueryPool(vk_prologue_commands(device), submission->slice_pool, 0,
                                     submission->slice_count);
    submission->slice_count = 0;
}
