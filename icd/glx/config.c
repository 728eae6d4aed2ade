/* Visuals and FBConfigs: GLX 1.4 sections 3.3.3 and 3.4.2. */
#include "icd/glx/glx.h"

#include <stdlib.h>

#include "base/array.h"
#include "icd/core/config_view.h"

enum { MAX_SCREENS = 16, ANY = CONFIG_DONT_CARE };

/* A GLXFBConfig is the address of one of these. Programs carry them from one connection to
 * another, so they cannot belong to a display. */
static char handles[MAX_SCREENS * CONFIG_COUNT];

/* Table 3.4. */
static const struct config_attribute attributes[] = {
    {NAMED(GLX_FBCONFIG_ID), MATCH_EXACT, ANY, CONFIG_ID, 0},
    {NAMED(GLX_BUFFER_SIZE), MATCH_AT_LEAST, 0, CONFIG_BUFFER_BITS, 0},
    {NAMED(GLX_LEVEL), MATCH_EXACT, 0, CONFIG_CONSTANT, 0},
    {NAMED(GLX_DOUBLEBUFFER), MATCH_EXACT, ANY, CONFIG_DOUBLE_BUFFERED, 0},
    {NAMED(GLX_STEREO), MATCH_EXACT, False, CONFIG_CONSTANT, False},
    {NAMED(GLX_AUX_BUFFERS), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 0},
    {NAMED(GLX_RED_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(GLX_GREEN_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(GLX_BLUE_SIZE), MATCH_AT_LEAST, 0, CONFIG_CONSTANT, 8},
    {NAMED(GLX_ALPHA_SIZE), MATCH_AT_LEAST, 0, CONFIG_ALPHA_BITS, 0},
    {NAMED(GLX_DEPTH_SIZE), MATCH_AT_LEAST, 0, CONFIG_DEPTH_BITS, 0},
    {NAMED(GLX_STENCIL_SIZE), MATCH_AT_LEAST, 0, CONFIG_STENCIL_BITS, 0},
    {NAMED(GLX_ACCUM_RED_SIZE), MATCH_AT_LEAST, 0, CONFIG_ACCUM_BITS, 0},
    {NAMED(GLX_ACCUM_GREEN_SIZE), MATCH_AT_LEAST, 0, CONFIG_ACCUM_BITS, 0},
    {NAMED(GLX_ACCUM_BLUE_SIZE), MATCH_AT_LEAST, 0, CONFIG_ACCUM_BITS, 0},
    {NAMED(GLX_ACCUM_ALPHA_SIZE), MATCH_AT_LEAST, 0, CONFIG_ACCUM_ALPHA_BITS, 0},
    {NAMED(GLX_SAMPLE_BUFFERS), MATCH_AT_LEAST, 0, CONFIG_SAMPLE_BUFFERS, 0},
    {NAMED(GLX_SAMPLES), MATCH_AT_LEAST, 0, CONFIG_SAMPLES, 0},
    {NAMED(GLX_RENDER_TYPE), MATCH_MASK, GLX_RGBA_BIT, CONFIG_CONSTANT, GLX_RGBA_BIT},
    {NAMED(GLX_DRAWABLE_TYPE), MATCH_MASK, GLX_WINDOW_BIT, CONFIG_SURFACE_TYPES, 0},
    {NAMED(GLX_X_RENDERABLE), MATCH_EXACT, ANY, CONFIG_HAS_VISUAL, 0},
    {NAMED(GLX_X_VISUAL_TYPE), MATCH_EXACT, ANY, CONFIG_VISUAL_TYPE, 0},
    {NAMED(GLX_CONFIG_CAVEAT), MATCH_EXACT, ANY, CONFIG_CONSTANT, GLX_NONE},
    {NAMED(GLX_TRANSPARENT_TYPE), MATCH_EXACT, GLX_NONE, CONFIG_CONSTANT, GLX_NONE},
    {NAMED(GLX_SWAP_METHOD_OML), MATCH_EXACT, ANY, CONFIG_CONSTANT, GLX_SWAP_COPY_OML},
    {NAMED(GLX_VISUAL_ID), MATCH_IGNORED, ANY, CONFIG_VISUAL, 0},
    {NAMED(GLX_MAX_PBUFFER_WIDTH), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {NAMED(GLX_MAX_PBUFFER_HEIGHT), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_SIZE, 0},
    {NAMED(GLX_MAX_PBUFFER_PIXELS), MATCH_IGNORED, ANY, CONFIG_MAX_PBUFFER_PIXELS, 0},
    {NAMED(GLX_OPTIMAL_PBUFFER_WIDTH_SGIX), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_OPTIMAL_PBUFFER_HEIGHT_SGIX), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_TRANSPARENT_INDEX_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_TRANSPARENT_RED_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_TRANSPARENT_GREEN_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_TRANSPARENT_BLUE_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_TRANSPARENT_ALPHA_VALUE), MATCH_IGNORED, ANY, CONFIG_CONSTANT, 0},
    {NAMED(GLX_USE_GL), MATCH_IGNORED, ANY, CONFIG_CONSTANT, True},
    {NAMED(GLX_RGBA), MATCH_IGNORED, ANY, CONFIG_CONSTANT, True},
    {NAMED(GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB), MATCH_EXACT, ANY, CONFIG_SRGB_CAPABLE, 0},
};

static struct x11_visuals *screen_visuals(Display *xlib, int screen)
{
    struct x11_display *display = x11_display_get(xlib);
    if (!display || screen < 0 || screen >= ScreenCount(xlib) || screen >= MAX_SCREENS)
        return NULL;
    return &display->server->screens[screen];
}

static struct config_view screen_view(Display *xlib, int screen)
{
    static const uint32_t no_visuals[CONFIG_COUNT];
    const struct x11_visuals *visuals = screen_visuals(xlib, screen);
    return (struct config_view){
        .attributes = attributes,
        .attribute_count = COUNT_OF(attributes),
        .list_end = None,
        .visuals = visuals ? visuals->of_config : no_visuals,
        .true_color_type = GLX_TRUE_COLOR,
        .direct_color_type = GLX_DIRECT_COLOR,
        .surface_types = GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT,
    };
}

static GLXFBConfig handle_of(const struct config *config, int screen)
{
    return (GLXFBConfig)&handles[screen * CONFIG_COUNT + config_index(config)];
}

struct glx_config glx_config_from_handle(Display *xlib, GLXFBConfig handle)
{
    const uintptr_t index = (uintptr_t)handle - (uintptr_t)handles;
    if (index >= sizeof handles)
        return (struct glx_config){0};
    const struct glx_config found = {&configs[index % CONFIG_COUNT], (int)(index / CONFIG_COUNT)};
    const struct config_view view = screen_view(xlib, found.screen);
    return config_is_offered(&view, found.config) ? found : (struct glx_config){0};
}

struct glx_config glx_config_from_visual(Display *xlib, const XVisualInfo *visual)
{
    struct x11_visuals *visuals = visual ? screen_visuals(xlib, visual->screen) : NULL;
    if (!visuals)
        return (struct glx_config){0};
    const xcb_screen_t *screen = x11_screen(XGetXCBConnection(xlib), visual->screen);
    return (struct glx_config){
        x11_visuals_config(visuals, screen, (uint32_t)visual->visualid, visual), visual->screen};
}

static GLXFBConfig *list_handles(const struct config_list *list, int screen, int *count)
{
    GLXFBConfig *found = list->count ? calloc((size_t)list->count, sizeof(GLXFBConfig)) : NULL;
    for (int i = 0; found && i < list->count; i++)
        found[i] = handle_of(list->items[i], screen);
    if (count)
        *count = found ? list->count : 0;
    return found;
}

static GLXFBConfig *get_fb_configs(Display *xlib, int screen, int *count)
{
    const struct config_view view = screen_view(xlib, screen);
    struct config_list all;
    config_list_all(&view, &all);
    return list_handles(&all, screen, count);
}

static GLXFBConfig *choose_fb_config(Display *xlib, int screen, const int *request, int *count)
{
    const struct config_view view = screen_view(xlib, screen);
    struct config_list matches;
    config_choose(&view, request, &matches);
    return list_handles(&matches, screen, count);
}

static GLXFBConfig *choose_fb_config_sgix(Display *xlib, int screen, int *request, int *count)
{
    return choose_fb_config(xlib, screen, request, count);
}

static int query(Display *xlib, struct glx_config found, int attribute, int *value)
{
    const struct config_view view = screen_view(xlib, found.screen);
    if (attribute == GLX_SCREEN)
        *value = found.screen;
    else if (!config_query(&view, found.config, attribute, value))
        return GLX_BAD_ATTRIBUTE;
    return Success;
}

static int get_fb_config_attrib(Display *xlib, GLXFBConfig handle, int attribute, int *value)
{
    const struct glx_config found = glx_config_from_handle(xlib, handle);
    return found.config ? query(xlib, found, attribute, value) : GLXBadFBConfig;
}

static int get_config(Display *xlib, XVisualInfo *visual, int attribute, int *value)
{
    if (visual && !screen_visuals(xlib, visual->screen))
        return GLX_BAD_SCREEN;
    const struct glx_config found = glx_config_from_visual(xlib, visual);
    if (found.config && attribute == GLX_VISUAL_ID)
        *value = (int)visual->visualid;
    else if (found.config)
        return query(xlib, found, attribute, value);
    else if (attribute == GLX_USE_GL)
        *value = False;
    else
        return GLX_BAD_VISUAL;
    return Success;
}

static XVisualInfo *visual_of(Display *xlib, struct glx_config found)
{
    struct x11_visuals *visuals = screen_visuals(xlib, found.screen);
    if (!visuals || !found.config)
        return NULL;
    XVisualInfo wanted = {.visualid = visuals->of_config[config_index(found.config)],
                          .screen = found.screen};
    int count;
    XVisualInfo *visual = XGetVisualInfo(xlib, VisualIDMask | VisualScreenMask, &wanted, &count);
    if (visual)
        x11_visuals_note_choice(visuals, found.config, visual);
    return visual;
}

static XVisualInfo *get_visual_from_fb_config(Display *xlib, GLXFBConfig handle)
{
    return visual_of(xlib, glx_config_from_handle(xlib, handle));
}

static GLXFBConfig get_fb_config_from_visual(Display *xlib, XVisualInfo *visual)
{
    const struct glx_config found = glx_config_from_visual(xlib, visual);
    return found.config ? handle_of(found.config, found.screen) : NULL;
}

/* Turns glXChooseVisual's list, whose Booleans have no value and default to False, into pairs. */
static bool translate_visual_request(const int *list, struct array *pairs)
{
    static const int defaults[] = {GLX_DOUBLEBUFFER, False, GLX_RENDER_TYPE, GLX_COLOR_INDEX_BIT};
    bool fits = array_append(pairs, sizeof(int), defaults, COUNT_OF(defaults));
    while (fits && list && *list != None) {
        int pair[] = {*list++, True};
        if (pair[0] == GLX_RGBA) {
            pair[0] = GLX_RENDER_TYPE;
            pair[1] = GLX_RGBA_BIT;
        } else if (pair[0] != GLX_USE_GL && pair[0] != GLX_DOUBLEBUFFER && pair[0] != GLX_STEREO) {
            pair[1] = *list++;
        }
        fits = array_append(pairs, sizeof(int), pair, COUNT_OF(pair));
    }
    return fits && array_append(pairs, sizeof(int), &(int){None}, 1);
}

static XVisualInfo *choose_visual(Display *xlib, int screen, int *list)
{
    const struct config_view view = screen_view(xlib, screen);
    struct array request = {0};
    struct config_list matches;
    struct glx_config best = {NULL, screen};
    if (translate_visual_request(list, &request) && config_choose(&view, request.items, &matches) &&
        matches.count > 0)
        best.config = matches.items[0];
    array_finish(&request);
    return visual_of(xlib, best);
}

const struct named_function glx_config_functions[] = {
    NAMED_FUNCTION(glXChooseVisual, choose_visual),
    NAMED_FUNCTION(glXGetConfig, get_config),
    NAMED_FUNCTION(glXGetFBConfigs, get_fb_configs),
    NAMED_FUNCTION(glXChooseFBConfig, choose_fb_config),
    NAMED_FUNCTION(glXChooseFBConfigSGIX, choose_fb_config_sgix),
    NAMED_FUNCTION(glXGetFBConfigAttrib, get_fb_config_attrib),
    NAMED_FUNCTION(glXGetFBConfigAttribSGIX, get_fb_config_attrib),
    NAMED_FUNCTION(glXGetVisualFromFBConfig, get_visual_from_fb_config),
    NAMED_FUNCTION(glXGetVisualFromFBConfigSGIX, get_visual_from_fb_config),
    NAMED_FUNCTION(glXGetFBConfigFromVisualSGIX, get_fb_config_from_visual),
    {0},
};
