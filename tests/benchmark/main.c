/* Times a workload on whichever OpenGL driver the environment selects.
 *
 *   workloads                      lists the workloads
 *   workloads [OPTION...] NAME     prints milliseconds a frame, peak kilobytes, and the renderer
 *     -t SECONDS   how long to draw      -f FRAMES    or how many frames
 *     -s SCALE     of a probe            -n           never swap
 *     -o FILE      saves frame 0 as a PPM picture */
#include "benchmark/workloads.h"

#include <GL/glx.h>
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
    bool swaps;
    const char *picture;
    Display *display;
    Window window;
};

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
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
    for (int option; (option = getopt(argc, argv, "t:f:s:no:")) != -1;) {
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
        else
            return false;
    }
    if (optind + 1 == argc && !(run->workload = find_workload(workloads, argv[optind])))
        run->workload = find_workload(probes, argv[optind]);
    return run->workload != NULL;
}

static bool open_window(struct run *run)
{
    int wanted[] = {GLX_RGBA, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_DOUBLEBUFFER, None};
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
    run->workload->draw((struct frame){number, run->scale});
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
    double start = now();
    int frames = 0;
    while (frames < least_frames || now() - start < least_seconds) {
        draw_frame(run, ++frames);
        if (run->swaps)
            glXSwapBuffers(run->display, run->window);
    }
    glFinish();
    return (now() - start) / frames;
}

int main(int argc, char **argv)
{
    double start = now();
    struct run run = {.seconds = 1, .scale = 1, .swaps = true};
    for (const struct workload *workload = workloads; argc == 1 && workload->name; workload++)
        puts(workload->name);
    if (argc == 1)
        return 0;
    if (!read_arguments(&run, argc, argv) || !open_window(&run)) {
        fputs("workloads: wrong arguments, or no OpenGL window\n", stderr);
        return 2;
    }

    restart_random();
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (unsigned char)below(256);
    draw_frame(&run, 0);
    glFinish();
    double seconds = now() - start;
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
