#include "base/assertion.h"
#include "vk/device/device.h"

/* How many submissions an unused block or image is kept for. */
enum { POOL_AGE = 16 };

uint64_t gpu_recorded_point(const struct gpu_device *device)
{
    return device->commands.point - (device->commands.open ? 0 : 1);
}

struct gpu_traffic gpu_traffic(const struct gpu_device *device)
{
    return device->commands.traffic;
}

uint64_t vk_commands_poll(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    uint64_t value = 0;
    if (vk_device_works(device)) {
        if (VK_TRY(device, GetSemaphoreCounterValue, commands->timeline, &value) &&
            value > commands->completed && value < commands->point)
            commands->completed = value;
    } else if (commands->completed != UINT64_MAX && vk_queue_wait_idle(device)) {
        commands->completed = UINT64_MAX;
    }
    if (!vk_device_is_abandoned(device))
        vk_pool_trim(&commands->retired, device, commands->completed, 0);
    return commands->completed;
}

bool gpu_point_reached(struct gpu_device *device, uint64_t point)
{
    if (point <= device->commands.completed || !vk_device_works(device))
        return true;
    return point < device->commands.point && point <= vk_commands_poll(device);
}

static bool await_point(struct gpu_device *device, uint64_t point, uint64_t timeout_ns,
                        bool unlocks)
{
    if (point > gpu_recorded_point(device))
        point = gpu_recorded_point(device);
    if (point == device->commands.point && !gpu_submit(device))
        return false;
    if (!gpu_point_reached(device, point)) {
        /* Waiting only because so much is in flight leaves the device busy, and is not counted. */
        device->counters.host_waits +=
            timeout_ns > 0 && point + SUBMISSION_COUNT > device->commands.point;
        device->commands.frame_was_awaited |= timeout_ns > 0 && point + 1 == device->commands.point;
        if (unlocks)
            gpu_unlock(device);
        const bool reached = vk_queue_wait(device, point, timeout_ns);
        if (unlocks)
            gpu_lock(device);
        if (!reached)
            return false;
        vk_commands_poll(device);
    }
    return vk_device_works(device);
}

bool gpu_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns)
{
    return await_point(device, point, timeout_ns, false);
}

bool gpu_wait_unlocked(struct gpu_device *device, uint64_t point, uint64_t timeout_ns)
{
    return await_point(device, point, timeout_ns, timeout_ns > 0);
}

void vk_retire(struct gpu_device *device, struct vk_object *object, uint64_t bytes)
{
    struct vk_commands *commands = &device->commands;
    ASSERT(vk_lock_is_held());
    if (object->last_use <= commands->completed && !vk_device_is_abandoned(device)) {
        object->destroy(device, object);
        return;
    }
    vk_pool_put(&commands->retired, object);
    commands->weight += bytes;
    if (!vk_device_works(device))
        vk_commands_poll(device);
}

static void trim_pools(struct gpu_device *device, uint64_t age)
{
    const uint64_t completed = vk_commands_poll(device);
    vk_pool_trim(&device->ring.blocks, device, completed, age);
    vk_pool_trim(&device->spare_storage, device, completed, age);
}

void vk_commands_reclaim(struct gpu_device *device)
{
    if (gpu_wait(device, device->commands.point - 1, UINT64_MAX))
        trim_pools(device, 0);
}

static bool create_buffers(struct gpu_device *device, struct vk_submission *submission)
{
    const VkCommandPoolCreateInfo pool_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                               .flags = VK_COMMAND_POOL_CREATE_TRANSIENT_BIT,
                                               .queueFamilyIndex = device->adapter.queue_family};
    if (!submission->pool && !VK_CREATE(device, CreateCommandPool, &pool_info, &submission->pool))
        return false;

    const VkCommandBufferAllocateInfo info = {.sType =
                                                  VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = submission->pool,
                                              .commandBufferCount = 2};
    VkCommandBuffer buffers[2];
    if (!VK_TRY(device, AllocateCommandBuffers, &info, buffers))
        return false;
    submission->prologue = buffers[0];
    submission->main = buffers[1];
    return true;
}

static bool begin_buffer(struct gpu_device *device, VkCommandBuffer buffer)
{
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                           .flags = VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT};
    return vk_check(device, "BeginCommandBuffer", device->vk.BeginCommandBuffer(buffer, &info));
}

