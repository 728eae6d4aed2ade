/* No program may be able to tell which route a draw takes. */
#include "raster/routes.h"

#include <cmath>
#include <random>
#include <utility>

/* A section whose name is reported with the failures that follow it. */
#define STYLE(name) SECTION(name) if (style = (name), true)

namespace
{

const char *style = "";

constexpr int CELLS = 12;

/* Separate quads that tile a sheet, which folds over so that both faces show. */
Shape sheet()
{
    Shape shape{GL_QUADS, size_t{4} * CELLS * CELLS, {}};
    for (int i = 0; i < 4 * CELLS * CELLS; i++) {
        float u = float(i / 4 % CELLS + (i % 4 == 1 || i % 4 == 2)) / CELLS;
        float v = float(i / 4 / CELLS + (i % 4 >= 2)) / CELLS;
        shape.corners.push_back({{std::sin(4 * u - 1.5f), 2 * v - 1, 0.3f * u * v - 0.8f * u * u},
                                 {u, v, 0.5f, 1},
                                 {u - 0.5f, v - 0.4f, 0.8f},
                                 i % 7 != 0});
    }
    return shape;
}

/* Mostly short steps, and some leaps out of sight, behind the eye or beyond the guard band. */
Shape random_walk(GLenum mode)
{
    std::mt19937 engine{Catch::rngSeed() + mode};
    auto any = [&] { return std::uniform_real_distribution<float>(-1, 1)(engine); };
    Shape shape{mode, 300, std::vector<Corner>(900)};
    float at[3] = {};
    for (Corner &corner : shape.corners) {
        const unsigned kind = engine() % 40;
        for (int i = 0; i < 3; i++) {
            at[i] = kind == 3 ? 1.5f * any() : at[i] + any() / 8;
            corner.position[i] = at[i] + any() * (kind == 0 ? 1e6f : kind < 3 ? 20.0f : 0.0f);
            corner.color[i] = 0.6f + 0.4f * any();
        }
    }
    return shape;
}

void look_from_the_side()
{
    style = "";
    GL(Viewport)(7, 11, Routes::SIDE - 23, Routes::SIDE - 18);
    GL(MatrixMode)(GL_PROJECTION);
    GL(LoadIdentity)();
    GL(Frustum)(-0.47, 0.47, -0.47, 0.47, 1.1, 9.7);
    GL(MatrixMode)(GL_MODELVIEW);
    GL(LoadIdentity)();
    GL(Translatef)(0.03f, 0.07f, -3.3f);
    GL(Rotatef)(37, 0.9f, 0.3f, 0.1f);
    GL(Scalef)(1.1f, 0.9f, 1.3f);
    GL(Enable)(GL_DEPTH_TEST);
}

void enable_clip_planes(int count)
{
    for (int i = 0; i < count; i++) {
        const GLdouble plane[] = {i % 2 ? -1.0 : 1.0, 0.3 * i - 0.7, 0.2, 0.9};
        GL(ClipPlane)(GL_CLIP_PLANE0 + i, plane);
        GL(Enable)(GL_CLIP_PLANE0 + i);
    }
}

void enable_dashes()
{
    GL(LineStipple)(3, 0x1c47);
    GL(Enable)(GL_LINE_STIPPLE);
}

/* Coverage shows as alpha. */
void enable_smoothing()
{
    GL(Enable)(GL_LINE_SMOOTH);
    GL(Enable)(GL_POINT_SMOOTH);
}

void light_in_every_way()
{
    const GLfloat dim[] = {0.3f, 0.2f, 0.25f, 1}, near_by[] = {0.4f, 0.2f, -1.5f, 1},
                  far_off[] = {1, 1, 2, 0};
    GL(PushMatrix)();
    GL(LoadIdentity)();
    for (GLenum light : {GL_LIGHT1, GL_LIGHT4, GL_LIGHT7}) {
        GL(Enable)(light);
        for (GLenum name : {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR})
            GL(Lightfv)(light, name, dim);
        GL(Lightfv)(light, GL_POSITION, light == GL_LIGHT1 ? far_off : near_by);
        GL(Lightf)(light, GL_QUADRATIC_ATTENUATION, 0.1f);
    }
    GL(PopMatrix)();
    GL(Lightf)(GL_LIGHT7, GL_SPOT_CUTOFF, 80);
    GL(Lightf)(GL_LIGHT7, GL_SPOT_EXPONENT, 5);
    GL(Materialfv)(GL_FRONT_AND_BACK, GL_SPECULAR, near_by);
    GL(Materialf)(GL_FRONT_AND_BACK, GL_SHININESS, 9);
    GL(Enable)(GL_LIGHTING);
}

void texture_with(GLint generation)
{
    const GLubyte texels[] = {255, 0, 0, 0, 255, 0, 0, 0, 255, 200, 200, 200};
    GL(PixelStorei)(GL_UNPACK_ALIGNMENT, 1);
    GL(TexImage2D)(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    GL(TexGeni)(GL_S, GL_TEXTURE_GEN_MODE, generation);
    GL(Enable)(GL_TEXTURE_GEN_S);
    GL(Enable)(GL_TEXTURE_2D);
    GL(MatrixMode)(GL_TEXTURE);
    GL(Rotatef)(20, 0, 0, 1);
    GL(MatrixMode)(GL_MODELVIEW);
}

Frame frame_on_cpu(const Routes &routes, const Shape &shape)
{
    routes.prefer_cpu(true);
    /* A small object is the CPU's to transform. */
    const Shape small{shape.mode, shape.mode == GL_QUADS ? 4 : shape.length, shape.corners};
    GL(Rotatef)(0, 0, 0, 1);
    Frame frame = routes.frame_by(DRAW_ROUTE_CPU, prepare(Source::IMMEDIATE, small));
    routes.prefer_cpu(false);
    REQUIRE(frame.drawn_pixels() > 50);
    return frame;
}

struct Tolerance {
    int color = 1;
    float depth = 0;
    size_t stray_pixels = 0;
    float shader_depth = 0; /* more, under a vertex shader */
};

void check_alike(const Routes &routes, draw_route route, const Shape &shape, const Frame &expected,
                 Tolerance tolerance)
{
    for (Source source : ALL_SOURCES) {
        CAPTURE(style, shape.mode, source);
        const Frame frame = routes.frame_by(route, prepare(source, shape));
        CHECK(frame.colors_unlike(expected, tolerance.color) <= tolerance.stray_pixels);
        CHECK(frame.depths_unlike(expected, tolerance.depth) <= tolerance.stray_pixels);
    }
}

/* By fixed function, and then under a vertex shader. */
void check_routes_agree(const Routes &routes, draw_route route, const Shape &shape,
                        Tolerance tolerance = {})
{
    const Frame expected = frame_on_cpu(routes, shape);
    check_alike(routes, route, shape, expected, tolerance);
    use_vertex_shader();
    tolerance.depth += tolerance.shader_depth;
    check_alike(routes, route, shape, expected, tolerance);
    GL(UseProgram)(0);
}

} // namespace

TEST_CASE("a filled polygon is the same from the CPU and from the device", "[raster][invariance]")
{
    Routes routes;
    look_from_the_side();
    check_routes_agree(routes, DRAW_ROUTE_DIRECT, sheet());
}

TEST_CASE("the CPU, the vertex stage and the geometry pass light and texture alike",
          "[raster][invariance]")
{
    Routes routes;
    look_from_the_side();
    STYLE("with every kind of light")
    {
        light_in_every_way();
        GL(Enable)(GL_NORMALIZE);
    }
    STYLE("from both sides, with a local viewer, colour material and separate highlights")
    {
        light_in_every_way();
        GL(Enable)(GL_RESCALE_NORMAL);
        GL(Enable)(GL_COLOR_MATERIAL);
        GL(FrontFace)(GL_CW);
        GL(LightModeli)(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
        GL(LightModeli)(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE);
        GL(LightModeli)(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    }
    STYLE("with generated coordinates")
    {
        texture_with(GENERATE(GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_SPHERE_MAP, GL_REFLECTION_MAP,
                              GL_NORMAL_MAP));
    }
    STYLE("with fog")
    {
        GL(Fogf)(GL_FOG_DENSITY, 0.2f);
        GL(Enable)(GL_FOG);
    }
    const Shape shape = sheet();
    for (GLenum mode : {GL_FILL, GL_LINE}) {
        GL(PolygonMode)(GL_FRONT_AND_BACK, mode);
        check_alike(routes, mode == GL_FILL ? DRAW_ROUTE_DIRECT : DRAW_ROUTE_GEOMETRY_PASS, shape,
                    frame_on_cpu(routes, shape), {2});
    }
}

TEST_CASE("lines are the same from the CPU and from the geometry pass",
          "[raster][lines][invariance]")
{
    const uint8_t samples = GENERATE(0, 4);
    CAPTURE(+samples);
    Routes routes(samples);
    look_from_the_side();
    Tolerance tolerance;
    STYLE("thin") {}
    STYLE("thin, as native lines")
    {
        routes.set_quirk(QUIRK_PREFERS_NATIVE_LINES, true);
    }
    STYLE("wide, in a scissor box")
    {
        GL(LineWidth)(GENERATE(4.0f, 37.0f));
        GL(Scissor)(30, 3, 120, 130);
        GL(Enable)(GL_SCISSOR_TEST);
    }
    STYLE("dashed and flat")
    {
        enable_dashes();
        GL(ShadeModel)(GL_FLAT);
    }
    STYLE("smooth")
    {
        enable_smoothing();
    }
    STYLE("smooth, wide and dashed")
    {
        enable_smoothing();
        enable_dashes();
        GL(LineWidth)(2.6f);
    }
    STYLE("dashed and cut by clip planes")
    {
        enable_dashes();
        enable_clip_planes(GENERATE(2, 6));
        /* The shader rounds its clip vertex in its own way, which moves a rectangle's ends. */
        tolerance.shader_depth = samples ? 1e-4f : 0;
    }
    for (GLenum mode : {GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP})
        check_routes_agree(routes, DRAW_ROUTE_GEOMETRY_PASS, random_walk(mode), tolerance);
}

TEST_CASE("round points are the same from the CPU and from the geometry pass",
          "[raster][points][invariance]")
{
    const uint8_t samples = GENERATE(0, 4);
    CAPTURE(+samples);
    Routes routes(samples);
    look_from_the_side();
    enable_smoothing();
    enable_clip_planes(1);
    GL(PointSize)(GENERATE(1.5f, 9.0f));
    /* A disc's corners come from sines, which a device need only estimate. */
    Tolerance tolerance;
    tolerance.stray_pixels = samples ? 20 : 0;
    check_routes_agree(routes, DRAW_ROUTE_GEOMETRY_PASS, random_walk(GL_POINTS), tolerance);
}

TEST_CASE("a smooth point is the same in a cover and in the device's own point",
          "[raster][points][invariance]")
{
    Routes routes;
    float &largest = const_cast<struct gpu_caps *>(gpu_caps(routes.device))->max_point_size;
    look_from_the_side();
    GL(Viewport)(0, 0, Routes::SIDE, Routes::SIDE);
    GL(Disable)(GL_DEPTH_TEST);
    GL(BlendFunc)(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    GL(Enable)(GL_BLEND);
    enable_smoothing();
    GL(PointSize)(GENERATE(0.5f, 3.0f, 9.3f));
    const Shape points = random_walk(GL_POINTS);
    const Frame direct = routes.frame_by(largest > 1 ? DRAW_ROUTE_DIRECT : DRAW_ROUTE_GEOMETRY_PASS,
                                         prepare(Source::LIST, points));
    const float real_largest = std::exchange(largest, 1);
    const Frame covered = routes.frame_by(DRAW_ROUTE_GEOMETRY_PASS, prepare(Source::LIST, points));
    largest = real_largest;
    CHECK(direct.drawn_pixels() > 200);
    CHECK(direct.colors_unlike(covered, 2) == 0);
}

TEST_CASE("outlines are the same from the CPU and from the geometry pass",
          "[raster][polygons][invariance]")
{
    Routes routes;
    look_from_the_side();
    GL(PolygonMode)(GL_FRONT_AND_BACK, GL_LINE);
    Tolerance tolerance;
    STYLE("thin") {}
    STYLE("dashed, wide and flat")
    {
        enable_dashes();
        GL(LineWidth)(3);
        GL(ShadeModel)(GL_FLAT);
    }
    STYLE("smooth, with a face culled")
    {
        enable_smoothing();
        GL(CullFace)(GENERATE(GL_FRONT, GL_BACK));
        GL(Enable)(GL_CULL_FACE);
    }
    STYLE("with an offset")
    {
        GL(PolygonOffset)(-2, -30);
        GL(Enable)(GL_POLYGON_OFFSET_LINE);
    }
    STYLE("as corners")
    {
        GL(PolygonMode)(GL_FRONT_AND_BACK, GL_POINT);
        GL(PointSize)(3);
    }
    STYLE("with another mode for the back")
    {
        /* The pass draws both modes as triangles, which round depth otherwise than lines do. */
        GL(PolygonMode)(GL_BACK, GENERATE(GL_POINT, GL_FILL));
        tolerance.depth = 1e-4f;
    }
    Shape shape = sheet();
    for (GLenum mode :
         {GL_QUADS, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_QUAD_STRIP, GL_TRIANGLE_FAN, GL_POLYGON}) {
        shape.mode = mode;
        shape.length = mode == GL_POLYGON ? 4 : 48;
        check_routes_agree(routes, DRAW_ROUTE_GEOMETRY_PASS, shape, tolerance);
    }
}

TEST_CASE("a clip plane closes outlines alike on the CPU and in the geometry pass",
          "[raster][polygons][invariance]")
{
    Routes routes;
    look_from_the_side();
    GL(PolygonMode)(GL_FRONT_AND_BACK, GENERATE(GL_LINE, GL_POINT));
    enable_clip_planes(GENERATE(1, 4));
    const Shape shape = sheet();
    const Frame expected = frame_on_cpu(routes, shape);
    /* The two round a crossing in different ways, which moves a pixel now and then. */
    const Frame frame = routes.frame_by(DRAW_ROUTE_GEOMETRY_PASS, prepare(Source::LIST, shape));
    CHECK(frame.colors_unlike(expected, 8) <= expected.drawn_pixels() / 100);
}

TEST_CASE("faces are the same whether or not they join a batch of edges", "[raster][invariance]")
{
    const uint8_t samples = GENERATE(0, 4);
    const bool has_shader = GENERATE(false, true);
    Routes routes(samples);
    look_from_the_side();
    GL(Viewport)(0, 0, Routes::SIDE, Routes::SIDE);
    GL(DepthFunc)(GL_LEQUAL);
    if (has_shader)
        use_vertex_shader(
            "void main() { gl_ClipVertex = gl_ModelViewMatrix * (gl_Vertex * 1.1 + 0.01);"
            " gl_Position = gl_ProjectionMatrix * gl_ClipVertex; gl_FrontColor = gl_Color; }");
    STYLE("plain") {}
    STYLE("flat, with a face culled")
    {
        GL(ShadeModel)(GL_FLAT);
        GL(CullFace)(GENERATE(GL_FRONT, GL_BACK));
        GL(Enable)(GL_CULL_FACE);
    }
    STYLE("with an offset, under dashes")
    {
        GL(PolygonOffset)(1, 1);
        GL(Enable)(GL_POLYGON_OFFSET_FILL);
        enable_dashes();
    }
    STYLE("in part of the window, under smooth lines, and cut by clip planes")
    {
        GL(Viewport)(20, 30, 100, 90);
        enable_smoothing();
        enable_clip_planes(3);
    }
    const Shape shape = sheet();
    prepare(Source::ELEMENTS, shape);
    auto draw = [&](bool keeps_apart) {
        for (size_t i = 0; i < CELLS; i++) {
            const auto *first = reinterpret_cast<void *>(i * 4 * CELLS * sizeof(GLuint));
            for (GLenum mode : {GLenum{GL_LINE_STRIP}, GLenum(GL_TRIANGLES + i % 6)}) {
                GL(DrawElements)(mode, 4 * CELLS, GL_UNSIGNED_INT, first);
                if (keeps_apart)
                    gl_context_flush_batch(routes.context);
            }
        }
    };
    clear_buffers();
    draw(true);
    const Frame apart = routes.read(),
                joined = routes.frame_by(DRAW_ROUTE_GEOMETRY_PASS, [&] { draw(false); });
    CAPTURE(style, +samples, has_shader);
    CHECK(apart.drawn_pixels() > 300);
    CHECK(joined.colors_unlike(apart, 1) == 0);
    CHECK(joined.depths_unlike(apart, 0) == 0);
}
