#include "support/canvas.h"
#include "support/validation.h"

#include <GL/glx.h>

/* One connection serves the whole run, as in a real program. */
static Display *shared_display()
{
    static Display *display = XInitThreads() ? XOpenDisplay(nullptr) : nullptr;
    return display;
}

static GLXFBConfig choose_config(Display *display, unsigned options)
{
    int accumulation_bits = options & ACCUMULATION ? 16 : 0;
    const int attributes[][2] = {
        {GLX_RED_SIZE, 8},
        {GLX_ALPHA_SIZE, 8},
        {GLX_DEPTH_SIZE, 24},
        {GLX_STENCIL_SIZE, 8},
        {GLX_DOUBLEBUFFER, !(options & SINGLE_BUFFER)},
        {GLX_ACCUM_RED_SIZE, accumulation_bits},
        {GLX_ACCUM_ALPHA_SIZE, accumulation_bits},
        {GLX_SAMPLES, options & MULTISAMPLE ? 4 : 0},
        {None, None},
    };
    int count = 0;
    GLXFBConfig *configs =
        glXChooseFBConfig(display, DefaultScreen(display), &attributes[0][0], &count);
    GLXFBConfig config = count > 0 ? configs[0] : nullptr;
    XFree(configs);
    return config;
}

struct Canvas::Glx {
    Display *display = shared_display();
    Colormap colormap = None;
    Window window = None;
    GLXWindow drawable = None;
    GLXContext context = nullptr;

    void open_window(GLXFBConfig config, int width, int height)
    {
        XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
        REQUIRE(visual);
        Window root = RootWindow(display, visual->screen);
        XSetWindowAttributes attributes = {};
        attributes.colormap = colormap = XCreateColormap(display, root, visual->visual, AllocNone);
        window = XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                               visual->visual, CWColormap | CWBorderPixel, &attributes);
        XFree(visual);
        XMapWindow(display, window);
        XSync(display, False);
        drawable = glXCreateWindow(display, config, window, nullptr);
    }

    ~Glx()
    {
        if (context && glXGetCurrentContext() == context)
            glXMakeCurrent(display, None, nullptr);
        if (context)
            glXDestroyContext(display, context);
        if (!window)
            return;
        glXDestroyWindow(display, drawable);
        XDestroyWindow(display, window);
        XFreeColormap(display, colormap);
        XSync(display, False);
    }
};

Canvas::Canvas(int width, int height, unsigned options, const Canvas *share)
    : width(width), height(height), glx(std::make_unique<Glx>())
{
    if (!glx->display)
        FAIL("no X display: run the tests with ./dev test");
    GLXFBConfig config = choose_config(glx->display, options);
    REQUIRE(config);
    glx->open_window(config, width, height);
    glx->context = glXCreateNewContext(glx->display, config, GLX_RGBA_TYPE,
                                       share ? share->glx->context : nullptr, True);
    REQUIRE(glx->context);
    make_current();

    /* GLVND falls back to Mesa without a word. */
    const char *renderer = reinterpret_cast<const char *>(glGetString(GL_RENDERER));
    REQUIRE(renderer);
    REQUIRE_THAT(renderer, Catch::Matchers::StartsWith("Vellum ("));

    glMatrixMode(GL_PROJECTION);
    glOrtho(0, width, 0, height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

Canvas::~Canvas()
{
    if (glXGetCurrentContext() == glx->context) {
        glFinish();
        GlError error_left_behind = take_error();
        CHECK(error_left_behind == GL_NO_ERROR);
    }
    glx.reset();
    std::string errors = take_validation_errors();
    if (!errors.empty())
        FAIL_CHECK(errors);
}

/* Catch2's assertions are not thread-safe, and tests call this from threads of their own. */
void Canvas::make_current() const
{
    if (!glXMakeContextCurrent(glx->display, glx->drawable, glx->drawable, glx->context))
        throw std::runtime_error("glXMakeContextCurrent failed");
}

void Canvas::release() const
{
    glXMakeCurrent(glx->display, None, nullptr);
}

void Canvas::swap() const
{
    glXSwapBuffers(glx->display, glx->drawable);
}

Picture Canvas::read() const
{
    return Picture::read(width, height);
}

Color Canvas::pixel(int x, int y) const
{
    GLubyte bytes[4] = {};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return {bytes[0], bytes[1], bytes[2], bytes[3]};
}

float Canvas::depth(int x, int y) const
{
    GLfloat value = -1;
    glReadPixels(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &value);
    return value;
}

int Canvas::stencil(int x, int y) const
{
    GLint value = -1;
    glReadPixels(x, y, 1, 1, GL_STENCIL_INDEX, GL_INT, &value);
    return value;
}

void set_color(Color color)
{
    glColor4ub(color.r, color.g, color.b, color.a);
}

void clear_to(Color color)
{
    glClearColor(color.r / 255.F, color.g / 255.F, color.b / 255.F, color.a / 255.F);
    glClear(GL_COLOR_BUFFER_BIT);
}

GlError take_error()
{
    return {glGetError()};
}

bool operator==(GlError error, GLenum code)
{
    return error.code == code;
}

std::ostream &operator<<(std::ostream &out, GlError error)
{
    static const char *const names[] = {
        "GL_INVALID_ENUM",
        "GL_INVALID_VALUE",
        "GL_INVALID_OPERATION",
        "GL_STACK_OVERFLOW",
        "GL_STACK_UNDERFLOW",
        "GL_OUT_OF_MEMORY",
        "GL_INVALID_FRAMEBUFFER_OPERATION",
    };
    if (error.code - GL_INVALID_ENUM < std::size(names))
        return out << names[error.code - GL_INVALID_ENUM];
    return error.code == GL_NO_ERROR ? out << "GL_NO_ERROR" : out << error.code;
}

GLint get_integer(GLenum name)
{
    GLint values[64] = {};
    glGetIntegerv(name, values);
    return values[0];
}

GLfloat get_float(GLenum name)
{
    GLfloat values[64] = {};
    glGetFloatv(name, values);
    return values[0];
}
