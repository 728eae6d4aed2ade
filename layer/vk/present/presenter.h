/* A window's thread, which does in order all that may block on the window system. It never takes
 * the device's lock, and nothing here needs that. */
#ifndef VELLUM_VK_PRESENT_PRESENTER_H
#define VELLUM_VK_PRESENT_PRESENTER_H

#include "vk/device/device.h"
#include "vk/swapchain.h"

enum { MAX_PRESENTER_JOBS = 4 };

struct vk_job {
    VkResult (*run)(void *subject, uint32_t index);
    void *subject;
    uint32_t index;
};

struct vk_presenter {
    const struct gpu_window *window;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    bool is_running, should_stop;
    struct vk_job jobs[MAX_PRESENTER_JOBS]; /* the first is being done */
    uint32_t count;
    VkResult result;
};

void vk_presenter_init(struct vk_presenter *presenter, const struct gpu_window *window);
/* Waits for its jobs, and ends the thread. */
void vk_presenter_finish(struct vk_presenter *presenter);

/* The presenter has room for the job. If no thread can be started, the caller's does the work. */
void vk_presenter_start(struct vk_presenter *presenter, struct vk_job job);
/* False if the job has begun. */
bool vk_presenter_cancel(struct vk_presenter *presenter, struct vk_job job);
/* Waits until it has no more than so many jobs left. False if the time ran out. */
bool vk_presenter_wait(struct vk_presenter *presenter, uint32_t left, uint64_t timeout_ns);
/* The last failure since the last call, or success. */
VkResult vk_presenter_take_result(struct vk_presenter *presenter);

#endif
