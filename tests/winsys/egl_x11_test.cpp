#include "winsys/egl_client.h"

TEST_CASE("an EGL window shows its picture and follows the window's size", "[winsys][egl]")
{
    XClient x;
    EglClient egl(EGL_PLATFORM_X11_KHR, x.display);
    Window window = x.window(10, 10);
    EGLSurface surface = eglCreatePlatformWindowSurface(egl.display, egl.config, &window, nullptr);
    egl.make_current(surface);
    CHECK(eglCreateWindowSurface(egl.display, egl.config, window, nullptr) == EGL_NO_SURFACE);
    CHECK(eglGetError() == EGL_BAD_ALLOC);

    XResizeWindow(x.display, window, 30, 20);
    CHECK(egl.query(surface, EGL_WIDTH) == 30);
    glViewport(0, 0, 30, 20);
    clear_to(BLUE);
    fill_lower_half(RED);
    CHECK(eglSwapBuffers(egl.display, surface));
    CHECK(eglWaitClient());
    CHECK(x.picture(window).shows_only({0, 0, 30, 10}, RED, BLUE));
}

TEST_CASE("an EGL window keeps its colours over swaps that discard its depth", "[winsys][egl]")
{
    XClient x;
    EglClient egl(EGL_PLATFORM_X11_KHR, x.display);
    const EGLint wanted[] = {EGL_DEPTH_SIZE, 24, EGL_SAMPLES, GENERATE(0, 4), EGL_NONE};
    EGLint count = 0;
    REQUIRE(eglChooseConfig(egl.display, wanted, &egl.config, 1, &count));
    REQUIRE(count == 1);
    Window window = x.window(10, 10);
    EGLSurface surface = eglCreatePlatformWindowSurface(egl.display, egl.config, &window, nullptr);
    egl.make_current(surface);
    glEnable(GL_DEPTH_TEST);
    for (int frame = 0; frame < 6; frame++) {
        glClear(GL_DEPTH_BUFFER_BIT);
        if (frame < 5)
            clear_to(BLUE);
        fill_lower_half(frame < 5 ? RED : GREEN);
        fill_lower_half(WHITE);
        CHECK(eglSwapBuffers(egl.display, surface));
    }
    CHECK(eglWaitClient());
    CHECK(x.picture(window).shows_only({0, 0, 10, 5}, GREEN, BLUE));
}

TEST_CASE("EGL draws in pixmaps, and copies to them", "[winsys][egl]")
{
    XClient x;
    EglClient egl(EGL_PLATFORM_X11_KHR, x.display);
    Pixmap pixmap = x.pixmap(8, 8);
    const bool copies = GENERATE(false, true);
    EGLSurface surface = copies ? egl.pbuffer(8, 8)
                                : eglCreatePixmapSurface(egl.display, egl.config, pixmap, nullptr);
    egl.make_current(surface);
    clear_to(BLUE);
    fill_lower_half(RED);
    CHECK((copies ? eglCopyBuffers(egl.display, surface, pixmap) : eglWaitClient()));
    CHECK(x.picture(pixmap).shows_only({0, 0, 8, 4}, RED, BLUE));
}

TEST_CASE("an EGL swap fails cleanly once the window or the display is gone", "[winsys][egl]")
{
    XClient x;
    EglClient egl(EGL_PLATFORM_X11_KHR, x.display);
    Window window = x.window(10, 10);
    EGLSurface surface = eglCreateWindowSurface(egl.display, egl.config, window, nullptr);
    egl.make_current(surface);
    CHECK(eglSwapBuffers(egl.display, surface));
    if (GENERATE(false, true))
        x.close();
    else
        XDestroyWindow(x.display, window);
    CHECK_FALSE(eglSwapBuffers(egl.display, surface));
    CHECK(eglGetError() == EGL_BAD_NATIVE_WINDOW);
}

TEST_CASE("GLX's queries work when they are looked up through EGL", "[winsys][egl]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    CHECK(reinterpret_cast<Display *(*)()>(eglGetProcAddress("glXGetCurrentDisplay"))() ==
          x.display);
    CHECK(reinterpret_cast<XID (*)()>(eglGetProcAddress("glXGetCurrentDrawable"))() == window);
}
