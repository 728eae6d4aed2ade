/* Frames reach the server late and by another connection, which a program must not notice. */
#include "winsys/shown_window.h"
#include "winsys/x_server.h"

#include <csignal>
#include <future>
#include <xcb/xproto.h>

static void fill_corner_with_x(const ShownWindow &window)
{
    GC gc = DefaultGC(window.x.display, 0);
    XSetForeground(window.x.display, gc, 0xffffff);
    XFillRectangle(window.x.display, window.id, gc, 0, 0, 4, 4);
}

/* Xlib sends this in several pieces, none of which may be taken for a request. */
static void send_large_request(const XClient &x)
{
    const std::vector<unsigned char> bytes(300001, XCB_GRAB_SERVER);
    XChangeProperty(x.display, x.window(1, 1), XInternAtom(x.display, "LARGE", False),
                    XInternAtom(x.display, "BYTES", False), 8, PropModeReplace, bytes.data(),
                    int(bytes.size()));
}

TEST_CASE("Xlib draws on top of the frame that was just swapped", "[winsys]")
{
    ShownWindow window(GENERATE(false, true), 16, 16);
    if (GENERATE(false, true)) {
        send_large_request(window.x);
        XRaiseWindow(window.x.display, window.id);
    }
    for (const Color color : {RED, GREEN, BLUE, RED, GREEN}) {
        clear_to(color);
        window.swap();
        fill_corner_with_x(window);
        XFlush(window.x.display);
        CHECK(window.picture().shows_only({0, 12, 4, 4}, WHITE, color));
    }
}

TEST_CASE("XGetImage sees the frame that was just swapped", "[winsys]")
{
    ShownWindow window(GENERATE(false, true), 16, 16);
    for (const Color color : {RED, GREEN, BLUE}) {
        clear_to(color);
        window.swap();
        CHECK(window.x.picture(window.id).is_all(color));
    }
}

TEST_CASE("a program may swap and draw while it has the server grabbed", "[winsys]")
{
    ShownWindow window(false, 16, 16);
    clear_to(RED);
    window.swap();
    XGrabServer(window.x.display);
    for (int frame = 0; frame < 5; frame++) {
        clear_to(BLUE);
        window.swap();
    }
    fill_corner_with_x(window);
    CHECK(window.picture().shows_only({0, 12, 4, 4}, WHITE, BLUE));
    XUngrabServer(window.x.display);
}

TEST_CASE("the last of many flushes of the front buffer is shown, and then a swap", "[winsys]")
{
    ShownWindow window(false, 16, 16);
    clear_to(BLUE);
    window.swap();
    glDrawBuffer(GL_FRONT);
    for (int flush = 20; flush >= 0; flush--) {
        fill_lower_half(flush ? GREEN : RED);
        glFlush();
    }
    CHECK(window.picture().shows_only({0, 0, 16, 8}, RED, BLUE));
    glDrawBuffer(GL_BACK);
    clear_to(GREEN);
    window.swap();
    CHECK(window.picture().is_all(GREEN));
}

TEST_CASE("a window shows the picture on a server with 16 bits, or without MIT-SHM", "[winsys]")
{
    const XServer server(GENERATE("", "-extension MIT-SHM"), GENERATE(16, 24));
    XClient x(server.name.c_str());
    Window window = x.current_window(33, 30);
    clear_to(BLUE);
    fill_lower_half(RED);
    glXSwapBuffers(x.display, window);
    glXWaitGL();
    CHECK(x.picture(window).shows_only({0, 0, 33, 15}, RED, BLUE));
}

TEST_CASE("a program does not wait for a server that is slow to take its frames", "[winsys]")
{
    /* No device presents to 16 bits, so every one reads these frames back. */
    const XServer server("-extension MIT-SHM", 16);
    XClient x(server.name.c_str());
    Window window = x.current_window(16, 16);
    for (int frame = 0; frame < 2; frame++) {
        clear_to(RED);
        glXSwapBuffers(x.display, window);
        glFinish();
    }

    kill(server.process.pid, SIGSTOP);
    std::promise<void> swapped;
    auto waking = std::async(std::launch::async, [&] {
        const auto status = swapped.get_future().wait_for(std::chrono::seconds(30));
        kill(server.process.pid, SIGCONT);
        return status;
    });
    for (int frame = 10; frame >= 0; frame--) {
        clear_to(frame ? BLUE : GREEN);
        glXSwapBuffers(x.display, window);
    }
    swapped.set_value();
    CHECK(waking.get() == std::future_status::ready);
    glFinish();
    CHECK(x.picture(window).is_all(GREEN));
}
