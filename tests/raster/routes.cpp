#include "raster/routes.h"

#include <algorithm>
#include <array>
#include <numeric>

size_t Frame::drawn_pixels() const
{
    return colors.size() - size_t(std::count(colors.begin(), colors.end(), BLACK));
}

size_t Frame::colors_unlike(const Frame &other, int tolerance) const
{
    return std::inner_product(colors.begin(), colors.end(), other.colors.begin(), size_t{0},
                              std::plus<>(), [=](uint32_t a, uint32_t b) {
                                  bool differs = false;
                                  for (int shift = 0; shift < 32; shift += 8)
                                      differs |= abs(int(a >> shift & 255) -
                                                     int(b >> shift & 255)) > tolerance;
                                  return differs;
                              });
}

size_t Frame::depths_unlike(const Frame &other, float tolerance) const
{
    return std::inner_product(depths.begin(), depths.end(), other.depths.begin(), size_t{0},
                              std::plus<>(),
                              [=](float a, float b) { return std::abs(a - b) > tolerance; });
}

Routes::Routes(uint8_t samples) : Offscreen(samples, false, SIDE)
{
    set_quirk(QUIRK_PREFERS_NATIVE_LINES, false);
    set_quirk(QUIRK_PREFERS_GUARD_BAND, false);
    prefer_cpu(false);
}

void Routes::set_quirk(quirk which, bool applies) const
{
    uint32_t &bits = const_cast<struct gpu_caps *>(gpu_caps(device))->quirks;
    bits = (bits & ~(1u << which)) | uint32_t{applies} << which;
}

void Routes::prefer_cpu(bool prefers) const
{
    set_quirk(QUIRK_PREFERS_CPU_SETUP, prefers);
    set_quirk(QUIRK_PREFERS_CPU_TRANSFORMS, prefers);
}

Frame Routes::frame_by(draw_route route, const std::function<void()> &draw) const
{
    const uint64_t *counts = gl_context_route_counts(context);
    const std::vector<uint64_t> earlier(counts, counts + DRAW_ROUTE_COUNT);
    clear_buffers();
    draw();
    for (int each = 0; each < DRAW_ROUTE_COUNT; each++) {
        CAPTURE(route, each);
        CHECK((counts[each] > earlier[each]) == (each == route));
    }
    return read();
}

Frame Routes::read() const
{
    constexpr size_t PIXELS = size_t{SIDE} * SIDE;
    Frame frame{std::vector<uint32_t>(PIXELS), std::vector<float>(PIXELS)};
    GL(ReadPixels)(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, frame.colors.data());
    GL(ReadPixels)(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, frame.depths.data());
    return frame;
}

namespace
{

void draw_immediately(const Shape &shape)
{
    for (size_t i = 0; i < shape.corners.size(); i++) {
        const Corner &corner = shape.corners[i];
        if (i % shape.length == 0)
            GL(Begin)(shape.mode);
        GL(Color4fv)(corner.color);
        GL(Normal3fv)(corner.normal);
        GL(EdgeFlag)(corner.starts_edge);
        GL(Vertex3fv)(corner.position);
        if ((i + 1) % shape.length == 0)
            GL(End)();
    }
}

template <typename Item> void bind_new_buffer(GLenum target, const std::vector<Item> &items)
{
    GLuint buffer = 0;
    GL(GenBuffers)(1, &buffer);
    GL(BindBuffer)(target, buffer);
    GL(BufferData)(target, GLsizeiptr(items.size() * sizeof(Item)), items.data(), GL_STATIC_DRAW);
}

void point_arrays_at(const void *start)
{
    auto at = [start](size_t offset) {
        return reinterpret_cast<const void *>(uintptr_t(start) + offset);
    };
    GL(VertexPointer)(3, GL_FLOAT, sizeof(Corner), at(offsetof(Corner, position)));
    GL(ColorPointer)(4, GL_FLOAT, sizeof(Corner), at(offsetof(Corner, color)));
    GL(NormalPointer)(GL_FLOAT, sizeof(Corner), at(offsetof(Corner, normal)));
    GL(EdgeFlagPointer)(sizeof(Corner), at(offsetof(Corner, starts_edge)));
    for (GLenum array : {GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_EDGE_FLAG_ARRAY})
        GL(EnableClientState)(array);
}

/* Elements run backwards through vertices that are stored backwards. */
std::function<void()> prepare_arrays(Source source, const Shape &shape)
{
    const std::vector<Corner> &corners = shape.corners;
    GL(BindBuffer)(GL_ARRAY_BUFFER, 0);
    if (source == Source::BUFFERS)
        bind_new_buffer(GL_ARRAY_BUFFER, corners);
    if (source == Source::ELEMENTS) {
        std::vector<GLuint> elements(corners.size());
        std::iota(elements.rbegin(), elements.rend(), 0);
        bind_new_buffer(GL_ELEMENT_ARRAY_BUFFER, elements);
        bind_new_buffer(GL_ARRAY_BUFFER, std::vector<Corner>(corners.rbegin(), corners.rend()));
    }
    point_arrays_at(source == Source::ARRAYS ? corners.data() : nullptr);
    return [source, &shape] {
        for (size_t first = 0; first < shape.corners.size(); first += shape.length) {
            if (source == Source::ELEMENTS)
                GL(DrawElements)
            (shape.mode, GLsizei(shape.length), GL_UNSIGNED_INT,
             reinterpret_cast<void *>(first * sizeof(GLuint)));
            else GL(DrawArrays)(shape.mode, GLint(first), GLsizei(shape.length));
        }
    };
}

} // namespace

std::function<void()> prepare(Source source, const Shape &shape)
{
    std::function<void()> draw = [&shape] { draw_immediately(shape); };
    if (source == Source::IMMEDIATE)
        return draw;
    if (source == Source::LIST) {
        const GLuint list = GL(GenLists)(1);
        GL(NewList)(list, GL_COMPILE);
        draw();
        GL(EndList)();
        draw = [list] { GL(CallList)(list); };
    } else {
        draw = prepare_arrays(source, shape);
    }
    GL(PushAttrib)(GL_SCISSOR_BIT);
    GL(Enable)(GL_SCISSOR_TEST);
    GL(Scissor)(0, 0, 0, 0);
    draw();
    draw();
    GL(PopAttrib)();
    return draw;
}

GLuint use_vertex_shader(const char *source)
{
    if (!source)
        source = "void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color;"
                 " gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex; }";
    const GLuint program = GL(CreateProgram)(), shader = GL(CreateShader)(GL_VERTEX_SHADER);
    GL(ShaderSource)(shader, 1, &source, nullptr);
    GL(CompileShader)(shader);
    GL(AttachShader)(program, shader);
    GL(LinkProgram)(program);
    GL(UseProgram)(program);
    REQUIRE(GL(GetError)() == GL_NO_ERROR);
    return program;
}
