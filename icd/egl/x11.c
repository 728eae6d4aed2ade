/* EGL_KHR_platform_x11. */
#include "icd/egl/egl.h"

#include <string.h>

#include "icd/x11/drawable.h"

/* Only X tells these apart from the other configs with alpha. */
static uint64_t translucent_configs(void)
{
    uint64_t set = 0;
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (configs[i].translucent && configs[i].gl.double_buffered)
            set |= UINT64_C(1) << i;
    return set;
}

static bool connect_display(struct egl_display *display)
{
    if (display->native || !x11_display_find(display->connection))
        display->connection = display->native ? display->native : XOpenDisplay(NULL);
    const struct x11_display *x11 = x11_display_get(display->connection);
    if (!x11 || display->screen >= ScreenCount(x11->xlib))
        return false;

    /* A copy, because a program may close the X display before it is done with EGL. */
    const struct x11_visuals *visuals =
        &x11->screens[display->screen < 0 ? DefaultScreen(x11->xlib) : display->screen];
    memcpy(display->visuals, visuals->of_config, sizeof display->visuals);
    display->view.visuals = display->visuals;
    display->view.offered = (display->view.offered | translucent_configs()) & visuals->offered;
    display->view.visual_type = TrueColor;
    display->view.surface_types |= EGL_WINDOW_BIT | EGL_PIXMAP_BIT;
    return true;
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
    *native = x11_native_create(&drawable);
    return *native ? EGL_SUCCESS : EGL_BAD_ALLOC;
}

const struct egl_platform egl_x11_platform = {EGL_PLATFORM_X11_KHR, connect_display, wrap};
