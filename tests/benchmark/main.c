/* Times a workload on whichever OpenGL driver the environment selects.
 *
 *   workloads                      lists the workloads
 *   workloads cliffs               lists the families of commands, which run in the same way
 *   workloads [OPTION...] NAME     prints milliseconds a frame, peak kilobytes, and the renderer
 *     -t SECONDS   how long to draw      -f FRAMES    or how many frames
 *     -s SCALE     of a probe            -n           never swap
 *     -o FILE      saves frame 0 as a PPM picture
 *     -p           draws into a pbuffer, with no display
 *     -c           counts the process's CPU time, not the clock's
 *
 * A workload whose name ends in -msaa gets four samples a pixel. In a window, one whose name has
 * stencil or accum in it gets that buffer. */
#include "benchmark/workloads.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

struct run {
    const struct workload *workload;
    double seconds;
    int frames, scale;
    bool swaps, is_offscreen;
    clockid_t clock;
    const char *picture;
    Display *display;
    Window window;
};

static double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

static const struct workload *find_workload(const struct workload *list, const char *name)
{
    while (list->name && strcmp(list->name, name) != 0)
        list++;
    return list->name ? list : NULL;
}

static bool read_arguments(struct run *run, int argc, char **argv)
{
    for (int option; (option = getopt(argc, argv, "t:f:s:no:pc")) != -1;) {
        if (option == 't')
            run->seconds = atof(optarg);
        else if (option == 'f')
            run->frames = atoi(optarg);
        else if (option == 's')
            run->scale = atoi(optarg);
        else if (option == 'n')
            run->swaps = false;
        else if (option == 'o')
            run->picture = optarg;
        else if (option == 'p')
            run->is_offscreen = true;
        else if (option == 'c')
            run->clock = CLOCK_PROCESS_CPUTIME_ID;
        else
            return false;
    }
    const struct workload *lists[] = {workloads, probes, cliffs, NULL};
    for (size_t i = 0; lists[i] && optind + 1 == argc && !run->workload; i++)
        run->workload = find_workload(lists[i], argv[optind]);
    return run->workload != NULL;
}

static int samples_of(const struct run *run)
{
    return strstr(run->workload->name, "-msaa") ? 4 : 0;
}

/* libEGL is loaded only on demand, so that it adds nothing to the start-up time under GLX. */
#define EGL(function) ((__typeof__(function) *)dlsym(library, #function))

static bool open_pbuffer(const struct run *run)
{
    void *library = dlopen("libEGL.so.1", RTLD_LAZY);
    if (!library)
        return false;
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,
                             EGL_RED_SIZE,
                             8,
                             EGL_DEPTH_SIZE,
                             24,
                             EGL_SAMPLES,
                             samples_of(run),
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};
    EGLDisplay display = EGL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config;
    EGLint count;
    if (!EGL(eglInitialize)(display, NULL, NULL) || !EGL(eglBindAPI)(EGL_OPENGL_API) ||
        !EGL(eglChooseConfig)(display, wanted, &config, 1, &count) || count == 0)
        return false;
    EGLSurface surface = EGL(eglCreatePbufferSurface)(display, config, size);
    EGLContext context = EGL(eglCreateContext)(display, config, NULL, NULL);
    return surface && context && EGL(eglMakeCurrent)(display, surface, surface, context);
}

static bool open_window(struct run *run)
{
    const char *name = run->workload->name;
    int wanted[] = {GLX_RGBA,
                    GLX_RED_SIZE,
                    8,
                    GLX_DEPTH_SIZE,
                    24,
                    GLX_DOUBLEBUFFER,
                    GLX_SAMPLES,
                    samples_of(run),
                    GLX_STENCIL_SIZE,
                    strstr(name, "stencil") != NULL,
                    GLX_ACCUM_RED_SIZE,
                    strstr(name, "accum") != NULL,
                    None};
    Display *display = run->display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, DefaultScreen(display), wanted) : NULL;
    if (!visual)
        return false;
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    run->window = XCreateWindow(display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput,
                                visual->visual, CWColormap | CWBorderPixel, &attributes);
    XMapWindow(display, run->window);
    XSync(display, False);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    return context && glXMakeCurrent(display, run->window, context);
}

static void draw_frame(const struct run *run, int number)
{
    restart_random();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    run->workload->draw((struct frame){number, run->scale, run->workload->form});
}

static bool save_frame(const char *path)
{
    static unsigned char rgb[HEIGHT][WIDTH][3];
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, rgb);
    fprintf(file, "P6 %d %d 255\n", WIDTH, HEIGHT);
    for (int y = HEIGHT; y--;)
        fwrite(rgb[y], 3, WIDTH, file);
    return fclose(file) == 0;
}

/* Returns the seconds that a frame took. */
static double draw_frames(const struct run *run, int least_frames, double least_seconds)
{
    const double start = read_clock(run->clock), end = read_clock(CLOCK_MONOTONIC) + least_seconds;
    int frames = 0;
    while (frames < least_frames || read_clock(CLOCK_MONOTONIC) < end) {
        draw_frame(run, ++frames);
        /* A pbuffer has no swap to hold the program back, so its frames end with a wait. */
        if (run->swaps && run->is_offscreen)
            glFinish();
        else if (run->swaps)
            glXSwapBuffers(run->display, run->window);
    }
    glFinish();
    return (read_clock(run->clock) - start) / frames;
}

int main(int argc, char **argv)
{
    const double launched = read_clock(CLOCK_MONOTONIC);
    struct run run = {.seconds = 1, .scale = 1, .swaps = true, .clock = CLOCK_MONOTONIC};
    if (argc == 1 || strcmp(argv[1], "cliffs") == 0) {
        for (const struct workload *each = argc == 1 ? workloads : cliffs; each->name; each++)
            puts(each->name);
        return 0;
    }
    if (!read_arguments(&run, argc, argv) ||
        !(run.is_offscreen ? open_pbuffer(&run) : open_window(&run))) {
        fputs("workloads: wrong arguments, or no OpenGL context\n", stderr);
        return 2;
    }

    restart_random();
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (unsigned char)below(256);
    draw_frame(&run, 0);
    glFinish();
    /* CPU time counts from the start of the process by itself. */
    double seconds = read_clock(run.clock) - (run.clock == CLOCK_MONOTONIC ? launched : 0);
    if (run.picture && !save_frame(run.picture)) {
        perror(run.picture);
        return 2;
    }
    if (run.frames || strncmp(run.workload->name, "cold-", 5) != 0) {
        draw_frames(&run, 3, run.frames ? 0 : 0.3);
        seconds = run.frames ? draw_frames(&run, run.frames, 0) : draw_frames(&run, 5, run.seconds);
    }

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.3f %ld %s\n", 1000 * seconds, usage.ru_maxrss, glGetString(GL_RENDERER));
    return glGetError() != GL_NO_ERROR;
}
