#include <inttypes.h>
#include <time.h>

#include "base/log.h"
#include "vk/device/device.h"

uint64_t vk_now_ns(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}

struct gpu_counters gpu_counters(const struct gpu_device *device)
{
    return device->counters;
}

static void print_stats(const struct vk_stats *stats, const struct gpu_counters *now,
                        double seconds)
{
    const struct gpu_counters *before = &stats->before;
    const double frames = (double)stats->frames;
#define PER_FRAME(counter) ((double)(now->counter - before->counter) / frames)
    double work_groups = 0;
    for (unsigned stage = 0; stage < GPU_PREPASS_STAGES; stage++)
        work_groups += PER_FRAME(work_groups[stage]);
    log_line("%.1f frames a second; a frame has %.1f draws, %.1f dispatches of %.0f work groups, "
             "%.1f render passes, %.1f submissions, "
             "%.1f host waits and %.0f KB streamed; %" PRIu64 " pipelines, %" PRIu64
             " MB of scratch",
             frames / seconds, PER_FRAME(draws), PER_FRAME(dispatches), work_groups,
             PER_FRAME(render_passes), PER_FRAME(submissions), PER_FRAME(host_waits),
             PER_FRAME(streamed_bytes) / 1024, now->pipelines, now->scratch_bytes >> 20);
#undef PER_FRAME
}

void vk_stats_count_frame(struct gpu_device *device)
{
    if (!options_get()->stats)
        return;
    struct vk_stats *stats = &device->stats;
    const uint64_t now = vk_now_ns();
    const double seconds = (double)(now - stats->since_ns) * 1e-9;
    stats->frames++;
    if (stats->since_ns && seconds < 1)
        return;
    if (stats->since_ns)
        print_stats(stats, &device->counters, seconds);
    *stats = (struct vk_stats){.since_ns = now, .before = device->counters};
}
