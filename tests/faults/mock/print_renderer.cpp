/* Prints GL_RENDERER. The argument says how to get a context: glx, egl or egl-device. */
#include <cstdio>
#include <cstring>
#include <unistd.h>

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>

static bool start_glx()
{
    Display *display = XOpenDisplay(nullptr);
    int count = 0;
    GLXFBConfig *configs = display ? glXChooseFBConfig(display, 0, nullptr, &count) : nullptr;
    if (count == 0)
        return false;
    const int size[] = {GLX_PBUFFER_WIDTH, 1, GLX_PBUFFER_HEIGHT, 1, None};
    const GLXPbuffer surface = glXCreatePbuffer(display, *configs, size);
    GLXContext context = glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, nullptr, True);
    return glXMakeContextCurrent(display, surface, surface, context);
}

static EGLDisplay display_of_first_device()
{
    const auto query_devices = PFNEGLQUERYDEVICESEXTPROC(eglGetProcAddress("eglQueryDevicesEXT"));
    EGLDeviceEXT device = nullptr;
    EGLint count = 0;
    if (!query_devices || !query_devices(1, &device, &count) || count == 0)
        return EGL_NO_DISPLAY;
    return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, nullptr);
}

static bool start_egl(EGLDisplay display)
{
    return eglInitialize(display, nullptr, nullptr) && eglBindAPI(EGL_OPENGL_API) &&
           eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE,
                          eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, nullptr));
}

int main(int, char **argv)
{
    alarm(20); /* a deadlock fails the test */
    const bool started = strcmp(argv[1], "glx") == 0   ? start_glx()
                         : strcmp(argv[1], "egl") == 0 ? start_egl(eglGetDisplay(nullptr))
                                                       : start_egl(display_of_first_device());
    if (started)
        printf("renderer: %s\n", glGetString(GL_RENDERER));
    return !started;
}
