#include "icd/glx/glx.h"

#include <X11/Xlibint.h>

static void raise_error(Display *xlib, int request, int code, bool is_core, XID resource)
{
    int opcode = 0, first_event, first_error = 0;
    if (!XQueryExtension(xlib, GLX_EXTENSION_NAME, &opcode, &first_event, &first_error) && !is_core)
        code = BadValue; /* a server without GLX has no numbers for its errors */

    LockDisplay(xlib);
    xError error = {
        .type = X_Error,
        .errorCode = (BYTE)(is_core ? code : first_error + code),
        .sequenceNumber = (CARD16)xlib->request,
        .resourceID = (CARD32)resource,
        .minorCode = (CARD16)request,
        .majorCode = (CARD8)opcode,
    };
    _XError(xlib, &error);
    UnlockDisplay(xlib);
}

void glx_raise_core_error(Display *xlib, int request, int code, XID resource)
{
    raise_error(xlib, request, code, true, resource);
}

void glx_raise_error(Display *xlib, int request, int code, XID resource)
{
    raise_error(xlib, request, code, false, resource);
}
