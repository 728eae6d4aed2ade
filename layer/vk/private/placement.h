/* Where lavapipe's threads run if the process has just two cores, as in much CI.
 *
 * Linux tends to wake them all on one core and leave the other idle. So they can be kept off the
 * program's core, which one rasterizer takes over while the program waits. The program's own
 * threads are never moved. */
#ifndef VELLUM_VK_PRIVATE_PLACEMENT_H
#define VELLUM_VK_PRIVATE_PLACEMENT_H

#include <sys/types.h>

#include "vk/private/adapter.h"

enum vk_place { PLACE_EITHER, PLACE_FIRST, PLACE_SECOND };
enum vk_thread { THREAD_QUEUE, THREAD_RASTERIZER, THREAD_LAST_RASTERIZER, THREAD_COUNT };

struct vk_placed_thread {
    pid_t id; /* 0 for the calling thread */
    _Atomic(enum vk_place) place;
};

struct vk_placement {
    bool is_possible, is_active;
    int cores[2];
    struct vk_placed_thread threads[THREAD_COUNT];
};

/* Creates the device so that its threads can be found again. */
VkResult vk_placement_create_device(struct vk_placement *placement,
                                    const struct vk_adapter *adapter, VkDevice *device);
/* Looks for the threads, once. */
void vk_placement_start(struct vk_placement *placement);

/* While the program shares, any thread may run on either core. */
enum vk_activity { PROGRAM_SHARES, PROGRAM_DRAWS, PROGRAM_WAITS };
/* For the program's thread to call. */
void vk_placement_update(struct vk_placement *placement, enum vk_activity activity);
/* For a thread of ours, which goes where the queue's does. Needs no lock. */
void vk_placement_follow(const struct vk_placement *placement, struct vk_placed_thread *self);

#endif
