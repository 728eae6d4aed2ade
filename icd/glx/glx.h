/* What the files of the GLX vendor share. GLVND has checked that contexts, configs and drawables
 * are ours before it calls, but not that they still exist. */
#ifndef VELLUM_ICD_GLX_GLX_H
#define VELLUM_ICD_GLX_GLX_H

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xmd.h>
#include <X11/Xproto.h>

#include <GL/glxproto.h>

#include "icd/core/context.h"
#include "icd/core/exports.h"
#include "icd/x11/drawable.h"

/* Each file's entry points. */
extern const struct named_function glx_config_functions[], glx_context_functions[],
    glx_current_functions[], glx_drawable_functions[], glx_swap_functions[], glx_font_functions[],
    glx_query_functions[];

/* A config on a screen. */
struct glx_config {
    const struct config *config; /* NULL if the handle or visual has none */
    int screen;
};

struct glx_config glx_config_from_handle(Display *xlib, GLXFBConfig handle);
struct glx_config glx_config_from_visual(Display *xlib, const XVisualInfo *visual);

GLXDrawable glx_drawable_id(const struct surface *surface);
/* A new reference, or NULL. An X window that GLX has not met before becomes a drawable. */
struct surface *glx_drawable_find(Display *xlib, GLXDrawable id);
/* The same, but the calling thread's own comes first, even if it has been destroyed since it was
 * made current. */
struct surface *glx_drawable_find_current(Display *xlib, GLXDrawable id);
/* As the first, with its size up to date. Raises GLXBadDrawable if there is none, or its window is
 * gone. */
struct surface *glx_drawable_require(Display *xlib, int request, GLXDrawable id);

/* Call the program's error handler, as if the server had refused the GLX request `request`. The
 * handler may call back, so the caller holds no lock. `code` is as BadMatch, or GLXBadContext. */
void glx_raise_core_error(Display *xlib, int request, int code, XID resource);
void glx_raise_error(Display *xlib, int request, int code, XID resource);

#endif
