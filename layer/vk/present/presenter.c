#include "vk/present/presenter.h"

#include <string.h>

#include "base/reentry.h"
#include "base/thread.h"

/* Longer than any refresh, and short enough not to be felt when a window closes. */
#define NS_BEFORE_UNBLOCKING UINT64_C(100000000)

static void remove_job(struct vk_presenter *presenter, uint32_t place)
{
    struct vk_job *job = &presenter->jobs[place];
    memmove(job, job + 1, (--presenter->count - place) * sizeof *job);
    pthread_cond_broadcast(&presenter->changed);
}

/* With the presenter's lock, which it lets go of meanwhile. */
static void do_first_job(struct vk_presenter *presenter)
{
    const struct vk_job job = presenter->jobs[0];
    leaf_unlock(&presenter->lock);
    const VkResult result = job.run(job.subject, job.index);
    leaf_lock(&presenter->lock);
    if (result != VK_SUCCESS)
        presenter->result = result;
    remove_job(presenter, 0);
}

static void *run(void *data)
{
    struct vk_presenter *presenter = data;
    leaf_lock(&presenter->lock);
    while (presenter->count > 0 || !presenter->should_stop) {
        if (presenter->count > 0)
            do_first_job(presenter);
        else
            pthread_cond_wait(&presenter->changed, &presenter->lock);
    }
    leaf_unlock(&presenter->lock);
    return NULL;
}

void vk_presenter_init(struct vk_presenter *presenter, const struct gpu_window *window)
{
    *presenter = (struct vk_presenter){
        .window = window, .lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
}

void vk_presenter_finish(struct vk_presenter *presenter)
{
    vk_presenter_wait(presenter, 0, UINT64_MAX);
    leaf_lock(&presenter->lock);
    presenter->should_stop = true;
    pthread_cond_broadcast(&presenter->changed);
    leaf_unlock(&presenter->lock);
    if (presenter->is_running)
        pthread_join(presenter->thread, NULL);
}

void vk_presenter_start(struct vk_presenter *presenter, struct vk_job job)
{
    leaf_lock(&presenter->lock);
    if (!presenter->is_running)
        presenter->is_running = thread_start(&presenter->thread, "vellum-present", run, presenter);
    presenter->jobs[presenter->count++] = job;
    if (!presenter->is_running)
        do_first_job(presenter);
    pthread_cond_broadcast(&presenter->changed);
    leaf_unlock(&presenter->lock);
}

bool vk_presenter_cancel(struct vk_presenter *presenter, struct vk_job job)
{
    leaf_lock(&presenter->lock);
    uint32_t place = 1;
    while (place < presenter->count &&
           (presenter->jobs[place].run != job.run || presenter->jobs[place].index != job.index))
        place++;
    const bool found = place < presenter->count;
    if (found)
        remove_job(presenter, place);
    leaf_unlock(&presenter->lock);
    return found;
}

static bool wait_until(struct vk_presenter *presenter, uint32_t left, uint64_t deadline_ns)
{
    leaf_lock(&presenter->lock);
    while (presenter->count > left &&
           vk_wait_until(&presenter->changed, &presenter->lock, deadline_ns))
        continue;
    const bool done = presenter->count <= left;
    leaf_unlock(&presenter->lock);
    return done;
}

bool vk_presenter_wait(struct vk_presenter *presenter, uint32_t left, uint64_t timeout_ns)
{
    const struct gpu_window *window = presenter->window;
    for (; timeout_ns > NS_BEFORE_UNBLOCKING; timeout_ns -= NS_BEFORE_UNBLOCKING) {
        if (wait_until(presenter, left, vk_now_ns() + NS_BEFORE_UNBLOCKING))
            return true;
        if (window->hooks)
            window->hooks->unblock(window->owner);
    }
    return wait_until(presenter, left, vk_now_ns() + timeout_ns);
}

VkResult vk_presenter_take_result(struct vk_presenter *presenter)
{
    leaf_lock(&presenter->lock);
    const VkResult result = presenter->result;
    presenter->result = VK_SUCCESS;
    leaf_unlock(&presenter->lock);
    return result;
}
