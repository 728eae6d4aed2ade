/* A connection to the X server, for tests that use GLX or EGL directly. */
#ifndef VELLUM_TESTS_WINSYS_X_CLIENT_H
#define VELLUM_TESTS_WINSYS_X_CLIENT_H

#include "support/canvas.h"

#define GLX_GLXEXT_PROTOTYPES 1
#include <GL/glx.h>
#include <X11/Xmd.h>
#include <vector>

#include <GL/glxproto.h>

#define GLX_FUNCTION(name) \
    reinterpret_cast<decltype(&name)>(glXGetProcAddress(reinterpret_cast<const GLubyte *>(#name)))

/* Destruction closes the display with whatever is still on it. It fails the test on an X error
 * that was not taken, or on a Vulkan validation error. */
class XClient
{
  public:
    explicit XClient(const char *name = nullptr);
    ~XClient();
    void close();

    /* The best one for pairs of attribute and value. */
    GLXFBConfig config(std::vector<int> attributes = {GLX_DOUBLEBUFFER, True}) const;
    int attribute(GLXFBConfig config, int name) const;
    GLXContext context(GLXFBConfig config, GLXContext share = nullptr) const;
    /* Mapped, and on top. */
    Window window(int width, int height, VisualID visual = None) const;
    Pixmap pixmap(int width, int height) const;
    /* Requires that it succeeds, and that Vellum is the renderer. */
    void make_current(GLXDrawable drawable, GLXContext context) const;
    /* A new window with a new double-buffered context current on it. */
    Window current_window(int width, int height) const;

    /* What the server holds, with row 0 at the bottom. */
    Picture picture(Drawable drawable) const;
    /* The code of the first X error since the last call, or Success. */
    int take_x_error() const;
    int glx_error(int code) const;

    Display *display;

  private:
    XErrorHandler earlier_handler;
};

void require_vellum();
/* Draws with the identity projection that a new context has, over the viewport's lower half. */
void fill_lower_half(Color color);

#endif
