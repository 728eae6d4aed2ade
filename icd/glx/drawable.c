/* Windows, pixmaps and pbuffers: GLX 1.4 sections 3.3.4 to 3.3.6, and GLX_SGIX_pbuffer. */
#include "icd/glx/glx.h"

#include "base/reentry.h"

static uint64_t drawable_name(const struct x11_display *display, XID id)
{
    return display && id ? display->server->object.name << 32 | (uint32_t)id : 0;
}

GLXDrawable glx_drawable_id(const struct surface *surface)
{
    return (uint32_t)surface->object.name;
}

static struct surface *find_drawable(Display *xlib, XID id)
{
    struct surface *surface =
        object_find(OBJECT_GLX_SURFACE, drawable_name(x11_display_get(xlib), id));
    if (surface)
        surface_use_through(surface, xlib);
    return surface;
}

/* GLVND asks the server about any XID that is new to a connection, and gives up on one that the
 * server does not know. So each of our XIDs is that of a window, which is never seen. */
static XID create_placeholder(const struct x11_display *display, int screen)
{
    xcb_connection_t *connection = display->connection;
    const xcb_window_t id = xcb_generate_id(connection);
    const uint32_t is_unmanaged = true;
    x11_succeeds(connection, xcb_create_window_checked(
                                 connection, 0, id, x11_screen(connection, screen)->root, 0, 0, 1,
                                 1, 0, XCB_WINDOW_CLASS_INPUT_ONLY, XCB_COPY_FROM_PARENT,
                                 XCB_CW_OVERRIDE_REDIRECT, &is_unmanaged));
    return id;
}

/* It goes on showing what a context draws for as long as that has it current. */
static void withdraw(const struct x11_display *display, struct surface *surface)
{
    if (!surface->is_bare_window)
        x11_succeeds(
            display->connection,
            xcb_destroy_window_checked(display->connection, (uint32_t)glx_drawable_id(surface)));
    object_withdraw(surface);
}

/* A GLXWindow dies with its X window, and no call tells us of that. Looking whenever another is
 * made keeps the buffers of dead windows from piling up. */
static void withdraw_dead_windows(const struct x11_display *display)
{
    OBJECT_FOR_EACH (struct surface, surface, OBJECT_GLX_SURFACE) {
        const void *owner = surface->object.owner;
        if ((owner != display && owner != display->server) || surface->bindings)
            continue;
        surface_use_through(surface, display->xlib);
        if (!surface_measure(surface, MEASURE_EACH_FRAME, NULL))
            withdraw(display, surface);
    }
}

/* An X window is nothing of the display's that happened to meet it first. */
static void publish(struct surface *surface, const struct x11_display *display, int screen, XID id)
{
    surface->screen = screen;
    surface->object.name = drawable_name(display, id);
    surface->object.owner = surface->is_bare_window ? (const void *)display->server : display;
    object_publish(surface, OBJECT_GLX_SURFACE);
}

/* Gives a new surface an XID, or raises BadAlloc if there is no surface. */
static XID publish_new(Display *xlib, int request, struct surface *surface, int screen)
{
    if (!surface) {
        glx_raise_core_error(xlib, request, BadAlloc, None);
        return None;
    }
    const struct x11_display *display = x11_display_get(xlib);
    const XID id = create_placeholder(display, screen);
    publish(surface, display, screen, id);
    return id;
}

static struct surface *wrap(Display *xlib, const struct x11_drawable *drawable,
                            const struct config *config)
{
    const struct x11_display *display = x11_display_get(xlib);
    if (drawable->type == SURFACE_WINDOW)
        withdraw_dead_windows(display);
    return surface_create(drawable->type, config, x11_native_create(display, drawable),
                          drawable->size);
}

static struct surface *adopt_bare_window(Display *xlib, XID id)
{
    struct x11_display *display = x11_display_get(xlib);
    struct x11_drawable window;
    if (!display || !x11_drawable_describe(display, id, &window) || window.type != SURFACE_WINDOW ||
        !window.visual)
        return NULL;

    const struct config *config =
        x11_visuals_config(&display->server->screens[window.screen],
                           x11_screen(display->connection, window.screen), window.visual, NULL);
    struct surface *surface = wrap(xlib, &window, config);
    if (surface) {
        surface->is_bare_window = true;
        publish(object_ref(surface), display, window.screen, id);
    }
    return surface;
}

