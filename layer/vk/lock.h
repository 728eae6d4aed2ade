/* The device's lock, which guards the command stream and every GL object that contexts can share.
 *
 * A thread that has to compile in the middle of a command suspends its hold. Threads whose contexts
 * have nothing in common with its own may then take the lock, and the others wait as before. */
#ifndef VELLUM_VK_LOCK_H
#define VELLUM_VK_LOCK_H

struct gpu_device;

/* Recursive. */
void gpu_lock(struct gpu_device *device);
void gpu_unlock(struct gpu_device *device);

/* What a thread's commands may keep pointers into: its share group, and its drawables or NULL. A
 * zeroed one, as without a context, is taken to overlap all others. */
struct gpu_scope {
    const void *owners[3];
};

void gpu_scope_thread(struct gpu_scope scope);
/* gpu_lock, for changing a drawable that may lie outside the thread's scope. */
void gpu_lock_for(struct gpu_device *device, const void *owner);

struct gpu_suspension {
    struct gpu_suspension *next;
    struct gpu_scope scope;
    unsigned depth;
};

/* Gives up every hold that the thread has, if any. The stream may move on before gpu_lock_resume,
 * so the caller and its callers must keep no span of it. */
void gpu_lock_suspend(struct gpu_device *device, struct gpu_suspension *suspension);
void gpu_lock_resume(struct gpu_device *device, struct gpu_suspension *suspension);

#endif
