#include "base/options.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/log.h"

static const char *const feature_names[FEATURE_COUNT] = {
    [FEATURE_LINE_RASTERIZATION] = "line_rasterization",
    [FEATURE_WIDE_LINES] = "wide_lines",
    [FEATURE_LARGE_POINTS] = "large_points",
    [FEATURE_CLIP_DISTANCES] = "clip_distances",
    [FEATURE_ANISOTROPY] = "anisotropy",
    [FEATURE_LOGIC_OP] = "logic_op",
    [FEATURE_ALPHA_TO_ONE] = "alpha_to_one",
    [FEATURE_CUSTOM_BORDER_COLOR] = "custom_border_color",
    [FEATURE_PRECISE_OCCLUSION] = "precise_occlusion",
    [FEATURE_NON_SEAMLESS_CUBE_MAPS] = "non_seamless_cube_maps",
    [FEATURE_S3TC] = "s3tc",
    [FEATURE_DEPTH24] = "depth24",
    [FEATURE_VERTEX_FORMATS] = "vertex_formats",
    [FEATURE_PUSH_DESCRIPTORS] = "push_descriptors",
    [FEATURE_DYNAMIC_BLENDING] = "dynamic_blending",
    [FEATURE_DYNAMIC_VERTEX_INPUT] = "dynamic_vertex_input",
    [FEATURE_SHM_PRESENT] = "shm_present",
    [FEATURE_THREAD_PLACEMENT] = "thread_placement",
};

enum log_topic { LOG_ERRORS, LOG_DEVICE };
static const char *const log_topics[] = {[LOG_ERRORS] = "errors", [LOG_DEVICE] = "device"};

static struct options options;

const char *feature_name(enum feature feature)
{
    return feature_names[feature];
}

static bool word_is(const char *word, size_t length, const char *name)
{
    return strlen(name) == length && strncasecmp(word, name, length) == 0;
}

static uint32_t parse_word(const char *variable, const char *word, size_t length,
                           const char *const *names, size_t count)
{
    if (word_is(word, length, "all"))
        return (1u << count) - 1;
    for (size_t i = 0; i < count; i++)
        if (word_is(word, length, names[i]))
            return 1u << i;

    char choices[512] = "all";
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, ", %s", names[i]);
    }
    log_line("%s: ignoring \"%.*s\"; the choices are %s", variable, length < 64 ? (int)length : 64,
             word, choices);
    return 0;
}

/* A bit for each name in a list with commas. */
static uint32_t parse_set(const char *variable, const char *const *names, size_t count)
{
    uint32_t set = 0;
    for (const char *text = getenv(variable); text && *text;) {
        const size_t length = strcspn(text, ", ");
        if (length > 0)
            set |= parse_word(variable, text, length, names, count);
        text += length ? length : 1;
    }
    return set;
}

/* 0 or 1, or -1 if the variable says neither. */
static int parse_switch(const char *variable)
{
    static const char *const words[] = {"0", "1", "off", "on", "false", "true", "no", "yes"};
    const char *text = getenv(variable);
    if (!text || !*text)
        return -1;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(text, words[i]) == 0)
            return (int)(i % 2);
    log_line("%s: ignoring \"%.64s\"; the choices are 0, 1, off, on", variable, text);
    return -1;
}

static void parse_environment(void)
{
    const char *device = getenv("VELLUM_DEVICE");
    snprintf(options.device, sizeof options.device, "%s", device ? device : "");
    options.disabled = parse_set("VELLUM_DISABLE", feature_names, FEATURE_COUNT);

    const uint32_t topics = parse_set("VELLUM_LOG", log_topics, COUNT_OF(log_topics));
    options.log_errors = topics & 1u << LOG_ERRORS;
    options.log_device = topics & 1u << LOG_DEVICE;

    const int vsync = parse_switch("VELLUM_VSYNC");
    options.vsync = vsync < 0 ? VSYNC_AS_ASKED : vsync ? VSYNC_ON : VSYNC_OFF;
    options.stats = parse_switch("VELLUM_STATS") == 1;
    options.clamp_to_edge = parse_switch("VELLUM_CLAMP_TO_EDGE") == 1;
    options.short_extensions = parse_switch("VELLUM_SHORT_EXTENSIONS") == 1;
}

const struct options *options_get(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, parse_environment);
    return &options;
}
