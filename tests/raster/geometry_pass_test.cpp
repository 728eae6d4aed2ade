/* What the geometry pass costs, and how it copes with large and odd input. */
#include "raster/routes.h"

#include <cstring>

extern "C" {
#include "vk/prepass.h"
}

namespace
{

using Counters = struct gpu_counters;
constexpr int SIDE = Routes::SIDE, GROUP_SIZE = 64, SHADE_STAGE = 1;

/* Rows of steps, each one pixel long, that run to and fro across the drawable. */
Shape meander(GLenum mode, size_t count, size_t length)
{
    Shape shape{mode, length, std::vector<Corner>(count)};
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / SIDE, column = row % 2 ? SIDE - 1 - i % SIDE : i % SIDE;
        shape.corners[i] = {
            {float(column) + 0.5f, float((row + i % 2 * (mode > GL_LINE_STRIP)) % SIDE) + 0.5f, 0}};
    }
    return shape;
}

/* Everything that a frame costs, once nothing is new. */
Counters cost_of(Routes &routes, const std::function<void()> &draw)
{
    Counters before{}, after{};
    for (Counters *counters : {&before, &after}) {
        clear_buffers();
        draw();
        GL(Flush)();
        *counters = gpu_counters(routes.device);
    }
    for (uint64_t Counters::*counter : {&Counters::draws, &Counters::render_passes,
                                        &Counters::streamed_bytes, &Counters::dispatches})
        after.*counter -= before.*counter;
    after.work_groups[SHADE_STAGE] -= before.work_groups[SHADE_STAGE];
    return after;
}

} // namespace

TEST_CASE("static geometry streams nothing and is shaded once, whatever the state",
          "[raster][budget]")
{
    constexpr size_t COUNT = 64000;
    Routes routes;
    if (GENERATE(false, true))
        use_vertex_shader();
    GLenum mode = GL_LINE_STRIP;
    SECTION("dashed strips")
    {
        GL(LineStipple)(1, 0x0f0f);
        GL(Enable)(GL_LINE_STIPPLE);
    }
    SECTION("smooth loops")
    {
        mode = GL_LINE_LOOP;
        GL(Enable)(GL_LINE_SMOOTH);
    }
    SECTION("smooth points")
    {
        mode = GL_POINTS;
        GL(Enable)(GL_POINT_SMOOTH);
    }
    SECTION("outlines, with culling and an offset")
    {
        mode = GL_TRIANGLE_STRIP;
        GL(PolygonMode)(GL_FRONT_AND_BACK, GL_LINE);
        GL(Enable)(GL_CULL_FACE);
        GL(PolygonOffset)(1, 1);
        GL(Enable)(GL_POLYGON_OFFSET_LINE);
    }
    SECTION("smooth polygons")
    {
        mode = GL_TRIANGLES;
        GL(Enable)(GL_POLYGON_SMOOTH);
    }
    const Shape shape = meander(mode, COUNT, COUNT / 2);
    for (Source source : {Source::ELEMENTS, Source::LIST}) {
        CAPTURE(source);
        const Counters cost = cost_of(routes, prepare(source, shape));
        CHECK(cost.streamed_bytes <= 2 * GPU_BLOCK_SIZE);
        CHECK(cost.work_groups[SHADE_STAGE] <= COUNT / GROUP_SIZE);
        CHECK(cost.dispatches <= 5);
        CHECK(cost.render_passes == 1);
        CHECK(routes.read().drawn_pixels() > 1000);
    }
}

TEST_CASE("faces and edges that alternate share one draw", "[raster][budget]")
{
    Routes routes;
    const GLuint program = use_vertex_shader(
        "uniform vec4 tint; void main() { gl_Position = ftransform(); gl_FrontColor = tint; }");
    const GLint tint = GL(GetUniformLocation)(program, "tint");
    const Shape shape = meander(GL_LINE_STRIP, 10000, 100);
    prepare(Source::BUFFERS, shape);
    const Counters cost = cost_of(routes, [&] {
        for (int i = 0; i < 100; i++) {
            GL(Uniform4f)(tint, 1, 0, 0, 1);
            GL(DrawArrays)(GL_TRIANGLES, 100 * i, 99);
            GL(Uniform4f)(tint, 0, float(i % 2), 1, 1);
            GL(DrawArrays)(GL_LINE_STRIP, 100 * i, 100);
        }
    });
    CHECK(cost.render_passes == 1);
    CHECK(cost.draws <= 3);
    CHECK(cost.dispatches <= 12);
    CHECK(read_pixel(50, 0) == 0xffff0000);
    CHECK(read_pixel(130, 0) == 0xffffff00);
}

