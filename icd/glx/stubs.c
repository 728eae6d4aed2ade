#include "icd/glx/stubs.h"

#include <string.h>

#define EACH_STUB(X)                      \
    X(glXCreateContextAttribsARB)         \
    X(glXSwapIntervalEXT)                 \
    X(glXSwapIntervalSGI)                 \
    X(glXSwapIntervalMESA)                \
    X(glXGetSwapIntervalMESA)             \
    X(glXChooseFBConfigSGIX)              \
    X(glXGetFBConfigAttribSGIX)           \
    X(glXGetVisualFromFBConfigSGIX)       \
    X(glXGetFBConfigFromVisualSGIX)       \
    X(glXCreateContextWithConfigSGIX)     \
    X(glXCreateGLXPixmapWithConfigSGIX)   \
    X(glXCreateGLXPbufferSGIX)            \
    X(glXDestroyGLXPbufferSGIX)           \
    X(glXQueryGLXPbufferSGIX)             \
    X(glXSelectEventSGIX)                 \
    X(glXGetSelectedEventSGIX)            \
    X(glXQueryRendererIntegerMESA)        \
    X(glXQueryRendererStringMESA)         \
    X(glXQueryCurrentRendererIntegerMESA) \
    X(glXQueryCurrentRendererStringMESA)

#define STUB_NUMBER(name) STUB_##name,
enum { EACH_STUB(STUB_NUMBER) STUB_COUNT };

static const __GLXapiExports *glvnd;
static int dispatch_indices[STUB_COUNT];

static __GLXextFuncPtr fetch(__GLXvendorInfo *vendor, int stub)
{
    return vendor ? glvnd->fetchDispatchEntry(vendor, dispatch_indices[stub]) : NULL;
}

/* Calls the vendor's function, or gives `otherwise` if there is no vendor or it has none. */
#define FORWARD(vendor, name, arguments, otherwise)                                         \
    (fetch(vendor, STUB_##name) ? ((__typeof__(name) *)fetch(vendor, STUB_##name))arguments \
                                : (otherwise))

static __GLXvendorInfo *config_vendor(Display *xlib, GLXFBConfig config, int request)
{
    __GLXvendorInfo *vendor = glvnd->vendorFromFBConfig(xlib, config);
    if (!vendor)
        glx_raise_error(xlib, request, GLXBadFBConfig, None);
    return vendor;
}

static __GLXvendorInfo *drawable_vendor(Display *xlib, GLXDrawable drawable, int request)
{
    __GLXvendorInfo *vendor = glvnd->vendorFromDrawable(xlib, drawable);
    if (!vendor)
        glx_raise_error(xlib, request, GLXBadDrawable, drawable);
    return vendor;
}

static GLXContext map_context(Display *xlib, __GLXvendorInfo *vendor, GLXContext context)
{
    return context && glvnd->addVendorContextMapping(xlib, context, vendor) == 0 ? context : NULL;
}

static GLXDrawable map_drawable(Display *xlib, __GLXvendorInfo *vendor, GLXDrawable drawable)
{
    return drawable && glvnd->addVendorDrawableMapping(xlib, drawable, vendor) == 0 ? drawable : 0;
}

static GLXContext stub_glXCreateContextAttribsARB(Display *xlib, GLXFBConfig config,
                                                  GLXContext share, Bool direct, const int *list)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXCreateContextAttribsARB);
    return map_context(
        xlib, vendor,
        FORWARD(vendor, glXCreateContextAttribsARB, (xlib, config, share, direct, list), NULL));
}

static void stub_glXSwapIntervalEXT(Display *xlib, GLXDrawable drawable, int interval)
{
    __GLXvendorInfo *vendor = glvnd->vendorFromDrawable(xlib, drawable);
    FORWARD(vendor, glXSwapIntervalEXT, (xlib, drawable, interval),
            glx_raise_core_error(xlib, X_GLXVendorPrivate, BadWindow, drawable));
}

static int stub_glXSwapIntervalSGI(int interval)
{
    return FORWARD(glvnd->getCurrentDynDispatch(), glXSwapIntervalSGI, (interval), GLX_BAD_CONTEXT);
}

static int stub_glXSwapIntervalMESA(unsigned interval)
{
    return FORWARD(glvnd->getCurrentDynDispatch(), glXSwapIntervalMESA, (interval),
                   GLX_BAD_CONTEXT);
}

static int stub_glXGetSwapIntervalMESA(void)
{
    return FORWARD(glvnd->getCurrentDynDispatch(), glXGetSwapIntervalMESA, (), 0);
}

static GLXFBConfig *stub_glXChooseFBConfigSGIX(Display *xlib, int screen, int *list, int *count)
{
    __GLXvendorInfo *vendor = glvnd->getDynDispatch(xlib, screen);
    *count = 0;
    GLXFBConfig *found = FORWARD(vendor, glXChooseFBConfigSGIX, (xlib, screen, list, count), NULL);
    for (int i = 0; found && i < *count; i++)
        if (glvnd->addVendorFBConfigMapping(xlib, found[i], vendor) != 0)
            *count = i;
    return found;
}

static int stub_glXGetFBConfigAttribSGIX(Display *xlib, GLXFBConfig config, int attribute,
                                         int *value)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXGetFBConfigs);
    return FORWARD(vendor, glXGetFBConfigAttribSGIX, (xlib, config, attribute, value),
                   GLX_BAD_VISUAL);
}

