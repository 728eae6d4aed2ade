#include <signal.h>
#include <string.h>

#include "vk/present/swapchain.h"

static VkResult present(const struct vk_presenter *presenter, uint32_t index)
{
    if (presenter->shm)
        return vk_shm_show(presenter->shm, index);

    const struct vk_surface *surface = presenter->surface;
    struct gpu_device *device = surface->device;
    const VkPresentInfoKHR info = {.sType = VK_STRUCTURE_TYPE_PRESENT_INFO_KHR,
                                   .waitSemaphoreCount = 1,
                                   .pWaitSemaphores = &surface->rendered[index],
                                   .swapchainCount = 1,
                                   .pSwapchains = &surface->swapchain,
                                   .pImageIndices = &index};
    VkResult result = VK_ERROR_DEVICE_LOST;
    if (!vk_queue_take(device, UINT64_MAX))
        return result;
    if (vk_device_works(device))
        result = device->vk.QueuePresentKHR(device->queue.handle, &info);
    vk_check(device, "QueuePresentKHR", result);
    vk_queue_release(device);
    return result;
}

static void *run(void *data)
{
    struct vk_presenter *presenter = data;
    pthread_setname_np(pthread_self(), "vellum-present");
    pthread_mutex_lock(&presenter->lock);
    while (presenter->count > 0 || !presenter->should_stop) {
        if (presenter->count == 0) {
            pthread_cond_wait(&presenter->changed, &presenter->lock);
            continue;
        }
        const uint32_t index = presenter->indices[0];
        pthread_mutex_unlock(&presenter->lock);
        const VkResult result = present(presenter, index);
        pthread_mutex_lock(&presenter->lock);
        if (result != VK_SUCCESS)
            presenter->result = result;
        memmove(presenter->indices, presenter->indices + 1, --presenter->count * sizeof index);
        pthread_cond_broadcast(&presenter->changed);
    }
    pthread_mutex_unlock(&presenter->lock);
    return NULL;
}

static bool start_thread(struct vk_presenter *presenter)
{
    sigset_t all, saved;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &saved);
    const int error = pthread_create(&presenter->thread, NULL, run, presenter);
    pthread_sigmask(SIG_SETMASK, &saved, NULL);
    return error == 0;
}

void vk_presenter_init(struct vk_presenter *presenter, const struct vk_surface *surface)
{
    *presenter = (struct vk_presenter){
        .surface = surface, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
}

void vk_presenter_finish(struct vk_presenter *presenter)
{
    pthread_mutex_lock(&presenter->lock);
    presenter->should_stop = true;
    pthread_cond_broadcast(&presenter->changed);
    pthread_mutex_unlock(&presenter->lock);
    if (presenter->is_running)
        pthread_join(presenter->thread, NULL);
}

void vk_presenter_start(struct vk_presenter *presenter, uint32_t index)
{
    pthread_mutex_lock(&presenter->lock);
    if (!presenter->is_running)
        presenter->is_running = start_thread(presenter);
    if (presenter->is_running)
        presenter->indices[presenter->count++] = index;
    else
        presenter->result = present(presenter, index);
    pthread_mutex_unlock(&presenter->lock);
    pthread_cond_broadcast(&presenter->changed);
}

VkResult vk_presenter_wait(struct vk_presenter *presenter, uint32_t left)
{
    pthread_mutex_lock(&presenter->lock);
    while (presenter->count > left)
        pthread_cond_wait(&presenter->changed, &presenter->lock);
    const VkResult result = presenter->result;
    presenter->result = VK_SUCCESS;
    pthread_mutex_unlock(&presenter->lock);
    return result;
}
