/* Has Xlib print the names of GLX's errors and requests in place of their numbers. */
#ifndef VELLUM_ICD_X11_ERROR_NAMES_H
#define VELLUM_ICD_X11_ERROR_NAMES_H

#include <X11/Xlib.h>

void x11_name_glx_errors(Display *xlib);

#endif
