#include "state/checks.h"

struct Change {
    GLbitfield groups;
    GLenum query;
    void (*make)();
};

static const Change CHANGES[] = {
    {GL_ACCUM_BUFFER_BIT, GL_ACCUM_CLEAR_VALUE, [] { glClearAccum(1, 0, 0, 0); }},
    {GL_COLOR_BUFFER_BIT, GL_BLEND_DST, [] { glBlendFunc(GL_ONE, GL_ONE); }},
    {GL_COLOR_BUFFER_BIT, GL_DRAW_BUFFER, [] { glDrawBuffer(GL_NONE); }},
    {GL_CURRENT_BIT, GL_CURRENT_COLOR, [] { glColor3f(0, 0, 0); }},
    {GL_CURRENT_BIT, GL_CURRENT_RASTER_POSITION, [] { glWindowPos2i(3, 3); }},
    {GL_DEPTH_BUFFER_BIT | GL_ENABLE_BIT, GL_DEPTH_TEST, [] { glEnable(GL_DEPTH_TEST); }},
    {GL_EVAL_BIT, GL_MAP1_GRID_SEGMENTS, [] { glMapGrid1f(9, 0, 1); }},
    {GL_FOG_BIT, GL_FOG_MODE, [] { glFogi(GL_FOG_MODE, GL_LINEAR); }},
    {GL_HINT_BIT, GL_FOG_HINT, [] { glHint(GL_FOG_HINT, GL_NICEST); }},
    {GL_LIGHTING_BIT | GL_ENABLE_BIT, GL_LIGHT7, [] { glEnable(GL_LIGHT7); }},
    {GL_LINE_BIT, GL_LINE_STIPPLE_REPEAT, [] { glLineStipple(3, 1); }},
    {GL_LIST_BIT, GL_LIST_BASE, [] { glListBase(5); }},
    {GL_MULTISAMPLE_BIT, GL_SAMPLE_COVERAGE_VALUE, [] { glSampleCoverage(0, GL_FALSE); }},
    {GL_PIXEL_MODE_BIT, GL_ZOOM_X, [] { glPixelZoom(2, 2); }},
    {GL_POINT_BIT, GL_POINT_SIZE, [] { glPointSize(2); }},
    {GL_POLYGON_BIT, GL_FRONT_FACE, [] { glFrontFace(GL_CW); }},
    {GL_SCISSOR_BIT, GL_SCISSOR_BOX, [] { glScissor(1, 1, 1, 1); }},
    {GL_STENCIL_BUFFER_BIT, GL_STENCIL_BACK_REF, [] { glStencilFunc(GL_LESS, 1, 1); }},
    {GL_TEXTURE_BIT, GL_TEXTURE_BINDING_2D, [] { glBindTexture(GL_TEXTURE_2D, 1); }},
    {GL_TRANSFORM_BIT, GL_MATRIX_MODE, [] { glMatrixMode(GL_TEXTURE); }},
    {GL_VIEWPORT_BIT, GL_DEPTH_RANGE, [] { glDepthRange(1, 0); }},
};

TEST_CASE("state is restored by its own groups, and by no other", "[attributes]")
{
    Canvas canvas;
    for (const Change &change : CHANGES) {
        CAPTURE(change.query);
        GLfloat before = get_float(change.query);
        for (GLbitfield group = 1; group != 0; group <<= 1) {
            CAPTURE(group);
            glPushAttrib(GL_ALL_ATTRIB_BITS);
            glPushAttrib(group);
            change.make();
            glPopAttrib();
            REQUIRE((get_float(change.query) == before) == ((group & change.groups) != 0));
            glPopAttrib();
        }
    }
}

TEST_CASE("drawing follows what was popped", "[attributes]")
{
    Canvas canvas;
    set_color(GREEN);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    set_color(RED);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 4, 4);
    glRecti(0, 0, 8, 8);
    glPopAttrib();
    glRecti(0, 0, 8, 8);
    CHECK(canvas.read().shows_only({0, 0, 8, 8}, GREEN));
}

TEST_CASE("a pushed material has the colour that it was tracking", "[attributes]")
{
    Canvas canvas;
    glEnable(GL_COLOR_MATERIAL);
    set_color(RED);
    glDisable(GL_COLOR_MATERIAL);
    glPushAttrib(GL_LIGHTING_BIT);
    glEnable(GL_COLOR_MATERIAL);
    set_color(BLUE);
    Floats diffuse(4);
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, diffuse.data());
    CHECK(diffuse == Floats{0, 0, 1, 1});
    glPopAttrib();
    glGetMaterialfv(GL_BACK, GL_DIFFUSE, diffuse.data());
    CHECK(diffuse == Floats{1, 0, 0, 1});
}

TEST_CASE("client state is restored, but for deleted buffers", "[attributes]")
{
    Canvas canvas;
    const GLuint doomed = 2;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glVertexPointer(2, GL_SHORT, 8, nullptr);
    glBindBuffer(GL_ARRAY_BUFFER, doomed);
    glNormalPointer(GL_BYTE, 0, nullptr);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 3);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glInterleavedArrays(GL_N3F_V3F, 0, nullptr);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    glDeleteBuffers(1, &doomed);
    glPopClientAttrib();

    CHECK_FALSE(glIsEnabled(GL_VERTEX_ARRAY));
    CHECK(get_integer(GL_VERTEX_ARRAY_TYPE) == GL_SHORT);
    CHECK(get_integer(GL_VERTEX_ARRAY_BUFFER_BINDING) == 1);
    CHECK(get_integer(GL_NORMAL_ARRAY_BUFFER_BINDING) == 0);
    CHECK(get_integer(GL_ARRAY_BUFFER_BINDING) == 0);
    CHECK(get_integer(GL_PIXEL_UNPACK_BUFFER_BINDING) == 3);
    CHECK(get_integer(GL_UNPACK_ALIGNMENT) == 4);
}

TEST_CASE("the attribute stacks overflow and underflow", "[attributes]")
{
    Canvas canvas;
    CHECK_ERROR(glPopAttrib(), GL_STACK_UNDERFLOW);
    CHECK_ERROR(glPopClientAttrib(), GL_STACK_UNDERFLOW);
    for (int i = get_integer(GL_MAX_ATTRIB_STACK_DEPTH); i > 0; i--)
        glPushAttrib(GL_ALL_ATTRIB_BITS), glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    CHECK(take_error() == GL_NO_ERROR);
    CHECK_ERROR(glPushAttrib(0), GL_STACK_OVERFLOW);
    CHECK_ERROR(glPushClientAttrib(0), GL_STACK_OVERFLOW);
}