struct surface *glx_drawable_find(Display *xlib, GLXDrawable id)
{
    static pthread_mutex_t adoption_lock = PTHREAD_MUTEX_INITIALIZER;
    struct surface *surface = find_drawable(xlib, id);
    if (surface || !id || reentry_is_nested())
        return surface;

    /* Threads that meet a window at the same moment must end up with the same buffers. */
    pthread_mutex_lock(&adoption_lock);
    surface = find_drawable(xlib, id);
    if (!surface)
        surface = adopt_bare_window(xlib, id);
    pthread_mutex_unlock(&adoption_lock);
    return surface;
}

struct surface *glx_drawable_find_current(Display *xlib, GLXDrawable id)
{
    const struct context *context = context_current();
    struct surface *draw = context ? context->draw : NULL;
    const uint64_t name = drawable_name(x11_display_get(xlib), id);
    if (!draw || !name || (draw->object.name != name && draw->object.alias != name))
        return glx_drawable_find(xlib, id);
    surface_use_through(draw, xlib);
    return object_ref(draw);
}

static struct surface *find_living(Display *xlib, GLXDrawable id)
{
    struct surface *surface = glx_drawable_find(xlib, id);
    if (surface && surface_measure(surface, MEASURE_EACH_FRAME, NULL))
        return surface;
    object_unref(surface);
    return NULL;
}

/* XIDs are used again, for example by the client that follows one that has gone. */
static void withdraw_if_replaced(Display *xlib, XID id)
{
    struct surface *surface = find_drawable(xlib, id);
    struct x11_drawable successor;
    if (surface && !surface_measure(surface, MEASURE_EACH_FRAME, NULL) &&
        x11_drawable_describe(x11_display_get(xlib), id, &successor))
        withdraw(x11_display_get(xlib), surface);
    object_unref(surface);
}

struct surface *glx_drawable_require(Display *xlib, int request, GLXDrawable id)
{
    struct surface *surface = find_living(xlib, id);
    if (!surface) {
        withdraw_if_replaced(xlib, id);
        surface = find_living(xlib, id);
    }
    if (!surface)
        glx_raise_error(xlib, request, GLXBadDrawable, id);
    return surface;
}

/* False after the error. */
static bool describe_native(Display *xlib, int request, struct glx_config found, XID id,
                            enum surface_type type, struct x11_drawable *drawable)
{
    if (!found.config && request == X_GLXCreateGLXPixmap)
        glx_raise_core_error(xlib, request, BadValue, None);
    else if (!found.config)
        glx_raise_error(xlib, request, GLXBadFBConfig, None);
    else if (!x11_drawable_describe(x11_display_get(xlib), id, drawable) || drawable->type != type)
        glx_raise_core_error(xlib, request, type == SURFACE_WINDOW ? BadWindow : BadPixmap, id);
    else if (!drawable->visual || drawable->screen != found.screen)
        glx_raise_core_error(xlib, request, BadMatch, id);
    else
        return true;
    return false;
}

static GLXWindow create_window(Display *xlib, GLXFBConfig handle, Window id, const int *attributes)
{
    (void)attributes;
    const struct glx_config found = glx_config_from_handle(xlib, handle);
    struct x11_drawable window;
    if (!describe_native(xlib, X_GLXCreateWindow, found, id, SURFACE_WINDOW, &window))
        return None;

    withdraw_if_replaced(xlib, id);
    struct surface *earlier = find_drawable(xlib, id);
    const bool is_taken = earlier && !earlier->is_bare_window;
    if (earlier && !is_taken && !earlier->bindings)
        object_withdraw(&earlier->object);
    object_unref(earlier);

    struct surface *surface = is_taken ? NULL : wrap(xlib, &window, found.config);
    if (surface) /* programs use the two names for each other */
        surface->object.alias = drawable_name(x11_display_get(xlib), id);
    return publish_new(xlib, X_GLXCreateWindow, surface, found.screen);
}

static GLXPixmap create_any_pixmap(Display *xlib, int request, struct glx_config found, Pixmap id)
{
    struct x11_drawable pixmap;
    if (!describe_native(xlib, request, found, id, SURFACE_PIXMAP, &pixmap))
        return None;
    return publish_new(xlib, request, wrap(xlib, &pixmap, found.config), found.screen);
}

