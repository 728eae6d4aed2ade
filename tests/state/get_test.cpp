#include "state/checks.h"

#include "state/advertised.h"

#include <cmath>

TEST_CASE("all advertised state can be asked for", "[get]")
{
    Canvas canvas;
    for (GLenum name : ADVERTISED_STATE) {
        INFO(std::hex << name);
        CHECK_ERROR(get_float(name), GL_NO_ERROR);
    }
}

TEST_CASE("state starts at the specified values", "[get]")
{
    Canvas canvas(48, 32);
    const std::pair<GLenum, Floats> defaults[] = {
        {GL_VIEWPORT, {0, 0, 48, 32}},
        {GL_SCISSOR_BOX, {0, 0, 48, 32}},
        {GL_DEPTH_RANGE, {0, 1}},
        {GL_CURRENT_COLOR, {1, 1, 1, 1}},
        {GL_CURRENT_NORMAL, {0, 0, 1}},
        {GL_CURRENT_RASTER_POSITION, {0, 0, 0, 1}},
        {GL_LIGHT_MODEL_AMBIENT, {0.2F, 0.2F, 0.2F, 1}},
        {GL_LINE_STIPPLE_PATTERN, {0xFFFF}},
        {GL_POLYGON_MODE, {GL_FILL, GL_FILL}},
        {GL_POINT_DISTANCE_ATTENUATION, {1, 0, 0}},
        {GL_MAP2_GRID_DOMAIN, {0, 1, 0, 1}},
        {GL_COLOR_WRITEMASK, {1, 1, 1, 1}},
        {GL_DITHER, {1}},
        {GL_MULTISAMPLE, {1}},
        {GL_SECONDARY_COLOR_ARRAY_SIZE, {3}},
        {GL_TEXTURE_STACK_DEPTH, {1}},
    };
    for (const auto &[name, values] : defaults) {
        CAPTURE(name);
        CHECK(get_floats(name, values.size()) == values);
    }

    Floats values(4);
    glGetLightfv(GL_LIGHT0, GL_DIFFUSE, values.data());
    CHECK(values == Floats{1, 1, 1, 1});
    glGetLightfv(GL_LIGHT1, GL_DIFFUSE, values.data());
    CHECK(values == Floats{0, 0, 0, 1});
    glGetTexGenfv(GL_T, GL_EYE_PLANE, values.data());
    CHECK(values == Floats{0, 1, 0, 0});
}

TEST_CASE("answers are converted to the type asked for", "[get]")
{
    Canvas canvas;
    glLineWidth(2.6F);
    CHECK(get_integer(GL_LINE_WIDTH) == 3);
    glLineWidth(1e30F);
    CHECK(get_integer(GL_LINE_WIDTH) == INT32_MAX);
    CHECK(get_integer(GL_STENCIL_WRITEMASK) == -1);

    glColor4f(1, -1, 0, 0.001F);
    std::vector<GLint> color(4);
    glGetIntegerv(GL_CURRENT_COLOR, color.data());
    CHECK(color == std::vector<GLint>{INT32_MAX, INT32_MIN, 0, 2147483});
    std::vector<GLboolean> truths(4);
    glGetBooleanv(GL_CURRENT_COLOR, truths.data());
    CHECK(truths == std::vector<GLboolean>{1, 1, 0, 1});
}

TEST_CASE("integer colours are normalized, and other integers are not", "[get]")
{
    Canvas canvas;
    const GLint integers[] = {INT32_MAX, INT32_MIN, INT32_MAX, INT32_MAX}, small[] = {1, 2, 3, 1};
    Floats values(4);
    glLightiv(GL_LIGHT2, GL_AMBIENT, integers);
    glGetLightfv(GL_LIGHT2, GL_AMBIENT, values.data());
    CHECK(values == Floats{1, -1, 1, 1});
    glLightiv(GL_LIGHT2, GL_POSITION, small);
    glGetLightfv(GL_LIGHT2, GL_POSITION, values.data());
    CHECK(values == Floats{1, 2, 3, 1});
    glColor3b(127, -128, 127);
    CHECK(get_floats(GL_CURRENT_COLOR, 4) == Floats{1, -1, 1, 1});
}

TEST_CASE("each texture unit has state of its own", "[get]")
{
    Canvas canvas;
    glActiveTexture(GL_TEXTURE3);
    glEnable(GL_TEXTURE_GEN_R);
    glMultiTexCoord2s(GL_TEXTURE3, 4, 5);
    CHECK(glIsEnabled(GL_TEXTURE_GEN_R));
    CHECK_FALSE(glIsEnabled(GL_TEXTURE_GEN_Q));
    CHECK(get_floats(GL_CURRENT_TEXTURE_COORDS, 4) == Floats{4, 5, 0, 1});
    glActiveTexture(GL_TEXTURE0);
    CHECK_FALSE(glIsEnabled(GL_TEXTURE_GEN_R));
    glActiveTexture(GL_TEXTURE0 + get_integer(GL_MAX_TEXTURE_COORDS));
    CHECK_ERROR(glEnable(GL_TEXTURE_GEN_R), GL_INVALID_OPERATION);
}

TEST_CASE("a refused call keeps the state, and the first error", "[get]")
{
    Canvas canvas;
    glLineWidth(NAN);
    glEnable(GL_LINE_WIDTH);
    CHECK(take_error() == GL_INVALID_VALUE);
    CHECK(take_error() == GL_NO_ERROR);
    CHECK(get_float(GL_LINE_WIDTH) == 1);
    CHECK_ERROR(glLightf(GL_LIGHT0, GL_POSITION, 1), GL_INVALID_ENUM);
    CHECK_ERROR(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), GL_INVALID_VALUE);
    CHECK_ERROR(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    CHECK_ERROR(glBlendFunc(GL_ZERO, GL_SRC_ALPHA_SATURATE), GL_INVALID_ENUM);
    CHECK(get_integer(GL_BLEND_SRC) == GL_ONE);
}

TEST_CASE("the two ways to a back stencil face are kept apart", "[get]")
{
    Canvas canvas;
    auto active_stencil_face = look_up<PFNGLACTIVESTENCILFACEEXTPROC>("glActiveStencilFaceEXT");
    glStencilFuncSeparate(GL_BACK, GL_LESS, 1000, 1);
    active_stencil_face(GL_BACK);
    CHECK(get_integer(GL_STENCIL_FUNC) == GL_ALWAYS);
    glStencilFunc(GL_EQUAL, 0, 1);
    CHECK(get_integer(GL_STENCIL_FUNC) == GL_EQUAL);
    CHECK(get_integer(GL_STENCIL_BACK_FUNC) == GL_LESS);
    CHECK(get_integer(GL_STENCIL_BACK_REF) == 255);
    active_stencil_face(GL_FRONT);
    CHECK(get_integer(GL_STENCIL_FUNC) == GL_ALWAYS);
}
