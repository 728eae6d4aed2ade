/* The handshake with libGLX. It runs before main, under the loader's lock, so it starts nothing. */
#include "icd/glx/stubs.h"

static Bool is_screen_supported(Display *xlib, int screen)
{
    /* To refuse would hand the program to another driver in silence. */
    (void)xlib;
    (void)screen;
    return True;
}

static void *get_proc_address(const GLubyte *name)
{
    static const struct named_function *const tables[] = {
        glx_config_functions, glx_context_functions, glx_current_functions, glx_drawable_functions,
        glx_swap_functions,   glx_font_functions,    glx_query_functions,   NULL,
    };
    return exports_lookup(tables, "glX", (const char *)name);
}

EXPORTED Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                         __GLXapiImports *imports)
{
    (void)vendor;
    if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION)
        return False;

    glx_stubs_init(exports);
    imports->isScreenSupported = is_screen_supported;
    imports->getProcAddress = get_proc_address;
    imports->getDispatchAddress = glx_stub_address;
    imports->setDispatchIndex = glx_stub_set_index;
    return True;
}
