/* Displays: EGL 1.4 sections 3.2 and 3.3, and EGL_EXT_platform_base. */
#include "icd/egl/egl.h"

#include <stdlib.h>

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER; /* guards adding and initializing */
static struct egl_display *_Atomic displays;

static bool connect_to_nothing(struct egl_display *display)
{
    (void)display;
    return true;
}

static const struct egl_platform surfaceless_platform = {EGL_PLATFORM_SURFACELESS_MESA,
                                                         connect_to_nothing, NULL};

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
    const struct egl_platform *platform = find_platform(name, native);
    if (!platform)
        return egl_no_handle(EGL_BAD_PARAMETER);
    int screen = -1;
    for (; list && list[0] != EGL_NONE; list += 2) {
        if (platform != &egl_x11_platform || list[0] != EGL_PLATFORM_X11_SCREEN_KHR ||
            list[1] < 0 || list[1] > INT32_MAX)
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

static EGLBoolean initialize(EGLDisplay handle, EGLint *major, EGLint *minor)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display)
        return egl_result(EGL_BAD_DISPLAY);

    pthread_mutex_lock(&lock);
    if (!display->is_initialized) {
        display->view = egl_config_view();
        display->is_initialized = display->platform->connect(display) && gpu_device_get();
    }
    pthread_mutex_unlock(&lock);
    if (!display->is_initialized)
        return egl_result(EGL_NOT_INITIALIZED);

    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return egl_result(EGL_SUCCESS);
}

static EGLBoolean terminate(EGLDisplay handle)
{
    struct egl_display *display = egl_find_display(handle);
    if (!display)
        return egl_result(EGL_BAD_DISPLAY);
    display->is_initialized = false;
    object_withdraw_owned(OBJECT_EGL_SURFACE, display);
    object_withdraw_owned(OBJECT_EGL_CONTEXT, display);
    return egl_result(EGL_SUCCESS);
}

static const char *query_string(EGLDisplay handle, EGLint name)
{
    if (handle == EGL_NO_DISPLAY && name == EGL_EXTENSIONS) {
        egl_result(EGL_SUCCESS);
        return "EGL_EXT_client_extensions EGL_EXT_platform_base "
               "EGL_KHR_client_get_all_proc_addresses";
    }
    if (!egl_require_display(handle))
        return NULL;
    switch (name) {
    case EGL_VENDOR:
        return "Vellum";
    case EGL_VERSION:
        return "1.4 Vellum " VELLUM_VERSION;
    case EGL_CLIENT_APIS:
        return "OpenGL";
    case EGL_EXTENSIONS:
        return "EGL_KHR_create_context EGL_KHR_get_all_proc_addresses EGL_KHR_no_config_context "
               "EGL_KHR_surfaceless_context";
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
