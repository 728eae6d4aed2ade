#include "winsys/x_client.h"
#include "winsys/x_server.h"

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
        {{GLX_RGBA, GLX_SAMPLES, 3}, GL_SAMPLES, 4},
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
    CHECK(x.config({GLX_SAMPLES, 16}) == nullptr);
    CHECK(x.config({0x7fff, 1}) == nullptr);
}

TEST_CASE("each config can be chosen by its ID, and is what its visual stands for", "[winsys][glx]")
{
    XClient x;
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(x.display, 0, &count);
    CHECK(count > 0);
    for (int i = 0; i < count; i++) {
        int id = x.attribute(configs[i], GLX_FBCONFIG_ID), id_of_visual = 0;
        REQUIRE(x.config({GLX_STEREO, True, GLX_FBCONFIG_ID, id}) == configs[i]);
        XVisualInfo *visual = glXGetVisualFromFBConfig(x.display, configs[i]);
        REQUIRE(visual);
        const bool is_direct = x.attribute(configs[i], GLX_X_VISUAL_TYPE) == GLX_DIRECT_COLOR;
        REQUIRE(visual->c_class == (is_direct ? DirectColor : TrueColor));
        glXGetConfig(x.display, visual, GLX_FBCONFIG_ID, &id_of_visual);
        XFree(visual);
        REQUIRE(id_of_visual == id);
    }
    XFree(configs);
}

TEST_CASE("the usual configs each have a visual of their own", "[winsys][glx]")
{
    XClient x;
    std::set<VisualID> visuals;
    for (const int alpha : {0, 8})
        for (const auto &[depth, stencil] : {std::pair{0, 0}, {24, 0}, {24, 8}})
            for (const auto &[doubled, samples] : {std::pair{0, 0}, {1, 0}, {1, 4}})
                visuals.insert(x.attribute(
                    x.config({GLX_ALPHA_SIZE, alpha, GLX_DEPTH_SIZE, depth, GLX_STENCIL_SIZE,
                              stencil, GLX_DOUBLEBUFFER, doubled, GLX_SAMPLES, samples}),
                    GLX_VISUAL_ID));
    CHECK(visuals.size() == 18);
}

TEST_CASE("each size of depth buffer and each count of samples draws", "[winsys][glx]")
{
    XClient x;
    int count = 0;
    const int wanted[] = {GLX_DEPTH_SIZE, 1, GLX_DOUBLEBUFFER, True, None};
    GLXFBConfig *configs = glXChooseFBConfig(x.display, 0, wanted, &count);
    std::set<std::pair<int, int>> seen;
    for (int i = 0; i < count; i++) {
        const int depth = x.attribute(configs[i], GLX_DEPTH_SIZE);
        const int samples = x.attribute(configs[i], GLX_SAMPLES);
        if (!seen.insert({depth, samples}).second)
            continue;
        CAPTURE(depth, samples);
        x.make_current(x.window(8, 8), x.context(configs[i]));
        CHECK(get_integer(GL_DEPTH_BITS) == depth);
        CHECK(get_integer(GL_SAMPLES) == samples);
        glEnable(GL_DEPTH_TEST);
        glClear(GL_DEPTH_BUFFER_BIT);
        fill_lower_half(RED);
        glTranslatef(0, 0, 0.001f);
        set_color(BLUE);
        glRecti(-1, -1, 1, 1);
        CHECK(Picture::read(8, 8).shows_only({0, 0, 8, 4}, RED, BLUE));
    }
    XFree(configs);
    for (const int depth : {16, 24, 32})
        CHECK(seen.count({depth, 0}) + seen.count({depth, 4}) == 2);
}

TEST_CASE("only an sRGB-capable visual encodes under GL_FRAMEBUFFER_SRGB", "[winsys][glx]")
{
    XClient x;
    const int is_capable = GENERATE(False, True);
    XVisualInfo visual = choose_visual(
        x, {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, is_capable});
    Window window = x.window(4, 4, visual.visualid);
    x.make_current(window, glXCreateContext(x.display, &visual, nullptr, True));
    glEnable(GL_FRAMEBUFFER_SRGB);
    clear_to({0, 51, 255});
    glXSwapBuffers(x.display, window);
    glXWaitGL();
    CHECK(x.picture(window).is_all({0, is_capable ? 124 : 51, 255}));
}

TEST_CASE("a visual keeps its meaning on a server that has only one", "[winsys][glx]")
{
    const XServer server;
    XClient x(server.name.c_str());
    int with_depth[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_DEPTH_SIZE, 24, None};
    int with_accum[] = {GLX_RGBA, GLX_ACCUM_RED_SIZE, 1, None};
    XVisualInfo *first = glXChooseVisual(x.display, 0, with_depth);
    XVisualInfo *second = glXChooseVisual(x.display, 0, with_accum);
    REQUIRE(first->visualid == second->visualid);
    XVisualInfo copy = *first;
    auto buffers_of = [&](XVisualInfo *visual) {
        x.make_current(x.window(4, 4), glXCreateContext(x.display, visual, nullptr, True));
        return std::vector{get_integer(GL_DOUBLEBUFFER), get_integer(GL_DEPTH_BITS),
                           get_integer(GL_ACCUM_RED_BITS)};
    };
    CHECK(buffers_of(first) == std::vector{1, 24, 0});
    CHECK(buffers_of(second) == std::vector{0, 0, 16});
    /* A copy could be of either. */
    CHECK(buffers_of(&copy) == std::vector{1, 24, 16});
    XFree(first);
    XFree(second);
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

TEST_CASE("a PseudoColor visual does not support GL", "[winsys][glx]")
{
    const XServer server("", 8);
    XClient x(server.name.c_str());
    XVisualInfo visual;
    int supported = -1;
    REQUIRE(XMatchVisualInfo(x.display, 0, 8, PseudoColor, &visual));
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
