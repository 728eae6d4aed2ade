/* An EGL display with one config and one desktop OpenGL context. */
#ifndef VELLUM_TESTS_WINSYS_EGL_CLIENT_H
#define VELLUM_TESTS_WINSYS_EGL_CLIENT_H

#include "winsys/x_client.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

/* Destruction terminates the display, and fails the test on a Vulkan validation error. */
class EglClient
{
  public:
    explicit EglClient(EGLenum platform = EGL_PLATFORM_SURFACELESS_MESA, void *native = nullptr);
    ~EglClient();

    EGLSurface pbuffer(int width, int height) const;
    /* Requires that it succeeds, and that Vellum is the renderer. */
    void make_current(EGLSurface surface) const;
    EGLint query(EGLSurface surface, EGLint attribute) const;

    EGLDisplay display;
    EGLConfig config = nullptr;
    EGLContext context = EGL_NO_CONTEXT;
};

#endif
