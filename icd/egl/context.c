/* Contexts: EGL 1.4 sections 3.7 and 3.8, and EGL_KHR_create_context. */
#include "icd/egl/egl.h"

#include "base/log.h"

/* A new reference. A destroyed context lasts while it is current. */
static struct context *require_context(const struct egl_display *display, EGLContext handle)
{
    if (!display)
        return NULL;
    struct context *context = handle == context_current()
                                  ? object_ref(handle)
                                  : object_find(OBJECT_EGL_CONTEXT, (uintptr_t)handle);
    if (context && context->object.owner == display)
        return context;
    object_unref(context);
    return egl_no_handle(EGL_BAD_CONTEXT);
}

static EGLint parse_attributes(const EGLint *list, struct context_request *request)
{
    const EGLint debug = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    const EGLint forward = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const EGLint robust = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    bool needs_robustness = false;
    for (; list && list[0] != EGL_NONE; list += 2) {
        const EGLint value = list[1];
        switch (list[0]) {
        case EGL_CONTEXT_MAJOR_VERSION_KHR:
            request->major = value;
            break;
        case EGL_CONTEXT_MINOR_VERSION_KHR:
            request->minor = value;
            break;
        case EGL_CONTEXT_OPENGL_PROFILE_MASK_KHR: /* ignored below OpenGL 3.2 */
            break;
        case EGL_CONTEXT_FLAGS_KHR:
            if (value & ~(debug | forward | robust))
                return EGL_BAD_ATTRIBUTE;
            request->debug = value & debug;
            request->forward_compatible = value & forward;
            needs_robustness |= (value & robust) != 0;
            break;
        case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR:
            if (value != EGL_NO_RESET_NOTIFICATION_KHR && value != EGL_LOSE_CONTEXT_ON_RESET_KHR)
                return EGL_BAD_ATTRIBUTE;
            needs_robustness |= value == EGL_LOSE_CONTEXT_ON_RESET_KHR;
            break;
        default:
            return EGL_BAD_ATTRIBUTE;
        }
    }
    const bool is_supported = context_version_support(request) == VERSION_SUPPORTED;
    return is_supported && !needs_robustness ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLContext refuse_opengl_es(void)
{
    static atomic_flag has_said_so = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&has_said_so))
        log_line("this program asks for OpenGL ES, and Vellum has only desktop OpenGL");
    return egl_no_handle(EGL_BAD_MATCH);
}

static EGLContext create_context(EGLDisplay handle, EGLConfig config_handle,
                                 EGLContext share_handle, const EGLint *list)
{
    const struct egl_display *display = egl_require_display(handle);
    const struct config *config = config_handle ? egl_require_config(display, config_handle) : NULL;
    if (!display || (config_handle && !config))
        return EGL_NO_CONTEXT;
    if (egl_current_api() != EGL_OPENGL_API)
        return refuse_opengl_es();
    struct context_request request = {.major = 1};
    if (!egl_result(parse_attributes(list, &request)))
        return EGL_NO_CONTEXT;
    struct context *share = share_handle ? require_context(display, share_handle) : NULL;
    if (share_handle && !share)
        return EGL_NO_CONTEXT;

    struct context *context = context_create(config, share, request.debug);
    object_unref(share);
    if (!context)
        return egl_no_handle(EGL_BAD_ALLOC);
    context->object.owner = display;
    object_publish(&context->object, OBJECT_EGL_CONTEXT);
    return context;
}

static EGLBoolean destroy_context(EGLDisplay handle, EGLContext context_handle)
{
    struct context *context = require_context(egl_require_display(handle), context_handle);
    if (!context)
        return EGL_FALSE;
    object_withdraw(&context->object);
    object_unref(context);
    return EGL_TRUE;
}

static bool is_bound_elsewhere(const struct surface *surface)
{
    const struct context *current = context_current();
    return surface && surface->bindings > 0 &&
           !(current && (current->draw == surface || current->read == surface));
}

