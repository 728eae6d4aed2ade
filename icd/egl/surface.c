/* Making and destroying surfaces: EGL 1.5 sections 3.5.1 to 3.5.5. */
#include "icd/egl/egl.h"

struct surface_request {
    EGLint width, height;
    bool largest, single_buffer, is_srgb;
};

struct surface *egl_require_surface(const struct egl_display *display, EGLSurface handle)
{
    return egl_require_object(display, OBJECT_EGL_SURFACE, handle, EGL_BAD_SURFACE);
}

static EGLint parse_pbuffer_attribute(EGLint name, EGLint value, struct surface_request *request)
{
    switch (name) {
    case EGL_WIDTH:
    case EGL_HEIGHT:
        *(name == EGL_WIDTH ? &request->width : &request->height) = value;
        return value < 0 ? EGL_BAD_PARAMETER : EGL_SUCCESS;
    case EGL_LARGEST_PBUFFER:
        request->largest = value;
        return EGL_SUCCESS;
    case EGL_TEXTURE_FORMAT: /* only OpenGL ES can bind a pbuffer to a texture */
    case EGL_TEXTURE_TARGET:
        return value == EGL_NO_TEXTURE ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
    case EGL_MIPMAP_TEXTURE:
        return value ? EGL_BAD_ATTRIBUTE : EGL_SUCCESS;
    default:
        return EGL_BAD_ATTRIBUTE;
    }
}

static EGLint parse_attribute(enum surface_type type, EGLint name, EGLint value,
                              struct surface_request *request)
{
    if (name == EGL_GL_COLORSPACE) {
        request->is_srgb = value == EGL_GL_COLORSPACE_SRGB;
        return request->is_srgb || value == EGL_GL_COLORSPACE_LINEAR ? EGL_SUCCESS
                                                                     : EGL_BAD_ATTRIBUTE;
    }
    if (name == EGL_VG_COLORSPACE)
        return value == EGL_VG_COLORSPACE_sRGB ? EGL_SUCCESS : EGL_BAD_MATCH;
    if (name == EGL_VG_ALPHA_FORMAT)
        return value == EGL_VG_ALPHA_FORMAT_NONPRE ? EGL_SUCCESS : EGL_BAD_MATCH;
    if (type == SURFACE_PBUFFER)
        return parse_pbuffer_attribute(name, value, request);
    if (type != SURFACE_WINDOW || name != EGL_RENDER_BUFFER)
        return EGL_BAD_ATTRIBUTE;
    request->single_buffer = value == EGL_SINGLE_BUFFER;
    return request->single_buffer || value == EGL_BACK_BUFFER ? EGL_SUCCESS : EGL_BAD_ATTRIBUTE;
}

static bool has_surface(const struct egl_display *display, uintptr_t native_handle)
{
    bool found = false;
    OBJECT_FOR_EACH (struct surface, surface, OBJECT_EGL_SURFACE)
        found |= surface->object.owner == display &&
                 surface->notes.native_handle == native_handle &&
                 surface_measure(surface, MEASURE_NOW, NULL);
    return found;
}

static EGLint bad_native(enum surface_type type)
{
    return type == SURFACE_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
}

static EGLint prepare(struct egl_display *display, enum surface_type type, uintptr_t native_handle,
                      const struct config *config, const struct surface_request *request,
                      struct native **native, struct extent *size)
{
    if (type == SURFACE_PBUFFER) {
        *size = (struct extent){(uint32_t)request->width, (uint32_t)request->height};
        return surface_fit_pbuffer(size, request->largest) ? EGL_SUCCESS : EGL_BAD_ALLOC;
    }
    if (!native_handle)
        return bad_native(type);
    if (has_surface(display, native_handle))
        return EGL_BAD_ALLOC;
    return display->platform->wrap(display, type, native_handle, config, native, size);
}

/* Nothing can swap it any more, and the program may want the window for another surface. */
static void let_go_of_window(struct object *object)
{
    surface_detach((struct surface *)object);
}

static EGLSurface create(EGLDisplay handle, EGLConfig config_handle, enum surface_type type,
                         uintptr_t native_handle, const EGLint *list)
{
    struct egl_display *display = egl_require_display(handle);
    if (display && type != SURFACE_PBUFFER && !display->platform->wrap)
        return egl_no_handle(bad_native(type));
    const struct config *config = egl_require_config(display, config_handle);
    if (!config)
        return EGL_NO_SURFACE;
    struct surface_request request = {0};
    for (; list && list[0] != EGL_NONE; list += 2)
        if (!egl_result(parse_attribute(type, list[0], list[1], &request)))
            return EGL_NO_SURFACE;

    struct native *native = NULL;
    struct extent size;
    if (!egl_result(prepare(display, type, native_handle, config, &request, &native, &size)))
        return EGL_NO_SURFACE;
    struct surface *surface = surface_create(type, config, native, size);
    if (!surface)
        return egl_no_handle(EGL_BAD_ALLOC);

    surface->notes.native_handle = native_handle;
    surface->notes.largest = request.largest;
    surface->notes.single_buffer_asked = request.single_buffer;
    surface->notes.swap_behavior = EGL_BUFFER_PRESERVED;
    surface->notes.is_srgb = request.is_srgb;
    /* Section 3.10.1: a swap leaves the ancillary buffers undefined. GLX has no such rule. */
    surface->swap_discards_depth = type == SURFACE_WINDOW;
    if (type == SURFACE_WINDOW)
        surface->object.withdrawn = let_go_of_window;
    return egl_publish(display, OBJECT_EGL_SURFACE, &surface->object);
}

