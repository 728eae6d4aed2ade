/* Posting a surface's picture, and its attributes: EGL 1.5 sections 3.5.6, 3.6 and 3.10. */
#include "icd/egl/egl.h"

static bool is_current(const struct surface *surface)
{
    const struct context *context = context_current();
    return context && context->draw == surface;
}

static EGLBoolean swap_buffers(EGLDisplay handle, EGLSurface surface_handle)
{
    static const EGLint errors[] = {[SWAP_DONE] = EGL_SUCCESS,
                                    [SWAP_WINDOW_GONE] = EGL_BAD_NATIVE_WINDOW,
                                    [SWAP_FAILED] = EGL_BAD_ALLOC};
    struct surface *surface = egl_require_surface(egl_require_display(handle), surface_handle);
    if (!surface)
        return EGL_FALSE;
    const EGLint error = is_current(surface) ? errors[context_swap(surface)] : EGL_BAD_SURFACE;
    object_unref(surface);
    return egl_result(error);
}

static EGLBoolean swap_interval(EGLDisplay handle, EGLint interval)
{
    const struct context *context = context_current();
    if (!egl_require_display(handle))
        return EGL_FALSE;
    if (!context || !context->draw)
        return egl_result(context ? EGL_BAD_SURFACE : EGL_BAD_CONTEXT);
    context->draw->swap_interval = interval > 0 ? SURFACE_MAX_SWAP_INTERVAL : 0;
    return EGL_TRUE;
}

static EGLint copy_to_pixmap(struct egl_display *display, struct surface *surface, uintptr_t pixmap)
{
    if (!is_current(surface))
        return EGL_BAD_SURFACE;
    if (!display->platform->wrap)
        return EGL_BAD_NATIVE_PIXMAP;
    struct native *target;
    struct extent size;
    EGLint error =
        display->platform->wrap(display, SURFACE_PIXMAP, pixmap, surface->config, &target, &size);
    if (error != EGL_SUCCESS)
        return error;
    gl_context_flush_batch(context_current()->gl);
    if (!surface_copy_to(surface, target))
        error = EGL_BAD_ALLOC;
    target->operations->destroy(target);
    return error;
}

static EGLBoolean copy_buffers(EGLDisplay handle, EGLSurface surface_handle,
                               EGLNativePixmapType pixmap)
{
    struct egl_display *display = egl_require_display(handle);
    struct surface *surface = egl_require_surface(display, surface_handle);
    const bool copied = surface && egl_result(copy_to_pixmap(display, surface, (uintptr_t)pixmap));
    object_unref(surface);
    return copied;
}

/* These leave the value alone for a window or pixmap. */
static EGLint read_pbuffer_attribute(const struct surface *surface, EGLint attribute, EGLint *value)
{
    EGLint answer;
    if (attribute == EGL_LARGEST_PBUFFER)
        answer = surface->notes.largest;
    else if (attribute == EGL_TEXTURE_FORMAT || attribute == EGL_TEXTURE_TARGET)
        answer = EGL_NO_TEXTURE;
    else if (attribute == EGL_MIPMAP_TEXTURE)
        answer = EGL_FALSE;
    else if (attribute == EGL_MIPMAP_LEVEL)
        answer = surface->notes.mipmap_level;
    else
        return EGL_BAD_ATTRIBUTE;
    if (surface->type == SURFACE_PBUFFER)
        *value = answer;
    return EGL_SUCCESS;
}

static EGLint read_attribute(struct surface *surface, EGLint attribute, EGLint *value)
{
    const bool is_single = surface->type == SURFACE_PIXMAP || surface->notes.single_buffer_asked;
    struct extent size;
    switch (attribute) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        surface_measure(surface, MEASURE_NOW, &size);
        *value = (EGLint)(attribute == EGL_WIDTH ? size.width : size.height);
        break;
    case EGL_CONFIG_ID:
        *value = config_index(surface->config) + 1;
        break;
    case EGL_RENDER_BUFFER:
        *value = is_single ? EGL_SINGLE_BUFFER : EGL_BACK_BUFFER;
        break;
    case EGL_SWAP_BEHAVIOR:
        *value = surface->notes.swap_behavior;
        break;
    case EGL_MULTISAMPLE_RESOLVE:
        *value = EGL_MULTISAMPLE_RESOLVE_DEFAULT;
        break;
    case EGL_HORIZONTAL_RESOLUTION:
    case EGL_VERTICAL_RESOLUTION:
    case EGL_PIXEL_ASPECT_RATIO:
        *value = EGL_UNKNOWN;
        break;
    case EGL_GL_COLORSPACE:
        *value = surface->notes.is_srgb ? EGL_GL_COLORSPACE_SRGB : EGL_GL_COLORSPACE_LINEAR;
        break;
    case EGL_VG_COLORSPACE:
        *value = EGL_VG_COLORSPACE_sRGB;
        break;
    case EGL_VG_ALPHA_FORMAT:
        *value = EGL_VG_ALPHA_FORMAT_NONPRE;
        break;
    default:
        return read_pbuffer_attribute(surface, attribute, value);
    }
    return EGL_SUCCESS;
}

static EGLBoolean query_surface(EGLDisplay handle, EGLSurface surface_handle, EGLint attribute,
                                EGLint *value)
{
    struct surface *surface = egl_require_surface(egl_require_display(handle), surface_handle);
    const bool answered = surface && egl_result(value ? read_attribute(surface, attribute, value)
                                                      : EGL_BAD_PARAMETER);
    object_unref(surface);
    return answered;
}

static EGLint write_attribute(struct surface *surface, EGLint attribute, EGLint value)
{
    switch (attribute) {
    case EGL_SWAP_BEHAVIOR:
        if (value != EGL_BUFFER_PRESERVED && value != EGL_BUFFER_DESTROYED)
            return EGL_BAD_PARAMETER;
        surface->notes.swap_behavior = value;
        return EGL_SUCCESS;
    case EGL_MIPMAP_LEVEL:
        surface->notes.mipmap_level = value;
        return EGL_SUCCESS;
    case EGL_MULTISAMPLE_RESOLVE:
        if (value == EGL_MULTISAMPLE_RESOLVE_DEFAULT)
            return EGL_SUCCESS;
        return value == EGL_MULTISAMPLE_RESOLVE_BOX ? EGL_BAD_MATCH : EGL_BAD_PARAMETER;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

static EGLBoolean surface_attrib(EGLDisplay handle, EGLSurface surface_handle, EGLint attribute,
                                 EGLint value)
{
    struct surface *surface = egl_require_surface(egl_require_display(handle), surface_handle);
    const bool is_set = surface && egl_result(write_attribute(surface, attribute, value));
    object_unref(surface);
    return is_set;
}

/* Section 3.6: without OpenGL ES, no surface has a texture format. */
static EGLBoolean refuse_tex_image(EGLDisplay handle, EGLSurface surface_handle, EGLint buffer)
{
    (void)surface_handle;
    (void)buffer;
    return egl_require_display(handle) && egl_result(EGL_BAD_SURFACE);
}

const struct named_function egl_swap_functions[] = {
    NAMED_FUNCTION(eglSwapBuffers, swap_buffers),
    NAMED_FUNCTION(eglSwapInterval, swap_interval),
    NAMED_FUNCTION(eglCopyBuffers, copy_buffers),
    NAMED_FUNCTION(eglQuerySurface, query_surface),
    NAMED_FUNCTION(eglSurfaceAttrib, surface_attrib),
    NAMED_FUNCTION(eglBindTexImage, refuse_tex_image),
    NAMED_FUNCTION(eglReleaseTexImage, refuse_tex_image),
    {0},
};
