/* A program that redraws on demand draws one frame after a resize, with a viewport set earlier. */
#include "winsys/shown_window.h"

#include <functional>

static void cover_with_arrays()
{
    static const GLshort corners[] = {-1, -1, 3, -1, -1, 3};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_SHORT, 0, corners);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void cover_with_pixels()
{
    const GLubyte green[] = {0, 255, 0, 255};
    glWindowPos2i(0, 0);
    glPixelZoom(100, 100);
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, green);
}

TEST_CASE("the first frame after a resize has the new size, whatever starts it", "[winsys]")
{
    const std::function<void()> ways_to_cover[] = {
        [] { clear_to(GREEN); }, [] { glRecti(-1, -1, 1, 1); },
        [] { glCallList(1); },   cover_with_arrays,
        cover_with_pixels,
    };
    ShownWindow window(GENERATE(false, true), 10, 10);
    XClient manager;
    Display *resizer = GENERATE(false, true) ? manager.display : window.x.display;
    glViewport(0, 0, 100, 100);
    glNewList(1, GL_COMPILE);
    glClear(GL_COLOR_BUFFER_BIT);
    glEndList();
    set_color(GREEN);

    int size = 10;
    for (const auto &cover : ways_to_cover) {
        size += 10;
        CAPTURE(size);
        clear_to(RED);
        glClearColor(0, 1, 0, 1);
        window.swap();
        XResizeWindow(resizer, window.id, size, size);
        if (resizer == manager.display)
            XSync(resizer, False);
        cover();
        window.swap();
        CHECK(window.picture().is_all(GREEN));
    }
}

TEST_CASE("a single buffer has the new size after a flush and a resize", "[winsys]")
{
    XClient x;
    Window window = x.window(10, 10);
    x.make_current(window, x.context(x.config({GLX_DOUBLEBUFFER, False})));
    clear_to(RED);
    glFlush();
    XResizeWindow(x.display, window, 30, 20);
    clear_to(GREEN);
    glFinish();
    CHECK(x.picture(window).is_all(GREEN));
}
