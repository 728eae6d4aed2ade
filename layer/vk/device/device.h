/* The inside of a device. */
#ifndef VELLUM_VK_DEVICE_DEVICE_H
#define VELLUM_VK_DEVICE_DEVICE_H

#include <stdatomic.h>

#include "vk/device/adapter.h"
#include "vk/device/debug.h"
#include "vk/device/functions.h"
#include "vk/image/image.h"
#include "vk/memory/buffer.h"
#include "vk/present/pin.h"
#include "vk/render/render.h"
#include "vk/submit/commands.h"
#include "vk/submit/prepass.h"

enum vk_condition {
    DEVICE_WORKING,
    DEVICE_LOST,      /* objects can still be destroyed */
    DEVICE_ABANDONED, /* in a forked child or an exiting process: Vulkan must not be called */
};

/* About what a driver keeps for a draw or a copy until its command buffer is reset. */
enum { COMMAND_WEIGHT = 1024 };

struct gpu_device {
    pthread_mutex_t lock;
    struct gpu_suspension *suspensions;
    pthread_cond_t resumed;
    _Atomic(enum vk_condition) condition;
    VkDevice handle;
    struct vk_functions vk;
    struct vk_debug debug;
    struct vk_adapter adapter; /* its features are those that are enabled */
    struct gpu_caps caps;
    struct gpu_counters counters;
    struct vk_formats formats;
    struct vk_memory memory;

    struct vk_queue queue;
    struct vk_commands commands;
    struct vk_prologue prologue;
    struct vk_prepass prepass;
    struct vk_barriers main_barriers;

    struct vk_ring ring;
    struct vk_scratch scratch;
    struct vk_pool spare_storage;
    struct vk_host_copies host_copies;
    struct vk_pins pins;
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
/* Keeps our exit handler ahead of the Vulkan driver's. Needs no lock. */
void vk_process_note_reached(uint64_t point);
/* For a signal handler that has interrupted a thread inside Vellum. Needs no lock. */
void vk_device_abandon_in_handler(struct gpu_device *device);
/* Whether the calling thread holds the lock, for assertions. */
bool vk_lock_is_held(void);
/* Says so on stderr, once. From then on everything fails and nothing waits. */
void vk_device_lose(struct gpu_device *device, const char *call, VkResult result);
/* Whether the call succeeded. Notices a lost device. */
bool vk_check(struct gpu_device *device, const char *call, VkResult result);

#define VK_TRY(device, function, ...) \
    vk_check(device, #function, (device)->vk.function((device)->handle, __VA_ARGS__))
/* Names the object for a tool that is listening. Leaves a null handle if it fails. */
#define VK_CREATE(device, function, info, result)                                   \
    (VK_TRY(device, function, info, NULL, result)                                   \
         ? (!(device)->debug.has_listener ||                                        \
            (vk_name_created(device, info, (uint64_t) * (result), __FILE__), true)) \
         : (*(result) = VK_NULL_HANDLE, false))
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

static inline bool vk_has_quirk(const struct gpu_device *device, enum quirk quirk)
{
    return gpu_has_quirk(&device->caps, quirk);
}

uint64_t vk_now_ns(void);
/* pthread_cond_wait, but false once vk_now_ns has reached the deadline. */
bool vk_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, uint64_t deadline_ns);
/* Prints VELLUM_STATS' line once a second. */
void vk_stats_count_frame(struct gpu_device *device);
/* Decides whether the next frame is to be submitted in parts. */
void vk_pacing_end_frame(struct gpu_device *device);

#endif