static bool open_submission(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    struct vk_submission *submission = &commands->submissions[commands->point % SUBMISSION_COUNT];
    if (!gpu_wait(device, submission->point, UINT64_MAX))
        return false;
    trim_pools(device, POOL_AGE);
    vk_scratch_trim(device);
    vk_queries_collect(device, submission);
    vk_descriptor_pools_reset(device, submission);

    if ((!submission->main && !create_buffers(device, submission)) ||
        !VK_TRY(device, ResetCommandPool, submission->pool, 0) ||
        !begin_buffer(device, submission->prologue) || !begin_buffer(device, submission->main))
        return false;
    submission->point = commands->point;
    submission->has_prologue = submission->host_reads = false;
    submission->used_secondaries = 0;
    submission->wait = submission->signal = VK_NULL_HANDLE;
    commands->open = submission;
    if (device->debug.has_listener)
        vk_labels_begin_submission(device);
    return true;
}

bool vk_commands_begin(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    ASSERT(vk_lock_is_held());
    if (commands->weight >= HEAVY_SUBMISSION)
        gpu_submit(device);
    if (!vk_device_works(device) || !(commands->open || open_submission(device)))
        return false;
    if (device->debug.has_listener)
        vk_labels_update(device);
    return true;
}

VkCommandBuffer vk_main_commands(struct gpu_device *device)
{
    vk_pass_end(device);
    vk_barriers_record(device, &device->main_barriers, device->commands.open->main);
    return device->commands.open->main;
}

static bool add_secondary(struct gpu_device *device, struct vk_submission *submission)
{
    const VkCommandBufferAllocateInfo info = {.sType =
                                                  VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = submission->pool,
                                              .level = VK_COMMAND_BUFFER_LEVEL_SECONDARY,
                                              .commandBufferCount = 1};
    VkCommandBuffer *buffer = ARRAY_PUSH(&submission->secondaries, VkCommandBuffer);
    if (!buffer || VK_TRY(device, AllocateCommandBuffers, &info, buffer))
        return buffer != NULL;
    submission->secondaries.count--;
    return false;
}

VkCommandBuffer vk_secondary_commands(struct gpu_device *device,
                                      const VkCommandBufferInheritanceRenderingInfo *pass)
{
    struct vk_submission *submission = device->commands.open;
    if (submission->used_secondaries == submission->secondaries.count &&
        !add_secondary(device, submission))
        return VK_NULL_HANDLE;
    const VkCommandBuffer buffer =
        ARRAY_AT(&submission->secondaries, VkCommandBuffer, submission->used_secondaries++);
    const VkCommandBufferInheritanceInfo inherited = {
        .sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO, .pNext = pass};
    const VkCommandBufferBeginInfo info = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO,
                                           .flags =
                                               VK_COMMAND_BUFFER_USAGE_ONE_TIME_SUBMIT_BIT |
                                               VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT,
                                           .pInheritanceInfo = &inherited};
    return vk_check(device, "BeginCommandBuffer", device->vk.BeginCommandBuffer(buffer, &info))
               ? buffer
               : VK_NULL_HANDLE;
}

static VkResult end_buffers(struct gpu_device *device, struct vk_submission *submission)
{
    vk_host_copy_settle(device);
    if (submission->host_reads)
        vk_barriers_add_host_read(&device->main_barriers);
    vk_main_commands(device);
    vk_queries_reset(device, submission);
    vk_prologue_close(device);
    if (device->debug.has_listener)
        vk_labels_end_submission(device);
    const VkResult result = device->vk.EndCommandBuffer(submission->main);
    return result == VK_SUCCESS && submission->has_prologue
               ? device->vk.EndCommandBuffer(submission->prologue)
               : result;
}

bool gpu_submit(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    struct vk_submission *submission = commands->open;
    commands->weight = 0;
    if (!submission || !vk_device_works(device))
        return vk_device_works(device);

    const VkResult result = end_buffers(device, submission);
    vk_pins_await(device);
    if (result == VK_SUCCESS)
        vk_queue_submit(device, submission);
    else
        vk_device_lose(device, "EndCommandBuffer", result);
    commands->open = NULL;
    commands->point++;
    device->counters.submissions++;
    vk_pipeline_cache_save_when_quiet(device);
    return vk_device_works(device);
}
