/* The VELLUM_* environment variables. */
#ifndef VELLUM_BASE_OPTIONS_H
#define VELLUM_BASE_OPTIONS_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

/* What a Vulkan device may lack, and VELLUM_DISABLE can hide. */
enum feature {
    FEATURE_LINE_RASTERIZATION,
    FEATURE_WIDE_LINES,
    FEATURE_LARGE_POINTS,
    FEATURE_CLIP_DISTANCES,
    FEATURE_ANISOTROPY,
    FEATURE_LOGIC_OP,
    FEATURE_ALPHA_TO_ONE,
    FEATURE_CUSTOM_BORDER_COLOR,
    FEATURE_PRECISE_OCCLUSION,
    FEATURE_NON_SEAMLESS_CUBE_MAPS,
    FEATURE_S3TC,
    FEATURE_DEPTH24,
    FEATURE_VERTEX_FORMATS,
    FEATURE_PUSH_DESCRIPTORS,
    FEATURE_DYNAMIC_TESTS,
    FEATURE_DYNAMIC_BLENDING,
    FEATURE_DYNAMIC_VERTEX_INPUT,
    FEATURE_SHM_PRESENT,
    FEATURE_COUNT,
};

/* How a device may differ from the usual GPU. vk/device/quirks.c says which do, and why. */
enum quirk {
    QUIRK_PRESENTS_DEPTH_24_ONLY,
    QUIRK_PRESENTS_LATE,
    QUIRK_HAS_LARGE_PIPELINES,
    QUIRK_PREFERS_SHM_PRESENT,
    QUIRK_PREFERS_CPU_SETUP,
    QUIRK_PREFERS_CPU_TRANSFORMS,
    QUIRK_PREFERS_NATIVE_LINES,
    QUIRK_PREFERS_GUARD_BAND,
    QUIRK_PREFERS_UNIFORMS_AS_VARYINGS,
    QUIRK_PREFERS_DECODED_S3TC,
    QUIRK_HAS_SLOW_LEVEL_OF_DETAIL,
    QUIRK_COMPILES_AT_FIRST_DRAW,
    QUIRK_SPLITS_AWAITED_FRAMES,
    QUIRK_COUNT,
};

/* As VELLUM_DISABLE spells them. */
const char *feature_name(enum feature feature);
const char *quirk_name(enum quirk quirk);
#define CPU_TUNING_NAME "cpu_tuning"

enum vsync_option { VSYNC_AS_ASKED, VSYNC_OFF, VSYNC_ON };

struct options {
    char device[128];           /* VELLUM_DEVICE: an index or part of a name; empty for the best */
    uint32_t disabled;          /* VELLUM_DISABLE: a bit for each enum feature */
    uint32_t disabled_quirks;   /* and for each enum quirk */
    bool disables_cpu_tuning;   /* and whether it has cpu_tuning, or all */
    bool log_errors;            /* VELLUM_LOG=errors: GL errors, with the call and the cause */
    bool log_device;            /* VELLUM_LOG=device: the device and what is emulated on it */
    enum vsync_option vsync;    /* VELLUM_VSYNC; gpu_swapchain_present applies it */
    bool stats;                 /* VELLUM_STATS */
    bool clamp_to_edge;         /* VELLUM_CLAMP_TO_EDGE: GL_CLAMP means GL_CLAMP_TO_EDGE */
    bool short_extensions;      /* VELLUM_SHORT_EXTENSIONS */
    char dump_folder[PATH_MAX]; /* VELLUM_DUMP_SHADERS, or empty */
};

/* Reads the environment at the first call, from any thread. A wrong value is ignored, after a
 * message that lists the right ones. */
const struct options *options_get(void);

#endif
