/* Contexts: EGL 1.5 sections 3.7 and 3.8, and EGL_KHR_create_context. */
#include "icd/egl/egl.h"

#include "icd/core/refusal.h"

struct context *egl_require_context(const struct egl_display *display, EGLContext handle)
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

static bool parse_boolean(EGLint value, bool *out)
{
    *out = value == EGL_TRUE;
    return value == EGL_TRUE || value == EGL_FALSE;
}

static bool parse_flags(EGLint flags, struct context_request *request)
{
    const EGLint debug = EGL_CONTEXT_OPENGL_DEBUG_BIT_KHR;
    const EGLint forward = EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR;
    const EGLint robust = EGL_CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
    request->debug |= (flags & debug) != 0;
    request->forward_compatible |= (flags & forward) != 0;
    request->has_robust_access |= (flags & robust) != 0;
    return !(flags & ~(debug | forward | robust));
}

static bool parse_attribute(EGLint name, EGLint value, struct context_request *request)
{
    switch (name) {
    case EGL_CONTEXT_MAJOR_VERSION:
        request->major = value;
        return true;
    case EGL_CONTEXT_MINOR_VERSION:
        request->minor = value;
        return true;
    case EGL_CONTEXT_OPENGL_PROFILE_MASK: /* ignored below OpenGL 3.2 */
        return true;
    case EGL_CONTEXT_FLAGS_KHR:
        return parse_flags(value, request);
    case EGL_CONTEXT_OPENGL_DEBUG:
        return parse_boolean(value, &request->debug);
    case EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE:
        return parse_boolean(value, &request->forward_compatible);
    case EGL_CONTEXT_OPENGL_ROBUST_ACCESS:
        return parse_boolean(value, &request->has_robust_access);
    case EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY:
        request->tells_of_resets = value == EGL_LOSE_CONTEXT_ON_RESET;
        return request->tells_of_resets || value == EGL_NO_RESET_NOTIFICATION;
    default:
        refusal_note(REFUSED_CONTEXT_ATTRIBUTE, (unsigned)name);
        return false;
    }
}

static EGLint parse_attributes(const EGLint *list, struct context_request *request)
{
    if (egl_current_api() != EGL_OPENGL_API) {
        refusal_note(REFUSED_OPENGL_ES);
        return EGL_BAD_MATCH;
    }
    for (; list && list[0] != EGL_NONE; list += 2)
        if (!parse_attribute(list[0], list[1], request))
            return EGL_BAD_ATTRIBUTE;
    return context_version_support(request) == VERSION_SUPPORTED ? EGL_SUCCESS : EGL_BAD_MATCH;
}

static EGLContext create_context(EGLDisplay handle, EGLConfig config_handle,
                                 EGLContext share_handle, const EGLint *list)
{
    const struct egl_display *display = egl_require_display(handle);
    const struct config *config = config_handle ? egl_require_config(display, config_handle) : NULL;
    if (!display || (config_handle && !config))
        return EGL_NO_CONTEXT;
    struct context_request request = {.major = 1};
    if (!egl_result(parse_attributes(list, &request)))
        return EGL_NO_CONTEXT;
    struct context *share = share_handle ? egl_require_context(display, share_handle) : NULL;
    if (share_handle && !share)
        return EGL_NO_CONTEXT;

    struct context *context = context_create(config, share, request.debug);
    object_unref(share);
    return context ? egl_publish(display, OBJECT_EGL_CONTEXT, &context->object)
                   : egl_no_handle(EGL_BAD_ALLOC);
}

static EGLBoolean destroy_context(EGLDisplay handle, EGLContext context_handle)
{
    struct context *context = egl_require_context(egl_require_display(handle), context_handle);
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
    const enum bind_result result = context_bind(context, draw, read, NULL);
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
    struct context *context = egl_require_context(display, context_handle);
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
    struct context *context = egl_require_context(egl_require_display(handle), context_handle);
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
