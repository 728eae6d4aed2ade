/* The other EGL vendors that a program on Vellum still needs. */
#ifndef VELLUM_RUN_EGL_VENDORS_H
#define VELLUM_RUN_EGL_VENDORS_H

#include <stdbool.h>

/* Sets GLVND's list of EGL vendors: this manifest, and then any that a Vulkan driver depends on. */
bool egl_vendors_select(const char *manifest);

#endif
