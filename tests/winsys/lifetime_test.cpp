/* A drawable goes on working while a context has it, whatever else comes to an end. */
#include "winsys/egl_client.h"

static void check_swap(const XClient &x, Window window, Color color)
{
    clear_to(color);
    glXSwapBuffers(x.display, window);
    glXWaitGL();
    CHECK(x.picture(window).is_all(color));
}

TEST_CASE("a window outlives another display that drew in it", "[winsys][glx]")
{
    XClient x, probe;
    Window window = x.window(16, 16);
    GLXContext context = x.context(x.config());
    XSync(x.display, False);
    probe.make_current(GENERATE(false, true)
                           ? glXCreateWindow(probe.display, probe.config(), window, nullptr)
                           : window,
                       probe.context(probe.config()));
    check_swap(probe, window, RED);

    const bool closes_first = GENERATE(false, true);
    if (closes_first)
        probe.close();
    x.make_current(window, context);
    if (!closes_first)
        probe.close();
    check_swap(x, window, GREEN);
    XResizeWindow(x.display, window, 30, 20);
    check_swap(x, window, BLUE);
}

TEST_CASE("a window takes a new EGL surface after the display of the last one closes",
          "[winsys][egl]")
{
    XClient x, probe;
    Window window = x.window(16, 16);
    XSync(x.display, False);
    for (XClient *client : {&probe, &x}) {
        EglClient egl(EGL_PLATFORM_X11_KHR, client->display);
        EGLSurface surface = eglCreateWindowSurface(egl.display, egl.config, window, nullptr);
        egl.make_current(surface);
        if (client == &probe)
            probe.close();
        clear_to(GREEN);
        CHECK(bool(eglSwapBuffers(egl.display, surface)) == (client == &x));
    }
    CHECK(x.picture(window).is_all(GREEN));
}

TEST_CASE("a window outlives a GLXWindow that was made for it", "[winsys][glx]")
{
    XClient x;
    Window window = x.window(16, 16);
    GLXContext context = x.context(x.config());
    if (GENERATE(false, true)) {
        x.make_current(window, context);
        check_swap(x, window, RED);
    }
    GLXWindow wrapper = glXCreateWindow(x.display, x.config(), window, nullptr);
    x.make_current(window, context);
    check_swap(x, window, BLUE);
    glXDestroyWindow(x.display, wrapper);
    check_swap(x, window, GREEN);
    x.make_current(window, x.context(x.config()));
    check_swap(x, window, RED);
}

TEST_CASE("a pixmap that is destroyed while it is current is still drawn in", "[winsys]")
{
    XClient x;
    Pixmap pixmap = x.pixmap(8, 8);
    SECTION("by GLX")
    {
        GLXPixmap drawable = glXCreatePixmap(x.display, x.config(), pixmap, nullptr);
        x.make_current(drawable, x.context(x.config()));
        glXDestroyPixmap(x.display, drawable);
        clear_to(GREEN);
        glXWaitGL();
    }
    SECTION("by EGL")
    {
        EglClient egl(EGL_PLATFORM_X11_KHR, x.display);
        EGLSurface surface = eglCreatePixmapSurface(egl.display, egl.config, pixmap, nullptr);
        egl.make_current(surface);
        CHECK(eglDestroySurface(egl.display, surface));
        clear_to(GREEN);
        CHECK(eglWaitClient());
    }
    CHECK(x.picture(pixmap).is_all(GREEN));
}

TEST_CASE("every kind of GLX drawable is known on a second connection", "[winsys][glx]")
{
    XClient x;
    const int size[] = {GLX_PBUFFER_WIDTH, 12, GLX_PBUFFER_HEIGHT, 8, None};
    const GLXDrawable drawables[] = {
        glXCreatePbuffer(x.display, x.config(), size),
        glXCreatePixmap(x.display, x.config(), x.pixmap(12, 8), nullptr),
        glXCreateWindow(x.display, x.config(), x.window(12, 8), nullptr),
    };
    XClient second;
    for (const GLXDrawable drawable : drawables) {
        unsigned width = 0;
        glXQueryDrawable(second.display, drawable, GLX_WIDTH, &width);
        CHECK(width == 12);
        second.make_current(drawable, second.context(second.config()));
        clear_to(GREEN);
        glXSwapBuffers(second.display, drawable);
        CHECK(Picture::read(12, 8).is_all(GREEN));
    }
    glXDestroyPbuffer(second.display, drawables[0]);
    CHECK(second.take_x_error() == Success);
    CHECK_FALSE(glXMakeCurrent(x.display, drawables[0], x.context(x.config())));
    CHECK(x.take_x_error() == x.glx_error(GLXBadDrawable));
}
