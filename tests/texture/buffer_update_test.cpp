/* What it costs to change a buffer object that is being drawn from. */
#include "support/offscreen.h"

#include <cstring>

namespace
{

/* An object is enough triangles to be drawn from the device's copy. Only the first has an area. */
constexpr size_t VERTICES = 4200, OBJECT_SIZE = VERTICES * 2 * sizeof(float);
constexpr size_t SMALL = 2 * OBJECT_SIZE, MEDIUM = 1 << 20, LARGE = 32 << 20;

/* It covers pixel (2 * column, 0). */
struct Triangle {
    explicit Triangle(int column)
        : corners{2.0f * float(column), 0, 2.0f * float(column) + 1.5f, 0, 2.0f * float(column), 4}
    {
    }
    float corners[6];
};

void use_buffer(size_t size)
{
    GL(BindBuffer)(GL_ARRAY_BUFFER, 1);
    GL(BufferData)(GL_ARRAY_BUFFER, GLsizeiptr(size), nullptr, GL_DYNAMIC_DRAW);
    GL(VertexPointer)(2, GL_FLOAT, 0, nullptr);
    GL(EnableClientState)(GL_VERTEX_ARRAY);
}

void place(size_t object, int column)
{
    const Triangle triangle(column);
    GL(BufferSubData)(GL_ARRAY_BUFFER, GLintptr(object * OBJECT_SIZE), sizeof triangle, &triangle);
}

void draw(size_t object)
{
    GL(DrawArrays)(GL_TRIANGLES, GLint(object * VERTICES), VERTICES);
}

/* The columns that are drawn, as a set. */
uint32_t drawn_columns()
{
    uint32_t columns = 0;
    for (int column = 0; column < 32; column++)
        columns |= uint32_t(read_pixel(2 * column, 0) != BLACK) << column;
    return columns;
}

} // namespace

TEST_CASE("overwriting vertices between draws keeps one render pass", "[buffer]")
{
    Offscreen screen;
    use_buffer(GENERATE(SMALL, MEDIUM, LARGE));
    for (int frame = 0; frame < 2; frame++) {
        screen.count();
        clear_buffers();
        for (int column = frame; column < 20; column += 2) {
            place(1, column);
            draw(1);
            draw(1);
        }
        const Counts counted = screen.count();
        CHECK(counted.render_passes == 1);
        CHECK(counted.host_waits == 0);
        CHECK(drawn_columns() == 0x55555u << frame);
    }
}

TEST_CASE("appending between draws uploads only the new bytes, before the pass", "[buffer]")
{
    Offscreen screen;
    use_buffer(LARGE);
    for (int frame = 0; frame < 3; frame++) {
        screen.count();
        clear_buffers();
        for (int object = 0; object < 8; object++) {
            place(size_t(object), object + 8 * frame);
            draw(size_t(object));
        }
        const Counts counted = screen.count();
        CHECK(counted.render_passes == 1);
        if (frame > 1)
            CHECK(counted.buffer_bytes_written == 8 * sizeof(Triangle));
        CHECK(drawn_columns() == 0xffu << 8 * frame);
        screen.swap();
    }
}

TEST_CASE("changes far apart upload nothing of what lies between", "[buffer]")
{
    constexpr size_t LAST = LARGE / OBJECT_SIZE - 1;
    const bool maps = GENERATE(false, true);
    Offscreen screen;
    use_buffer(LARGE);
    for (int frame = 0; frame < 2; frame++) {
        screen.count();
        clear_buffers();
        if (maps) {
            auto *bytes = static_cast<char *>(GL(MapBufferRange)(
                GL_ARRAY_BUFFER, 0, LARGE, GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT));
            for (size_t object : {size_t(0), LAST}) {
                const Triangle triangle(frame + (object ? 4 : 0));
                std::memcpy(bytes + object * OBJECT_SIZE, &triangle, sizeof triangle);
                GL(FlushMappedBufferRange)
                (GL_ARRAY_BUFFER, GLintptr(object * OBJECT_SIZE), sizeof triangle);
            }
            GL(UnmapBuffer)(GL_ARRAY_BUFFER);
        } else {
            place(0, frame);
            place(LAST, frame + 4);
        }
        draw(0);
        draw(LAST);
        CHECK(drawn_columns() == 0x11u << frame);
    }
    CHECK(screen.count().buffer_bytes_written == 2 * sizeof(Triangle));
}

TEST_CASE("mapping all of a buffer uploads only what is drawn, when it is drawn", "[buffer]")
{
    Offscreen screen;
    use_buffer(LARGE);
    for (int frame = 0; frame < 3; frame++) {
        screen.count();
        clear_buffers();
        auto *bytes = static_cast<char *>(GL(MapBuffer)(GL_ARRAY_BUFFER, GL_READ_WRITE));
        const Triangle triangle(frame);
        for (size_t object : {0, 500})
            std::memcpy(bytes + object * OBJECT_SIZE, &triangle, sizeof triangle);
        GL(UnmapBuffer)(GL_ARRAY_BUFFER);
        draw(frame == 1 ? 500 : 0);
        CHECK(screen.count().buffer_bytes_written < 8 * OBJECT_SIZE);
        CHECK(drawn_columns() == 1u << frame);
    }
    clear_buffers();
    draw(500);
    CHECK(drawn_columns() == 1u << 2);
}

TEST_CASE("changing one array of a draw leaves the other and earlier draws right", "[buffer]")
{
    Offscreen screen;
    use_buffer(SMALL);
    place(0, 0);
    GL(ColorPointer)(4, GL_UNSIGNED_BYTE, 0, reinterpret_cast<void *>(OBJECT_SIZE));
    GL(EnableClientState)(GL_COLOR_ARRAY);
    clear_buffers();
    for (uint32_t i = 0; i < 8; i++) {
        const std::vector<uint32_t> colors(3, BLACK | (i + 1) * 16);
        GL(BufferSubData)(GL_ARRAY_BUFFER, OBJECT_SIZE, 3 * sizeof(uint32_t), colors.data());
        draw(0);
        GL(Translatef)(2, 0, 0);
    }
    CHECK(screen.count().render_passes == 1);
    for (uint32_t i = 0; i < 8; i++)
        CHECK(read_pixel(int(2 * i), 0) == (BLACK | (i + 1) * 16));
}