static GLXPixmap create_glx_pixmap(Display *xlib, XVisualInfo *visual, Pixmap id)
{
    return create_any_pixmap(xlib, X_GLXCreateGLXPixmap, glx_config_from_visual(xlib, visual), id);
}

static GLXPixmap create_pixmap_sgix(Display *xlib, GLXFBConfig handle, Pixmap id)
{
    return create_any_pixmap(xlib, X_GLXCreatePixmap, glx_config_from_handle(xlib, handle), id);
}

static GLXPixmap create_pixmap(Display *xlib, GLXFBConfig handle, Pixmap id, const int *attributes)
{
    (void)attributes;
    return create_pixmap_sgix(xlib, handle, id);
}

static int attribute_or(const int *list, int name, int value)
{
    for (; list && list[0] != None; list += 2)
        if (list[0] == name)
            value = list[1];
    return value;
}

static GLXPbuffer create_any_pbuffer(Display *xlib, GLXFBConfig handle, struct extent size,
                                     const int *list)
{
    const struct glx_config found = glx_config_from_handle(xlib, handle);
    if (!found.config) {
        glx_raise_error(xlib, X_GLXCreatePbuffer, GLXBadFBConfig, None);
        return None;
    }
    const bool largest = attribute_or(list, GLX_LARGEST_PBUFFER, False);
    struct surface *surface = surface_fit_pbuffer(&size, largest)
                                  ? surface_create(SURFACE_PBUFFER, found.config, NULL, size)
                                  : NULL;
    if (surface) {
        surface->notes.largest = largest;
        surface->notes.preserved = attribute_or(list, GLX_PRESERVED_CONTENTS, True);
    }
    return publish_new(xlib, X_GLXCreatePbuffer, surface, found.screen);
}

static GLXPbuffer create_pbuffer(Display *xlib, GLXFBConfig handle, const int *list)
{
    const struct extent size = {(uint32_t)attribute_or(list, GLX_PBUFFER_WIDTH, 0),
                                (uint32_t)attribute_or(list, GLX_PBUFFER_HEIGHT, 0)};
    return create_any_pbuffer(xlib, handle, size, list);
}

static GLXPbuffer create_pbuffer_sgix(Display *xlib, GLXFBConfig handle, unsigned width,
                                      unsigned height, int *list)
{
    return create_any_pbuffer(xlib, handle, (struct extent){width, height}, list);
}

static void destroy(Display *xlib, int request, XID id, enum surface_type type, int error)
{
    struct surface *surface = find_drawable(xlib, id);
    const bool is_known = surface && surface->type == type;
    const bool exists = is_known && surface_measure(surface, MEASURE_NOW, NULL);
    if (is_known)
        withdraw(x11_display_get(xlib), surface);
    object_unref(surface);
    if (!exists)
        glx_raise_error(xlib, request, error, id);
}

static void destroy_window(Display *xlib, GLXWindow id)
{
    destroy(xlib, X_GLXDestroyWindow, id, SURFACE_WINDOW, GLXBadWindow);
}

static void destroy_pixmap(Display *xlib, GLXPixmap id)
{
    destroy(xlib, X_GLXDestroyPixmap, id, SURFACE_PIXMAP, GLXBadPixmap);
}

static void destroy_pbuffer(Display *xlib, GLXPbuffer id)
{
    destroy(xlib, X_GLXDestroyPbuffer, id, SURFACE_PBUFFER, GLXBadPbuffer);
}

const struct named_function glx_drawable_functions[] = {
    NAMED_FUNCTION(glXCreateWindow, create_window),
    NAMED_FUNCTION(glXDestroyWindow, destroy_window),
    NAMED_FUNCTION(glXCreateGLXPixmap, create_glx_pixmap),
    NAMED_FUNCTION(glXCreatePixmap, create_pixmap),
    NAMED_FUNCTION(glXCreateGLXPixmapWithConfigSGIX, create_pixmap_sgix),
    NAMED_FUNCTION(glXDestroyGLXPixmap, destroy_pixmap),
    NAMED_FUNCTION(glXDestroyPixmap, destroy_pixmap),
    NAMED_FUNCTION(glXCreatePbuffer, create_pbuffer),
    NAMED_FUNCTION(glXCreateGLXPbufferSGIX, create_pbuffer_sgix),
    NAMED_FUNCTION(glXDestroyPbuffer, destroy_pbuffer),
    NAMED_FUNCTION(glXDestroyGLXPbufferSGIX, destroy_pbuffer),
    {0},
};
