/* The inside of a device. */
#ifndef VELLUM_VK_PRIVATE_DEVICE_H
#define VELLUM_VK_PRIVATE_DEVICE_H

#include <stdatomic.h>

#include "vk/private/adapter.h"
#include "vk/private/buffer.h"
#include "vk/private/commands.h"
#include "vk/private/functions.h"
#include "vk/private/image.h"
#include "vk/private/loan.h"
#include "vk/private/placement.h"
#include "vk/private/render.h"

enum vk_condition {
    DEVICE_WORKING,
    DEVICE_LOST,      /* objects can still be destroyed */
    DEVICE_ABANDONED, /* in a forked child or an exiting process: Vulkan must not be called */
};

/* About what a driver keeps for a draw or a copy until its command buffer is reset. */
enum { COMMAND_WEIGHT = 1024 };

struct gpu_device {
    pthread_mutex_t lock;
    _Atomic(enum vk_condition) condition;
    VkDevice handle;
    struct vk_functions vk;
    struct vk_adapter adapter; /* its features are those that are enabled */
    struct gpu_caps caps;
    struct gpu_counters counters;
    struct vk_formats formats;
    struct vk_memory memory;

    struct vk_queue queue;
    struct vk_placement placement;
    struct vk_commands commands;
    struct vk_prologue prologue;
    struct vk_barriers main_barriers;

    struct vk_ring ring;
    struct vk_pool spare_storage;
    struct vk_shadows shadows;
    struct vk_loans loans;
    struct gpu_buffer *readback;

    struct vk_pass pass;
    struct vk_bound bound;
    struct vk_pipelines pipelines;
    struct hash_map samplers;
    struct vk_stand_ins stand_ins;

    struct vk_stats {
        uint64_t since_ns, frames;
        struct gpu_counters before;
    } stats;
};

/* Takes what vk_adapter_choose gave. Says why on stderr if it fails. */
struct gpu_device *vk_device_open(const struct vk_adapter *adapter,
                                  const struct gpu_survey *survey);
/* Makes the device's mutexes new and unlocked. */
void vk_device_init_locks(struct gpu_device *device);
/* Says so on stderr, once. From then on everything fails and nothing waits. */
void vk_device_lose(struct gpu_device *device, const char *call, VkResult result);
/* Whether the call succeeded. Notices a lost device. */
bool vk_check(struct gpu_device *device, const char *call, VkResult result);

#define VK_TRY(device, function, ...) \
    vk_check(device, #function, (device)->vk.function((device)->handle, __VA_ARGS__))
/* Leaves a null handle if it fails. */
#define VK_CREATE(device, function, info, result) \
    (VK_TRY(device, function, info, NULL, result) || (*(result) = VK_NULL_HANDLE, false))
#define VK_DESTROY(device, type, object) (device)->vk.Destroy##type((device)->handle, object, NULL)

/* Counts `index` through the members of a 32-bit set. */
#define FOR_EACH_BIT(index, set)                                                \
    for (uint32_t index##_left = (set), index;                                  \
         index##_left && (index = (uint32_t)__builtin_ctz(index##_left), true); \
         index##_left &= index##_left - 1)

static inline bool vk_device_works(const struct gpu_device *device)
{
    return device->condition == DEVICE_WORKING;
}

static inline bool vk_device_is_abandoned(const struct gpu_device *device)
{
    return device->condition == DEVICE_ABANDONED;
}

static inline bool vk_has(const struct gpu_device *device, enum feature feature)
{
    return device->adapter.features >> feature & 1;
}

uint64_t vk_now_ns(void);
/* pthread_cond_wait, but false once vk_now_ns has reached the deadline. */
bool vk_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, uint64_t deadline_ns);
/* Prints VELLUM_STATS' line once a second. */
void vk_stats_count_frame(struct gpu_device *device);
/* Decides whether the next frame is to be submitted in parts. */
void vk_pacing_end_frame(struct gpu_device *device);
void vk_pacing_before_submit(struct gpu_device *device);
/* May spend a short while waiting for the point itself. */
void vk_pacing_before_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns);

#endif
