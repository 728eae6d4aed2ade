/* A Vulkan query cannot outlast a render pass, so ours is the sum of as many as it takes. */
#include <stdlib.h>

#include "vk/device/device.h"

struct gpu_query {
    struct gpu_device *device;
    unsigned references; /* the caller's, and one for each slot not yet collected */
    uint64_t last_use, samples;
};

struct gpu_query *gpu_query_create(struct gpu_device *device)
{
    struct gpu_query *query = malloc(sizeof *query);
    /* Results come in order, even that of a query that no draw names. */
    if (query)
        *query = (struct gpu_query){
            .device = device, .references = 1, .last_use = gpu_recorded_point(device)};
    return query;
}

void gpu_query_destroy(struct gpu_query *query)
{
    if (query && --query->references == 0)
        free(query);
}

static bool start_counting(struct gpu_device *device, struct gpu_query *query)
{
    struct vk_submission *submission = device->commands.open;
    const VkQueryPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO,
                                        .queryType = VK_QUERY_TYPE_OCCLUSION,
                                        .queryCount = QUERIES_PER_SUBMISSION};
    const uint32_t slot = (uint32_t)submission->queries.count;
    if ((!submission->query_pool &&
         !VK_CREATE(device, CreateQueryPool, &info, &submission->query_pool)) ||
        !array_append(&submission->queries, sizeof query, &query, 1))
        return false;
    device->vk.CmdBeginQuery(device->pass.commands, submission->query_pool, slot,
                             device->caps.precise_occlusion ? VK_QUERY_CONTROL_PRECISE_BIT : 0);
    query->references++;
    query->last_use = device->commands.point;
    device->pass.query = query;
    if (slot + 1 == QUERIES_PER_SUBMISSION)
        device->commands.weight += HEAVY_SUBMISSION;
    return true;
}

bool vk_query_switch(struct gpu_device *device, struct gpu_query *query)
{
    const struct vk_submission *submission = device->commands.open;
    if (device->pass.query)
        device->vk.CmdEndQuery(device->pass.commands, submission->query_pool,
                               (uint32_t)submission->queries.count - 1);
    device->pass.query = NULL;
    return !query || start_counting(device, query);
}

void vk_queries_reset(struct gpu_device *device, const struct vk_submission *submission)
{
    if (submission->queries.count > 0)
        device->vk.CmdResetQueryPool(vk_prologue_commands(device), submission->query_pool, 0,
                                     (uint32_t)submission->queries.count);
}

void vk_queries_collect(struct gpu_device *device, struct vk_submission *submission)
{
    uint32_t counts[QUERIES_PER_SUBMISSION];
    const uint32_t used = (uint32_t)submission->queries.count;
    const bool known =
        used > 0 && VK_TRY(device, GetQueryPoolResults, submission->query_pool, 0, used,
                           sizeof counts, counts, sizeof *counts, VK_QUERY_RESULT_WAIT_BIT);
    for (uint32_t i = 0; i < used; i++) {
        struct gpu_query *query = ARRAY_AT(&submission->queries, struct gpu_query *, i);
        query->samples += known ? counts[i] : 0;
        gpu_query_destroy(query);
    }
    submission->queries.count = 0;
}

bool gpu_query_result(struct gpu_query *query, bool wait, uint64_t *samples)
{
    struct gpu_device *device = query->device;
    if (gpu_wait_unlocked(device, query->last_use, wait ? UINT64_MAX : 0)) {
        for (int i = 0; i < SUBMISSION_COUNT; i++)
            if (device->commands.submissions[i].point <= query->last_use)
                vk_queries_collect(device, &device->commands.submissions[i]);
    } else if (vk_device_works(device)) {
        return false;
    }
    /* A lost device answers too, or a program that polls would never stop. */
    *samples = query->samples;
    return true;
}
