/* Displays: EGL 1.5 sections 3.2 and 3.3. */
#include "icd/egl/egl.h"

#include <stdlib.h>

#include "base/array.h"

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards adding and initializing */
static struct egl_display *_Atomic displays;

static const struct egl_platform surfaceless_platform = {.name = EGL_PLATFORM_SURFACELESS_MESA};
static const struct egl_platform device_platform = {.name = EGL_PLATFORM_DEVICE_EXT};

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* X11 comes first: a program that gives no display is most likely to bring an X window. */
static const struct egl_platform *default_platform(void)
{
    if (is_set("DISPLAY"))
        return &egl_x11_platform;
    return is_set("WAYLAND_DISPLAY") ? &egl_wayland_platform : &surfaceless_platform;
}

static const struct egl_platform *find_platform(EGLenum name, const void *native)
{
    if (name == EGL_NONE)
        return native ? &egl_x11_platform : default_platform();
    if (name == egl_x11_platform.name)
        return &egl_x11_platform;
    if (name == egl_xcb_platform.name)
        return &egl_xcb_platform;
    if (name == device_platform.name)
        return native == egl_device() ? &device_platform : NULL;
    if (name == egl_wayland_platform.name)
        return &egl_wayland_platform;
    return name == surfaceless_platform.name && !native ? &surfaceless_platform : NULL;
}

static struct egl_display *find_or_add(const struct egl_platform *platform, void *native,
                                       int screen)
{
    for (struct egl_display *display = displays; display; display = display->next)
        if (display->platform == platform && display->native == native && display->screen == screen)
            return display;

    struct egl_display *display = malloc(sizeof *display);
    if (display) {
        *display = (struct egl_display){displays, platform, native, .screen = screen};
        displays = display;
    }
    return display;
}

EGLDisplay egl_get_platform_display(EGLenum name, void *native, const EGLAttrib *list)
{
    /* GLVND goes on to the next vendor, which is the one that a Vulkan driver is looking for. */
    if (gpu_device_is_calling())
        return egl_no_handle(EGL_SUCCESS);
    const struct egl_platform *platform = find_platform(name, native);
    if (!platform)
        return egl_no_handle(EGL_BAD_PARAMETER);
    int screen = -1;
    for (; list && list[0] != EGL_NONE; list += 2) {
        if (!platform->screen_attribute || list[0] != platform->screen_attribute || list[1] < 0 ||
            list[1] > INT32_MAX)
            return egl_no_handle(EGL_BAD_ATTRIBUTE);
        screen = (int)list[1];
    }

    pthread_mutex_lock(&lock);
    struct egl_display *display = find_or_add(platform, native, screen);
    pthread_mutex_unlock(&lock);
    egl_result(display ? EGL_SUCCESS : EGL_BAD_ALLOC);
    return display;
}

struct egl_display *egl_find_display(EGLDisplay handle)
{
    struct egl_display *display = displays;
    while (display && display != handle)
        display = display->next;
    return display;
}

struct egl_display *egl_require_display(EGLDisplay handle)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display || !display->is_initialized)
        return egl_no_handle(display ? EGL_NOT_INITIALIZED : EGL_BAD_DISPLAY);
    egl_result(EGL_SUCCESS);
    return display;
}

void *egl_require_object(const struct egl_display *display, enum object_kind kind, void *handle,
                         EGLint error)
{
    if (!display)
        return NULL;
    struct object *object = object_find(kind, (uintptr_t)handle);
    if (object && object->owner == display)
        return object;
    object_unref(object);
    return egl_no_handle(error);
}

void *egl_publish(const struct egl_display *display, enum object_kind kind, struct object *object)
{
    object->name = (uintptr_t)object;
    object->owner = display;
    object_publish(object, kind);
    return object;
}

static EGLBoolean initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display)
        return egl_result(EGL_BAD_DISPLAY);

    /* Before the lock, because a Vulkan driver that is being opened may call EGL itself. */
    if (!gpu_device_get())
        return egl_result(EGL_NOT_INITIALIZED);
    const struct egl_platform *platform = display->platform;
    pthread_mutex_lock(&lock);
    if (!display->is_initialized) {
        display->view = egl_config_view();
        display->is_initialized = !platform->connect || platform->connect(display);
    }
    pthread_mutex_unlock(&lock);
    if (!display->is_initialized)
        return egl_result(EGL_NOT_INITIALIZED);

    if (major)
        *major = 1;
    if (minor)
        *minor = 5;
    return egl_result(EGL_SUCCESS);
}

static EGLBoolean terminate(EGLDisplay handle)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display)
        return egl_result(EGL_BAD_DISPLAY);
    static const enum object_kind owned[] = {OBJECT_EGL_SYNC, OBJECT_EGL_IMAGE, OBJECT_EGL_SURFACE,
                                             OBJECT_EGL_CONTEXT};
    const bool was_initialized = atomic_exchange(&display->is_initialized, false);
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        object_withdraw_owned(owned[i], display);
    if (was_initialized && display->platform->disconnect)
        display->platform->disconnect(display);
    return egl_result(EGL_SUCCESS);
}

static const char *query_string(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
        egl_result(EGL_SUCCESS);
        return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration "
               "EGL_EXT_device_query EGL_EXT_platform_base EGL_EXT_platform_device "
               "EGL_KHR_client_get_all_proc_addresses";
    }
    if (!egl_require_display(handle))
        return NULL;
    switch (name) {
    case EGL_VENDOR:
        return "Vellum";
    case EGL_VERSION:
        return "1.5 Vellum " VELLUM_VERSION;
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_fence_sync EGL_KHR_get_all_proc_addresses "
               "EGL_KHR_gl_colorspace EGL_KHR_no_config_context EGL_KHR_surfaceless_context "
               "EGL_KHR_wait_sync";
    default:
        return egl_no_handle(EGL_BAD_PARAMETER);
    }
}

const struct named_function egl_display_functions[] = {
    NAMED_FUNCTION(eglInitialize, initialize),
    NAMED_FUNCTION(eglTerminate, terminate),
    NAMED_FUNCTION(eglQueryString, query_string),
    {0},
};
