/* Which Vulkan devices there are and what Vellum makes of them, for vellum-run. Opens none. */
#ifndef VELLUM_VK_SURVEY_H
#define VELLUM_VK_SURVEY_H

#include "base/options.h"

enum { GPU_MAX_DEVICES = 16 };

struct gpu_surveyed_device {
    char name[256], driver[512];
    const char *kind;    /* "discrete GPU", "integrated GPU", "CPU" and so on */
    const char *problem; /* why Vellum cannot use it, or NULL */
    bool is_cpu;
    uint32_t vendor_id, device_id, vulkan_major, vulkan_minor;
    /* A bit for each enum feature that the device has. The others are emulated, and so are those
     * in options_get()->disabled. */
    uint32_t features;
    uint32_t quirks, disabled_quirks; /* a bit for each enum quirk that it has */
};

struct gpu_survey {
    struct gpu_surveyed_device devices[GPU_MAX_DEVICES]; /* VELLUM_DEVICE indexes these */
    int count;
    int chosen;        /* the one that gpu_device_get would open, or -1 */
    char failure[512]; /* if there is none: the cause and the remedy, in one line */
    char warning[768]; /* if a better one is unusable: why, in one line */
};

/* Needs no lock, and prints nothing of its own. */
void gpu_survey(struct gpu_survey *survey);

#endif
