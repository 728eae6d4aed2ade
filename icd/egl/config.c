/* Configs: EGL 1.5 section 3.4. An EGLConfig is the address of one of `configs`. */
#include "icd/egl/egl.h"

#include "base/array.h"

enum { ANY = CONFIG_DONT_CARE };

/* Table 3.4. */
static const struct config_attribute attributes[] = {
    {NAMED(EGL_CONFIG_ID), MATCH_EXACT, ANY, CONFIG_ID, 0},
    {NAMED(EGL_BUFFER_SIZE), MATCH_AT_LEAST, 0, CONFIG_BUFFER_BITS, 0},
    {NAMED(EGL_RED_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(EGL_GREEN_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(EGL_BLUE_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(EGL_LUMINANCE_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 0},
    {NAMED(EGL_ALPHA_SIZE), MATCH_AT_LEAST, 0, CONFIG_ALPHA_BITS, 0},
    {NAMED(EGL_ALPHA_MASK_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 0},
    {NAMED(EGL_DEPTH_SIZE), MATCH_AT_LEAST, 0, CONFIG_DEPTH_BITS, 0},
    {NAMED(EGL_STENCIL_SIZE), MATCH_AT_LEAST, 0, CONFIG_STENCIL_BITS, 0},
    {NAMED(EGL_SAMPLE_BUFFERS), MATCH_AT_LEAST, 0, CONFIG_SAMPLE_BUFFERS, 0},
    {NAMED(EGL_SAMPLES), MATCH_AT_LEAST, 0, CONFIG_SAMPLES, 0},
    {NAMED(EGL_BIND_TO_TEXTURE_RGB), MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_FALSE},
    {NAMED(EGL_BIND_TO_TEXTURE_RGBA), MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_FALSE},
    {NAMED(EGL_COLOR_BUFFER_TYPE), MATCH_EXACT, EGL_RGB_BUFFER, CONFIG_CONSTANT, EGL_RGB_BUFFER},
    {NAMED(EGL_CONFIG_CAVEAT), MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_NONE},
    {NAMED(EGL_CONFORMANT), MATCH_MASK, 0, CONFIG_CONSTANT, EGL_OPENGL_BIT},
    {NAMED(EGL_LEVEL), MATCH_EXACT, 0, CONFIG_CONSTANT, 0},
    {NAMED(EGL_MIN_SWAP_INTERVAL), MATCH_EXACT, ANY, CONFIG_CONSTANT, 0},
    {NAMED(EGL_MAX_SWAP_INTERVAL), MATCH_EXACT, ANY, CONFIG_CONSTANT, SURFACE_MAX_SWAP_INTERVAL},
    {NAMED(EGL_NATIVE_RENDERABLE), MATCH_EXACT, ANY, CONFIG_HAS_VISUAL, 0},
    {NAMED(EGL_NATIVE_VISUAL_TYPE), MATCH_EXACT, ANY, CONFIG_VISUAL_TYPE, 0},
    {NAMED(EGL_SURFACE_TYPE), MATCH_MASK, EGL_WINDOW_BIT, CONFIG_SURFACE_TYPES, 0},
    {NAMED(EGL_TRANSPARENT_TYPE), MATCH_EXACT, EGL_NONE, CONFIG_CONSTANT, EGL_NONE},
    /* OpenGL ES 1 is this attribute's default, and programs such as xscreensaver ask for it and
     * then draw with desktop GL. So it matches, although eglGetConfigAttrib does not claim it. */
    {EGL_RENDERABLE_TYPE, "OpenGL ES or OpenVG, EGL_RENDERABLE_TYPE", MATCH_MASK, EGL_OPENGL_ES_BIT,
     CONFIG_CONSTANT, EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT},
    {NAMED(EGL_MATCH_NATIVE_PIXMAP), MATCH_IGNORED, ANY, CONFIG_CONSTANT, EGL_NONE},
    {NAMED(EGL_NATIVE_VISUAL_ID), MATCH_IGNORED, ANY, CONFIG_VISUAL, 0},
    {NAMED(EGL_MAX_PBUFFER_WIDTH), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {NAMED(EGL_MAX_PBUFFER_HEIGHT), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {NAMED(EGL_MAX_PBUFFER_PIXELS), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_PIXELS, 0},
    {NAMED(EGL_TRANSPARENT_RED_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(EGL_TRANSPARENT_GREEN_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(EGL_TRANSPARENT_BLUE_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
};

/* EGL draws into back buffers, knows no accumulation buffer, and lets each surface choose sRGB. */
static bool suits_egl(const struct config *config)
{
    return config->gl.double_buffered && !config->gl.accum_bits && !config->gl.srgb_capable &&
           config->visual != CONFIG_DIRECT_COLOR;
}

/* Section 3.4.1.2, which differs from GLX in wanting the least depth. */
static int compare_configs(const void *first, const void *second)
{
    const struct config *a = *(const struct config *const *)first;
    const struct config *b = *(const struct config *const *)second;
    const int differences[] = {a->gl.alpha_bits - b->gl.alpha_bits, a->gl.samples - b->gl.samples,
                               a->gl.depth_bits - b->gl.depth_bits};
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (differences[i] != 0)
            return differences[i];
    return config_index(a) - config_index(b);
}

struct config_view egl_config_view(void)
{
    return (struct config_view){
        .attributes = attributes,
        .attribute_count = COUNT_OF(attributes),
        .list_end = EGL_NONE,
        .sample_counts = gpu_device_sample_counts(),
        .suits = suits_egl,
        .compare = compare_configs,
        .true_color_type = EGL_NONE,
        .surface_types = EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT,
    };
}

const struct config *egl_require_config(const struct egl_display *display, EGLConfig handle)
{
    if (!display)
        return NULL;
    const uintptr_t index = ((uintptr_t)handle - (uintptr_t)configs) / sizeof *configs;
    if (index < CONFIG_COUNT && handle == &configs[index] &&
        config_is_offered(&display->view, handle))
        return handle;
    return egl_no_handle(EGL_BAD_CONFIG);
}

static EGLBoolean copy_list(const struct config_list *found, EGLConfig *list, EGLint room,
                            EGLint *count)
{
    if (!count)
        return egl_result(EGL_BAD_PARAMETER);
    for (*count = 0; *count < found->count && (!list || *count < room); ++*count)
        if (list)
            list[*count] = (EGLConfig)found->items[*count];
    return EGL_TRUE;
}

static EGLBoolean get_configs(EGLDisplay handle, EGLConfig *list, EGLint room, EGLint *count)
{
    const struct egl_display *display = egl_require_display(handle);
    if (!display)
        return EGL_FALSE;
    struct config_list all;
    config_list_all(&display->view, &all);
    return copy_list(&all, list, room, count);
}

static EGLBoolean choose_config(EGLDisplay handle, const EGLint *request, EGLConfig *list,
                                EGLint room, EGLint *count)
{
    const struct egl_display *display = egl_require_display(handle);
    if (!display)
        return EGL_FALSE;
    struct config_list matches;
    if (!config_choose(&display->view, request, &matches))
        return egl_result(EGL_BAD_ATTRIBUTE);
    return copy_list(&matches, list, room, count);
}

static EGLBoolean get_config_attrib(EGLDisplay handle, EGLConfig config_handle, EGLint attribute,
                                    EGLint *value)
{
    const struct egl_display *display = egl_require_display(handle);
    const struct config *config = egl_require_config(display, config_handle);
    if (!config)
        return EGL_FALSE;
    if (!value)
        return egl_result(EGL_BAD_PARAMETER);
    if (attribute == EGL_MATCH_NATIVE_PIXMAP ||
        !config_query(&display->view, config, attribute, value))
        return egl_result(EGL_BAD_ATTRIBUTE);
    if (attribute == EGL_RENDERABLE_TYPE)
        *value = EGL_OPENGL_BIT;
    return EGL_TRUE;
}

const struct named_function egl_config_functions[] = {
    NAMED_FUNCTION(eglGetConfigs, get_configs),
    NAMED_FUNCTION(eglChooseConfig, choose_config),
    NAMED_FUNCTION(eglGetConfigAttrib, get_config_attrib),
    {0},
};
