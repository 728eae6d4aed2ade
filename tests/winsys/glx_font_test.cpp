#include "winsys/x_client.h"

TEST_CASE("glXUseXFont's lists draw what X draws", "[winsys][glx]")
{
    const int width = 80, height = 24, baseline = 8;
    const char text[] = "Ag j_\xe9!";
    const int length = sizeof text - 1;
    XClient x;
    Font font = XLoadFont(x.display, "fixed");

    Pixmap pixmap = x.pixmap(width, height);
    GC gc = DefaultGC(x.display, 0);
    XSetForeground(x.display, gc, 0);
    XFillRectangle(x.display, pixmap, gc, 0, 0, width, height);
    XSetForeground(x.display, gc, 0xffffff);
    XSetFont(x.display, gc, font);
    XDrawString(x.display, pixmap, gc, 3, height - baseline, text, length);

    x.current_window(width, height);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glXUseXFont(font, 0, 400, 1000);
    CHECK(get_integer(GL_UNPACK_LSB_FIRST) == GL_TRUE);
    CHECK(glIsList(1399));

    clear_to(BLACK);
    glWindowPos2i(3, baseline);
    glListBase(1000);
    glCallLists(length, GL_UNSIGNED_BYTE, text);
    Picture expected = x.picture(pixmap);
    CHECK(expected.count(WHITE) > 0);
    CHECK(Picture::read(width, height).matches(expected));
    CHECK(take_error() == GL_NO_ERROR);
}

TEST_CASE("glXUseXFont refuses a wrong font, and an open list", "[winsys][glx]")
{
    XClient x;
    glXUseXFont(x.current_window(8, 8), 32, 1, 1);
    CHECK(x.take_x_error() == BadFont);

    glNewList(5, GL_COMPILE);
    glXUseXFont(XLoadFont(x.display, "fixed"), 32, 1, 1);
    glEndList();
    CHECK(x.take_x_error() == x.glx_error(GLXBadContextState));
    CHECK_FALSE(glIsList(1));
}
