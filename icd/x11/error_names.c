#include "icd/x11/error_names.h"

#include <X11/Xlibint.h>
#include <stdio.h>

#include <GL/glx.h>
#include <GL/glxproto.h>

#include "base/array.h"

static char *describe_error(Display *xlib, int code, XExtCodes *codes, char *text, int room)
{
    static const char *const names[] = {
        [GLXBadContext] = "GLXBadContext",
        [GLXBadContextState] = "GLXBadContextState",
        [GLXBadDrawable] = "GLXBadDrawable",
        [GLXBadPixmap] = "GLXBadPixmap",
        [GLXBadContextTag] = "GLXBadContextTag",
        [GLXBadCurrentWindow] = "GLXBadCurrentWindow",
        [GLXBadRenderRequest] = "GLXBadRenderRequest",
        [GLXBadLargeRequest] = "GLXBadLargeRequest",
        [GLXUnsupportedPrivateRequest] = "GLXUnsupportedPrivateRequest",
        [GLXBadFBConfig] = "GLXBadFBConfig",
        [GLXBadPbuffer] = "GLXBadPbuffer",
        [GLXBadCurrentDrawable] = "GLXBadCurrentDrawable",
        [GLXBadWindow] = "GLXBadWindow",
        [GLXBadProfileARB] = "GLXBadProfileARB",
    };
    (void)xlib;
    const size_t index = (size_t)(code - codes->first_error);
    if (index >= COUNT_OF(names))
        return NULL;
    snprintf(text, (size_t)room, "%s", names[index]);
    return text;
}

void x11_name_glx_errors(Display *xlib)
{
    const XExtCodes *codes = XInitExtension(xlib, GLX_EXTENSION_NAME);
    if (codes)
        XESetErrorString(xlib, codes->extension, describe_error);
}
