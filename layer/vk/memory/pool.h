/* Objects that wait for the device to finish with them, to be used again or destroyed. */
#ifndef VELLUM_VK_MEMORY_POOL_H
#define VELLUM_VK_MEMORY_POOL_H

#include <stdbool.h>
#include <stdint.h>

struct gpu_device;

/* The first member of whatever commands can refer to. */
struct vk_object {
    struct vk_object *next;
    uint64_t last_use; /* a point of the timeline */
    void (*destroy)(struct gpu_device *device, struct vk_object *object);
};

/* A zeroed pool is empty. Nothing here allocates, so letting go of an object cannot fail. */
struct vk_pool {
    struct vk_object *busy, *last_busy; /* oldest first */
    struct vk_object *idle;             /* newest first, so that a surplus grows old at the end */
};

void vk_pool_put(struct vk_pool *pool, struct vk_object *object);
/* Removes an object that `fits` and that was last used no later than `completed`, if any. */
struct vk_object *vk_pool_take(struct vk_pool *pool, uint64_t completed,
                               bool (*fits)(const struct vk_object *object, const void *wish),
                               const void *wish);
/* Destroys the objects last used `age` or more points before `completed`. */
void vk_pool_trim(struct vk_pool *pool, struct gpu_device *device, uint64_t completed,
                  uint64_t age);

#endif
