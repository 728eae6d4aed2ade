/* Keeps a CPU device busy while a program builds a frame, if it would otherwise idle. */
#include <sched.h>
#include <time.h>

#include "vk/private/device.h"

/* Waking the device's threads for less work than this would cost more than it gains. */
enum { LEAST_NS_BETWEEN_PARTS = 400000 };
/* A core that has gone to sleep is slow to wake for a rasterizer, which a short frame notices. So a
 * wait starts as a vigil, in which the program's thread only yields. */
enum { LONGEST_VIGIL_NS = 2000000 };
enum { TRIAL_NS = 20000000, BACK_OFF_NS = 1000000000 };

void vk_pacing_end_frame(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    commands->wants_parts = device->caps.is_cpu && commands->frame_was_awaited;
    commands->frame_was_awaited = false;
    if (commands->wants_parts)
        vk_placement_start(&device->placement);
}

static bool takes_turns(const struct gpu_device *device)
{
    return device->commands.wants_parts && device->placement.is_active &&
           vk_now_ns() >= device->commands.vigils.resume_ns;
}

void vk_pacing_before_submit(struct gpu_device *device)
{
    vk_placement_update(&device->placement, takes_turns(device) ? PROGRAM_DRAWS : PROGRAM_SHARES);
}

static uint64_t process_cpu_ns(void)
{
    struct timespec time = {0};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

/* During a vigil both cores should be ours. If other processes have them, taking turns loses. */
static void judge_vigils(struct vk_vigils *vigils)
{
    if (vigils->elapsed_ns < TRIAL_NS)
        return;
    const bool is_crowded = 2 * vigils->cpu_ns < 3 * vigils->elapsed_ns;
    const unsigned crowded_trials = is_crowded ? vigils->crowded_trials + 1 : 0;
    *vigils = (struct vk_vigils){.crowded_trials = crowded_trials};
    if (crowded_trials >= 2)
        vigils->resume_ns = vk_now_ns() + BACK_OFF_NS;
}

static void keep_vigil(struct gpu_device *device, uint64_t point)
{
    struct vk_vigils *vigils = &device->commands.vigils;
    const uint64_t start = vk_now_ns(), cpu_at_start = process_cpu_ns();
    while (!gpu_point_reached(device, point) && vk_now_ns() < start + LONGEST_VIGIL_NS)
        sched_yield();
    vigils->cpu_ns += process_cpu_ns() - cpu_at_start;
    vigils->elapsed_ns += vk_now_ns() - start;
    judge_vigils(vigils);
}

void vk_pacing_before_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns)
{
    struct vk_commands *commands = &device->commands;
    commands->frame_was_awaited |= timeout_ns > 0 && point + 1 == commands->point;
    if (timeout_ns == UINT64_MAX && takes_turns(device)) {
        vk_placement_update(&device->placement, PROGRAM_WAITS);
        keep_vigil(device, point);
    }
}

bool gpu_wants_parts(const struct gpu_device *device)
{
    return device->commands.wants_parts;
}

void gpu_offer_part(struct gpu_device *device)
{
    struct vk_commands *commands = &device->commands;
    /* lavapipe makes machine code at a pipeline's first draw, and can while we create the next. */
    const bool has_new_pipeline =
        device->adapter.is_lavapipe && device->pipelines.newest_point == commands->point;
    if (!(commands->wants_parts || has_new_pipeline) || vk_now_ns() < commands->next_part_ns ||
        !gpu_point_reached(device, commands->point - 1))
        return;
    gpu_submit(device);
    commands->next_part_ns = vk_now_ns() + LEAST_NS_BETWEEN_PARTS;
}
