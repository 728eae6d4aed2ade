/* The framebuffer configurations, and how GLX and EGL describe and choose them. */
#ifndef VELLUM_ICD_CORE_CONFIG_H
#define VELLUM_ICD_CORE_CONFIG_H

#include "gl/context/drawable.h"

struct config {
    struct gl_config gl;
    bool translucent; /* its X visual has alpha, so a compositor blends the window */
};

enum { CONFIG_COUNT = 60, CONFIG_DONT_CARE = -1 };

/* In the order of preference of both GLX 1.4 table 3.4 and EGL 1.4 table 3.4. Each buffer comes in
 * one size, so that order is the same for every request, and choosing is only filtering. */
extern const struct config configs[CONFIG_COUNT];

static inline int config_index(const struct config *config)
{
    return (int)(config - configs);
}

/* Double-buffered, with alpha, depth and stencil: for a program that has not said what it needs. */
const struct config *config_general(bool translucent);

enum config_match { MATCH_IGNORED, MATCH_EXACT, MATCH_AT_LEAST, MATCH_MASK };

enum config_property {
    CONFIG_CONSTANT,
    CONFIG_ID,
    CONFIG_BUFFER_BITS,
    CONFIG_ALPHA_BITS,
    CONFIG_DEPTH_BITS,
    CONFIG_STENCIL_BITS,
    CONFIG_ACCUM_BITS,
    CONFIG_ACCUM_ALPHA_BITS,
    CONFIG_SAMPLE_BUFFERS,
    CONFIG_SAMPLES,
    CONFIG_DOUBLE_BUFFERED,
    CONFIG_VISUAL,
    CONFIG_HAS_VISUAL,
    CONFIG_VISUAL_TYPE,
    CONFIG_SURFACE_TYPES,
    CONFIG_MAX_PBUFFER_SIZE,
    CONFIG_MAX_PBUFFER_PIXELS,
};

/* One row of a window system's table of attributes. */
struct config_attribute {
    int name;
    enum config_match match;
    int unless_given; /* what a request that leaves it out asks for */
    enum config_property property;
    int constant; /* for CONFIG_CONSTANT */
};

/* The configs as one display shows them. */
struct config_view {
    const struct config_attribute *attributes;
    size_t attribute_count;
    int list_end;            /* ends an attribute list */
    uint64_t offered;        /* a bit for each config */
    const uint32_t *visuals; /* one for each config, or NULL */
    int visual_type, surface_types;
};

static inline bool config_is_offered(const struct config_view *view, const struct config *config)
{
    return view->offered >> config_index(config) & 1;
}

/* False for an unknown attribute. */
bool config_query(const struct config_view *view, const struct config *config, int attribute,
                  int *value);
/* Sets a bit for each config that meets `request`, which is pairs of attribute and value, or NULL.
 * False if it names an unknown attribute. */
bool config_choose(const struct config_view *view, const int *request, uint64_t *matches);
/* Takes the best config out of a set that is not empty. */
const struct config *config_take_best(uint64_t *set);

/* The widest and tallest pbuffer. Opens the device. */
int config_max_pbuffer_size(void);

#endif