static EGLint bind(struct context *context, struct surface *draw, struct surface *read)
{
    if (is_bound_elsewhere(draw) || is_bound_elsewhere(read))
        return EGL_BAD_ACCESS;
    if ((draw && !surface_measure(draw, MEASURE_EACH_FRAME, NULL)) ||
        (read != draw && !surface_measure(read, MEASURE_EACH_FRAME, NULL)))
        return EGL_BAD_NATIVE_WINDOW;
    const enum bind_result result = context_bind(context, draw, read, context->object.owner);
    if (result == BIND_DONE)
        return EGL_SUCCESS;
    return result == BIND_NO_MEMORY ? EGL_BAD_ALLOC : EGL_BAD_ACCESS;
}

static EGLBoolean release_thread(void)
{
    const struct context *current = context_current();
    if (current && current->object.kind == OBJECT_EGL_CONTEXT)
        context_release_current();
    return egl_result(EGL_SUCCESS);
}

static EGLBoolean make_current(EGLDisplay handle, EGLSurface draw_handle, EGLSurface read_handle,
                               EGLContext context_handle)
{
    /* Section 3.7.3: releasing is allowed after eglTerminate. */
    if (!context_handle && !draw_handle && !read_handle && egl_find_display(handle))
        return release_thread();
    const struct egl_display *display = egl_require_display(handle);
    if (display && (!context_handle || !draw_handle != !read_handle))
        return egl_result(EGL_BAD_MATCH);
    struct context *context = require_context(display, context_handle);
    if (!context)
        return EGL_FALSE;

    struct surface *draw = draw_handle ? egl_require_surface(display, draw_handle) : NULL;
    struct surface *read = draw ? egl_require_surface(display, read_handle) : NULL;
    const bool is_bound = (!draw_handle || read) && egl_result(bind(context, draw, read));
    object_unref(read);
    object_unref(draw);
    object_unref(context);
    return is_bound;
}

static EGLint read_attribute(const struct context *context, EGLint attribute, EGLint *value)
{
    const struct surface *draw = context == context_current() ? context->draw : NULL;
    switch (attribute) {
    case EGL_CONFIG_ID:
        *value = context->config ? config_index(context->config) + 1 : 0;
        return EGL_SUCCESS;
    case EGL_CONTEXT_CLIENT_TYPE:
        *value = EGL_OPENGL_API;
        return EGL_SUCCESS;
    case EGL_CONTEXT_CLIENT_VERSION:
        *value = CONTEXT_MAJOR_VERSION;
        return EGL_SUCCESS;
    case EGL_RENDER_BUFFER:
        *value = !draw                          ? EGL_NONE
                 : draw->type == SURFACE_PIXMAP ? EGL_SINGLE_BUFFER
                                                : EGL_BACK_BUFFER;
        return EGL_SUCCESS;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

static EGLBoolean query_context(EGLDisplay handle, EGLContext context_handle, EGLint attribute,
                                EGLint *value)
{
    struct context *context = require_context(egl_require_display(handle), context_handle);
    if (!context)
        return EGL_FALSE;
    const EGLint error = value ? read_attribute(context, attribute, value) : EGL_BAD_PARAMETER;
    object_unref(context);
    return egl_result(error);
}

static EGLBoolean wait_client(void)
{
    context_wait_for_gl();
    return egl_result(EGL_SUCCESS);
}

static EGLBoolean wait_native(EGLint engine)
{
    if (engine != EGL_CORE_NATIVE_ENGINE)
        return egl_result(EGL_BAD_PARAMETER);
    context_wait_for_native();
    return egl_result(EGL_SUCCESS);
}

const struct named_function egl_context_functions[] = {
    NAMED_FUNCTION(eglCreateContext, create_context),
    NAMED_FUNCTION(eglDestroyContext, destroy_context),
    NAMED_FUNCTION(eglMakeCurrent, make_current),
    NAMED_FUNCTION(eglQueryContext, query_context),
    NAMED_FUNCTION(eglReleaseThread, release_thread),
    NAMED_FUNCTION(eglWaitClient, wait_client),
    NAMED_FUNCTION(eglWaitGL, wait_client),
    NAMED_FUNCTION(eglWaitNative, wait_native),
    {0},
};
