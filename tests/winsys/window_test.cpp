/* What reaches the screen, and what may happen to a window while GL draws in it. */
#include "winsys/x_client.h"

#include <random>
#include <sched.h>
#include <thread>
#include <utility>

static void draw_frame(const XClient &x, Window window, int width, int height)
{
    glViewport(0, 0, width, height);
    clear_to(BLUE);
    fill_lower_half(RED);
    glXSwapBuffers(x.display, window);
}

static void check_frame(const XClient &x, Window window, int width, int height)
{
    draw_frame(x, window, width, height);
    glXWaitGL();
    CHECK(x.picture(window).shows_only({0, 0, width, height / 2}, RED, BLUE));
}

TEST_CASE("a swap shows the picture the right way up, on each kind of visual", "[winsys]")
{
    XClient x;
    XVisualInfo visual;
    const auto [depth, type] =
        GENERATE(std::pair{24, TrueColor}, std::pair{32, TrueColor}, std::pair{24, DirectColor});
    REQUIRE(XMatchVisualInfo(x.display, 0, depth, type, &visual));
    Window window = x.window(40, 30, visual.visualid);
    x.make_current(window, x.context(x.config()));
    check_frame(x, window, 40, 30);
}

TEST_CASE("the last of a burst of frames is shown with no further call", "[winsys]")
{
    XClient x;
    Window window = x.current_window(16, 16);
    const bool clears = GENERATE(true, false);
    clear_to(BLUE);
    for (int frame = 50; frame >= 0; frame--) {
        if (clears)
            clear_to(BLUE);
        fill_lower_half(frame ? GREEN : RED);
        glXSwapBuffers(x.display, window);
    }
    /* What is drawn for the next frame must not get into this one. */
    fill_lower_half(WHITE);
    glFlush();
    for (int i = 0; i < 1000 && x.picture(window).count(RED) == 0; i++)
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    CHECK(x.picture(window).shows_only({0, 0, 16, 8}, RED, BLUE));
}

static std::pair<std::string, int> name_and_core_count()
{
    char name[16] = "";
    cpu_set_t cores;
    pthread_getname_np(pthread_self(), name, sizeof name);
    return {name, sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 0};
}

static const auto AT_START = name_and_core_count();

TEST_CASE("a program that waits for each frame sees each, and its thread is left alone", "[winsys]")
{
    XClient x;
    Window window = x.current_window(16, 16);
    const Color colors[] = {RED, GREEN, BLUE};
    for (int frame = 0; frame < 30; frame++) {
        clear_to(colors[frame % 3]);
        glFinish();
        if (frame > 0)
            REQUIRE(x.picture(window).is_all(colors[(frame - 1) % 3]));
        glXSwapBuffers(x.display, window);
    }
    CHECK(name_and_core_count() == AT_START);
}

TEST_CASE("glFinish shows what is drawn in a single buffer", "[winsys]")
{
    XClient x;
    Window window = x.window(16, 16);
    x.make_current(window, x.context(x.config({GLX_DOUBLEBUFFER, False})));
    clear_to(GREEN);
    glFinish();
    CHECK(x.picture(window).is_all(GREEN));
}

TEST_CASE("the frame after a resize has the new size, through a storm of them", "[winsys]")
{
    XClient x;
    Window window = x.current_window(32, 32);
    std::mt19937 random(1);
    for (int round = 1; round <= 120; round++) {
        int width = int(1 + random() % 300), height = int(2 + 2 * (random() % 150));
        XResizeWindow(x.display, window, width, height);
        (round % 20 ? draw_frame : check_frame)(x, window, width, height);
    }
}

TEST_CASE("a resize by another client is noticed", "[winsys]")
{
    XClient x, manager;
    Window window = x.current_window(16, 16);
    check_frame(x, window, 16, 16);

    SECTION("by glViewport, once the program has had the event")
    {
        XSelectInput(x.display, window, StructureNotifyMask);
        XSync(x.display, False);
        glViewport(0, 0, 16, 16);
        XResizeWindow(manager.display, window, 50, 40);
        XSync(manager.display, False);
        XEvent event;
        XNextEvent(x.display, &event);
        check_frame(x, window, 50, 40);
    }
    SECTION("by a swap, if the program never listens")
    {
        glXSwapBuffers(x.display, window);
        XResizeWindow(manager.display, window, 50, 40);
        XSync(manager.display, False);
        for (int frame = 0; frame < 3; frame++) {
            clear_to(GREEN);
            glXSwapBuffers(x.display, window);
            glFinish();
        }
        CHECK(manager.picture(window).is_all(GREEN));
    }
}

TEST_CASE("steady frames make no request on the program's connection", "[winsys]")
{
    XClient x;
    Window window = x.current_window(16, 16);
    draw_frame(x, window, 16, 16);
    XSync(x.display, False);
    const unsigned long before = NextRequest(x.display);
    for (int frame = 0; frame < 50; frame++) {
        XPending(x.display);
        draw_frame(x, window, 16, 16);
    }
    XSync(x.display, False);
    CHECK(NextRequest(x.display) - before < 10);
}

TEST_CASE("a window may be unmapped or one pixel large", "[winsys]")
{
    XClient x;
    Window window = x.current_window(1, 1);
    clear_to(GREEN);
    glXSwapBuffers(x.display, window);
    glXWaitGL();
    CHECK(x.picture(window).is_all(GREEN));

    XUnmapWindow(x.display, window);
    XResizeWindow(x.display, window, 20, 20);
    for (int frame = 0; frame < 10; frame++)
        draw_frame(x, window, 20, 20);
    XMapWindow(x.display, window);
    check_frame(x, window, 20, 20);
}

TEST_CASE("a window may be destroyed while it is current", "[winsys]")
{
    XClient x, manager;
    Window window = x.current_window(200, 200);
    for (int frame = 0; frame < 3; frame++)
        draw_frame(x, window, 200, 200);
    Display *destroyer = GENERATE(false, true) ? manager.display : x.display;
    XDestroyWindow(destroyer, window);
    XSync(destroyer, False);
    for (int frame = 0; frame < 10; frame++)
        draw_frame(x, window, 200, 200);
    glFinish();
    CHECK(x.take_x_error() == Success);

    Window next = x.window(16, 16);
    x.make_current(next, glXGetCurrentContext());
    check_frame(x, next, 16, 16);
}

TEST_CASE("a display may be closed with a context current and frames queued", "[winsys]")
{
    for (int round = 0; round < 3; round++) {
        XClient x;
        Window window = x.current_window(100, 100);
        check_frame(x, window, 100, 100);
        for (int frame = 0; frame < 3; frame++)
            draw_frame(x, window, 100, 100);
    }
    CHECK(glXGetCurrentContext() == nullptr);
}

TEST_CASE("a display may be closed under another thread's context", "[winsys]")
{
    XClient x;
    Window window = x.current_window(16, 16);
    draw_frame(x, window, 16, 16);
    std::thread([&] { XCloseDisplay(std::exchange(x.display, nullptr)); }).join();
    glViewport(0, 0, 16, 16);
    glDrawBuffer(GL_FRONT);
    clear_to(GREEN);
    glFinish();

    XClient next;
    check_frame(next, next.current_window(16, 16), 16, 16);
}
