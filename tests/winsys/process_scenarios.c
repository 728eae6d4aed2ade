/* Things that programs do to their process. Usage: process-scenarios NAME. The exit status is 0 if
 * all went well, and the first thing that did not is printed. */
#include <GL/glx.h>
#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXPECT(condition) expect(condition, #condition)

struct client {
    Display *display;
    XVisualInfo *visual;
    Window window;
    GLXContext context;
};

static struct client client;

static void expect(bool holds, const char *text)
{
    if (!holds) {
        fprintf(stderr, "failed: %s\n", text);
        _exit(EXIT_FAILURE);
    }
}

static void open_window(void)
{
    client.display = XOpenDisplay(NULL);
    EXPECT(client.display);
    client.visual = glXChooseVisual(client.display, 0, (int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None});
    EXPECT(client.visual);
    client.window = XCreateSimpleWindow(client.display, DefaultRootWindow(client.display), 0, 0, 64,
                                        64, 0, 0, 0);
    XMapWindow(client.display, client.window);
}

static void create_context(void)
{
    client.context = glXCreateContext(client.display, client.visual, NULL, True);
    EXPECT(client.context && glXMakeCurrent(client.display, client.window, client.context));
    EXPECT(strncmp((const char *)glGetString(GL_RENDERER), "Vellum", 6) == 0);
}

static void draw(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    glColor3f(0, 1, 0);
    glRecti(-1, -1, 1, 1);
}

static void expect_drawing_to_work(void)
{
    GLubyte pixel[4] = {0};
    draw();
    glReadPixels(1, 1, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    EXPECT(pixel[0] == 0 && pixel[1] == 255);
    glXSwapBuffers(client.display, client.window);
}

static void exit_with_frames_queued(void)
{
    open_window();
    create_context();
    for (int frame = 0; frame < 5; frame++) {
        draw();
        glXSwapBuffers(client.display, client.window);
    }
}

static void *exit_soon(void *unused)
{
    (void)unused;
    usleep(50000);
    exit(EXIT_SUCCESS);
}

static void exit_from_another_thread(void)
{
    exit_with_frames_queued();
    /* Only the main thread's exit can be held up until lavapipe's first compile is over. */
    glFinish();
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, exit_soon, NULL) == 0);
    for (;;) {
        draw();
        glXSwapBuffers(client.display, client.window);
    }
}

static void exit_at_once(int number)
{
    (void)number;
    exit(EXIT_SUCCESS);
}

/* As SDL does for a game. */
static void shut_down_and_exit(int number)
{
    glDeleteTextures(1, &(GLuint){1});
    glFinish();
    glXMakeCurrent(client.display, None, NULL);
    glXDestroyContext(client.display, client.context);
    XDestroyWindow(client.display, client.window);
    XCloseDisplay(client.display);
    exit_at_once(number);
}

static bool main_thread_sleeps(void)
{
    char status[128] = "";
    const int file = open("/proc/self/stat", O_RDONLY);
    EXPECT(read(file, status, sizeof status - 1) > 0);
    close(file);
    return strstr(status, ") S ") != NULL;
}

/* A signal that came inside malloc would hang such handlers whatever the driver did. */
static void *signal_during_a_wait(void *main_thread)
{
    enum { SECONDS_TO_EXIT = 5 };
    do
        usleep(1000);
    while (!main_thread_sleeps());
    alarm(SECONDS_TO_EXIT);
    pthread_kill(*(pthread_t *)main_thread, SIGUSR1);
    return NULL;
}

static void draw_until_signal(void (*handler)(int), bool finishes)
{
    pthread_t self = pthread_self(), signaller;
    open_window();
    XResizeWindow(client.display, client.window, 300, 300);
    create_context();
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE);
    signal(SIGUSR1, handler);
    for (int frame = 0;; frame++) {
        if (frame == 8)
            EXPECT(pthread_create(&signaller, NULL, signal_during_a_wait, &self) == 0);
        for (int i = 0; i < 100; i++)
            glRecti(-1, -1, 1, 1);
        glXSwapBuffers(client.display, client.window);
        if (finishes)
            glFinish();
    }
}

static void exit_in_a_handler(void)
{
    draw_until_signal(exit_at_once, true);
}

static void shut_down_during_a_finish(void)
{
    draw_until_signal(shut_down_and_exit, true);
}

static void shut_down_during_a_swap(void)
{
    draw_until_signal(shut_down_and_exit, false);
}

static void expect_child_to_succeed(void (*work)(void))
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(30);
        work();
        exit(EXIT_SUCCESS);
    }
    int status = -1;
    EXPECT(waitpid(child, &status, 0) == child && status == 0);
}

static void do_nothing(void) {}

static void use_the_parents_context(void)
{
    draw();
    glFinish();
}

static void expect_no_context(void)
{
    XFree(client.visual);
    open_window();
    for (int attempt = 0; attempt < 2; attempt++)
        EXPECT(!glXCreateContext(client.display, client.visual, NULL, True));
    XSync(client.display, False);
}

static void fork_with_a_context(void)
{
    exit_with_frames_queued();
    expect_child_to_succeed(do_nothing);
    expect_child_to_succeed(use_the_parents_context);
    expect_child_to_succeed(expect_no_context);
    expect_drawing_to_work();
}

static void fork_before_any_context(void)
{
    expect_child_to_succeed(exit_with_frames_queued);
    exit_with_frames_queued();
    expect_drawing_to_work();
}

static void fork_after_choosing_a_visual(void)
{
    open_window();
    XFree(client.visual);
    XCloseDisplay(client.display);
    fork_before_any_context();
}

static size_t heap_after_contexts(int count)
{
    for (int i = 0; i < count; i++) {
        create_context();
        expect_drawing_to_work();
        glXMakeCurrent(client.display, None, NULL);
        glXDestroyContext(client.display, client.context);
    }
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

static void a_thousand_contexts(void)
{
    enum { ALLOWED_BYTES = 1 << 20 };
    open_window();
    const size_t settled = heap_after_contexts(100), last = heap_after_contexts(1000);
    fprintf(stderr, "the heap went from %zu to %zu bytes\n", settled, last);
    EXPECT(last < settled + ALLOWED_BYTES);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } scenarios[] = {
        {"exit-with-frames-queued", exit_with_frames_queued},
        {"exit-from-another-thread", exit_from_another_thread},
        {"exit-in-a-handler", exit_in_a_handler},
        {"shut-down-during-a-finish", shut_down_during_a_finish},
        {"shut-down-during-a-swap", shut_down_during_a_swap},
        {"fork-with-a-context", fork_with_a_context},
        {"fork-before-any-context", fork_before_any_context},
        {"fork-after-choosing-a-visual", fork_after_choosing_a_visual},
        {"a-thousand-contexts", a_thousand_contexts},
        {"no-device", expect_no_context},
    };
    alarm(240);
    for (size_t i = 0; argc == 2 && i < sizeof scenarios / sizeof scenarios[0]; i++) {
        if (strcmp(argv[1], scenarios[i].name) == 0) {
            scenarios[i].run();
            return EXIT_SUCCESS;
        }
    }
    fputs("no such scenario\n", stderr);
    return EXIT_FAILURE;
}
