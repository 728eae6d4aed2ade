/* The way by which a window's frames reach the server, behind the program's back. */
#ifndef VELLUM_ICD_X11_OUTPUT_H
#define VELLUM_ICD_X11_OUTPUT_H

#include "icd/x11/drawable.h"

/* The window outlives it, and its server is being watched. NULL if memory runs out. */
struct x11_output *x11_output_create(const struct x11_drawable *window, struct gpu_device *device);
/* Waits for its frames. These two accept NULL. */
void x11_output_destroy(struct x11_output *output);
void x11_output_await(struct x11_output *output);

bool x11_output_show(struct x11_output *output, struct gpu_image *picture, enum gpu_timing timing);
/* Waits for the frames of all the server's windows, before X draws on one, or on none. Takes no
 * surface's lock, nor the device's. */
void x11_outputs_await(struct x11_server *server, uint32_t drawn_on);

#endif
