/* Programs that ask for what Vellum lacks. Usage: refusal-scenarios NAME. */
#include <EGL/egl.h>
#include <GL/glx.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static Display *display;

static int ignore_error(Display *unused, XErrorEvent *event)
{
    (void)unused;
    (void)event;
    return 0;
}

static GLXContext create_context(int major, int minor)
{
    const PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)glXGetProcAddress(
            (const GLubyte *)"glXCreateContextAttribsARB");
    const int list[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor,
                        None};
    int count;
    GLXFBConfig *configs = glXChooseFBConfig(display, 0, NULL, &count);
    GLXFBConfig config = configs[0];
    XFree(configs);
    return create(display, config, NULL, True, list);
}

static void ask_for_stereo(void)
{
    XFree(glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_STEREO, None}));
}

static void ask_for_opengl_es(void)
{
    EGLDisplay egl = eglGetDisplay(display);
    EGLint count;
    eglInitialize(egl, NULL, NULL);
    eglChooseConfig(egl, (EGLint[]){EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_NONE}, NULL, 0,
                    &count);
}

static void die_of_the_x_error(void)
{
    create_context(3, 3);
}

static void try_newer_versions(void)
{
    XSetErrorHandler(ignore_error);
    ask_for_stereo();
    create_context(4, 6);
    create_context(3, 2);
}

static void fall_back(void)
{
    try_newer_versions();
    create_context(2, 1);
}

static void linger_until_killed(void)
{
    try_newer_versions();
    pause();
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {
        {"stereo", ask_for_stereo},      {"opengl-es", ask_for_opengl_es},
        {"x-error", die_of_the_x_error}, {"give-up", try_newer_versions},
        {"fall-back", fall_back},        {"linger", linger_until_killed},
    };
    alarm(240);
    display = XOpenDisplay(NULL);
    for (size_t i = 0; display && argc == 2 && i < sizeof scenarios / sizeof scenarios[0]; i++) {
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            scenarios[i].run();
            return EXIT_SUCCESS;
        }
    }
    return EXIT_FAILURE;
}
