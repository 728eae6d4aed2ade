/* The process's one device, and what fork and exit do to it. */
#include <signal.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "base/log.h"
#include "base/reentry.h"
#include "base/thread.h"
#include "vk/device/device.h"

enum { EXIT_PATIENCE_SECONDS = 5, HANDLER_PATIENCE_SECONDS = 1 };

static pthread_mutex_t opening = PTHREAD_MUTEX_INITIALIZER;
static struct gpu_device *_Atomic process_device;
static bool has_chosen, has_tried, has_hooks, parent_had_device;
static _Atomic(pid_t) opener; /* the thread that holds `opening`, or 0 */
static struct vk_adapter adapter;
static struct gpu_survey survey;

/* The driver's threads are gone, and its kernel objects are still the parent's. What the child
 * inherited draws nothing. Nor can it have a new device: SwiftShader would wait for the parent's
 * threads at the first draw, and lavapipe at exit. */
static void abandon_in_child(void)
{
    struct gpu_device *device = atomic_exchange(&process_device, NULL);
    opening = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    opener = 0;
    has_chosen = has_tried = false;
    if (!device)
        return;
    parent_had_device = true;
    device->queue.waiters = 0;
    device->condition = DEVICE_ABANDONED;
    vk_device_init_locks(device);
}

static void *abandon_when_idle(void *data)
{
    struct gpu_device *device = data;
    if (vk_queue_take(device, UINT64_MAX)) {
        vk_queue_wait(device, device->queue.submitted, UINT64_MAX);
        device->condition = DEVICE_ABANDONED;
        vk_queue_release(device);
    }
    return NULL;
}

/* The interrupted code may hold any lock, ours or the Vulkan driver's, and will not let go of it.
 * So another thread waits for the device, and may be left waiting. */
void vk_device_abandon_in_handler(struct gpu_device *device)
{
    pthread_t thread;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += HANDLER_PATIENCE_SECONDS;
    if (vk_device_works(device) &&
        thread_start(&thread, "vellum-exit", abandon_when_idle, device) &&
        pthread_timedjoin_np(thread, NULL, &deadline) != 0)
        pthread_detach(thread);
    device->condition = DEVICE_ABANDONED;
}

/* The Vulkan driver's static objects are about to be destroyed, so its threads must be idle, and
 * ours and the program's must not call it again. */
static void abandon_at_exit(void)
{
    struct gpu_device *device = process_device;
    if (device && reentry_is_nested())
        vk_device_abandon_in_handler(device);
    if (!device || vk_device_is_abandoned(device))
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
        pthread_mutex_unlock(&device->lock);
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

/* For an exit from any other thread, our handler is registered again behind the static objects that
 * drawing has built so far. Each wait for twice as much work as before does that. */
void vk_process_note_reached(uint64_t point)
{
    static _Atomic(uint64_t) last_renewed;
    if (point / 2 < last_renewed || point == 0)
        return;
    last_renewed = point;
    atexit(abandon_at_exit);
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
    opener = gettid();
    work();
    opener = 0;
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

bool gpu_device_is_calling(void)
{
    return opener && opener == gettid();
}

bool gpu_device_exists(void)
{
    if (gpu_device_is_calling())
        return false;
    with_signals_blocked(choose_once);
    return survey.chosen >= 0 && !parent_had_device;
}

uint32_t gpu_device_sample_counts(void)
{
    const VkPhysicalDeviceLimits *limits = &adapter.properties.limits;
    if (!gpu_device_exists())
        return VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_4_BIT;
    return limits->framebufferColorSampleCounts & limits->framebufferDepthSampleCounts &
           limits->framebufferStencilSampleCounts;
}

struct gpu_device *gpu_device_get(void)
{
    if (!process_device && !gpu_device_is_calling())
        with_signals_blocked(open_once);
    return process_device;
}
