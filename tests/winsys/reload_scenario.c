/* Loads libGL, draws and unloads it, several times, as SDL does when a game changes video mode.
 * The exit status is 0 if every round drew on Vellum. */
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LOADED(name) ((__typeof__(name) *)dlsym(library, #name))

static bool draw_once(void *library, bool leave_current)
{
    Display *display = XOpenDisplay(NULL);
    const Window window =
        XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 8, 8, 0, 0, 0);
    XMapWindow(display, window);
    XVisualInfo *visual =
        LOADED(glXChooseVisual)(display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    GLXContext context = LOADED(glXCreateContext)(display, visual, NULL, True);
    XFree(visual);
    LOADED(glXMakeCurrent)(display, window, context);

    GLubyte pixel[4] = {0};
    LOADED(glClearColor)(0, 1, 0, 1);
    LOADED(glClear)(GL_COLOR_BUFFER_BIT);
    LOADED(glReadPixels)(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    LOADED(glXSwapBuffers)(display, window);
    const char *renderer = (const char *)LOADED(glGetString)(GL_RENDERER);
    const bool worked = pixel[1] == 255 && strncmp(renderer, "Vellum", 6) == 0;

    if (!leave_current) {
        LOADED(glXMakeCurrent)(display, None, NULL);
        LOADED(glXDestroyContext)(display, context);
    }
    XCloseDisplay(display);
    return worked;
}

int main(void)
{
    alarm(120);
    for (int round = 0; round < 4; round++) {
        void *library = dlopen("libGL.so.1", RTLD_NOW);
        if (!library || !draw_once(library, round % 2) || dlclose(library) != 0)
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}
