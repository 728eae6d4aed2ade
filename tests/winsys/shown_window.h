/* A window with a context current on it, for tests that hold for GLX and EGL alike. */
#ifndef VELLUM_TESTS_WINSYS_SHOWN_WINDOW_H
#define VELLUM_TESTS_WINSYS_SHOWN_WINDOW_H

#include "winsys/egl_client.h"

#include <optional>

class ShownWindow
{
  public:
    ShownWindow(bool uses_egl, int width, int height)
        : id(uses_egl ? x.window(width, height) : x.current_window(width, height))
    {
        if (!uses_egl)
            return;
        egl.emplace(EGL_PLATFORM_X11_KHR, x.display);
        surface = eglCreateWindowSurface(egl->display, egl->config, id, nullptr);
        egl->make_current(surface);
    }

    void swap() const
    {
        if (egl)
            CHECK(eglSwapBuffers(egl->display, surface));
        else
            glXSwapBuffers(x.display, id);
    }

    /* What the window shows once GL has finished. */
    Picture picture() const
    {
        glFinish();
        return x.picture(id);
    }

    XClient x;
    const Window id;

  private:
    std::optional<EglClient> egl;
    EGLSurface surface = EGL_NO_SURFACE;
};

#endif
