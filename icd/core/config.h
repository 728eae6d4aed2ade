/* The framebuffer configurations that GLX and EGL offer. */
#ifndef VELLUM_ICD_CORE_CONFIG_H
#define VELLUM_ICD_CORE_CONFIG_H

#include "gl/context/drawable.h"

/* The kind of X visual that goes with a config. */
enum config_visual {
    CONFIG_TRUE_COLOR,
    CONFIG_DIRECT_COLOR,
    CONFIG_TRANSLUCENT, /* TrueColor with alpha, so a compositor blends the window */
    CONFIG_VISUAL_KINDS,
};

struct config {
    struct gl_config gl;
    enum config_visual visual;
};

enum { CONFIG_COUNT = 720 };

/* In GLX's order of preference (table 3.4), which for these configs is the same for every request.
 * But 24 bits of depth come before 32, which no device stores as fast, or with stencil. */
extern const struct config *const configs;

static inline int config_index(const struct config *config)
{
    return (int)(config - configs);
}

/* `sample_counts` is as in struct gpu_caps. */
static inline bool config_suits_samples(const struct config *config, uint32_t sample_counts)
{
    return config->gl.samples == 0 || config->gl.samples & sample_counts;
}

/* Double-buffered, with alpha, depth and stencil: for a program that has not said what it needs. */
const struct config *config_general(enum config_visual visual);
/* The leanest that has the buffers of two with one kind of visual. */
const struct config *config_union(const struct config *a, const struct config *b);

/* The widest and tallest pbuffer. Opens the device. */
int config_max_pbuffer_size(void);

#endif
