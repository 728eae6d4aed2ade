#include "winsys/x_client.h"

#include "support/validation.h"

#include <atomic>

static std::atomic<int> first_error{Success};

static int record_error(Display *, XErrorEvent *event)
{
    int none = Success;
    first_error.compare_exchange_strong(none, event->error_code);
    return 0;
}

XClient::XClient(const char *name)
    : display(XOpenDisplay(name)), earlier_handler(XSetErrorHandler(record_error))
{
    REQUIRE(display);
}

XClient::~XClient()
{
    if (display)
        close();
    XSetErrorHandler(earlier_handler);
    CHECK_THAT(take_validation_errors(), Catch::Matchers::Equals(""));
}

void XClient::close()
{
    CHECK(take_x_error() == Success);
    XCloseDisplay(display);
    display = nullptr;
}

GLXFBConfig XClient::config(std::vector<int> attributes) const
{
    attributes.push_back(None);
    int count = 0;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, attributes.data(), &count);
    GLXFBConfig best = count > 0 ? configs[0] : nullptr;
    XFree(configs);
    return best;
}

int XClient::attribute(GLXFBConfig config, int name) const
{
    int value = -1;
    CHECK(glXGetFBConfigAttrib(display, config, name, &value) == Success);
    return value;
}

GLXContext XClient::context(GLXFBConfig config, GLXContext share) const
{
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, share, True);
    REQUIRE(context);
    return context;
}

Window XClient::window(int width, int height, VisualID visual) const
{
    XVisualInfo wanted = {};
    wanted.visualid = visual ? visual : XVisualIDFromVisual(DefaultVisual(display, 0));
    int count = 0;
    XVisualInfo *info = XGetVisualInfo(display, VisualIDMask, &wanted, &count);
    REQUIRE(info);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {};
    attributes.colormap = XCreateColormap(display, root, info->visual, AllocNone);
    Window window = XCreateWindow(display, root, 0, 0, width, height, 0, info->depth, InputOutput,
                                  info->visual, CWColormap | CWBorderPixel, &attributes);
    XFree(info);
    XMapRaised(display, window);
    return window;
}

Pixmap XClient::pixmap(int width, int height) const
{
    return XCreatePixmap(display, DefaultRootWindow(display), width, height,
                         DefaultDepth(display, 0));
}

void XClient::make_current(GLXDrawable drawable, GLXContext context) const
{
    REQUIRE(glXMakeCurrent(display, drawable, context));
    require_vellum();
}

Window XClient::current_window(int width, int height) const
{
    Window made = window(width, height);
    make_current(made, context(config()));
    return made;
}

static int channel(unsigned long pixel, unsigned long mask)
{
    return static_cast<int>(((pixel & mask) * 255 + mask / 2) / mask);
}

Picture XClient::picture(Drawable drawable) const
{
    Window root;
    int x, y;
    unsigned width, height, border, depth;
    REQUIRE(XGetGeometry(display, drawable, &root, &x, &y, &width, &height, &border, &depth));
    XImage *image = XGetImage(display, drawable, 0, 0, width, height, AllPlanes, ZPixmap);
    REQUIRE(image);
    const Visual *visual = DefaultVisual(display, 0);
    Picture picture{image->width, image->height, {}};
    for (y = image->height - 1; y >= 0; y--) {
        for (x = 0; x < image->width; x++) {
            unsigned long pixel = XGetPixel(image, x, y);
            picture.pixels.push_back({channel(pixel, visual->red_mask),
                                      channel(pixel, visual->green_mask),
                                      channel(pixel, visual->blue_mask)});
        }
    }
    XDestroyImage(image);
    return picture;
}

int XClient::take_x_error() const
{
    XSync(display, False);
    return first_error.exchange(Success);
}

int XClient::glx_error(int code) const
{
    int error_base = 0, event_base = 0;
    glXQueryExtension(display, &error_base, &event_base);
    return error_base + code;
}

void require_vellum()
{
    const char *renderer = reinterpret_cast<const char *>(glGetString(GL_RENDERER));
    REQUIRE(renderer);
    REQUIRE_THAT(renderer, Catch::Matchers::StartsWith("Vellum ("));
}

void fill_lower_half(Color color)
{
    set_color(color);
    glRecti(-1, -1, 1, 0);
}
