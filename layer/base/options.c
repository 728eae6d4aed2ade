#include "base/options.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/array.h"
#include "base/log.h"

/* The words of VELLUM_DISABLE: features, quirks, and these. */
enum { FIRST_QUIRK = FEATURE_COUNT, CPU_TUNING = FIRST_QUIRK + QUIRK_COUNT, DISABLE_COUNT };
_Static_assert(FEATURE_COUNT <= 32 && QUIRK_COUNT <= 32 && DISABLE_COUNT < 64, "the sets are full");

static const char *const disable_names[DISABLE_COUNT] = {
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
    [FEATURE_DYNAMIC_TESTS] = "dynamic_tests",
    [FEATURE_DYNAMIC_BLENDING] = "dynamic_blending",
    [FEATURE_DYNAMIC_VERTEX_INPUT] = "dynamic_vertex_input",
    [FEATURE_SHM_PRESENT] = "shm_present",
    [FIRST_QUIRK + QUIRK_PRESENTS_DEPTH_24_ONLY] = "presents_depth_24_only",
    [FIRST_QUIRK + QUIRK_PRESENTS_LATE] = "presents_late",
    [FIRST_QUIRK + QUIRK_HAS_LARGE_PIPELINES] = "has_large_pipelines",
    [FIRST_QUIRK + QUIRK_PREFERS_SHM_PRESENT] = "prefers_shm_present",
    [FIRST_QUIRK + QUIRK_PREFERS_CPU_SETUP] = "prefers_cpu_setup",
    [FIRST_QUIRK + QUIRK_PREFERS_CPU_TRANSFORMS] = "prefers_cpu_transforms",
    [FIRST_QUIRK + QUIRK_PREFERS_NATIVE_LINES] = "prefers_native_lines",
    [FIRST_QUIRK + QUIRK_PREFERS_GUARD_BAND] = "prefers_guard_band",
    [FIRST_QUIRK + QUIRK_PREFERS_UNIFORMS_AS_VARYINGS] = "prefers_uniforms_as_varyings",
    [FIRST_QUIRK + QUIRK_PREFERS_DECODED_S3TC] = "prefers_decoded_s3tc",
    [FIRST_QUIRK + QUIRK_HAS_SLOW_LEVEL_OF_DETAIL] = "has_slow_level_of_detail",
    [FIRST_QUIRK + QUIRK_COMPILES_AT_FIRST_DRAW] = "compiles_at_first_draw",
    [FIRST_QUIRK + QUIRK_SPLITS_AWAITED_FRAMES] = "splits_awaited_frames",
    [CPU_TUNING] = CPU_TUNING_NAME,
};

/* An earlier release had this word, so scripts may still say it. */
#define RETIRED_WORD "thread_placement"

enum log_topic { LOG_ERRORS, LOG_DEVICE };
static const char *const log_topics[] = {[LOG_ERRORS] = "errors", [LOG_DEVICE] = "device"};

static struct options options;

const char *feature_name(enum feature feature)
{
    return disable_names[feature];
}

const char *quirk_name(enum quirk quirk)
{
    return disable_names[FIRST_QUIRK + quirk];
}

static bool word_is(const char *word, size_t length, const char *name)
{
    return strlen(name) == length && strncasecmp(word, name, length) == 0;
}

static uint64_t parse_word(const char *variable, const char *word, size_t length,
                           const char *const *names, size_t count)
{
    if (word_is(word, length, "all"))
        return (UINT64_C(1) << count) - 1;
    if (names == disable_names && word_is(word, length, RETIRED_WORD))
        return 0;
    for (size_t i = 0; i < count; i++)
        if (word_is(word, length, names[i]))
            return UINT64_C(1) << i;

    char choices[1536] = "all";
    for (size_t i = 0; i < count; i++) {
        const size_t used = strlen(choices);
        snprintf(choices + used, sizeof choices - used, ", %s", names[i]);
    }
    log_line("%s: ignoring \"%.*s\"; the choices are %s", variable, length < 64 ? (int)length : 64,
             word, choices);
    return 0;
}

/* A bit for each name in a list with commas. */
static uint64_t parse_set(const char *variable, const char *const *names, size_t count)
{
    uint64_t set = 0;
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
    const uint64_t disabled = parse_set("VELLUM_DISABLE", disable_names, DISABLE_COUNT);
    options.disabled = (uint32_t)(disabled & ((UINT64_C(1) << FEATURE_COUNT) - 1));
    options.disables_cpu_tuning = disabled >> CPU_TUNING & 1;
    /* "all" asks for every fallback. It does not bring back the faults that quirks avoid. */
    if (disabled != (UINT64_C(1) << DISABLE_COUNT) - 1)
        options.disabled_quirks = (uint32_t)(disabled >> FIRST_QUIRK) & ((1u << QUIRK_COUNT) - 1);

    const uint64_t topics = parse_set("VELLUM_LOG", log_topics, COUNT_OF(log_topics));
    options.log_errors = topics & 1u << LOG_ERRORS;
    options.log_device = topics & 1u << LOG_DEVICE;

    const int vsync = parse_switch("VELLUM_VSYNC");
    options.vsync = vsync < 0 ? VSYNC_AS_ASKED : vsync ? VSYNC_ON : VSYNC_OFF;
    options.stats = parse_switch("VELLUM_STATS") == 1;
    options.clamp_to_edge = parse_switch("VELLUM_CLAMP_TO_EDGE") == 1;
    options.short_extensions = parse_switch("VELLUM_SHORT_EXTENSIONS") == 1;
    const char *folder = secure_getenv("VELLUM_DUMP_SHADERS");
    snprintf(options.dump_folder, sizeof options.dump_folder, "%s", folder ? folder : "");
}

const struct options *options_get(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, parse_environment);
    return &options;
}
