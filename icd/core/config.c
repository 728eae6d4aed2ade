#include "icd/core/config.h"

enum { PBUFFER_SIZE_LIMIT = 8192 };

/* clang-format off */
#define CONFIG(alpha, doubled, samples, depth, stencil, accum, translucent) \
    {{alpha, depth, stencil, accum, samples, doubled}, translucent}
#define OPAQUE(...) CONFIG(0, __VA_ARGS__, 0, false), CONFIG(0, __VA_ARGS__, 16, false)
#define WITH_ALPHA(...) \
    CONFIG(8, __VA_ARGS__, 0, false), CONFIG(8, __VA_ARGS__, 16, false), \
    CONFIG(8, __VA_ARGS__, 0, true)
#define EACH_DEPTH(COLOR, ...) \
    COLOR(__VA_ARGS__, 0, 0), COLOR(__VA_ARGS__, 24, 0), COLOR(__VA_ARGS__, 24, 8)
#define EACH_SAMPLES(COLOR, doubled) EACH_DEPTH(COLOR, doubled, 0), EACH_DEPTH(COLOR, doubled, 4)
#define EACH_BUFFERING(COLOR) EACH_SAMPLES(COLOR, false), EACH_SAMPLES(COLOR, true)
/* clang-format on */

const struct config configs[CONFIG_COUNT] = {EACH_BUFFERING(OPAQUE), EACH_BUFFERING(WITH_ALPHA)};

const struct config *config_general(bool translucent)
{
    const struct config *config = configs;
    while (!config->gl.alpha_bits || !config->gl.double_buffered || !config->gl.stencil_bits ||
           config->translucent != translucent)
        config++;
    return config;
}

int config_max_pbuffer_size(void)
{
    const struct gpu_device *device = gpu_device_get();
    const uint32_t size = device ? gpu_caps(device)->max_target_size : 0;
    return size < PBUFFER_SIZE_LIMIT ? (int)size : PBUFFER_SIZE_LIMIT;
}

static int attribute_value(const struct config_view *view, const struct config *config,
                           const struct config_attribute *attribute)
{
    const struct gl_config *gl = &config->gl;
    switch (attribute->property) {
    case CONFIG_CONSTANT:
        return attribute->constant;
    case CONFIG_ID:
        return config_index(config) + 1;
    case CONFIG_BUFFER_BITS:
        return 24 + gl->alpha_bits;
    case CONFIG_ALPHA_BITS:
        return gl->alpha_bits;
    case CONFIG_DEPTH_BITS:
        return gl->depth_bits;
    case CONFIG_STENCIL_BITS:
        return gl->stencil_bits;
    case CONFIG_ACCUM_BITS:
        return gl->accum_bits;
    case CONFIG_ACCUM_ALPHA_BITS:
        return gl->alpha_bits ? gl->accum_bits : 0;
    case CONFIG_SAMPLE_BUFFERS:
        return gl->samples > 0;
    case CONFIG_SAMPLES:
        return gl->samples;
    case CONFIG_DOUBLE_BUFFERED:
        return gl->double_buffered;
    case CONFIG_VISUAL:
        return view->visuals ? (int)view->visuals[config_index(config)] : 0;
    case CONFIG_HAS_VISUAL:
        return view->visuals != NULL;
    case CONFIG_VISUAL_TYPE:
        return view->visual_type;
    case CONFIG_SURFACE_TYPES:
        return view->surface_types;
    case CONFIG_MAX_PBUFFER_SIZE:
        return config_max_pbuffer_size();
    case CONFIG_MAX_PBUFFER_PIXELS:
        return config_max_pbuffer_size() * config_max_pbuffer_size();
    }
    return 0;
}

static const struct config_attribute *find_attribute(const struct config_view *view, int name)
{
    for (size_t i = 0; i < view->attribute_count; i++)
        if (view->attributes[i].name == name)
            return &view->attributes[i];
    return NULL;
}

bool config_query(const struct config_view *view, const struct config *config, int name, int *value)
{
    const struct config_attribute *attribute = find_attribute(view, name);
    if (attribute)
        *value = attribute_value(view, config, attribute);
    return attribute != NULL;
}

static int requested_value(const struct config_view *view, const int *request,
                           const struct config_attribute *attribute)
{
    int value = attribute->unless_given;
    for (; request && request[0] != view->list_end; request += 2)
        if (request[0] == attribute->name)
            value = request[1];
    return value;
}

static bool satisfies(enum config_match match, int value, int wanted)
{
    if (match == MATCH_AT_LEAST)
        return value >= wanted;
    return match == MATCH_MASK ? (value & wanted) == wanted : value == wanted;
}

static uint64_t satisfying_configs(const struct config_view *view,
                                   const struct config_attribute *attribute, int wanted)
{
    uint64_t set = 0;
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (satisfies(attribute->match, attribute_value(view, &configs[i], attribute), wanted))
            set |= UINT64_C(1) << i;
    return set & view->offered;
}

bool config_choose(const struct config_view *view, const int *request, uint64_t *matches)
{
    for (const int *pair = request; pair && pair[0] != view->list_end; pair += 2)
        if (!find_attribute(view, pair[0]))
            return false;

    *matches = view->offered;
    for (size_t i = 0; i < view->attribute_count; i++) {
        const struct config_attribute *attribute = &view->attributes[i];
        const int wanted = requested_value(view, request, attribute);
        if (attribute->match == MATCH_IGNORED || wanted == CONFIG_DONT_CARE)
            continue;
        const uint64_t set = satisfying_configs(view, attribute, wanted);
        if (attribute->property == CONFIG_ID) { /* an ID overrides every other attribute */
            *matches = set;
            break;
        }
        *matches &= set;
    }
    return true;
}

const struct config *config_take_best(uint64_t *set)
{
    const struct config *best = &configs[__builtin_ctzll(*set)];
    *set &= *set - 1;
    return best;
}
