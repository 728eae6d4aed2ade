/* Tells a call from a signal handler that has interrupted Vellum from an ordinary one. Old programs
 * shut down in their handlers, where waiting for the interrupted code would never end. */
#ifndef VELLUM_BASE_REENTRY_H
#define VELLUM_BASE_REENTRY_H

#include <pthread.h>
#include <stdbool.h>

/* What the calling thread is in the middle of. */
extern _Thread_local volatile struct reentry_depths {
    unsigned short outer; /* holding a surface's lock or the device's */
    unsigned short leaf;  /* waiting, or holding a lock under which neither of those is taken */
} reentry_depths __attribute__((tls_model("initial-exec")));

/* For code that is only ever entered with no lock held. */
static inline bool reentry_is_nested(void)
{
    return reentry_depths.outer > 0 || reentry_depths.leaf > 0;
}

/* For code that may be entered with an outer lock held. */
static inline bool reentry_is_within_leaf(void)
{
    return reentry_depths.leaf > 0;
}

static inline void leaf_begin(void)
{
    reentry_depths.leaf++;
}

static inline void leaf_end(void)
{
    reentry_depths.leaf--;
}

static inline void leaf_lock(pthread_mutex_t *lock)
{
    leaf_begin();
    pthread_mutex_lock(lock);
}

static inline void leaf_unlock(pthread_mutex_t *lock)
{
    pthread_mutex_unlock(lock);
    leaf_end();
}

#endif
