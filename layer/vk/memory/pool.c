#include "vk/memory/pool.h"

#include <stddef.h>

/* Making a new object is cheaper than a longer search. */
enum { SEARCH_LIMIT = 256 };

void vk_pool_put(struct vk_pool *pool, struct vk_object *object)
{
    object->next = NULL;
    if (pool->busy)
        pool->last_busy->next = object;
    else
        pool->busy = object;
    pool->last_busy = object;
}

static void gather_idle(struct vk_pool *pool, uint64_t completed)
{
    while (pool->busy && pool->busy->last_use <= completed) {
        struct vk_object *object = pool->busy;
        pool->busy = object->next;
        object->next = pool->idle;
        pool->idle = object;
    }
}

struct vk_object *vk_pool_take(struct vk_pool *pool, uint64_t completed,
                               bool (*fits)(const struct vk_object *object, const void *wish),
                               const void *wish)
{
    gather_idle(pool, completed);
    struct vk_object **link = &pool->idle;
    for (int i = 0; *link && i < SEARCH_LIMIT; i++, link = &(*link)->next) {
        struct vk_object *object = *link;
        /* An object can be used once more after it is put, as a span of the stream is. */
        if (object->last_use <= completed && fits(object, wish)) {
            *link = object->next;
            return object;
        }
    }
    return NULL;
}

void vk_pool_trim(struct vk_pool *pool, struct gpu_device *device, uint64_t completed, uint64_t age)
{
    gather_idle(pool, completed);
    for (struct vk_object **link = &pool->idle; *link;) {
        struct vk_object *object = *link;
        if (object->last_use <= completed && completed - object->last_use >= age) {
            *link = object->next;
            object->destroy(device, object);
        } else {
            link = &object->next;
        }
    }
}
