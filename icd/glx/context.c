/* Contexts: GLX 1.4 section 3.3.7, and GLX_ARB_create_context with its profiles. */
#include "icd/glx/glx.h"

#include "icd/core/refusal.h"

/* A new reference, or NULL after the error. A destroyed context lasts while it is current. */
static struct context *require_context(Display *xlib, int request, GLXContext handle)
{
    struct context *context = context_current();
    if (context && (GLXContext)context == handle)
        return object_ref(context);
    context = object_find(OBJECT_GLX_CONTEXT, (uintptr_t)handle);
    if (!context)
        glx_raise_error(xlib, request, GLXBadContext, None);
    return context;
}

static GLXContext create(Display *xlib, int request, struct glx_config found,
                         GLXContext share_handle, bool debug)
{
    /* An X error would end most programs before they could report the failure themselves. */
    if (!gpu_device_get())
        return NULL;
    struct context *share = share_handle ? require_context(xlib, request, share_handle) : NULL;
    if (share_handle && !share)
        return NULL;

    struct context *context = context_create(found.config, share, debug);
    object_unref(share);
    if (!context) {
        glx_raise_core_error(xlib, request, BadAlloc, None);
        return NULL;
    }
    context->screen = found.screen;
    context->object.owner = x11_display_get(xlib);
    object_publish(&context->object, OBJECT_GLX_CONTEXT);
    return (GLXContext)context;
}

static GLXContext create_context(Display *xlib, XVisualInfo *visual, GLXContext share, Bool direct)
{
    (void)direct;
    const struct glx_config found = glx_config_from_visual(xlib, visual);
    if (found.config)
        return create(xlib, X_GLXCreateContext, found, share, false);
    glx_raise_core_error(xlib, X_GLXCreateContext, BadValue, visual ? visual->visualid : None);
    return NULL;
}

static int render_type_error(int render_type)
{
    if (render_type == GLX_RGBA_TYPE)
        return Success;
    if (render_type != GLX_COLOR_INDEX_TYPE)
        return BadValue;
    refusal_note("a context in colour-index mode, which Vellum does not have; run it");
    return BadMatch;
}

static GLXContext create_new_context(Display *xlib, GLXFBConfig handle, int render_type,
                                     GLXContext share, Bool direct)
{
    (void)direct;
    const struct glx_config found = glx_config_from_handle(xlib, handle);
    if (!found.config)
        glx_raise_error(xlib, X_GLXCreateNewContext, GLXBadFBConfig, None);
    else if (render_type_error(render_type) != Success)
        glx_raise_core_error(xlib, X_GLXCreateNewContext, render_type_error(render_type), None);
    else
        return create(xlib, X_GLXCreateNewContext, found, share, false);
    return NULL;
}

