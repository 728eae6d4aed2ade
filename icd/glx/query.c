/* The strings of GLX 1.4 section 3.3.2, and GLX_MESA_query_renderer. */
#include "icd/glx/glx.h"

#include <stdio.h>

static const char vendor[] = "Vellum";
#define EXTENSIONS_OF_ANY_SCREEN                                                                  \
    "GLX_ARB_create_context GLX_ARB_create_context_profile GLX_ARB_framebuffer_sRGB "             \
    "GLX_ARB_get_proc_address GLX_ARB_multisample GLX_EXT_framebuffer_sRGB GLX_EXT_swap_control " \
    "GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_swap_control GLX_OML_swap_method "        \
    "GLX_SGIX_fbconfig GLX_SGIX_pbuffer GLX_SGI_swap_control "
static const char extensions[] = EXTENSIONS_OF_ANY_SCREEN "GLX_MESA_query_renderer ";

static const char *get_client_string(Display *xlib, int name)
{
    (void)xlib;
    if (name == GLX_VENDOR)
        return vendor;
    if (name == GLX_VERSION)
        return "1.4";
    return name == GLX_EXTENSIONS ? extensions : NULL;
}

/* The X server plays no part in our GLX, so we answer for it. */
static const char *query_server_string(Display *xlib, int screen, int name)
{
    (void)screen;
    return get_client_string(xlib, name);
}

/* A renderer can be queried only if there is one. */
static const char *query_extensions_string(Display *xlib, int screen)
{
    (void)xlib;
    (void)screen;
    return gpu_device_exists() ? extensions : EXTENSIONS_OF_ANY_SCREEN;
}

static Bool query_current_renderer_integer(int attribute, unsigned *value)
{
    const struct gpu_device *device = gpu_device_get();
    if (!device)
        return False;
    const struct gpu_caps *caps = gpu_caps(device);
    switch (attribute) {
    case GLX_RENDERER_VENDOR_ID_MESA:
        *value = caps->vendor_id;
        return True;
    case GLX_RENDERER_DEVICE_ID_MESA:
        *value = caps->device_id;
        return True;
    case GLX_RENDERER_VERSION_MESA:
        return sscanf(VELLUM_VERSION, "%u.%u.%u", &value[0], &value[1], &value[2]) == 3;
    case GLX_RENDERER_ACCELERATED_MESA:
        *value = !caps->is_cpu;
        return True;
    case GLX_RENDERER_VIDEO_MEMORY_MESA:
        *value = (unsigned)(caps->memory_size >> 20);
        return True;
    case GLX_RENDERER_UNIFIED_MEMORY_ARCHITECTURE_MESA:
        *value = caps->unified_memory;
        return True;
    case GLX_RENDERER_PREFERRED_PROFILE_MESA:
        *value = GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB;
        return True;
    case GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA:
        value[0] = CONTEXT_MAJOR_VERSION;
        value[1] = CONTEXT_MINOR_VERSION;
        return True;
    case GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES_PROFILE_VERSION_MESA:
    case GLX_RENDERER_OPENGL_ES2_PROFILE_VERSION_MESA:
        value[0] = value[1] = 0;
        return True;
    default:
        return False;
    }
}

static char renderer_name[sizeof vendor + sizeof " ()" + sizeof((struct gpu_caps *)NULL)->name];

static void name_renderer(void)
{
    snprintf(renderer_name, sizeof renderer_name, "%s (%s)", vendor,
             gpu_caps(gpu_device_get())->name);
}

static const char *query_current_renderer_string(int attribute)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (attribute == GLX_RENDERER_VENDOR_ID_MESA)
        return vendor;
    if (attribute != GLX_RENDERER_DEVICE_ID_MESA || !gpu_device_get())
        return NULL;
    pthread_once(&once, name_renderer);
    return renderer_name;
}

static bool is_renderer(Display *xlib, int screen, int renderer)
{
    return screen >= 0 && screen < ScreenCount(xlib) && renderer == 0;
}

static Bool query_renderer_integer(Display *xlib, int screen, int renderer, int attribute,
                                   unsigned *value)
{
    return is_renderer(xlib, screen, renderer) && query_current_renderer_integer(attribute, value);
}

static const char *query_renderer_string(Display *xlib, int screen, int renderer, int attribute)
{
    return is_renderer(xlib, screen, renderer) ? query_current_renderer_string(attribute) : NULL;
}

const struct named_function glx_query_functions[] = {
    NAMED_FUNCTION(glXGetClientString, get_client_string),
    NAMED_FUNCTION(glXQueryServerString, query_server_string),
    NAMED_FUNCTION(glXQueryExtensionsString, query_extensions_string),
    NAMED_FUNCTION(glXQueryRendererIntegerMESA, query_renderer_integer),
    NAMED_FUNCTION(glXQueryRendererStringMESA, query_renderer_string),
    NAMED_FUNCTION(glXQueryCurrentRendererIntegerMESA, query_current_renderer_integer),
    NAMED_FUNCTION(glXQueryCurrentRendererStringMESA, query_current_renderer_string),
    {0},
};
