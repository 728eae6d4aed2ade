/* EGL_EXT_device_enumeration and EGL_EXT_device_query. A process has one Vulkan device, so that is
 * the only one listed. */
#include "icd/egl/egl.h"

EGLDeviceEXT egl_device(void)
{
    static char device;
    return &device;
}

static EGLBoolean query_devices(EGLint room, EGLDeviceEXT *list, EGLint *count)
{
    if (!count || (list && room <= 0))
        return egl_result(EGL_BAD_PARAMETER);
    /* Opening a device that is not there tells the user why. */
    *count = gpu_device_exists() || gpu_device_get();
    if (list && *count > 0)
        list[0] = egl_device();
    return egl_result(EGL_SUCCESS);
}

/* Only further extensions give a device attributes. */
static EGLBoolean query_device_attrib(EGLDeviceEXT device, EGLint attribute, EGLAttrib *value)
{
    (void)attribute;
    (void)value;
    return egl_result(device == egl_device() ? EGL_BAD_ATTRIBUTE : EGL_BAD_DEVICE_EXT);
}

static const char *query_device_string(EGLDeviceEXT device, EGLint name)
{
    if (device != egl_device())
        return egl_no_handle(EGL_BAD_DEVICE_EXT);
    return egl_result(name == EGL_EXTENSIONS ? EGL_SUCCESS : EGL_BAD_PARAMETER) ? "" : NULL;
}

static EGLBoolean query_display_attrib(EGLDisplay handle, EGLint attribute, EGLAttrib *value)
{
    if (!egl_require_display(handle))
        return EGL_FALSE;
    if (attribute != EGL_DEVICE_EXT || !value)
        return egl_result(value ? EGL_BAD_ATTRIBUTE : EGL_BAD_PARAMETER);
    *value = (EGLAttrib)egl_device();
    return EGL_TRUE;
}

const struct named_function egl_device_functions[] = {
    NAMED_FUNCTION(eglQueryDevicesEXT, query_devices),
    NAMED_FUNCTION(eglQueryDeviceAttribEXT, query_device_attrib),
    NAMED_FUNCTION(eglQueryDeviceStringEXT, query_device_string),
    NAMED_FUNCTION(eglQueryDisplayAttribEXT, query_display_attrib),
    {0},
};
