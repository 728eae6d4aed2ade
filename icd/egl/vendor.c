/* The handshake with libEGL, and the state that EGL keeps for each thread. */
#include "icd/egl/stubs.h"

static const __EGLapiExports *glvnd;
/* A key rather than a thread-local variable: static TLS is scarce in a library that is dlopened. */
static pthread_key_t error_key;

__attribute__((constructor)) static void create_error_key(void)
{
    pthread_key_create(&error_key, NULL);
}

EGLBoolean egl_result(EGLint error)
{
    pthread_setspecific(error_key, (void *)(intptr_t)(error - EGL_SUCCESS));
    return error == EGL_SUCCESS;
}

void *egl_no_handle(EGLint error)
{
    egl_result(error);
    return NULL;
}

static EGLint get_error(void)
{
    const EGLint error = EGL_SUCCESS + (EGLint)(intptr_t)pthread_getspecific(error_key);
    egl_result(EGL_SUCCESS);
    return error;
}

EGLenum egl_current_api(void)
{
    return glvnd->getCurrentApi();
}

static EGLBoolean supports_api(EGLenum api)
{
    return api == EGL_OPENGL_API;
}

static const char *get_vendor_string(int name)
{
    if (name != __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS)
        return NULL;
    return "EGL_EXT_platform_device EGL_EXT_platform_wayland EGL_EXT_platform_x11 "
           "EGL_EXT_platform_xcb EGL_KHR_platform_wayland EGL_KHR_platform_x11 "
           "EGL_MESA_platform_surfaceless";
}

static void *get_proc_address(const char *name)
{
    static const struct named_function own[] = {NAMED_FUNCTION(eglGetError, get_error), {0}};
    static const struct named_function *const tables[] = {
        own,
        egl_display_functions,
        egl_config_functions,
        egl_context_functions,
        egl_surface_functions,
        egl_swap_functions,
        egl_sync_functions,
        egl_device_functions,
        egl_image_functions,
        NULL,
    };
    return exports_lookup(tables, "egl", name);
}

EXPORTED EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports,
                               __EGLvendorInfo *vendor, __EGLapiImports *imports)
{
    (void)vendor;
    if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION)
        return EGL_FALSE;

    glvnd = exports;
    egl_stubs_init(exports);
    imports->getPlatformDisplay = egl_get_platform_display;
    imports->getSupportsAPI = supports_api;
    imports->getVendorString = get_vendor_string;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = egl_stub_address;
    imports->setDispatchIndex = egl_stub_set_index;
    return EGL_TRUE;
}
