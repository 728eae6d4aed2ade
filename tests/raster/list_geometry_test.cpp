#include "support/canvas.h"

namespace
{

void square_vertices(int x)
{
    glVertex2i(x, 0);
    glVertex2i(x + 4, 0);
    glVertex2i(x + 4, 4);
    glVertex2i(x, 4);
}

template <typename Commands> void compile(GLuint list, Commands commands)
{
    glNewList(list, GL_COMPILE);
    commands();
    glEndList();
}

} // namespace

TEST_CASE("lists may hold parts of a primitive", "[raster][lists]")
{
    Canvas canvas;
    compile(1, [] { glBegin(GL_QUADS), glVertex2i(0, 0); });
    compile(2, [] { glVertex2i(4, 0), glVertex2i(4, 4); });
    compile(3, [] { glVertex2i(0, 4), glEnd(); });
    for (GLuint list : {1, 2, 3})
        glCallList(list);
    CHECK(canvas.read().shows_only({0, 0, 4, 4}, WHITE));
}

TEST_CASE("a list inherits an attribute until it sets it, and leaves it set", "[raster][lists]")
{
    Canvas canvas;
    bool in_one_primitive = GENERATE(false, true);
    compile(1, [=] {
        glBegin(GL_QUADS);
        square_vertices(0);
        if (!in_one_primitive)
            glEnd(), glBegin(GL_QUADS);
        set_color(GREEN);
        square_vertices(8);
        set_color(BLUE);
        glEnd();
    });
    for (Color inherited : {RED, YELLOW}) {
        set_color(inherited);
        glCallList(1);
        glRecti(16, 0, 20, 4);
        CHECK(canvas.pixel(1, 1) == inherited);
        CHECK(canvas.pixel(9, 1) == GREEN);
        CHECK(canvas.pixel(17, 1) == BLUE);
    }
}

TEST_CASE("each call of a list has its own matrix and colour", "[raster][lists]")
{
    Canvas canvas(256, 8);
    int quads = GENERATE(1, 20, 400);
    compile(1, [=] {
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i <= quads; i++)
            glVertex2d(0, 8.0 * i / quads), glVertex2d(1, 8.0 * i / quads);
        for (int i = 0; quads > 1 && i < 40; i++)
            glVertex2d(1, 8 + i);
        glEnd();
    });
    for (int x = 0; x < 256; x++) {
        glColor3ub(GLubyte(x), 0, 0);
        glCallList(1);
        glTranslatef(1, 0, 0);
    }
    CHECK(canvas.read().matches([](int x, int) { return Color{x, 0, 0}; }));
}

TEST_CASE("a material may change between vertices", "[raster][lists]")
{
    Canvas canvas;
    auto draw = [] {
        const GLfloat colors[2][4] = {{1, 0, 0, 1}, {0, 0, 1, 1}};
        glBegin(GL_QUAD_STRIP);
        for (int i = 0; i < 2; i++) {
            glMaterialfv(GL_FRONT, GL_EMISSION, colors[i]);
            glVertex2i(64 * i, 64);
            glVertex2i(64 * i, 0);
        }
        glEnd();
    };
    const GLfloat black[] = {0, 0, 0, 1};
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, black);
    glEnable(GL_LIGHTING);
    compile(1, draw);
    if (GENERATE(false, true))
        glCallList(1);
    else
        draw();
    CHECK(canvas.read().matches(
        [](int x, int) { return rgba(1 - (x + 0.5) / 64, 0, (x + 0.5) / 64); }, 1));
}

TEST_CASE("a list keeps the vertices of an array draw, not the array", "[raster][lists]")
{
    Canvas canvas;
    GLshort corners[] = {2, 2, 6, 2, 6, 6, 2, 6};
    glVertexPointer(2, GL_SHORT, 0, corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    compile(1, [] { glDrawArrays(GL_QUADS, 0, 4); });
    corners[0] = 40;
    glCallList(1);
    CHECK(canvas.read().shows_only({2, 2, 4, 4}, WHITE));
}
