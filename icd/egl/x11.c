/* EGL_KHR_platform_x11 and EGL_EXT_platform_xcb. */
#include "icd/egl/egl.h"

#include <string.h>

#include "icd/x11/drawable.h"

/* The visuals are copied, because a program may close the X display before it is done with EGL. */
static bool describe_screen(struct egl_display *display, const struct x11_display *x11)
{
    const int usual = x11->xlib ? DefaultScreen(x11->xlib) : 0;
    const int screen = display->screen < 0 ? usual : display->screen;
    if (screen >= x11->server->screen_count)
        return false;
    memcpy(display->visuals, x11->server->screens[screen].of_config, sizeof display->visuals);
    display->view.visuals = display->visuals;
    display->view.true_color_type = TrueColor;
    display->view.surface_types |= EGL_WINDOW_BIT | EGL_PIXMAP_BIT;
    return true;
}

static bool connect_by_xlib(struct egl_display *display)
{
    if (display->native || !x11_display_find(display->connection))
        display->connection = display->native ? display->native : XOpenDisplay(NULL);
    const struct x11_display *x11 = x11_display_get(display->connection);
    return x11 && describe_screen(display, x11);
}

static bool connect_by_xcb(struct egl_display *display)
{
    if (!display->native)
        return connect_by_xlib(display);
    display->connection = display->native;
    const struct x11_display *x11 = x11_display_open_xcb(display->connection);
    if (x11 && describe_screen(display, x11))
        return true;
    if (x11)
        x11_display_close_xcb(display->connection);
    return false;
}

static void disconnect_from_xcb(struct egl_display *display)
{
    if (display->native)
        x11_display_close_xcb(display->native);
}

static EGLint wrap(struct egl_display *display, enum surface_type type, uintptr_t id,
                   const struct config *config, struct native **native, struct extent *size)
{
    (void)config;
    struct x11_display *x11 = x11_display_find(display->connection);
    struct x11_drawable drawable;
    if (!x11 || !x11_drawable_describe(x11, id, &drawable) || drawable.type != type)
        return type == SURFACE_WINDOW ? EGL_BAD_NATIVE_WINDOW : EGL_BAD_NATIVE_PIXMAP;
    if (!drawable.visual)
        return EGL_BAD_MATCH;
    *size = drawable.size;
    *native = x11_native_create(x11, &drawable);
    return *native ? EGL_SUCCESS : EGL_BAD_ALLOC;
}

const struct egl_platform egl_x11_platform = {
    EGL_PLATFORM_X11_KHR, EGL_PLATFORM_X11_SCREEN_KHR, sizeof(XID), connect_by_xlib, NULL, wrap};
const struct egl_platform egl_xcb_platform = {EGL_PLATFORM_XCB_EXT, EGL_PLATFORM_XCB_SCREEN_EXT,
                                              sizeof(xcb_window_t), connect_by_xcb,
                                              disconnect_from_xcb,  wrap};
