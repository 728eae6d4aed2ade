#include "state/feedback_buffer.h"

static const GLfloat ARCH[] = {0, 0, 0, 16, 32, 0, 32, 0, 0};

static void define_plane(float u1, float u2)
{
    const GLfloat corners[] = {8, 8, 0, 40, 8, 0, 8, 24, 0, 40, 24, 0};
    glMap2f(GL_MAP2_VERTEX_3, u1, u2, 3, 2, 0, 1, 6, 2, corners);
    glEnable(GL_MAP2_VERTEX_3);
}

TEST_CASE("a curve is evaluated over its own domain", "[evaluator]")
{
    Canvas canvas;
    glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 3, ARCH);
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(4, 2, 6);
    CHECK(feedback_of(GL_2D, [] { glEvalMesh1(GL_POINT, 1, 3); }) ==
          Floats{GL_POINT_TOKEN, 8, 12, GL_POINT_TOKEN, 16, 16, GL_POINT_TOKEN, 24, 12});
}

TEST_CASE("evaluated attributes leave the current ones alone", "[evaluator]")
{
    Canvas canvas;
    const GLdouble colors[] = {1, 0, 0, 1, 0, 0, 1, 1};
    const GLfloat coordinates[] = {2, 4};
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, ARCH);
    glMap1d(GL_MAP1_COLOR_4, 0, 1, 4, 2, colors);
    glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 2, coordinates);
    for (GLenum map : {GL_MAP1_VERTEX_3, GL_MAP1_COLOR_4, GL_MAP1_TEXTURE_COORD_1})
        glEnable(map);
    set_color(GREEN);
    glTexCoord2f(7, 8);
    Floats values = feedback_of(GL_3D_COLOR_TEXTURE, [] {
        glBegin(GL_POINTS);
        glEvalCoord1f(0.5);
        glVertex2f(1, 1);
        glEnd();
    });
    CHECK(values == Floats{GL_POINT_TOKEN, 16, 16, 0.5, 0.5, 0, 0.5, 1, 3, 0, 0, 1,
                           GL_POINT_TOKEN, 1,  1,  0.5, 0,   1, 0,   1, 7, 8, 0, 1});
}

TEST_CASE("a filled mesh covers its surface, also from a list", "[evaluator]")
{
    Canvas canvas;
    bool from_list = GENERATE(false, true);
    if (from_list)
        glNewList(1, GL_COMPILE);
    define_plane(0, 1);
    glMapGrid2f(3, 0, 1, 5, 0, 1);
    glEvalMesh2(GL_FILL, 0, 3, 0, 5);
    if (from_list) {
        glEndList();
        CHECK(canvas.read().is_all(CLEAR));
        glCallList(1);
    }
    CHECK(canvas.read().shows_only({8, 8, 32, 16}, WHITE));
}

TEST_CASE("automatic normals follow the direction of the domain", "[evaluator]")
{
    Canvas canvas;
    const GLfloat white[] = {1, 1, 1, 1}, black[] = {0, 0, 0, 1};
    glMaterialfv(GL_FRONT, GL_DIFFUSE, white);
    glMaterialfv(GL_FRONT, GL_AMBIENT, black);
    for (GLenum cap : {GL_LIGHTING, GL_LIGHT0, GL_AUTO_NORMAL})
        glEnable(cap);
    glNormal3f(1, 0, 0);
    bool reversed = GENERATE(false, true);
    define_plane(reversed, !reversed);
    glEvalMesh2(GL_FILL, 0, 1, 0, 1);
    CHECK(canvas.pixel(20, 16) == (reversed ? BLACK : WHITE));
    CHECK(get_floats(GL_CURRENT_NORMAL, 3) == Floats{1, 0, 0});
}

TEST_CASE("maps read back without their strides", "[evaluator]")
{
    Canvas canvas;
    Floats values(4);
    glGetMapfv(GL_MAP2_COLOR_4, GL_COEFF, values.data());
    CHECK(values == Floats{1, 1, 1, 1});

    const GLfloat points[] = {1, 3, -1, -1, 2, 4};
    glMap2f(GL_MAP2_INDEX, 1, 2, 1, 2, 3, 4, 4, 2, points);
    glGetMapfv(GL_MAP2_INDEX, GL_COEFF, values.data());
    CHECK(values == Floats{1, 2, 3, 4});
    glGetMapfv(GL_MAP2_INDEX, GL_DOMAIN, values.data());
    CHECK(values == Floats{1, 2, 3, 4});
}

TEST_CASE("wrong maps and meshes are refused", "[evaluator]")
{
    Canvas canvas;
    CHECK_ERROR(glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 3, ARCH), GL_INVALID_ENUM);
    CHECK_ERROR(glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 3, ARCH), GL_INVALID_VALUE);
    CHECK_ERROR(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 3, ARCH), GL_INVALID_VALUE);
    CHECK_ERROR(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 31, ARCH), GL_INVALID_VALUE);
    CHECK_ERROR(glMapGrid1f(0, 0, 1), GL_INVALID_VALUE);
    CHECK_ERROR(glEvalMesh1(GL_FILL, 0, 1), GL_INVALID_ENUM);
    define_plane(0, 1);
    CHECK_ERROR(glEvalMesh2(GL_FILL, INT32_MIN, INT32_MAX, 0, INT32_MAX), GL_OUT_OF_MEMORY);
    glActiveTexture(GL_TEXTURE1);
    CHECK_ERROR(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, ARCH), GL_INVALID_OPERATION);
}
