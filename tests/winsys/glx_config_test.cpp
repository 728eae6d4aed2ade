#include "winsys/x_client.h"

#include <set>

static XVisualInfo choose_visual(const XClient &x, std::vector<int> attributes)
{
    attributes.push_back(None);
    XVisualInfo *found = glXChooseVisual(x.display, 0, attributes.data());
    XVisualInfo visual = found ? *found : XVisualInfo{};
    XFree(found);
    return visual;
}

TEST_CASE("a visual carries the buffers that were asked for to the context", "[winsys][glx]")
{
    struct Request {
        std::vector<int> attributes;
        GLenum name;
        int value;
    };
    const Request requests[] = {
        {{GLX_RGBA}, GL_DOUBLEBUFFER, 0},
        {{GLX_RGBA, GLX_DOUBLEBUFFER}, GL_DOUBLEBUFFER, 1},
        {{GLX_RGBA, GLX_ALPHA_SIZE, 1}, GL_ALPHA_BITS, 8},
        {{GLX_RGBA, GLX_DEPTH_SIZE, 16}, GL_DEPTH_BITS, 24},
        {{GLX_RGBA, GLX_STENCIL_SIZE, 1}, GL_STENCIL_BITS, 8},
        {{GLX_RGBA, GLX_ACCUM_RED_SIZE, 1}, GL_ACCUM_RED_BITS, 16},
        {{GLX_RGBA, GLX_SAMPLES, 2}, GL_SAMPLES, 4},
    };
    XClient x;
    std::vector<XVisualInfo> visuals;
    for (const Request &request : requests)
        visuals.push_back(choose_visual(x, request.attributes));

    for (size_t i = 0; i < visuals.size(); i++) {
        CAPTURE(i);
        x.make_current(x.window(8, 8, visuals[i].visualid),
                       glXCreateContext(x.display, &visuals[i], nullptr, True));
        CHECK(get_integer(requests[i].name) == requests[i].value);
    }
}

TEST_CASE("what Vellum lacks has no visual and no config", "[winsys][glx]")
{
    XClient x;
    CHECK(choose_visual(x, {GLX_DOUBLEBUFFER}).visualid == None);
    CHECK(choose_visual(x, {GLX_RGBA, GLX_STEREO}).visualid == None);
    CHECK(choose_visual(x, {GLX_RGBA, GLX_LEVEL, 1}).visualid == None);
    CHECK(x.config({GLX_SAMPLES, 8}) == nullptr);
    CHECK(x.config({0x7fff, 1}) == nullptr);
}

TEST_CASE("each config has its own ID and visual, and can be chosen by that ID", "[winsys][glx]")
{
    XClient x;
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(x.display, 0, &count);
    std::set<int> visuals;
    for (int i = 0; i < count; i++) {
        visuals.insert(x.attribute(configs[i], GLX_VISUAL_ID));
        int id = x.attribute(configs[i], GLX_FBCONFIG_ID);
        CHECK(x.config({GLX_STEREO, True, GLX_FBCONFIG_ID, id}) == configs[i]);
    }
    XFree(configs);
    CHECK(count > 0);
    CHECK(visuals.size() == size_t(count));
}

TEST_CASE("the leanest config that meets a request comes first", "[winsys][glx]")
{
    XClient x;
    GLXFBConfig config = x.config({GLX_DEPTH_SIZE, 1, GLX_ALPHA_SIZE, int(GLX_DONT_CARE)});
    for (int name : {GLX_ALPHA_SIZE, GLX_STENCIL_SIZE, GLX_SAMPLES, GLX_ACCUM_RED_SIZE})
        CHECK(x.attribute(config, name) == 0);
    int value;
    CHECK(glXGetFBConfigAttrib(x.display, config, 0x7fff, &value) == GLX_BAD_ATTRIBUTE);
}

TEST_CASE("only TrueColor visuals support GL", "[winsys][glx]")
{
    XClient x;
    XVisualInfo visual;
    int supported = -1;
    REQUIRE(XMatchVisualInfo(x.display, 0, 24, DirectColor, &visual));
    CHECK(glXGetConfig(x.display, &visual, GLX_USE_GL, &supported) == Success);
    CHECK(supported == False);
    CHECK(glXGetConfig(x.display, &visual, GLX_RED_SIZE, &supported) == GLX_BAD_VISUAL);
    CHECK(glXCreateContext(x.display, &visual, nullptr, True) == nullptr);
    CHECK(x.take_x_error() == BadValue);
}

TEST_CASE("GLX_MESA_query_renderer agrees with GL", "[winsys][glx]")
{
    XClient x;
    const char *name =
        GLX_FUNCTION(glXQueryRendererStringMESA)(x.display, 0, 0, GLX_RENDERER_DEVICE_ID_MESA);
    x.current_window(8, 8);
    CHECK(std::string(name) == reinterpret_cast<const char *>(glGetString(GL_RENDERER)));
    unsigned version[2] = {};
    CHECK(GLX_FUNCTION(glXQueryCurrentRendererIntegerMESA)(
        GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, version));
    CHECK(version[0] * 10 + version[1] == 21);
}
