/* What a GPU's driver sees of swaps and flushes. */
#include "support/catch.h"
#include "tests/faults/child.h"
#include "tests/faults/layer/presenting.h"

#include <GL/glx.h>
#include <cstring>
#include <regex>

namespace
{

class Client
{
  public:
    Client()
    {
        int attributes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
        XVisualInfo *visual = glXChooseVisual(display, 0, attributes);
        context = glXCreateContext(display, visual, nullptr, True);
        XFree(visual);
        open_window();
    }

    ~Client()
    {
        XCloseDisplay(display);
    }

    void open_window()
    {
        window = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 16, 16, 0, 0, 0);
        XMapRaised(display, window);
        expect(glXMakeCurrent(display, window, context) &&
                   strstr(reinterpret_cast<const char *>(glGetString(GL_RENDERER)), "Vellum"),
               "there is no context on Vellum");
    }

    void swap(int frames) const
    {
        for (int frame = 0; frame < frames; frame++) {
            glClearColor(0, 1, 0, 1);
            glClear(GL_COLOR_BUFFER_BIT);
            glXSwapBuffers(display, window);
        }
    }

    /* What the driver has seen, once the window is green. */
    std::string trace() const
    {
        glFinish();
        XImage *image = XGetImage(display, window, 0, 0, 1, 1, 0xffffff, ZPixmap);
        const unsigned long pixel = XGetPixel(image, 0, 0);
        XDestroyImage(image);
        expect(pixel == 0x00ff00 && glGetError() == GL_NO_ERROR, "the frame was not shown");
        return take_presenting_trace();
    }

    Display *const display = XOpenDisplay(nullptr);
    Window window = None;

  private:
    GLXContext context;
};

void expect_match(const std::string &trace, const char *pattern)
{
    expect(std::regex_match(trace, std::regex(pattern)), trace + " does not match " + pattern);
}

/* `gpu` is an imitation, or "" for the CPU device with its swapchain. */
void check_on(const char *gpu, const std::function<void(Client &)> &check)
{
    const ChildReport report = in_child([&] {
        setenv("FAULTS_IMITATE", gpu, 1);
        setenv("VELLUM_DISABLE", "cpu_tuning", 1);
        presenting().is_traced = true;
        Client client;
        check(client);
    });
    INFO(report.messages);
    CHECK(report.fault == "");
    CHECK(report.messages.find("vellum: ") == std::string::npos);
}

} // namespace

TEST_CASE("a frame is submitted before its image is acquired, and one frame ahead", "[presenting]")
{
    check_on("", [](Client &client) {
        client.swap(5);
        expect_match(client.trace(), "sQNafP(safP){4}");
    });
}

TEST_CASE("a resize passes the old swapchain on, and does not idle the queue", "[presenting]")
{
    check_on("", [](Client &client) {
        client.swap(1);
        client.trace();
        for (const int size : {20, 30, 40}) {
            XResizeWindow(client.display, client.window, size, size);
            client.swap(1);
        }
        expect_match(client.trace(), "(sOafP){3}");
    });
}

TEST_CASE("flushes of the front buffer do not each wait for a refresh", "[presenting]")
{
    check_on(GENERATE("", "discrete"), [](Client &client) {
        client.swap(1);
        client.trace();
        glDrawBuffer(GL_FRONT);
        for (int flush = 0; flush < 10; flush++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glFlush();
        }
        expect_match(client.trace(), "[^P]*P?[^P]*");
        glDrawBuffer(GL_BACK);
        client.swap(1);
        expect_match(client.trace(), ".*P");
    });
}

TEST_CASE("a device that cannot present is asked once, for all windows", "[presenting]")
{
    check_on("", [](Client &client) {
        presenting().denies_support = true;
        client.swap(3);
        client.open_window();
        client.swap(3);
        expect_match(client.trace(), "s*Qs*");
    });
}

TEST_CASE("a window that takes no swapchain has its frames read back", "[presenting]")
{
    check_on("", [](Client &client) {
        presenting().refuses_swapchains = true;
        client.swap(1);
        expect_match(client.trace(), "sQNs");
        client.swap(5);
        expect_match(client.trace(), "sQNs*");
    });
}

TEST_CASE("a window that X draws on too has its frames read back", "[presenting]")
{
    check_on("", [](Client &client) {
        client.swap(1);
        XDrawPoint(client.display, client.window, DefaultGC(client.display, 0), 5, 5);
        client.trace();
        client.swap(3);
        expect_match(client.trace(), "s*");
    });
}

TEST_CASE("a swapchain that waits for its destroyed window does not hang", "[presenting]")
{
    check_on("", [](Client &client) {
        client.swap(3);
        presenting().awaits_connection = true;
        XDestroyWindow(client.display, client.window);
        client.swap(1);
        client.open_window();
        presenting().awaits_connection = false;
        client.swap(1);
        expect_match(client.trace(), ".*QNafP");
    });
}
