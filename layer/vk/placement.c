#include "vk/private/placement.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "base/options.h"

enum { NAME_SIZE = 16 };

/* In the order in which lavapipe starts them. */
static const char *const thread_names[] = {[THREAD_QUEUE] = "vellum-device",
                                           [THREAD_RASTERIZER] = "llvmpipe-0",
                                           [THREAD_LAST_RASTERIZER] = "llvmpipe-1"};

static bool find_cores(int cores[2])
{
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) != 2)
        return false;
    for (int core = 0, found = 0; found < 2; core++) {
        if (CPU_ISSET(core, &allowed))
            cores[found++] = core;
    }
    return true;
}

/* The queue's thread takes no name of its own, so it has the one that its parent had just then. */
VkResult vk_placement_create_device(struct vk_placement *placement,
                                    const struct vk_adapter *adapter, VkDevice *device)
{
    char own_name[NAME_SIZE];
    placement->is_possible = adapter->is_lavapipe &&
                             adapter->features >> FEATURE_THREAD_PLACEMENT & 1 &&
                             find_cores(placement->cores) && prctl(PR_GET_NAME, own_name) == 0 &&
                             prctl(PR_SET_NAME, thread_names[THREAD_QUEUE]) == 0;
    const VkResult result = vk_adapter_create_device(adapter, device);
    if (placement->is_possible)
        prctl(PR_SET_NAME, own_name);
    return result;
}

static bool has_name(DIR *tasks, const char *id, const char *wanted)
{
    char path[NAME_MAX + sizeof "/comm"], name[NAME_SIZE + 1];
    snprintf(path, sizeof path, "%s/comm", id);
    const int file = openat(dirfd(tasks), path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const ssize_t length = read(file, name, sizeof name) - 1; /* less the line's end */
    close(file);
    return length == (ssize_t)strlen(wanted) && memcmp(name, wanted, (size_t)length) == 0;
}

/* Threads are listed oldest first, so those of an earlier lavapipe in the process are passed over.
 * A /proc from outside the process's namespace has numbers that are not our threads'. */
static bool find_threads(struct vk_placed_thread threads[THREAD_COUNT])
{
    DIR *tasks = opendir("/proc/self/task");
    if (!tasks)
        return false;
    unsigned found = 0;
    for (const struct dirent *entry; found < THREAD_COUNT && (entry = readdir(tasks));) {
        const pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        if (id > 0 && has_name(tasks, entry->d_name, thread_names[found]) &&
            tgkill(getpid(), id, 0) == 0)
            threads[found++].id = id;
    }
    closedir(tasks);
    return found == THREAD_COUNT;
}

void vk_placement_start(struct vk_placement *placement)
{
    if (placement->is_possible)
        placement->is_active = find_threads(placement->threads);
    placement->is_possible = false;
}

static void move_thread(const int cores[2], struct vk_placed_thread *thread, enum vk_place place)
{
    if (thread->place == place)
        return;
    cpu_set_t allowed;
    CPU_ZERO(&allowed);
    if (place != PLACE_SECOND)
        CPU_SET(cores[0], &allowed);
    if (place != PLACE_FIRST)
        CPU_SET(cores[1], &allowed);
    sched_setaffinity(thread->id, sizeof allowed, &allowed);
    thread->place = place;
}

void vk_placement_update(struct vk_placement *placement, enum vk_activity activity)
{
    if (!placement->is_active)
        return;
    enum vk_place own = PLACE_EITHER, other = PLACE_EITHER;
    if (activity != PROGRAM_SHARES) {
        own = sched_getcpu() == placement->cores[0] ? PLACE_FIRST : PLACE_SECOND;
        other = own == PLACE_FIRST ? PLACE_SECOND : PLACE_FIRST;
    }
    for (enum vk_thread i = 0; i < THREAD_COUNT; i++) {
        const bool takes_over = i == THREAD_LAST_RASTERIZER && activity == PROGRAM_WAITS;
        move_thread(placement->cores, &placement->threads[i], takes_over ? own : other);
    }
}

void vk_placement_follow(const struct vk_placement *placement, struct vk_placed_thread *self)
{
    move_thread(placement->cores, self, placement->threads[THREAD_QUEUE].place);
}
