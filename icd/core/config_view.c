#include "icd/core/config_view.h"

#include <stdlib.h>

#include "icd/core/refusal.h"

bool config_is_offered(const struct config_view *view, const struct config *config)
{
    if (view->suits && !view->suits(config))
        return false;
    if (view->visuals)
        return view->visuals[config_index(config)] != 0;
    return config->visual == CONFIG_TRUE_COLOR && config_suits_samples(config, view->sample_counts);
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
    case CONFIG_SRGB_CAPABLE:
        return gl->srgb_capable;
    case CONFIG_VISUAL:
        return view->visuals ? (int)view->visuals[config_index(config)] : 0;
    case CONFIG_HAS_VISUAL:
        return view->visuals != NULL;
    case CONFIG_VISUAL_TYPE:
        return config->visual == CONFIG_DIRECT_COLOR ? view->direct_color_type
                                                     : view->true_color_type;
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

void config_list_all(const struct config_view *view, struct config_list *list)
{
    list->count = 0;
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (config_is_offered(view, &configs[i]))
            list->items[list->count++] = &configs[i];
    if (view->compare)
        qsort(list->items, (size_t)list->count, sizeof list->items[0], view->compare);
}

static void narrow(const struct config_view *view, const struct config_attribute *attribute,
                   int wanted, struct config_list *list)
{
    int kept = 0;
    for (int i = 0; i < list->count; i++)
        if (satisfies(attribute->match, attribute_value(view, list->items[i], attribute), wanted))
            list->items[kept++] = list->items[i];
    if (kept == 0 && list->count > 0)
        refusal_note("a config with %s = %d, which Vellum does not have; change that setting in "
                     "the program, or run it",
                     attribute->text, wanted);
    list->count = kept;
}

bool config_choose(const struct config_view *view, const int *request, struct config_list *list)
{
    list->count = 0;
    for (const int *pair = request; pair && pair[0] != view->list_end; pair += 2) {
        if (!find_attribute(view, pair[0])) {
            refusal_note("a config with the attribute 0x%X, which Vellum does not know; run it",
                         (unsigned)pair[0]);
            return false;
        }
    }
    config_list_all(view, list);
    for (size_t i = 0; i < view->attribute_count; i++) {
        const struct config_attribute *attribute = &view->attributes[i];
        const int wanted = requested_value(view, request, attribute);
        if (attribute->match == MATCH_IGNORED || wanted == CONFIG_DONT_CARE)
            continue;
        narrow(view, attribute, wanted, list);
        if (attribute->property == CONFIG_ID) /* it comes first, and overrides all the others */
            break;
    }
    if (list->count > 0)
        refusal_forget();
    return true;
}
