/* The EGL vendor that the mock Vulkan driver depends on. It has one display, and draws nothing. */
#include <cstring>
#include <glvnd/libeglabi.h>

namespace
{

EGLDisplay get_display(EGLenum, void *, const EGLAttrib *)
{
    static char display;
    return &display;
}

/* It stands in for every function that the driver does not look at. */
EGLBoolean succeed()
{
    return EGL_TRUE;
}

EGLint get_error()
{
    return EGL_SUCCESS;
}

const char *query_string(EGLDisplay, EGLint name)
{
    return name == EGL_VENDOR ? "Mock" : "";
}

void *get_function(const char *name)
{
    if (strcmp(name, "eglGetError") == 0)
        return reinterpret_cast<void *>(get_error);
    if (strcmp(name, "eglQueryString") == 0)
        return reinterpret_cast<void *>(query_string);
    return strstr(name, "EXT") || strstr(name, "KHR") ? nullptr : reinterpret_cast<void *>(succeed);
}

} // namespace

EGLBoolean __egl_Main(uint32_t, const __EGLapiExports *, __EGLvendorInfo *,
                      __EGLapiImports *imports)
{
    imports->getPlatformDisplay = get_display;
    imports->getSupportsAPI = [](EGLenum) -> EGLBoolean { return EGL_TRUE; };
    imports->getProcAddress = get_function;
    imports->getDispatchAddress = [](const char *) -> void * { return nullptr; };
    imports->setDispatchIndex = [](const char *, int) {};
    return EGL_TRUE;
}
