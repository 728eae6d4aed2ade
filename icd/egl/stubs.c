#include "icd/egl/stubs.h"

#include <string.h>

#define EACH_STUB(X)           \
    X(eglCreateSyncKHR)        \
    X(eglDestroySyncKHR)       \
    X(eglClientWaitSyncKHR)    \
    X(eglGetSyncAttribKHR)     \
    X(eglWaitSyncKHR)          \
    X(eglQueryDeviceAttribEXT) \
    X(eglQueryDeviceStringEXT)

#define STUB_NUMBER(name) STUB_##name,
enum { EACH_STUB(STUB_NUMBER) STUB_COUNT };

static const __EGLapiExports *glvnd;
static int dispatch_indices[STUB_COUNT];

/* The vendor's function, or NULL after setting the error. */
static api_function fetch(__EGLvendorInfo *vendor, int stub, EGLint error)
{
    const api_function function =
        vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[stub]) : NULL;
    if (function)
        glvnd->setLastVendor(vendor);
    else
        glvnd->setEGLError(error);
    return function;
}

static api_function for_display(EGLDisplay display, int stub)
{
    glvnd->threadInit();
    return fetch(glvnd->getVendorFromDisplay(display), stub, EGL_BAD_DISPLAY);
}

static api_function for_device(EGLDeviceEXT device, int stub)
{
    glvnd->threadInit();
    return fetch(glvnd->getVendorFromDevice(device), stub, EGL_BAD_DEVICE_EXT);
}

/* The body of a stub. Each of these functions returns 0 for failure. */
#define FORWARD(find, name, handle, ...)                                        \
    __typeof__(name) *function = (__typeof__(name) *)find(handle, STUB_##name); \
    return function ? function(handle, __VA_ARGS__) : 0

static EGLSyncKHR stub_eglCreateSyncKHR(EGLDisplay display, EGLenum type, const EGLint *list)
{
    FORWARD(for_display, eglCreateSyncKHR, display, type, list);
}

static EGLBoolean stub_eglDestroySyncKHR(EGLDisplay display, EGLSyncKHR sync)
{
    FORWARD(for_display, eglDestroySyncKHR, display, sync);
}

static EGLint stub_eglClientWaitSyncKHR(EGLDisplay display, EGLSyncKHR sync, EGLint flags,
                                        EGLTimeKHR timeout)
{
    FORWARD(for_display, eglClientWaitSyncKHR, display, sync, flags, timeout);
}

static EGLBoolean stub_eglGetSyncAttribKHR(EGLDisplay display, EGLSyncKHR sync, EGLint attribute,
                                           EGLint *value)
{
    FORWARD(for_display, eglGetSyncAttribKHR, display, sync, attribute, value);
}

static EGLint stub_eglWaitSyncKHR(EGLDisplay display, EGLSyncKHR sync, EGLint flags)
{
    FORWARD(for_display, eglWaitSyncKHR, display, sync, flags);
}

static EGLBoolean stub_eglQueryDeviceAttribEXT(EGLDeviceEXT device, EGLint attribute,
                                               EGLAttrib *value)
{
    FORWARD(for_device, eglQueryDeviceAttribEXT, device, attribute, value);
}

static const char *stub_eglQueryDeviceStringEXT(EGLDeviceEXT device, EGLint name)
{
    FORWARD(for_device, eglQueryDeviceStringEXT, device, name);
}

#define STUB_ROW(name) NAMED_FUNCTION(name, stub_##name),
static const struct named_function stubs[STUB_COUNT] = {EACH_STUB(STUB_ROW)};

static int stub_number(const char *name)
{
    int number = 0;
    while (number < STUB_COUNT && strcmp(stubs[number].name, name) != 0)
        number++;
    return number;
}

void egl_stubs_init(const __EGLapiExports *exports)
{
    glvnd = exports;
    for (int i = 0; i < STUB_COUNT; i++)
        dispatch_indices[i] = -1;
}

void *egl_stub_address(const char *name)
{
    const int number = stub_number(name);
    return number < STUB_COUNT ? (void *)stubs[number].function : NULL;
}

void egl_stub_set_index(const char *name, int index)
{
    const int number = stub_number(name);
    if (number < STUB_COUNT)
        dispatch_indices[number] = index;
}