/* Returns the core error, if any. */
static int parse_attributes(const int *list, struct context_request *request, int *profile)
{
    for (; list && list[0] != None; list += 2) {
        const int value = list[1];
        switch (list[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB:
            request->major = value;
            break;
        case GLX_CONTEXT_MINOR_VERSION_ARB:
            request->minor = value;
            break;
        case GLX_CONTEXT_PROFILE_MASK_ARB:
            *profile = value;
            break;
        case GLX_CONTEXT_FLAGS_ARB:
            if (value & GLX_CONTEXT_ROBUST_ACCESS_BIT_ARB)
                refusal_note(REFUSED_ROBUSTNESS);
            if (value & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
                return BadValue;
            request->debug = value & GLX_CONTEXT_DEBUG_BIT_ARB;
            request->forward_compatible = value & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
            break;
        case GLX_RENDER_TYPE:
            if (render_type_error(value) != Success)
                return render_type_error(value);
            break;
        case GLX_SCREEN:
            break;
        default:
            refusal_note(REFUSED_CONTEXT_ATTRIBUTE, (unsigned)list[0]);
            return BadValue;
        }
    }
    return context_version_support(request) == VERSION_UNDEFINED ? BadMatch : Success;
}

static GLXContext create_context_attribs(Display *xlib, GLXFBConfig handle, GLXContext share,
                                         Bool direct, const int *list)
{
    (void)direct;
    const int opcode = X_GLXCreateContextAttribsARB;
    const struct glx_config found = glx_config_from_handle(xlib, handle);
    struct context_request request = {.major = 1};
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    const int error = parse_attributes(list, &request, &profile);

    if (profile == GLX_CONTEXT_ES_PROFILE_BIT_EXT)
        refusal_note(REFUSED_OPENGL_ES);
    if (error != Success)
        glx_raise_core_error(xlib, opcode, error, None);
    else if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
             profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        glx_raise_error(xlib, opcode, GLXBadProfileARB, None);
    else if (!found.config || context_version_support(&request) == VERSION_TOO_NEW)
        glx_raise_error(xlib, opcode, GLXBadFBConfig, None);
    else
        return create(xlib, opcode, found, share, request.debug);
    return NULL;
}

static void destroy_context(Display *xlib, GLXContext handle)
{
    struct context *context = require_context(xlib, X_GLXDestroyContext, handle);
    if (context)
        object_withdraw(&context->object);
    object_unref(context);
}

/* Every context suits every drawable: buffers that both have are of one size (section 2.1). */
static Bool bind(Display *xlib, int request, GLXDrawable draw_id, GLXDrawable read_id,
                 GLXContext handle)
{
    if (!handle && !draw_id && !read_id) {
        context_release_current();
        return True;
    }
    if (!handle || !draw_id || !read_id) {
        glx_raise_core_error(xlib, request, BadMatch, None);
        return False;
    }
    struct context *context = require_context(xlib, request, handle);
    if (!context)
        return False;

    struct surface *draw = glx_drawable_require(xlib, request, draw_id);
    struct surface *read = draw && read_id != draw_id ? glx_drawable_require(xlib, request, read_id)
                                                      : object_ref(draw);
    bool is_bound = false;
    if (read) {
        const enum bind_result result = context_bind(context, draw, read, xlib);
        is_bound = result == BIND_DONE;
        if (!is_bound)
            glx_raise_core_error(xlib, request, result == BIND_NO_MEMORY ? BadAlloc : BadAccess, 0);
    }
    object_unref(read);
    object_unref(draw);
    object_unref(context);
    return is_bound;
}

static Bool make_current(Display *xlib, GLXDrawable drawable, GLXContext handle)
{
    return bind(xlib, X_GLXMakeCurrent, drawable, drawable, handle);
}

static Bool make_context_current(Display *xlib, GLXDrawable draw, GLXDrawable read,
                                 GLXContext handle)
{
    return bind(xlib, X_GLXMakeContextCurrent, draw, read, handle);
}

static void copy_context(Display *xlib, GLXContext from_handle, GLXContext to_handle,
                         unsigned long mask)
{
    struct context *from = require_context(xlib, X_GLXCopyContext, from_handle);
    struct context *to = from ? require_context(xlib, X_GLXCopyContext, to_handle) : NULL;
    if (to && from->screen != to->screen) {
        glx_raise_core_error(xlib, X_GLXCopyContext, BadMatch, None);
    } else if (to && atomic_exchange(&to->is_current, true)) {
        glx_raise_core_error(xlib, X_GLXCopyContext, BadAccess, None);
    } else if (to) {
        if (from == context_current())
            GL_FUNCTION(glFlush)();
        gl_context_copy(to->gl, from->gl, (unsigned)mask);
        to->is_current = false;
    }
    object_unref(to);
    object_unref(from);
}

static Bool is_direct(Display *xlib, GLXContext handle)
{
    struct context *context = require_context(xlib, X_GLXIsDirect, handle);
    const Bool exists = context != NULL;
    object_unref(context);
    return exists;
}

static int query_context(Display *xlib, GLXContext handle, int attribute, int *value)
{
    struct context *context = require_context(xlib, X_GLXQueryContext, handle);
    if (!context)
        return GLX_BAD_CONTEXT;

    int result = Success;
    if (attribute == GLX_FBCONFIG_ID)
        *value = config_index(context->config) + 1;
    else if (attribute == GLX_RENDER_TYPE)
        *value = GLX_RGBA_TYPE;
    else if (attribute == GLX_SCREEN)
        *value = context->screen;
    else
        result = GLX_BAD_ATTRIBUTE;
    object_unref(context);
    return result;
}

const struct named_function glx_context_functions[] = {
    NAMED_FUNCTION(glXCreateContext, create_context),
    NAMED_FUNCTION(glXCreateNewContext, create_new_context),
    NAMED_FUNCTION(glXCreateContextWithConfigSGIX, create_new_context),
    NAMED_FUNCTION(glXCreateContextAttribsARB, create_context_attribs),
    NAMED_FUNCTION(glXDestroyContext, destroy_context),
    NAMED_FUNCTION(glXMakeCurrent, make_current),
    NAMED_FUNCTION(glXMakeContextCurrent, make_context_current),
    NAMED_FUNCTION(glXCopyContext, copy_context),
    NAMED_FUNCTION(glXIsDirect, is_direct),
    NAMED_FUNCTION(glXQueryContext, query_context),
    NAMED_FUNCTION(glXWaitGL, context_wait_for_gl),
    NAMED_FUNCTION(glXWaitX, context_wait_for_native),
    {0},
};
