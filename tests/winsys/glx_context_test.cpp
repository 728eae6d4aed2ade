#include "winsys/x_client.h"

#include <thread>

TEST_CASE("a version that Vellum lacks is refused so that toolkits fall back", "[winsys][glx]")
{
    XClient x;
    auto create = [&](int major, int minor, int flags = 0) {
        const int attributes[][2] = {{GLX_CONTEXT_MAJOR_VERSION_ARB, major},
                                     {GLX_CONTEXT_MINOR_VERSION_ARB, minor},
                                     {GLX_CONTEXT_FLAGS_ARB, flags},
                                     {None, None}};
        return GLX_FUNCTION(glXCreateContextAttribsARB)(x.display, x.config(), nullptr, True,
                                                        attributes[0]);
    };
    CHECK(create(3, 2) == nullptr);
    CHECK(x.take_x_error() == x.glx_error(GLXBadFBConfig));
    CHECK(create(2, 2) == nullptr);
    CHECK(x.take_x_error() == BadMatch);
    CHECK(create(2, 1, 0x100) == nullptr);
    CHECK(x.take_x_error() == BadValue);
    x.make_current(x.window(8, 8), create(2, 1, GLX_CONTEXT_DEBUG_BIT_ARB));
}

TEST_CASE("shared objects outlive the context that made them", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    GLXContext first = glXGetCurrentContext(), second = x.context(x.config(), first);
    glNewList(1, GL_COMPILE);
    fill_lower_half(GREEN);
    glEndList();
    x.make_current(window, second);
    glXDestroyContext(x.display, first);

    clear_to(BLACK);
    glCallList(1);
    CHECK(Picture::read(8, 8).shows_only({0, 0, 8, 4}, GREEN, BLACK));
    x.make_current(window, x.context(x.config()));
    CHECK_FALSE(glIsList(1));
}

TEST_CASE("a context draws in one window and reads from another", "[winsys][glx]")
{
    XClient x;
    Window source = x.current_window(8, 8), target = x.window(8, 8);
    GLXContext context = glXGetCurrentContext();
    clear_to(GREEN);
    REQUIRE(glXMakeContextCurrent(x.display, target, source, context));
    clear_to(RED);
    CHECK(Picture::read(8, 8).is_all(GREEN));
    x.make_current(target, context);
    CHECK(Picture::read(8, 8).is_all(RED));
}

TEST_CASE("two contexts draw in one window", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    clear_to(BLUE);
    x.make_current(window, x.context(x.config()));
    fill_lower_half(RED);
    CHECK(Picture::read(8, 8).shows_only({0, 0, 8, 4}, RED, BLUE));
}

TEST_CASE("a destroyed context lasts while it is current", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    GLXContext context = glXGetCurrentContext();
    glXDestroyContext(x.display, context);
    clear_to(GREEN);
    CHECK(Picture::read(8, 8).is_all(GREEN));
    glXMakeCurrent(x.display, None, nullptr);
    CHECK_FALSE(glXMakeCurrent(x.display, window, context));
    CHECK(x.take_x_error() == x.glx_error(GLXBadContext));
}

TEST_CASE("a context is current in one thread, until that thread exits", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    GLXContext context = glXGetCurrentContext();
    Bool is_bound = True;
    auto draw_and_exit = [&] {
        is_bound = glXMakeCurrent(x.display, window, context);
        clear_to(BLUE);
        fill_lower_half(RED);
    };
    std::thread(draw_and_exit).join();
    CHECK_FALSE(is_bound);
    CHECK(x.take_x_error() == BadAccess);

    glXMakeCurrent(x.display, None, nullptr);
    std::thread(draw_and_exit).join();
    CHECK(is_bound);
    x.make_current(window, context);
    CHECK(Picture::read(8, 8).shows_only({0, 0, 8, 4}, RED, BLUE));
}

TEST_CASE("threads draw in windows of their own at the same time", "[winsys][glx]")
{
    XClient x;
    std::vector<std::thread> threads;
    Window windows[4];
    for (int i = 0; i < 4; i++) {
        windows[i] = x.window(16, 16);
        XMoveWindow(x.display, windows[i], 20 * i, 0);
        threads.emplace_back([&, i, context = x.context(x.config())] {
            glXMakeCurrent(x.display, windows[i], context);
            for (int frame = 0; frame <= 20; frame++) {
                clear_to({i, frame, 0});
                glXSwapBuffers(x.display, windows[i]);
            }
            glXWaitGL();
        });
    }
    for (std::thread &thread : threads)
        thread.join();
    for (int i = 0; i < 4; i++)
        CHECK(x.picture(windows[i]).is_all({i, 20, 0}));
}

TEST_CASE("glXCopyContext copies the groups that it is asked to", "[winsys][glx]")
{
    XClient x;
    Window window = x.current_window(8, 8);
    GLXContext from = glXGetCurrentContext(), to = x.context(x.config());
    glLineWidth(3);
    glPointSize(5);
    glXCopyContext(x.display, from, to, GL_LINE_BIT);
    x.make_current(window, to);
    CHECK(get_float(GL_LINE_WIDTH) == 3);
    CHECK(get_float(GL_POINT_SIZE) == 1);

    glXCopyContext(x.display, from, to, GL_POINT_BIT);
    CHECK(x.take_x_error() == BadAccess);
    CHECK(get_float(GL_POINT_SIZE) == 1);
}

TEST_CASE("a failed glXMakeCurrent leaves the current context alone", "[winsys][glx]")
{
    XClient x;
    x.current_window(8, 8);
    clear_to(GREEN);
    CHECK_FALSE(glXMakeCurrent(x.display, x.pixmap(8, 8), x.context(x.config())));
    CHECK(x.take_x_error() == x.glx_error(GLXBadDrawable));
    CHECK(Picture::read(8, 8).is_all(GREEN));
}
