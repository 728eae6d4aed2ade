/* How GLX and EGL describe the configs, and choose among them. */
#ifndef VELLUM_ICD_CORE_CONFIG_VIEW_H
#define VELLUM_ICD_CORE_CONFIG_VIEW_H

#include "icd/core/config.h"

enum { CONFIG_DONT_CARE = -1 };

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
    CONFIG_SRGB_CAPABLE,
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
    const char *text; /* for the user */
    enum config_match match;
    int unless_given; /* what a request that leaves it out asks for */
    enum config_property property;
    int constant; /* for CONFIG_CONSTANT */
};

/* The first two fields of a row. */
#define NAMED(attribute) attribute, #attribute

/* The configs as one display shows them. */
struct config_view {
    const struct config_attribute *attributes;
    size_t attribute_count;
    int list_end;            /* ends an attribute list */
    const uint32_t *visuals; /* one for each config, 0 if that is not offered; or NULL */
    uint32_t sample_counts;  /* without visuals: as in struct gpu_caps */
    bool (*suits)(const struct config *config);   /* narrows what is offered; may be NULL */
    int (*compare)(const void *a, const void *b); /* orders a list, if not as `configs`; or NULL */
    int true_color_type, direct_color_type, surface_types;
};

struct config_list {
    int count;
    const struct config *items[CONFIG_COUNT]; /* the best first */
};

bool config_is_offered(const struct config_view *view, const struct config *config);
/* False for an unknown attribute. */
bool config_query(const struct config_view *view, const struct config *config, int attribute,
                  int *value);
void config_list_all(const struct config_view *view, struct config_list *list);
/* Lists the configs that meet `request`, which is pairs of attribute and value, or NULL. False if
 * it names an unknown attribute. An empty list is noted as a refusal. */
bool config_choose(const struct config_view *view, const int *request, struct config_list *list);

#endif
