/* Configs: EGL 1.4 section 3.4. An EGLConfig is the address of one of `configs`. */
#include "icd/egl/egl.h"

#include "base/array.h"

enum { ANY = CONFIG_DONT_CARE };

/* Table 3.4. */
static const struct config_attribute attributes[] = {
    {EGL_CONFIG_ID, MATCH_EXACT, ANY, CONFIG_ID, 0},
    {EGL_BUFFER_SIZE, MATCH_AT_LEAST, 0, CONFIG_BUFFER_BITS, 0},
    {EGL_RED_SIZE, MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {EGL_GREEN_SIZE, MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {EGL_BLUE_SIZE, MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {EGL_LUMINANCE_SIZE, MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 0},
    {EGL_ALPHA_SIZE, MATCH_AT_LEAST, 0, CONFIG_ALPHA_BITS, 0},
    {EGL_ALPHA_MASK_SIZE, MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 0},
    {EGL_DEPTH_SIZE, MATCH_AT_LEAST, 0, CONFIG_DEPTH_BITS, 0},
    {EGL_STENCIL_SIZE, MATCH_AT_LEAST, 0, CONFIG_STENCIL_BITS, 0},
    {EGL_SAMPLE_BUFFERS, MATCH_AT_LEAST, 0, CONFIG_SAMPLE_BUFFERS, 0},
    {EGL_SAMPLES, MATCH_AT_LEAST, 0, CONFIG_SAMPLES, 0},
    {EGL_BIND_TO_TEXTURE_RGB, MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_FALSE},
    {EGL_BIND_TO_TEXTURE_RGBA, MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_FALSE},
    {EGL_COLOR_BUFFER_TYPE, MATCH_EXACT, EGL_RGB_BUFFER, CONFIG_CONSTANT, EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, MATCH_EXACT, ANY, CONFIG_CONSTANT, EGL_NONE},
    {EGL_CONFORMANT, MATCH_MASK, 0, CONFIG_CONSTANT, EGL_OPENGL_BIT},
    {EGL_LEVEL, MATCH_EXACT, 0, CONFIG_CONSTANT, 0},
    {EGL_MIN_SWAP_INTERVAL, MATCH_EXACT, ANY, CONFIG_CONSTANT, 0},
    {EGL_MAX_SWAP_INTERVAL, MATCH_EXACT, ANY, CONFIG_CONSTANT, SURFACE_MAX_SWAP_INTERVAL},
    {EGL_NATIVE_RENDERABLE, MATCH_EXACT, ANY, CONFIG_HAS_VISUAL, 0},
    {EGL_NATIVE_VISUAL_TYPE, MATCH_EXACT, ANY, CONFIG_VISUAL_TYPE, 0},
    {EGL_SURFACE_TYPE, MATCH_MASK, EGL_WINDOW_BIT, CONFIG_SURFACE_TYPES, 0},
    {EGL_TRANSPARENT_TYPE, MATCH_EXACT, EGL_NONE, CONFIG_CONSTANT, EGL_NONE},
    /* OpenGL ES 1 is this attribute's default, and programs such as xscreensaver ask for it and
     * then draw with desktop GL. So it matches, although eglGetConfigAttrib does not claim it. */
    {EGL_RENDERABLE_TYPE, MATCH_MASK, EGL_OPENGL_ES_BIT, CONFIG_CONSTANT,
     EGL_OPENGL_BIT | EGL_OPENGL_ES_BIT},
    {EGL_MATCH_NATIVE_PIXMAP, MATCH_IGNORED, ANY, CONFIG_CONSTANT, EGL_NONE},
    {EGL_NATIVE_VISUAL_ID, MATCH_IGNORED, ANY, CONFIG_VISUAL, 0},
    {EGL_MAX_PBUFFER_WIDTH, MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {EGL_MAX_PBUFFER_HEIGHT, MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {EGL_MAX_PBUFFER_PIXELS, MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_PIXELS, 0},
    {EGL_TRANSPARENT_RED_VALUE, MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {EGL_TRANSPARENT_GREEN_VALUE, MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {EGL_TRANSPARENT_BLUE_VALUE, MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
};

struct config_view egl_config_view(void)
{
    struct config_view view = {
        .attributes = attributes,
        .attribute_count = COUNT_OF(attributes),
        .list_end = EGL_NONE,
        .visual_type = EGL_NONE,
        .surface_types = EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT,
    };
    /* EGL draws into back buffers, and knows no accumulation buffer. */
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (configs[i].gl.double_buffered && !configs[i].gl.accum_bits && !configs[i].translucent)
            view.offered |= UINT64_C(1) << i;
    return view;
}

const struct config *egl_require_config(const struct egl_display *display, EGLConfig handle)
{
    if (!display)
        return NULL;
    for (int i = 0; i < CONFIG_COUNT; i++)
        if (handle == &configs[i] && config_is_offered(&display->view, &configs[i]))
            return &configs[i];
    return egl_no_handle(EGL_BAD_CONFIG);
}

static EGLBoolean list_configs(uint64_t set, EGLConfig *list, EGLint room, EGLint *count)
{
    if (!count)
        return egl_result(EGL_BAD_PARAMETER);
    for (*count = 0; set && (!list || *count < room); ++*count) {
        const struct config *config = config_take_best(&set);
        if (list)
            list[*count] = (EGLConfig)config;
    }
    return EGL_TRUE;
}

static EGLBoolean get_configs(EGLDisplay handle, EGLConfig *list, EGLint room, EGLint *count)
{
    const struct egl_display *display = egl_require_display(handle);
    return display && list_configs(display->view.offered, list, room, count);
}

static EGLBoolean choose_config(EGLDisplay handle, const EGLint *request, EGLConfig *list,
                                EGLint room, EGLint *count)
{
    const struct egl_display *display = egl_require_display(handle);
    if (!display)
        return EGL_FALSE;
    uint64_t matches;
    if (!config_choose(&display->view, request, &matches))
        return egl_result(EGL_BAD_ATTRIBUTE);
    return list_configs(matches, list, room, count);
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
