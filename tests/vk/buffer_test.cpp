#include "tests/vk/rig.h"

#include <set>

namespace
{

void draw_with_color(Rig &rig, gpu_buffer *buffer, uint32_t offset, int x)
{
    rig.use_color(0);
    rig.state.vertices.streams[1] = {buffer, offset, 0};
    rig.draw_at(x);
}

void increment(Rig &rig, gpu_span from, gpu_span to)
{
    gpu_bindings bindings{};
    bindings.buffers[6] = from;
    bindings.buffers[7] = to;
    gpu_shader *shader =
        gpu_shader_built_in(rig.device, INCREMENT_COMPUTE, sizeof INCREMENT_COMPUTE);
    REQUIRE(gpu_dispatch(rig.device, shader, rig.state.program.constants, &bindings, 1));
}

const float red[] = {1, 0, 0, 1}, green[] = {0, 1, 0, 1};

} // namespace

TEST_CASE("a write to a buffer affects only the later draws", "[vk]")
{
    Rig rig;
    gpu_buffer *buffer = gpu_buffer_create(rig.device, 64, GPU_MEMORY_DEVICE);
    REQUIRE(gpu_buffer_write(buffer, 0, sizeof red, green));
    REQUIRE(gpu_buffer_write(buffer, 0, sizeof red, red));
    draw_with_color(rig, buffer, 0, 0);
    REQUIRE(gpu_buffer_write(buffer, 16, sizeof green, green));
    draw_with_color(rig, buffer, 16, 1);
    CHECK(rig.counted().render_passes == 1);
    REQUIRE(gpu_buffer_write(buffer, 0, sizeof green, green));
    draw_with_color(rig, buffer, 0, 2);
    CHECK_FALSE(gpu_buffer_write(buffer, 60, sizeof red, red));
    gpu_buffer_unref(buffer);

    CHECK(rig.counted().host_waits == 0);
    CHECK(rig.pixel(0) == RED);
    CHECK(rig.pixel(1) == GREEN);
    CHECK(rig.pixel(2) == GREEN);
}

TEST_CASE("a buffer can be created with its contents", "[vk]")
{
    Rig rig;
    CHECK_FALSE(gpu_buffer_create_filled(rig.device, SIZE_MAX, green));
    gpu_buffer *buffer = gpu_buffer_create_filled(rig.device, sizeof green, green);
    REQUIRE(buffer);
    draw_with_color(rig, buffer, 0, 0);
    gpu_buffer_unref(buffer);
    CHECK(rig.pixel(0) == GREEN);
}

TEST_CASE("dispatches into fresh ranges do not end the pass", "[vk]")
{
    Rig rig;
    gpu_buffer *buffer = gpu_buffer_create(rig.device, 1024, GPU_MEMORY_DEVICE);
    increment(rig, rig.stream({0, 0, 0, 1}), {buffer, 0, 16});
    draw_with_color(rig, buffer, 0, 0);
    increment(rig, {buffer, 0, 16}, {buffer, 256, 16});
    draw_with_color(rig, buffer, 256, 1);
    CHECK(rig.counted().render_passes == 1);
    increment(rig, {buffer, 256, 16}, {buffer, 0, 16});
    draw_with_color(rig, buffer, 0, 2);
    gpu_buffer_unref(buffer);
    for (uint32_t x = 0; x < 3; x++)
        CHECK(rig.pixel(int(x)) == (OPAQUE | (x + 1) * 51));
}

TEST_CASE("the host reads what a dispatch wrote", "[vk]")
{
    Rig rig;
    gpu_buffer *buffer = gpu_buffer_create(rig.device, 16, GPU_MEMORY_READBACK);
    increment(rig, rig.stream({1, 2, 3, 4}), {buffer, 0, 16});
    const auto *result = static_cast<const float *>(gpu_buffer_read(buffer));
    REQUIRE(result);
    CHECK(result[0] == Approx(1.2));
    CHECK(result[3] == 4);
    gpu_buffer_unref(buffer);
}

TEST_CASE("streaming without a submit reuses a bounded set of blocks", "[vk]")
{
    Rig rig;
    std::set<gpu_buffer *> blocks;
    for (int i = 0; i < 1000; i++) {
        gpu_span span;
        REQUIRE(gpu_stream(rig.device, i % 3 ? 300001 : 900001, &span));
        REQUIRE(span.offset % 16 == 0);
        REQUIRE(span.offset + span.size <= GPU_BLOCK_SIZE);
        blocks.insert(span.buffer);
        rig.use_color(OPAQUE | i % 256);
        rig.draw_at(i % 16);
    }
    CHECK(blocks.size() < 200);
    CHECK(rig.pixel(999 % 16) == (OPAQUE | 999 % 256));
}
