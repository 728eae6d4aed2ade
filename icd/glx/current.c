/* libGLX answers these itself. They reach a vendor when a program with a GLX context looks them up
 * through eglGetProcAddress, which takes them for GL functions. apitrace's replayer does that. */
#include "icd/glx/glx.h"

static GLXContext get_current_context(void)
{
    return (GLXContext)context_current();
}

static Display *get_current_display(void)
{
    const struct context *context = context_current();
    const struct x11_display *display = context ? x11_display_find(context->bound_through) : NULL;
    return display ? display->xlib : NULL;
}

static GLXDrawable get_current_drawable(void)
{
    const struct context *context = context_current();
    return context ? glx_drawable_id(context->draw) : None;
}

static GLXDrawable get_current_read_drawable(void)
{
    const struct context *context = context_current();
    return context ? glx_drawable_id(context->read) : None;
}

static Bool query_version(Display *xlib, int *major, int *minor)
{
    (void)xlib;
    if (major)
        *major = 1;
    if (minor)
        *minor = 4;
    return True;
}

const struct named_function glx_current_functions[] = {
    NAMED_FUNCTION(glXGetCurrentContext, get_current_context),
    NAMED_FUNCTION(glXGetCurrentDisplay, get_current_display),
    NAMED_FUNCTION(glXGetCurrentDrawable, get_current_drawable),
    NAMED_FUNCTION(glXGetCurrentReadDrawable, get_current_read_drawable),
    NAMED_FUNCTION(glXQueryVersion, query_version),
    {0},
};