static EGLSurface create_window_surface(EGLDisplay handle, EGLConfig config,
                                        EGLNativeWindowType window, const EGLint *list)
{
    return create(handle, config, SURFACE_WINDOW, (uintptr_t)window, list);
}

static EGLSurface create_pixmap_surface(EGLDisplay handle, EGLConfig config,
                                        EGLNativePixmapType pixmap, const EGLint *list)
{
    return create(handle, config, SURFACE_PIXMAP, (uintptr_t)pixmap, list);
}

static EGLSurface create_pbuffer_surface(EGLDisplay handle, EGLConfig config, const EGLint *list)
{
    return create(handle, config, SURFACE_PBUFFER, 0, list);
}

static uintptr_t platform_handle(EGLDisplay handle, const void *pointer)
{
    const struct egl_display *display = egl_find_display(handle);
    if (!pointer || !display || !display->platform->xid_size)
        return (uintptr_t)pointer;
    return display->platform->xid_size == sizeof(uint32_t) ? *(const uint32_t *)pointer
                                                           : *(const unsigned long *)pointer;
}

static EGLSurface create_platform_window_surface(EGLDisplay handle, EGLConfig config, void *window,
                                                 const EGLint *list)
{
    return create(handle, config, SURFACE_WINDOW, platform_handle(handle, window), list);
}

static EGLSurface create_platform_pixmap_surface(EGLDisplay handle, EGLConfig config, void *pixmap,
                                                 const EGLint *list)
{
    return create(handle, config, SURFACE_PIXMAP, platform_handle(handle, pixmap), list);
}

/* EGL 1.5's form, whose attributes are as wide as pointers. */
static EGLSurface create_wide(EGLDisplay handle, EGLConfig config, enum surface_type type,
                              void *native, const EGLAttrib *wide_list)
{
    enum { ROOM = 32 };
    EGLint list[ROOM + 1];
    int count = 0;
    for (; wide_list && wide_list[count] != EGL_NONE; count += 2) {
        if (count == ROOM)
            return egl_no_handle(EGL_BAD_ATTRIBUTE);
        list[count] = (EGLint)wide_list[count];
        list[count + 1] = (EGLint)wide_list[count + 1];
    }
    list[count] = EGL_NONE;
    return create(handle, config, type, platform_handle(handle, native), list);
}

static EGLSurface create_window_surface_wide(EGLDisplay handle, EGLConfig config, void *window,
                                             const EGLAttrib *list)
{
    return create_wide(handle, config, SURFACE_WINDOW, window, list);
}

static EGLSurface create_pixmap_surface_wide(EGLDisplay handle, EGLConfig config, void *pixmap,
                                             const EGLAttrib *list)
{
    return create_wide(handle, config, SURFACE_PIXMAP, pixmap, list);
}

/* The only kind of client buffer is an OpenVG image. */
static EGLSurface create_pbuffer_from_client_buffer(EGLDisplay handle, EGLenum type,
                                                    EGLClientBuffer buffer, EGLConfig config,
                                                    const EGLint *list)
{
    (void)type;
    (void)buffer;
    (void)list;
    if (egl_require_config(egl_require_display(handle), config))
        egl_result(EGL_BAD_PARAMETER);
    return EGL_NO_SURFACE;
}

static EGLBoolean destroy_surface(EGLDisplay handle, EGLSurface surface_handle)
{
    struct surface *surface = egl_require_surface(egl_require_display(handle), surface_handle);
    if (!surface)
        return EGL_FALSE;
    object_withdraw(&surface->object);
    object_unref(surface);
    return EGL_TRUE;
}

const struct named_function egl_surface_functions[] = {
    NAMED_FUNCTION(eglCreateWindowSurface, create_window_surface),
    NAMED_FUNCTION(eglCreatePixmapSurface, create_pixmap_surface),
    NAMED_FUNCTION(eglCreatePbufferSurface, create_pbuffer_surface),
    NAMED_FUNCTION(eglCreatePlatformWindowSurface, create_window_surface_wide),
    NAMED_FUNCTION(eglCreatePlatformPixmapSurface, create_pixmap_surface_wide),
    NAMED_FUNCTION(eglCreatePlatformWindowSurfaceEXT, create_platform_window_surface),
    NAMED_FUNCTION(eglCreatePlatformPixmapSurfaceEXT, create_platform_pixmap_surface),
    NAMED_FUNCTION(eglCreatePbufferFromClientBuffer, create_pbuffer_from_client_buffer),
    NAMED_FUNCTION(eglDestroySurface, destroy_surface),
    {0},
};
