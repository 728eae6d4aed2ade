/* A technical drawing in plain OpenGL 1.1 on GLX: dashed, wide and smooth lines, and hatching.
 *
 *     drawing                  shows it, until Escape or Q is pressed
 *     drawing --save FILE.png  saves it and exits
 */
#include <GL/glx.h>
#include <X11/keysym.h>
#include <math.h>
#include <png.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "flange.h"

enum { PIXELS_PER_MILLIMETRE = 3 };

struct view {
    Display *display;
    Window window;
    GLXContext context;
    Atom close_request;
    int width, height;
};

static bool open_view(struct view *view)
{
    Display *display = view->display;
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
    XVisualInfo *visual = glXChooseVisual(display, DefaultScreen(display), wanted);
    if (!visual)
        return false;

    const Window root = RootWindow(display, visual->screen);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone),
        .event_mask = ExposureMask | StructureNotifyMask | KeyPressMask,
    };
    view->width = SHEET_WIDTH * PIXELS_PER_MILLIMETRE;
    view->height = SHEET_HEIGHT * PIXELS_PER_MILLIMETRE;
    view->window =
        XCreateWindow(display, root, 0, 0, view->width, view->height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWEventMask | CWBorderPixel, &attributes);
    XStoreName(display, view->window, "Coupling flange");
    view->close_request = XInternAtom(display, "WM_DELETE_WINDOW", False);
    XSetWMProtocols(display, view->window, &view->close_request, 1);
    XMapWindow(display, view->window);

    view->context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    return view->context && glXMakeCurrent(display, view->window, view->context);
}

static void draw(const struct view *view)
{
    const double scale =
        fmin((double)view->width / SHEET_WIDTH, (double)view->height / SHEET_HEIGHT);
    glViewport(0, 0, view->width, view->height);
    glClearColor(0.984F, 0.976F, 0.953F, 1);
    glClear(GL_COLOR_BUFFER_BIT);

    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, view->width, 0, view->height, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    /* The half puts whole millimetres on the centres of pixels, which keeps thin lines sharp. */
    glTranslated(floor((view->width - scale * SHEET_WIDTH) / 2) + 0.5,
                 floor((view->height - scale * SHEET_HEIGHT) / 2) + 0.5, 0);
    glScaled(scale, scale, 1);
    flange_draw_sheet();
}

static bool save(const struct view *view, const char *path)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)view->width,
                       .height = (png_uint_32)view->height,
                       .format = PNG_FORMAT_RGB};
    void *pixels = calloc(image.height, (size_t)image.width * 3);
    if (!pixels) {
        perror("drawing");
        return false;
    }
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, view->width, view->height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    const int bottom_up_stride = -3 * view->width;
    const bool is_saved = png_image_write_to_file(&image, path, 0, pixels, bottom_up_stride, NULL);
    if (!is_saved)
        fprintf(stderr, "drawing: cannot save %s: %s\n", path, image.message);
    free(pixels);
    return is_saved;
}

/* Returns true when it is time to draw, and false when the user has had enough. */
static bool wait_for_exposure(struct view *view)
{
    bool is_stale = false;
    while (!is_stale || XPending(view->display)) {
        XEvent event;
        XNextEvent(view->display, &event);
        is_stale |= event.type == Expose;
        if (event.type == ConfigureNotify) {
            view->width = event.xconfigure.width;
            view->height = event.xconfigure.height;
        }
        const KeySym key = event.type == KeyPress ? XLookupKeysym(&event.xkey, 0) : NoSymbol;
        if (key == XK_Escape || key == XK_q ||
            (event.type == ClientMessage && (Atom)event.xclient.data.l[0] == view->close_request))
            return false;
    }
    return true;
}

static bool run(struct view *view, const char *path)
{
    if (!open_view(view)) {
        fputs("drawing: cannot get an OpenGL context\n", stderr);
        return false;
    }
    printf("Drawing on %s\n", (const char *)glGetString(GL_RENDERER));
    while (wait_for_exposure(view)) {
        draw(view);
        if (path)
            return save(view, path);
        glXSwapBuffers(view->display, view->window);
    }
    return true;
}

int main(int argc, char **argv)
{
    const bool saves = argc == 3 && strcmp(argv[1], "--save") == 0;
    if (argc > 1 && !saves) {
        fputs("Usage: drawing [--save FILE.png]\n", stderr);
        return 2;
    }
    struct view view = {.display = XOpenDisplay(NULL)};
    if (!view.display) {
        fputs("drawing: cannot open the X display; without one, use xvfb-run\n", stderr);
        return EXIT_FAILURE;
    }
    const bool succeeded = run(&view, saves ? argv[2] : NULL);
    if (view.context) {
        glXMakeCurrent(view.display, None, NULL);
        glXDestroyContext(view.display, view.context);
    }
    XCloseDisplay(view.display);
    return succeeded ? EXIT_SUCCESS : EXIT_FAILURE;
}