TEST_CASE("a path of ten million points is dashed without a break, within the scratch limit",
          "[raster][budget]")
{
    /* All but the last few steps go to and fro out of sight, where they still advance the counter.
     */
    constexpr size_t COUNT = 10000003, SHOWN = 64;
    Routes routes;
    std::vector<GLshort> points(2 * COUNT);
    for (size_t i = 0; i < COUNT; i++) {
        const size_t left = COUNT - 1 - i;
        points[2 * i] = GLshort(left < SHOWN ? SHOWN - left : 1 - (left - SHOWN + 1) % 2);
    }
    GL(BindBuffer)(GL_ARRAY_BUFFER, 1);
    GL(BufferData)
    (GL_ARRAY_BUFFER, GLsizeiptr(points.size() * sizeof(GLshort)), points.data(), GL_STATIC_DRAW);
    GL(VertexPointer)(2, GL_SHORT, 0, nullptr);
    GL(EnableClientState)(GL_VERTEX_ARRAY);
    GL(Translatef)(0.5f, 0.5f, 0);
    GL(Scissor)(2, 0, SIDE, SIDE);
    GL(Enable)(GL_SCISSOR_TEST);
    GL(LineStipple)(3, 0x3a17);
    GL(Enable)(GL_LINE_STIPPLE);

    const Frame frame = routes.frame_by(DRAW_ROUTE_GEOMETRY_PASS, [] {
        GL(DrawArrays)
        (GL_LINE_STRIP, 0, COUNT);
    });
    for (size_t x = 2; x < SHOWN; x++) {
        CAPTURE(x);
        CHECK((frame.colors[x] == WHITE) == bool(0x3a17 >> (COUNT - 1 - SHOWN + x) / 3 % 16 & 1));
    }
    CHECK(gpu_counters(routes.device).scratch_bytes <= GPU_LARGEST_SCRATCH);
}

TEST_CASE("the geometry pass reads arrays of every type and alignment as the CPU does",
          "[raster][buffers]")
{
    constexpr size_t COUNT = 100, STRIDE = 57, COLOR_OFFSET = 25;
    Routes routes;
    auto check = [&](GLenum type, auto greatest) {
        using Component = decltype(greatest);
        const bool is_position = type == GL_SHORT || type == GL_INT || type >= GL_FLOAT;
        std::vector<char> bytes(1 + COUNT * STRIDE);
        for (size_t i = 0; i < COUNT; i++) {
            const Component position[] = {Component(i * 37 % 127), Component(i * 11 % 127), 0};
            const float other_position[] = {float(position[0]), float(position[1]), 0};
            const Component color[] = {greatest, Component(greatest / 100.0 * double(i)),
                                       Component(greatest / 3), greatest};
            if (is_position)
                memcpy(&bytes[1 + i * STRIDE], position, sizeof position);
            else
                memcpy(&bytes[1 + i * STRIDE], other_position, sizeof other_position);
            memcpy(&bytes[1 + i * STRIDE + COLOR_OFFSET], color, sizeof color);
        }
        GL(BindBuffer)(GL_ARRAY_BUFFER, type);
        GL(BufferData)(GL_ARRAY_BUFFER, GLsizeiptr(bytes.size()), bytes.data(), GL_STATIC_DRAW);
        GL(VertexPointer)(3, is_position ? type : GL_FLOAT, STRIDE, reinterpret_cast<void *>(1));
        GL(ColorPointer)(4, type, STRIDE, reinterpret_cast<void *>(1 + COLOR_OFFSET));

        /* Scattered elements, at an odd address. */
        std::vector<GLubyte> elements(61);
        for (size_t i = 1; i < elements.size(); i++)
            elements[i] = GLubyte(i * 7 % COUNT);
        GL(BindBuffer)(GL_ELEMENT_ARRAY_BUFFER, 1);
        GL(BufferData)
        (GL_ELEMENT_ARRAY_BUFFER, GLsizeiptr(elements.size()), elements.data(), GL_STATIC_DRAW);
        auto draw = [&] {
            GL(DrawArrays)(GL_LINE_STRIP, 3, COUNT - 3);
            GL(DrawElements)(GL_LINE_LOOP, 60, GL_UNSIGNED_BYTE, reinterpret_cast<void *>(1));
        };
        CAPTURE(type);
        routes.prefer_cpu(true);
        const Frame expected = routes.frame_by(DRAW_ROUTE_CPU, draw);
        routes.prefer_cpu(false);
        REQUIRE(expected.drawn_pixels() > 1000);
        for (int i = 0; i < 2; i++)
            CHECK(routes.frame_by(DRAW_ROUTE_GEOMETRY_PASS, draw).colors_unlike(expected, 1) == 0);
    };
    GL(EnableClientState)(GL_VERTEX_ARRAY);
    GL(EnableClientState)(GL_COLOR_ARRAY);
    check(GL_BYTE, GLbyte{INT8_MAX});
    check(GL_UNSIGNED_BYTE, GLubyte{UINT8_MAX});
    check(GL_SHORT, GLshort{INT16_MAX});
    check(GL_UNSIGNED_SHORT, GLushort{UINT16_MAX});
    check(GL_INT, GLint{INT32_MAX});
    check(GL_UNSIGNED_INT, GLuint{UINT32_MAX});
    check(GL_FLOAT, 1.0f);
    check(GL_DOUBLE, 1.0);
}

