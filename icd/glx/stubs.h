/* libGLX dispatches only core GLX by itself. For an extension function it takes a stub from the
 * first vendor that has one, and that stub must find the right vendor, which may be another. */
#ifndef VELLUM_ICD_GLX_STUBS_H
#define VELLUM_ICD_GLX_STUBS_H

#include "icd/glx/glx.h"

#include <glvnd/libglxabi.h>

void glx_stubs_init(const __GLXapiExports *exports);
void *glx_stub_address(const GLubyte *name);
void glx_stub_set_index(const GLubyte *name, int index);

#endif
