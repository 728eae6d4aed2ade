/* Fences: EGL 1.5 section 3.8.1, EGL_KHR_fence_sync and EGL_KHR_wait_sync. */
#include "icd/egl/egl.h"

#include <stdlib.h>

struct fence {
    struct object object;
    struct gpu_device *device;
    uint64_t point; /* on the device's timeline */
};

static struct fence *require_fence(EGLDisplay handle, EGLSync sync)
{
    return egl_require_object(egl_require_display(handle), OBJECT_EGL_SYNC, sync,
                              EGL_BAD_PARAMETER);
}

static const struct context *require_current(EGLDisplay handle)
{
    const struct context *context = context_current();
    return context && context->object.owner == handle ? context : egl_no_handle(EGL_BAD_MATCH);
}

static void destroy(struct object *object)
{
    free(object);
}

static EGLSync create(EGLDisplay handle, EGLint request_error)
{
    const struct egl_display *display = egl_require_display(handle);
    const struct context *context =
        display && egl_result(request_error) ? require_current(handle) : NULL;
    if (!context)
        return EGL_NO_SYNC;
    struct fence *fence = malloc(sizeof *fence);
    if (!fence)
        return egl_no_handle(EGL_BAD_ALLOC);

    object_init(&fence->object, destroy);
    fence->device = context->device;
    gl_context_flush_batch(context->gl);
    gpu_lock(fence->device);
    fence->point = gpu_recorded_point(fence->device);
    gpu_unlock(fence->device);
    return egl_publish(display, OBJECT_EGL_SYNC, &fence->object);
}

static EGLSync create_sync(EGLDisplay handle, EGLenum type, const EGLAttrib *list)
{
    if (type != EGL_SYNC_FENCE)
        return create(handle, EGL_BAD_PARAMETER);
    return create(handle, list && *list != EGL_NONE ? EGL_BAD_ATTRIBUTE : EGL_SUCCESS);
}

static EGLSyncKHR create_sync_khr(EGLDisplay handle, EGLenum type, const EGLint *list)
{
    const bool is_valid = type == EGL_SYNC_FENCE && (!list || *list == EGL_NONE);
    return create(handle, is_valid ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE);
}

static EGLBoolean destroy_sync(EGLDisplay handle, EGLSync sync)
{
    struct fence *fence = require_fence(handle, sync);
    if (!fence)
        return EGL_FALSE;
    object_withdraw(fence);
    object_unref(fence);
    return EGL_TRUE;
}

/* Waiting submits the work whatever the flags say, so that a program that polls cannot hang. */
static bool is_signaled_within(const struct fence *fence, uint64_t timeout_ns)
{
    gpu_lock(fence->device);
    const bool is_signaled = gpu_wait_unlocked(fence->device, fence->point, timeout_ns) ||
                             gpu_point_reached(fence->device, fence->point);
    gpu_unlock(fence->device);
    return is_signaled;
}

static EGLint client_wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags, EGLTime timeout)
{
    (void)flags;
    struct fence *fence = require_fence(handle, sync);
    if (!fence)
        return EGL_FALSE;
    const bool is_signaled = is_signaled_within(fence, timeout);
    object_unref(fence);
    return is_signaled ? EGL_CONDITION_SATISFIED : EGL_TIMEOUT_EXPIRED;
}

/* All contexts record into one stream, so what follows is ordered after the fence already. */
static EGLBoolean wait_sync(EGLDisplay handle, EGLSync sync, EGLint flags)
{
    struct fence *fence = require_fence(handle, sync);
    const bool is_valid =
        fence && require_current(handle) && egl_result(flags ? EGL_BAD_PARAMETER : EGL_SUCCESS);
    object_unref(fence);
    return is_valid;
}

static EGLint wait_sync_khr(EGLDisplay handle, EGLSyncKHR sync, EGLint flags)
{
    return (EGLint)wait_sync(handle, sync, flags);
}

static EGLint read_attribute(const struct fence *fence, EGLint attribute, EGLAttrib *value)
{
    if (attribute == EGL_SYNC_TYPE)
        *value = EGL_SYNC_FENCE;
    else if (attribute == EGL_SYNC_CONDITION)
        *value = EGL_SYNC_PRIOR_COMMANDS_COMPLETE;
    else if (attribute == EGL_SYNC_STATUS)
        *value = is_signaled_within(fence, 0) ? EGL_SIGNALED : EGL_UNSIGNALED;
    else
        return EGL_BAD_ATTRIBUTE;
    return EGL_SUCCESS;
}

static EGLBoolean get_sync_attrib(EGLDisplay handle, EGLSync sync, EGLint attribute,
                                  EGLAttrib *value)
{
    struct fence *fence = require_fence(handle, sync);
    const bool answered =
        fence && egl_result(value ? read_attribute(fence, attribute, value) : EGL_BAD_PARAMETER);
    object_unref(fence);
    return answered;
}

static EGLBoolean get_sync_attrib_khr(EGLDisplay handle, EGLSyncKHR sync, EGLint attribute,
                                      EGLint *value)
{
    EGLAttrib wide = 0;
    const bool answered = get_sync_attrib(handle, sync, attribute, value ? &wide : NULL);
    if (answered)
        *value = (EGLint)wide;
    return answered;
}

const struct named_function egl_sync_functions[] = {
    NAMED_FUNCTION(eglCreateSync, create_sync),
    NAMED_FUNCTION(eglCreateSyncKHR, create_sync_khr),
    NAMED_FUNCTION(eglDestroySync, destroy_sync),
    NAMED_FUNCTION(eglDestroySyncKHR, destroy_sync),
    NAMED_FUNCTION(eglClientWaitSync, client_wait_sync),
    NAMED_FUNCTION(eglClientWaitSyncKHR, client_wait_sync),
    NAMED_FUNCTION(eglWaitSync, wait_sync),
    NAMED_FUNCTION(eglWaitSyncKHR, wait_sync_khr),
    NAMED_FUNCTION(eglGetSyncAttrib, get_sync_attrib),
    NAMED_FUNCTION(eglGetSyncAttribKHR, get_sync_attrib_khr),
    {0},
};
