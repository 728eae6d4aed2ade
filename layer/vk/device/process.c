/* The process's one device, and what fork and exit do to it. */
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/log.h"
#include "vk/device/device.h"

enum { EXIT_PATIENCE_SECONDS = 5 };

static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;
static struct gpu_device *_Atomic process_device;
static bool has_chosen, has_tried, has_hooks, parent_had_device;
static struct vk_adapter adapter;
static struct gpu_survey survey;

/* The driver's threads are gone, and its kernel objects are still the parent's. What the child
 * inherited draws nothing. Nor can it have a new device: SwiftShader would wait for the parent's
 * threads at the first draw, and lavapipe at exit. */
static void abandon_in_child(void)
{
    struct gpu_device *device = atomic_exchange(&process_device, NULL);
    opening = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    has_chosen = has_tried = false;
    if (!device)
        return;
    parent_had_device = true;
    device->queue.waiters = 0;
    device->condition = DEVICE_ABANDONED;
    vk_device_init_locks(device);
}

/* The Vulkan driver's static objects are about to be destroyed, so its threads must be idle, and
 * ours and the program's must not call it again. */
static void abandon_at_exit(void)
{
    struct gpu_device *device = process_device;
    if (!device)
        return;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += EXIT_PATIENCE_SECONDS;
    const uint64_t patience_ns = EXIT_PATIENCE_SECONDS * UINT64_C(1000000000);

    const bool locked = pthread_mutex_timedlock(&device->lock, &deadline) == 0;
    if (locked && vk_queue_wait(device, device->commands.point - 1, patience_ns))
        vk_pipeline_cache_save(device);
    const bool took = vk_queue_take(device, patience_ns);
    if (took && locked && vk_device_works(device) &&
        gpu_point_reached(device, device->commands.point - 1))
        device->vk.QueueWaitIdle(device->queue.handle); /* layers finish their own work here */
    device->condition = DEVICE_ABANDONED;
    if (took)
        vk_queue_release(device);
    for (const uint64_t end = vk_now_ns() + patience_ns;
         device->queue.waiters && vk_now_ns() < end;)
        usleep(100);
    if (locked)
        gpu_unlock(device);
}

/* glibc's hook for C++ thread_local objects. exit runs these before any atexit handler. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier) */
int __cxa_thread_atexit_impl(void (*destructor)(void *), void *object, void *library);

static void abandon_as_main_thread_exits(void *unused)
{
    (void)unused;
    abandon_at_exit();
}

/* Handlers run in reverse, so ours precedes those of the driver just loaded. It does not precede
 * the static objects that LLVM and the layers build at first use; the main thread's hook does. */
static void watch_for_exit(void)
{
    atexit(abandon_at_exit);
    if (gettid() == getpid())
        __cxa_thread_atexit_impl(abandon_as_main_thread_exits, NULL, &opening);
}

/* Threads that the Vulkan driver starts inherit the mask, and so take none of the program's
 * signals. */
static void with_signals_blocked(void (*work)(void))
{
    sigset_t all, saved;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &saved);
    pthread_mutex_lock(&opening);
    if (!has_hooks)
        has_hooks = pthread_atfork(NULL, NULL, abandon_in_child) == 0;
    work();
    pthread_mutex_unlock(&opening);
    pthread_sigmask(SIG_SETMASK, &saved, NULL);
}

static void choose_once(void)
{
    if (!has_chosen && !parent_had_device)
        vk_adapter_choose(&adapter, &survey);
    has_chosen = true;
}

static void open_once(void)
{
    if (has_tried)
        return;
    has_tried = true;
    choose_once();
    if (parent_had_device)
        log_line("Vulkan does not survive fork; fork before the first context, or exec after it");
    else
        process_device = vk_device_open(&adapter, &survey);
    if (process_device)
        watch_for_exit();
}

bool gpu_device_exists(void)
{
    with_signals_blocked(choose_once);
    return survey.chosen >= 0 && !parent_had_device;
}

struct gpu_device *gpu_device_get(void)
{
    if (!process_device)
        with_signals_blocked(open_once);
    return process_device;
}
