#include "winsys/x_client.h"

#include <X11/Xlib-xcb.h>

static unsigned query(const XClient &x, GLXDrawable drawable, int attribute)
{
    unsigned value = 12345;
    glXQueryDrawable(x.display, drawable, attribute, &value);
    return value;
}

static void fill_with_x(const XClient &x, Pixmap pixmap, unsigned long pixel, int rows)
{
    GC gc = DefaultGC(x.display, 0);
    XSetForeground(x.display, gc, pixel);
    XFillRectangle(x.display, pixmap, gc, 0, 0, 100, rows);
}

TEST_CASE("X and GL take turns to draw in a pixmap", "[winsys][glx]")
{
    XClient x;
    GLXFBConfig config = x.config({GLX_DOUBLEBUFFER, GENERATE(False, True)});
    Pixmap pixmap = x.pixmap(9, 8);
    fill_with_x(x, pixmap, 0x0000ff, 8);
    x.make_current(glXCreatePixmap(x.display, config, pixmap, nullptr), x.context(config));
    fill_lower_half(RED);
    glXWaitGL();
    CHECK(x.picture(pixmap).shows_only({0, 0, 9, 4}, RED, BLUE));

    fill_with_x(x, pixmap, 0x00ff00, 4);
    glXWaitX();
    CHECK(Picture::read(9, 8).shows_only({0, 0, 9, 4}, RED, GREEN));

    XFreePixmap(x.display, pixmap);
    clear_to(WHITE);
    glXWaitGL();
    glXWaitX();
    CHECK(Picture::read(9, 8).is_all(WHITE));
}

TEST_CASE("a pbuffer keeps its picture, within the size limit", "[winsys][glx]")
{
    XClient x;
    GLXFBConfig config = x.config({GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT});
    auto create = [&](int width, Bool largest) {
        const int attributes[] = {
            GLX_PBUFFER_WIDTH, width, GLX_PBUFFER_HEIGHT, 6, GLX_LARGEST_PBUFFER, largest, None};
        return glXCreatePbuffer(x.display, config, attributes);
    };
    GLXPbuffer pbuffer = create(10, False);
    x.make_current(pbuffer, x.context(config));
    clear_to(GREEN);
    x.make_current(pbuffer, x.context(config));
    CHECK(Picture::read(10, 6).is_all(GREEN));

    CHECK(create(GENERATE(1 << 30, -1), False) == None);
    CHECK(x.take_x_error() == BadAlloc);
    CHECK(int(query(x, create(1 << 30, True), GLX_WIDTH)) ==
          x.attribute(config, GLX_MAX_PBUFFER_WIDTH));
}

TEST_CASE("the SGIX functions make a pbuffer and a context", "[winsys][glx]")
{
    XClient x;
    int wanted[] = {GLX_DRAWABLE_TYPE_SGIX, GLX_PBUFFER_BIT_SGIX, None}, count = 0;
    GLXFBConfig *configs = GLX_FUNCTION(glXChooseFBConfigSGIX)(x.display, 0, wanted, &count);
    REQUIRE(count > 0);
    GLXFBConfig config = configs[0];
    XFree(configs);
    XVisualInfo *visual = GLX_FUNCTION(glXGetVisualFromFBConfigSGIX)(x.display, config);
    CHECK(GLX_FUNCTION(glXGetFBConfigFromVisualSGIX)(x.display, visual) == config);
    XFree(visual);

    GLXPbuffer pbuffer = GLX_FUNCTION(glXCreateGLXPbufferSGIX)(x.display, config, 7, 5, nullptr);
    x.make_current(pbuffer, GLX_FUNCTION(glXCreateContextWithConfigSGIX)(
                                x.display, config, GLX_RGBA_TYPE_SGIX, nullptr, True));
    clear_to(GREEN);
    CHECK(Picture::read(7, 5).is_all(GREEN));

    unsigned height = 0;
    unsigned long events = 0;
    GLX_FUNCTION(glXQueryGLXPbufferSGIX)(x.display, pbuffer, GLX_HEIGHT_SGIX, &height);
    GLX_FUNCTION(glXSelectEventSGIX)(x.display, pbuffer, GLX_BUFFER_CLOBBER_MASK_SGIX);
    GLX_FUNCTION(glXGetSelectedEventSGIX)(x.display, pbuffer, &events);
    CHECK(height == 5);
    CHECK(events == GLX_BUFFER_CLOBBER_MASK_SGIX);
    GLX_FUNCTION(glXDestroyGLXPbufferSGIX)(x.display, pbuffer);
}

TEST_CASE("the three swap controls set one interval", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    CHECK(query(x, window, GLX_SWAP_INTERVAL_EXT) == 1);
    GLX_FUNCTION(glXSwapIntervalEXT)(x.display, window, 0);
    CHECK(GLX_FUNCTION(glXGetSwapIntervalMESA)() == 0);
    CHECK(GLX_FUNCTION(glXSwapIntervalSGI)(0) == GLX_BAD_VALUE);
    CHECK(GLX_FUNCTION(glXSwapIntervalSGI)(1) == Success);
    CHECK(query(x, window, GLX_SWAP_INTERVAL_EXT) == 1);
    CHECK(GLX_FUNCTION(glXSwapIntervalMESA)(0) == Success);
    CHECK(query(x, window, GLX_SWAP_INTERVAL_EXT) == 0);
    GLX_FUNCTION(glXSwapIntervalEXT)(x.display, window, -1);
    CHECK(x.take_x_error() == BadValue);
}

TEST_CASE("a drawable of the wrong kind gets the specified X error", "[winsys][glx]")
{
    XClient x;
    Window window = x.window(8, 8);
    CHECK(glXCreateWindow(x.display, x.config(), x.pixmap(8, 8), nullptr) == None);
    CHECK(x.take_x_error() == BadWindow);
    CHECK(glXCreatePixmap(x.display, x.config(), window, nullptr) == None);
    CHECK(x.take_x_error() == BadPixmap);

    GLXWindow drawable = glXCreateWindow(x.display, x.config(), window, nullptr);
    CHECK(glXCreateWindow(x.display, x.config(), window, nullptr) == None);
    CHECK(x.take_x_error() == BadAlloc);
    glXDestroyPbuffer(x.display, drawable);
    CHECK(x.take_x_error() == x.glx_error(GLXBadPbuffer));
}

TEST_CASE("a new window can have the XID of a dead one", "[winsys][glx]")
{
    XClient x;
    GLXFBConfig config = x.config();
    const bool is_bare = GENERATE(true, false);
    const Window id = XAllocID(x.display);
    GLXContext context = x.context(config);
    for (const uint16_t width : {10, 20}) {
        xcb_create_window(XGetXCBConnection(x.display), XCB_COPY_FROM_PARENT, uint32_t(id),
                          uint32_t(DefaultRootWindow(x.display)), 0, 0, width, 8, 0,
                          XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT, 0, nullptr);
        const GLXDrawable drawable = is_bare ? id : glXCreateWindow(x.display, config, id, nullptr);
        x.make_current(drawable, context);
        CHECK(query(x, drawable, GLX_WIDTH) == width);

        XDestroyWindow(x.display, id);
        glXSwapBuffers(x.display, drawable);
        glXMakeCurrent(x.display, None, nullptr);
    }
}
