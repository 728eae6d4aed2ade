#include "state/checks.h"

static auto is_near(const Floats &expected)
{
    return Catch::Matchers::Approx(expected).margin(1e-5);
}

static Floats modelview()
{
    return get_floats(GL_MODELVIEW_MATRIX, 16);
}

TEST_CASE("rotations about the axes agree with the general one", "[matrix]")
{
    Canvas canvas;
    int axis = GENERATE(0, 1, 2);
    GLfloat exact[3] = {}, nearly[3] = {1e-9F, 1e-9F, 1e-9F};
    exact[axis] = nearly[axis] = GENERATE(3.F, -3.F);
    glTranslatef(1, 2, 3);
    glScalef(2, 3, 4);
    glPushMatrix();
    glRotatef(25, exact[0], exact[1], exact[2]);
    Floats about_axis = modelview();
    glPopMatrix();
    glRotatef(25, nearly[0], nearly[1], nearly[2]);
    CHECK_THAT(modelview(), is_near(about_axis));
}

TEST_CASE("a third of a turn about the diagonal permutes the axes", "[matrix]")
{
    Canvas canvas;
    glRotated(120, 1, 1, 1);
    CHECK_THAT(modelview(), is_near({0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1}));
}

TEST_CASE("matrices can be given and read by rows", "[matrix]")
{
    Canvas canvas;
    const GLdouble rows[] = {2, 0, 0, 5, 0, 1, 0, 6, 0, 0, 1, 7, 0, 0, 0, 1};
    glLoadTransposeMatrixd(rows);
    CHECK(get_floats(GL_TRANSPOSE_MODELVIEW_MATRIX, 16) == Floats(rows, rows + 16));
    glMultTransposeMatrixd(rows);
    CHECK(modelview() == Floats{4, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 15, 12, 14, 1});
}

TEST_CASE("a frustum has the specified matrix, and needs a volume", "[matrix]")
{
    Canvas canvas;
    CHECK_ERROR(glFrustum(0, 2, 0, 4, 0, 3), GL_INVALID_VALUE);
    CHECK_ERROR(glOrtho(1, 1, 0, 4, 0, 3), GL_INVALID_VALUE);
    glFrustum(0, 2, 0, 4, 1, 3);
    CHECK(modelview() == Floats{1, 0, 0, 0, 0, 0.5, 0, 0, 1, 1, -2, -1, 0, 0, -3, 0});
}

TEST_CASE("planes and lights are kept in eye coordinates", "[matrix]")
{
    Canvas canvas;
    glTranslatef(0, 5, 0);
    glRotatef(90, 0, 0, 1);
    GLdouble plane[] = {1, 0, 0, 0};
    glClipPlane(GL_CLIP_PLANE5, plane);
    glGetClipPlane(GL_CLIP_PLANE5, plane);
    CHECK_THAT(Floats(plane, plane + 4), is_near({0, 1, 0, -5}));

    Floats direction = {1, 0, 0};
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, direction.data());
    glGetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, direction.data());
    CHECK_THAT(direction, is_near({0, 1, 0}));
}

TEST_CASE("each matrix stack is as deep as it says", "[matrix]")
{
    Canvas canvas;
    const std::pair<GLenum, GLenum> stacks[] = {
        {GL_MODELVIEW, GL_MAX_MODELVIEW_STACK_DEPTH},
        {GL_PROJECTION, GL_MAX_PROJECTION_STACK_DEPTH},
        {GL_TEXTURE, GL_MAX_TEXTURE_STACK_DEPTH},
        {GL_MATRIX7_ARB, GL_MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB},
    };
    for (auto [mode, limit] : stacks) {
        glMatrixMode(mode);
        CHECK_ERROR(glPopMatrix(), GL_STACK_UNDERFLOW);
        for (int depth = 1; depth < get_integer(limit); depth++)
            glPushMatrix();
        CHECK_ERROR(glPushMatrix(), GL_STACK_OVERFLOW);
        CHECK(get_integer(GL_CURRENT_MATRIX_STACK_DEPTH_ARB) == get_integer(limit));
    }
}
