#include "vk/lock.h"

#include "base/assertion.h"
#include "base/reentry.h"
#include "vk/device/device.h"

static _Thread_local struct {
    struct gpu_scope scope;
    unsigned depth;
} thread __attribute__((tls_model("initial-exec")));

void gpu_scope_thread(struct gpu_scope scope)
{
    thread.scope = scope;
}

static bool covers(const struct gpu_scope *scope, const void *owner)
{
    for (size_t i = 0; owner && i < COUNT_OF(scope->owners); i++)
        if (scope->owners[i] == owner)
            return true;
    return false;
}

static bool overlap(const struct gpu_scope *a, const struct gpu_scope *b)
{
    for (size_t i = 0; i < COUNT_OF(a->owners); i++)
        if (covers(b, a->owners[i]))
            return true;
    return !a->owners[0] || !b->owners[0];
}

static bool must_wait(const struct gpu_device *device, const void *owner)
{
    for (const struct gpu_suspension *other = device->suspensions; other; other = other->next)
        if (overlap(&other->scope, &thread.scope) || covers(&other->scope, owner))
            return !vk_device_is_abandoned(device);
    return false;
}

void gpu_lock_for(struct gpu_device *device, const void *owner)
{
    if (reentry_is_within_leaf())
        vk_device_abandon_in_handler(device);
    reentry_depths.outer++;
    pthread_mutex_lock(&device->lock);
    if (thread.depth++ == 0)
        while (device->suspensions && must_wait(device, owner))
            pthread_cond_wait(&device->resumed, &device->lock);
}

void gpu_lock(struct gpu_device *device)
{
    gpu_lock_for(device, NULL);
}

void gpu_unlock(struct gpu_device *device)
{
    ASSERT(thread.depth > 0);
    thread.depth--;
    pthread_mutex_unlock(&device->lock);
    reentry_depths.outer--;
}

bool vk_lock_is_held(void)
{
    return thread.depth > 0;
}

void gpu_lock_suspend(struct gpu_device *device, struct gpu_suspension *suspension)
{
    *suspension = (struct gpu_suspension){.scope = thread.scope, .depth = thread.depth};
    leaf_begin();
    if (thread.depth == 0)
        return;
    suspension->next = device->suspensions;
    device->suspensions = suspension;
    while (thread.depth > 0)
        gpu_unlock(device);
}

void gpu_lock_resume(struct gpu_device *device, struct gpu_suspension *suspension)
{
    reentry_depths.outer += suspension->depth;
    leaf_end();
    if (suspension->depth == 0)
        return;
    for (; thread.depth < suspension->depth; thread.depth++)
        pthread_mutex_lock(&device->lock);
    struct gpu_suspension **link = &device->suspensions;
    while (*link != suspension)
        link = &(*link)->next;
    *link = suspension->next;
    pthread_cond_broadcast(&device->resumed);
}
