/* The dispatches that wait for the end of the prologue. */
#ifndef VELLUM_VK_SUBMIT_PREPASS_H
#define VELLUM_VK_SUBMIT_PREPASS_H

#include "base/array.h"
#include "vk/prepass.h"

struct vk_prepass {
    struct array stages[GPU_PREPASS_STAGES]; /* of dispatches */
};

/* Records them at the end of the prologue, when every resource is as draws need it. */
void vk_prepass_close(struct gpu_device *device);

#endif