TEST_CASE("a vertex shader for lines samples what the same frame has drawn", "[raster][lines]")
{
    Routes routes;
    const uint32_t texel = BLACK;
    GL(TexImage2D)(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &texel);
    GL(TexParameteri)(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    const GLuint program =
        use_vertex_shader("uniform sampler2D colors; void main() { gl_Position = ftransform();"
                          " gl_FrontColor = texture2DLod(colors, vec2(0.5), 0.0); }");
    clear_buffers();
    for (int y : {10, 20}) {
        GL(UseProgram)(0);
        set_color(y == 10 ? RED : GREEN);
        GL(Recti)(0, 0, 1, 1);
        GL(CopyTexSubImage2D)(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
        GL(UseProgram)(program);
        GL(Begin)(GL_LINES);
        GL(Vertex2f)(0, float(y) + 0.5f);
        GL(Vertex2f)(50, float(y) + 0.5f);
        GL(End)();
    }
    CHECK(read_pixel(5, 10) == RED);
    CHECK(read_pixel(5, 20) == GREEN);
}

TEST_CASE("a list stays one draw across names and colours", "[raster][lists][budget]")
{
    Routes routes;
    GL(NewList)(1, GL_COMPILE);
    for (int i = 0; i < SIDE; i++) {
        GL(LoadName)(GLuint(i));
        set_color(i % 2 ? RED : GREEN);
        GL(Recti)(i, 0, i + 1, 10);
    }
    GL(EndList)();
    GL(CallList)(1);
    CHECK(cost_of(routes, [] { GL(CallList)(1); }).draws == 1);
    CHECK(read_pixel(7, 5) == RED);

    GLuint hits[16] = {};
    GL(SelectBuffer)(16, hits);
    GL(RenderMode)(GL_SELECT);
    GL(PushName)(0);
    GL(LoadIdentity)();
    GL(Ortho)(7.5, 8.5, 0, 10, -1, 1);
    GL(CallList)(1);
    CHECK(GL(RenderMode)(GL_RENDER) == 2);
    CHECK(hits[3] == 7);
    CHECK(hits[7] == 8);
}

TEST_CASE("a small list that is repeated becomes instances", "[raster][lists][budget]")
{
    Routes routes;
    const Shape shape{GL_QUADS,
                      4,
                      {{{0, 0, 0}},
                       {{1, 0, 0}},
                       {{1, 1, 0}},
                       {{0, 1, 0}},
                       {{0, 2, 0}},
                       {{1, 2, 0}},
                       {{1, 3, 0}},
                       {{0, 3, 0}}}};
    const std::function<void()> call = prepare(Source::LIST, shape);
    auto draw = [&] {
        GL(PushMatrix)();
        for (int i = 0; i < 40; i++) {
            call();
            GL(Translatef)(2, 0, 0);
        }
        GL(PopMatrix)();
    };
    CHECK(routes.frame_by(DRAW_ROUTE_DIRECT, draw).drawn_pixels() == 80);
    CHECK(cost_of(routes, draw).draws == 1);
}
