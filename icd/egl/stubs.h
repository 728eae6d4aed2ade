/* libEGL does not dispatch extensions' functions itself. It takes a stub for each from the first
 * vendor that has one, and that stub finds the vendor for each call. */
#ifndef VELLUM_ICD_EGL_STUBS_H
#define VELLUM_ICD_EGL_STUBS_H

#include "icd/egl/egl.h"

#include <glvnd/libeglabi.h>

void egl_stubs_init(const __EGLapiExports *exports);
void *egl_stub_address(const char *name);
void egl_stub_set_index(const char *name, int index);

#endif