static XVisualInfo *stub_glXGetVisualFromFBConfigSGIX(Display *xlib, GLXFBConfig config)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXGetFBConfigs);
    return FORWARD(vendor, glXGetVisualFromFBConfigSGIX, (xlib, config), NULL);
}

static GLXFBConfig stub_glXGetFBConfigFromVisualSGIX(Display *xlib, XVisualInfo *visual)
{
    __GLXvendorInfo *vendor = visual ? glvnd->getDynDispatch(xlib, visual->screen) : NULL;
    GLXFBConfig config = FORWARD(vendor, glXGetFBConfigFromVisualSGIX, (xlib, visual), NULL);
    return config && glvnd->addVendorFBConfigMapping(xlib, config, vendor) == 0 ? config : NULL;
}

static GLXContext stub_glXCreateContextWithConfigSGIX(Display *xlib, GLXFBConfig config, int type,
                                                      GLXContext share, Bool direct)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXCreateNewContext);
    return map_context(
        xlib, vendor,
        FORWARD(vendor, glXCreateContextWithConfigSGIX, (xlib, config, type, share, direct), NULL));
}

static GLXPixmap stub_glXCreateGLXPixmapWithConfigSGIX(Display *xlib, GLXFBConfig config,
                                                       Pixmap pixmap)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXCreatePixmap);
    return map_drawable(
        xlib, vendor, FORWARD(vendor, glXCreateGLXPixmapWithConfigSGIX, (xlib, config, pixmap), 0));
}

static GLXPbuffer stub_glXCreateGLXPbufferSGIX(Display *xlib, GLXFBConfig config, unsigned width,
                                               unsigned height, int *list)
{
    __GLXvendorInfo *vendor = config_vendor(xlib, config, X_GLXCreatePbuffer);
    return map_drawable(
        xlib, vendor,
        FORWARD(vendor, glXCreateGLXPbufferSGIX, (xlib, config, width, height, list), 0));
}

static void stub_glXDestroyGLXPbufferSGIX(Display *xlib, GLXPbuffer pbuffer)
{
    __GLXvendorInfo *vendor = drawable_vendor(xlib, pbuffer, X_GLXDestroyPbuffer);
    FORWARD(vendor, glXDestroyGLXPbufferSGIX, (xlib, pbuffer), (void)0);
    glvnd->removeVendorDrawableMapping(xlib, pbuffer);
}

static void stub_glXQueryGLXPbufferSGIX(Display *xlib, GLXPbuffer pbuffer, int attribute,
                                        unsigned *value)
{
    __GLXvendorInfo *vendor = drawable_vendor(xlib, pbuffer, X_GLXGetDrawableAttributes);
    FORWARD(vendor, glXQueryGLXPbufferSGIX, (xlib, pbuffer, attribute, value), (void)0);
}

static void stub_glXSelectEventSGIX(Display *xlib, GLXDrawable drawable, unsigned long mask)
{
    __GLXvendorInfo *vendor = drawable_vendor(xlib, drawable, X_GLXChangeDrawableAttributes);
    FORWARD(vendor, glXSelectEventSGIX, (xlib, drawable, mask), (void)0);
}

static void stub_glXGetSelectedEventSGIX(Display *xlib, GLXDrawable drawable, unsigned long *mask)
{
    __GLXvendorInfo *vendor = drawable_vendor(xlib, drawable, X_GLXGetDrawableAttributes);
    FORWARD(vendor, glXGetSelectedEventSGIX, (xlib, drawable, mask), (void)0);
}

static Bool stub_glXQueryRendererIntegerMESA(Display *xlib, int screen, int renderer, int attribute,
                                             unsigned *value)
{
    return FORWARD(glvnd->getDynDispatch(xlib, screen), glXQueryRendererIntegerMESA,
                   (xlib, screen, renderer, attribute, value), False);
}

static const char *stub_glXQueryRendererStringMESA(Display *xlib, int screen, int renderer,
                                                   int attribute)
{
    return FORWARD(glvnd->getDynDispatch(xlib, screen), glXQueryRendererStringMESA,
                   (xlib, screen, renderer, attribute), NULL);
}

static Bool stub_glXQueryCurrentRendererIntegerMESA(int attribute, unsigned *value)
{
    return FORWARD(glvnd->getCurrentDynDispatch(), glXQueryCurrentRendererIntegerMESA,
                   (attribute, value), False);
}

static const char *stub_glXQueryCurrentRendererStringMESA(int attribute)
{
    return FORWARD(glvnd->getCurrentDynDispatch(), glXQueryCurrentRendererStringMESA, (attribute),
                   NULL);
}

#define STUB_ROW(name) NAMED_FUNCTION(name, stub_##name),
static const struct named_function stubs[STUB_COUNT] = {EACH_STUB(STUB_ROW)};

static int stub_number(const GLubyte *name)
{
    int number = 0;
    while (number < STUB_COUNT && strcmp(stubs[number].name, (const char *)name) != 0)
        number++;
    return number;
}

void glx_stubs_init(const __GLXapiExports *exports)
{
    glvnd = exports;
    for (int i = 0; i < STUB_COUNT; i++)
        dispatch_indices[i] = -1;
}

void *glx_stub_address(const GLubyte *name)
{
    const int number = stub_number(name);
    return number < STUB_COUNT ? (void *)stubs[number].function : NULL;
}

void glx_stub_set_index(const GLubyte *name, int index)
{
    const int number = stub_number(name);
    if (number < STUB_COUNT)
        dispatch_indices[number] = index;
}
