/* Pictures that travel through the X protocol: for pixmaps, and for windows that no swapchain can
 * serve. Errors are dropped, since a program may free a pixmap that GLX still names. */
#ifndef VELLUM_ICD_X11_PIXELS_H
#define VELLUM_ICD_X11_PIXELS_H

#include "icd/x11/drawable.h"

/* Whether blue, green and red are the low three bytes of a pixel. */
bool x11_has_bgra_pixels(const struct x11_drawable *drawable);

/* The images are GPU_FORMAT_BGRA8. The caller does not hold the device's lock. */
bool x11_put_pixels(const struct x11_drawable *to, struct gpu_device *device,
                    struct gpu_image *from);
void x11_get_pixels(const struct x11_drawable *from, struct gpu_device *device,
                    struct gpu_image *to);

#endif
