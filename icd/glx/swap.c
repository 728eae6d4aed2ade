/* Swapping, the three swap-control extensions, and the attributes of a drawable. */
#include "icd/glx/glx.h"

static void swap_buffers(Display *xlib, GLXDrawable id)
{
    /* A window may be closed under a program at any time. Its frames are then dropped, where an
     * error would end the program before it had heard the news. */
    struct surface *surface = glx_drawable_find_current(xlib, id);
    if (!surface)
        glx_raise_error(xlib, X_GLXSwapBuffers, GLXBadDrawable, id);
    else if (context_swap(surface) == SWAP_FAILED && context_current())
        gl_context_report_failure(context_current()->gl, "glXSwapBuffers");
    object_unref(surface);
}

static void set_interval(struct surface *surface, unsigned interval)
{
    surface->swap_interval =
        interval < SURFACE_MAX_SWAP_INTERVAL ? (int)interval : SURFACE_MAX_SWAP_INTERVAL;
}

static void swap_interval_ext(Display *xlib, GLXDrawable id, int interval)
{
    struct surface *surface = glx_drawable_find_current(xlib, id);
    if (!surface)
        glx_raise_core_error(xlib, X_GLXVendorPrivate, BadWindow, id);
    else if (interval < 0)
        glx_raise_core_error(xlib, X_GLXVendorPrivate, BadValue, (XID)interval);
    else
        set_interval(surface, (unsigned)interval);
    object_unref(surface);
}

static int swap_interval_mesa(unsigned interval)
{
    const struct context *context = context_current();
    if (!context || !context->draw)
        return GLX_BAD_CONTEXT;
    if ((int)interval < 0)
        return GLX_BAD_VALUE;
    set_interval(context->draw, interval);
    return Success;
}

static int swap_interval_sgi(int interval)
{
    return interval > 0 ? swap_interval_mesa((unsigned)interval) : GLX_BAD_VALUE;
}

static int get_swap_interval_mesa(void)
{
    const struct context *context = context_current();
    return context && context->draw ? context->draw->swap_interval : 0;
}

/* Leaves the value alone for an attribute that there is not. */
static void read_attribute(struct surface *surface, int attribute, unsigned *value)
{
    struct extent size;
    switch (attribute) {
    case GLX_WIDTH:
    case GLX_HEIGHT:
        surface_measure(surface, MEASURE_NOW, &size);
        *value = attribute == GLX_WIDTH ? size.width : size.height;
        break;
    case GLX_FBCONFIG_ID:
        *value = (unsigned)config_index(surface->config) + 1;
        break;
    case GLX_SCREEN:
        *value = (unsigned)surface->screen;
        break;
    case GLX_PRESERVED_CONTENTS:
        *value = surface->notes.preserved;
        break;
    case GLX_LARGEST_PBUFFER:
        *value = surface->notes.largest;
        break;
    case GLX_EVENT_MASK:
        *value = (unsigned)surface->notes.event_mask;
        break;
    case GLX_SWAP_INTERVAL_EXT:
        *value = (unsigned)surface->swap_interval;
        break;
    case GLX_MAX_SWAP_INTERVAL_EXT:
        *value = SURFACE_MAX_SWAP_INTERVAL;
        break;
    default:
        break;
    }
}

static void query_drawable(Display *xlib, GLXDrawable id, int attribute, unsigned *value)
{
    struct surface *surface = glx_drawable_require(xlib, X_GLXGetDrawableAttributes, id);
    if (surface)
        read_attribute(surface, attribute, value);
    object_unref(surface);
}

/* The one GLX event tells of lost pbuffer contents, which are never lost here. */
static void select_event(Display *xlib, GLXDrawable id, unsigned long mask)
{
    struct surface *surface = glx_drawable_require(xlib, X_GLXChangeDrawableAttributes, id);
    if (surface)
        surface->notes.event_mask = (int)(mask & GLX_PBUFFER_CLOBBER_MASK);
    object_unref(surface);
}

static void get_selected_event(Display *xlib, GLXDrawable id, unsigned long *mask)
{
    unsigned value = 0;
    query_drawable(xlib, id, GLX_EVENT_MASK, &value);
    *mask = value;
}

const struct named_function glx_swap_functions[] = {
    NAMED_FUNCTION(glXSwapBuffers, swap_buffers),
    NAMED_FUNCTION(glXSwapIntervalEXT, swap_interval_ext),
    NAMED_FUNCTION(glXSwapIntervalMESA, swap_interval_mesa),
    NAMED_FUNCTION(glXSwapIntervalSGI, swap_interval_sgi),
    NAMED_FUNCTION(glXGetSwapIntervalMESA, get_swap_interval_mesa),
    NAMED_FUNCTION(glXQueryDrawable, query_drawable),
    NAMED_FUNCTION(glXQueryGLXPbufferSGIX, query_drawable),
    NAMED_FUNCTION(glXSelectEvent, select_event),
    NAMED_FUNCTION(glXSelectEventSGIX, select_event),
    NAMED_FUNCTION(glXGetSelectedEvent, get_selected_event),
    NAMED_FUNCTION(glXGetSelectedEventSGIX, get_selected_event),
    {0},
};
