#include <time.h>

#include "base/reentry.h"
#include "vk/device/device.h"

static VkResult submit_once(struct gpu_device *device, const struct vk_submission *submission)
{
    const VkCommandBufferSubmitInfo buffers[] = {
        {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO,
         .commandBuffer = submission->prologue},
        {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_SUBMIT_INFO, .commandBuffer = submission->main},
    };
    const VkSemaphoreSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
                                        .semaphore = submission->wait,
                                        .stageMask = VK_PIPELINE_STAGE_2_TRANSFER_BIT};
    const VkSemaphoreSubmitInfo signals[] = {
        {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
         .semaphore = device->commands.timeline,
         .value = submission->point,
         .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT},
        {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_SUBMIT_INFO,
         .semaphore = submission->signal,
         .stageMask = VK_PIPELINE_STAGE_2_ALL_COMMANDS_BIT},
    };
    const VkSubmitInfo2 info = {
        .sType = VK_STRUCTURE_TYPE_SUBMIT_INFO_2,
        .waitSemaphoreInfoCount = submission->wait ? 1 : 0,
        .pWaitSemaphoreInfos = &wait,
        .commandBufferInfoCount = submission->has_prologue ? 2 : 1,
        .pCommandBufferInfos = submission->has_prologue ? buffers : buffers + 1,
        .signalSemaphoreInfoCount = submission->signal ? 2 : 1,
        .pSignalSemaphoreInfos = signals,
    };
    return device->vk.QueueSubmit2(device->queue.handle, 1, &info, VK_NULL_HANDLE);
}

/* Running out of memory leaves a submission as it was, so it gets a second chance on an idle queue.
 * It cannot be skipped: later ones count on the layouts that it leaves. */
static void submit_or_lose(struct gpu_device *device, const struct vk_submission *submission)
{
    VkResult result = submit_once(device, submission);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY || result == VK_ERROR_OUT_OF_DEVICE_MEMORY) {
        device->vk.QueueWaitIdle(device->queue.handle);
        result = submit_once(device, submission);
    }
    if (result == VK_SUCCESS)
        device->queue.submitted = submission->point;
    else
        vk_device_lose(device, "QueueSubmit2", result);
}

static void submit_waiting(struct gpu_device *device)
{
    struct vk_queue *queue = &device->queue;
    for (unsigned i = 0; i < queue->waiting_count && vk_device_works(device); i++)
        submit_or_lose(device, queue->waiting[i]);
    queue->waiting_count = 0;
}

void vk_queue_submit(struct gpu_device *device, const struct vk_submission *submission)
{
    struct vk_queue *queue = &device->queue;
    leaf_lock(&queue->lock);
    queue->waiting[queue->waiting_count++] = submission;
    if (!queue->taken)
        submit_waiting(device);
    leaf_unlock(&queue->lock);
}

bool vk_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, uint64_t deadline_ns)
{
    const struct timespec deadline = {(time_t)(deadline_ns / 1000000000),
                                      (long)(deadline_ns % 1000000000)};
    return pthread_cond_clockwait(condition, lock, CLOCK_MONOTONIC, &deadline) == 0;
}

/* Waits, with the queue's lock, until the queue is free or has been given the point. */
static void await_release(struct vk_queue *queue, uint64_t point, uint64_t timeout_ns)
{
    if (!queue->taken)
        return;
    const uint64_t longest = UINT64_C(1000000000) * 1000000;
    const uint64_t end = vk_now_ns() + (timeout_ns < longest ? timeout_ns : longest);
    while (queue->taken && queue->submitted < point &&
           vk_wait_until(&queue->released, &queue->lock, end))
        continue;
}

bool vk_queue_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns)
{
    struct vk_queue *queue = &device->queue;
    if (!vk_device_works(device))
        return false;
    leaf_lock(&queue->lock);
    await_release(queue, point, timeout_ns);
    const bool submitted = queue->submitted >= point;
    leaf_unlock(&queue->lock);

    const VkSemaphoreWaitInfo info = {.sType = VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO,
                                      .semaphoreCount = 1,
                                      .pSemaphores = &device->commands.timeline,
                                      .pValues = &point};
    leaf_begin();
    queue->waiters++;
    const bool reached =
        submitted && vk_device_works(device) && VK_TRY(device, WaitSemaphores, &info, timeout_ns);
    queue->waiters--;
    if (reached)
        vk_process_note_reached(point);
    leaf_end();
    return reached;
}

bool vk_queue_take(struct gpu_device *device, uint64_t timeout_ns)
{
    struct vk_queue *queue = &device->queue;
    if (vk_device_is_abandoned(device))
        return false;
    leaf_lock(&queue->lock);
    await_release(queue, UINT64_MAX, timeout_ns);
    const bool took = !queue->taken && !vk_device_is_abandoned(device);
    queue->taken |= took;
    leaf_unlock(&queue->lock);
    return took;
}

void vk_queue_release(struct gpu_device *device)
{
    struct vk_queue *queue = &device->queue;
    leaf_lock(&queue->lock);
    submit_waiting(device);
    queue->taken = false;
    pthread_cond_broadcast(&queue->released);
    leaf_unlock(&queue->lock);
}

bool vk_queue_wait_idle(struct gpu_device *device)
{
    if (!vk_queue_take(device, UINT64_MAX))
        return false;
    vk_check(device, "QueueWaitIdle", device->vk.QueueWaitIdle(device->queue.handle));
    vk_queue_release(device);
    return true;
}
