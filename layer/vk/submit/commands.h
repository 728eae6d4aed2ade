/* The command stream, and the queue that it goes to.
 *
 * A submission has two command buffers. Draws go into the main one. The prologue runs before it,
 * and takes the uploads and barriers whose resources the main one has not touched yet, so that they
 * do not end its render pass. The prepass is the prologue's last part. */
#ifndef VELLUM_VK_SUBMIT_COMMANDS_H
#define VELLUM_VK_SUBMIT_COMMANDS_H

#include <pthread.h>
#include <vulkan/vulkan_core.h>

#include "base/array.h"
#include "vk/memory/pool.h"
#include "vk/render.h"

enum { SUBMISSION_COUNT = 4, QUERIES_PER_SUBMISSION = 1024, HEAVY_SUBMISSION = 10 << 20 };

struct vk_submission {
    uint64_t point;
    VkCommandPool pool;
    VkCommandBuffer prologue, main;
    struct array secondaries; /* of VkCommandBuffer */
    size_t used_secondaries;
    bool has_prologue;
    bool host_reads;          /* the host will read what it writes */
    VkSemaphore wait, signal; /* of a swapchain, or null */

    struct array descriptor_pools; /* of VkDescriptorPool */
    size_t set_count;

    VkQueryPool query_pool;
    struct array queries; /* of struct gpu_query *: the owner of each slot in use */
};

struct vk_commands {
    VkSemaphore timeline;
    struct vk_submission submissions[SUBMISSION_COUNT];
    struct vk_submission *open; /* the one being recorded, or NULL */
    uint64_t point;             /* of the open submission, or else of the next */
    uint64_t completed;         /* as last seen */
    uint64_t weight;            /* about how many bytes the open submission keeps in use */
    struct vk_pool retired;
    struct gpu_traffic traffic;

    _Atomic(bool) wants_parts;
    bool frame_was_awaited; /* the host has waited for its newest work since the last present */
    uint64_t next_part_ns;
};

/* Opens a submission, after submitting one that has grown heavy. So each public function calls
 * this first, and nothing else does. */
bool vk_commands_begin(struct gpu_device *device);
/* Ends the render pass and records the waiting barriers. */
VkCommandBuffer vk_main_commands(struct gpu_device *device);
/* Begins a secondary command buffer for the inside of a render pass. Null if memory runs out. */
VkCommandBuffer vk_secondary_commands(struct gpu_device *device,
                                      const VkCommandBufferInheritanceRenderingInfo *pass);
/* Asks the device how far it has come, destroys what that sets free, and returns the point. */
uint64_t vk_commands_poll(struct gpu_device *device);
/* Waits for what has been submitted and empties the pools, for when memory is short. */
void vk_commands_reclaim(struct gpu_device *device);
/* Destroys the object after its last use. `bytes` is the memory that it holds until then. */
void vk_retire(struct gpu_device *device, struct vk_object *object, uint64_t bytes);

/* A present can keep the queue for a whole frame. Submissions do not wait for it: they line up,
 * and go when it is released. None of these functions needs the device's lock. */
struct vk_queue {
    VkQueue handle;
    pthread_mutex_t lock;
    pthread_cond_t released;
    bool taken;
    const struct vk_submission *waiting[SUBMISSION_COUNT];
    unsigned waiting_count;
    _Atomic(unsigned) waiters; /* threads that are inside Vulkan, waiting for a point */
    uint64_t submitted;        /* the last point that Vulkan has accepted */
};

void vk_queue_submit(struct gpu_device *device, const struct vk_submission *submission);
/* Waits until the point has been submitted and reached. */
bool vk_queue_wait(struct gpu_device *device, uint64_t point, uint64_t timeout_ns);
/* Gives the caller sole use of the queue, with no submission left waiting. */
bool vk_queue_take(struct gpu_device *device, uint64_t timeout_ns);
void vk_queue_release(struct gpu_device *device);
/* Waits for presents too. False if the device has been abandoned. */
bool vk_queue_wait_idle(struct gpu_device *device);

#endif
