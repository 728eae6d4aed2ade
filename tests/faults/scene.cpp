#include "tests/faults/scene.h"

#include <GL/glx.h>
#include <X11/Xutil.h>
#include <cstring>
#include <functional>
#include <stdexcept>

namespace
{

bool has_x_error;

struct Stage {
    Display *display = XOpenDisplay(nullptr);
    Window window = None;
    GLXContext context = nullptr;

    bool open()
    {
        int attributes[] = {GLX_RGBA,
                            GLX_DOUBLEBUFFER,
                            GLX_DEPTH_SIZE,
                            16,
                            GLX_STENCIL_SIZE,
                            8,
                            GLX_ACCUM_RED_SIZE,
                            8,
                            None};
        XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), attributes);
        if (!visual)
            return false;
        const Window root = RootWindow(display, visual->screen);
        XSetWindowAttributes settings = {};
        settings.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
        window = XCreateWindow(display, root, 0, 0, SCENE_SIZE / 2, SCENE_SIZE, 0, visual->depth,
                               InputOutput, visual->visual, CWColormap | CWBorderPixel, &settings);
        XMapWindow(display, window);
        context = glXCreateContext(display, visual, nullptr, True);
        XFree(visual);
        return context && glXMakeCurrent(display, window, context);
    }

    ~Stage()
    {
        if (glXGetCurrentContext())
            glXMakeCurrent(display, None, nullptr);
        if (context)
            glXDestroyContext(display, context);
        XCloseDisplay(display);
    }

    std::string screenshot() const
    {
        XImage *image = XGetImage(display, window, 0, 0, SCENE_SIZE, SCENE_SIZE, 0xffffff, ZPixmap);
        std::string pixels(image->data, size_t(image->bytes_per_line) * SCENE_SIZE);
        XDestroyImage(image);
        return pixels;
    }
};

Outcome perform(const std::function<void(Stage &, Outcome &)> &play)
{
    XInitThreads();
    XSetErrorHandler([](Display *, XErrorEvent *) { return int(has_x_error = true); });
    has_x_error = false;
    Outcome outcome;
    Stage stage;
    if (!stage.display)
        throw std::runtime_error("no X display: run this with ./dev faults");
    if (stage.open()) {
        const char *renderer = reinterpret_cast<const char *>(glGetString(GL_RENDERER));
        if (!renderer || strncmp(renderer, "Vellum (", 8) != 0)
            throw std::runtime_error("the renderer is not Vellum");
        play(stage, outcome);
    } else {
        outcome.window_system_refused = true;
    }
    XSync(stage.display, False);
    outcome.window_system_refused |= has_x_error;
    return outcome;
}

void draw_frame(const Stage &stage, Outcome &outcome, void (*draw)(std::string &))
{
    GLubyte pixels[SCENE_SIZE][SCENE_SIZE][4] = {};
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    draw(outcome.results);
    glPopClientAttrib();
    glPopAttrib();
    glReadPixels(0, 0, SCENE_SIZE, SCENE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    append(outcome.results, pixels);
    glXSwapBuffers(stage.display, stage.window);
}

void play_scene(Stage &stage, Outcome &outcome)
{
    glClearColor(0, 0, 0.25F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glXSwapBuffers(stage.display, stage.window);
    XResizeWindow(stage.display, stage.window, SCENE_SIZE, SCENE_SIZE);
    glXWaitX();
    glViewport(0, 0, SCENE_SIZE, SCENE_SIZE);
    glMatrixMode(GL_PROJECTION);
    glOrtho(0, SCENE_SIZE, 0, SCENE_SIZE, -9, 9);
    glMatrixMode(GL_MODELVIEW);

    for (const auto draw : {draw_geometry, draw_images, draw_with_programs})
        draw_frame(stage, outcome, draw);
    /* A window may miss a frame, so the last is shown twice. */
    for (int i = 0; i < 2; i++)
        draw_frame(stage, outcome, [](std::string &) { glRecti(3, 3, 20, 9); });
    glFinish();
    outcome.first_error = glGetError();
    outcome.window = stage.screenshot();
}

} // namespace

Outcome run_scene()
{
    return perform(play_scene);
}

void run_idle_scene()
{
    perform([](Stage &, Outcome &) {
        for (int i = 0; i < 40; i++) {
            GLuint pixel;
            glClear(GL_COLOR_BUFFER_BIT);
            glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
        }
    });
}
