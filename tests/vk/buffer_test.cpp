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

/* The addresses count vectors. */
void increment(Rig &rig, uint32_t stage, gpu_span from, uint32_t source, gpu_span to,
               uint32_t target)
{
    gpu_kernel kernel{};
    kernel.shader = gpu_shader_built_in(rig.device, INCREMENT_COMPUTE, sizeof INCREMENT_COMPUTE);
    kernel.stage = stage;
    kernel.buffers[6] = from;
    kernel.buffers[7] = to;
    const uint32_t task[] = {0, source, target, 0};
    REQUIRE(gpu_prepass_add(rig.device, &kernel, task, sizeof task, 1));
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

TEST_CASE("the prepass has a dispatch for each stage, and ends no render pass", "[vk]")
{
    Rig rig;
    const gpu_span black = rig.stream({0, 0, 0, 1});
    const gpu_span all{gpu_buffer_create(rig.device, 1024, GPU_MEMORY_DEVICE), 0, 1024};
    for (uint32_t x = 0; x < 4; x++) {
        increment(rig, 0, black, 0, all, 2 * x);
        increment(rig, 2, all, 2 * x, all, 2 * x + 1);
        draw_with_color(rig, all.buffer, 32 * x + 16 * (x % 2), int(x));
    }
    gpu_buffer_unref(all.buffer);
    REQUIRE(gpu_submit(rig.device));
    CHECK(rig.counted().render_passes == 1);
    CHECK(rig.counted().dispatches == 2);
    for (int x = 0; x < 4; x++)
        CHECK(rig.pixel(x) == (OPAQUE | (x % 2 + 1) * 51));
}

TEST_CASE("the prepass reads a buffer as it was when the task was added", "[vk]")
{
    Rig rig;
    const float black[] = {0, 0, 0, 1};
    const gpu_span from{gpu_buffer_create_filled(rig.device, sizeof black, black), 0, sizeof black};
    const gpu_span to{gpu_buffer_create(rig.device, 32, GPU_MEMORY_DEVICE), 0, 32};
    increment(rig, 0, from, 0, to, 0);
    draw_with_color(rig, to.buffer, 0, 0);
    REQUIRE(gpu_buffer_write(from.buffer, 0, sizeof green, green));
    increment(rig, 0, from, 0, to, 1);
    draw_with_color(rig, to.buffer, 16, 1);
    gpu_buffer_unref(from.buffer);
    gpu_buffer_unref(to.buffer);
    CHECK(rig.pixel(0) == (OPAQUE | 51));
    CHECK(rig.pixel(1) == (GREEN | 51));
}

TEST_CASE("scratch memory starts afresh with each submission, and stays within its limit", "[vk]")
{
    Rig rig;
    const size_t limit = gpu_scratch_limit(gpu_caps(rig.device));
    auto take = [&](size_t size) {
        gpu_span span;
        REQUIRE(gpu_scratch_take(rig.device, size, &span));
        rig.use_color(RED);
        rig.draw_at(0);
        gpu_scratch_release(rig.device);
        return span.offset;
    };
    gpu_span refused;
    CHECK_FALSE(gpu_scratch_take(rig.device, limit + 1, &refused));
    CHECK(take(limit) == GPU_SCRATCH_RESERVED);
    CHECK(take(1) == GPU_SCRATCH_RESERVED);
    CHECK(rig.counted().submissions == 1);
    CHECK(take(1) == 2 * GPU_SCRATCH_RESERVED);
    REQUIRE(gpu_submit(rig.device));
    CHECK(take(1) == GPU_SCRATCH_RESERVED);
    CHECK(gpu_counters(rig.device).scratch_bytes <= GPU_LARGEST_SCRATCH);
}

TEST_CASE("the host reads what a dispatch wrote", "[vk]")
{
    Rig rig;
    gpu_buffer *buffer = gpu_buffer_create(rig.device, 16, GPU_MEMORY_READBACK);
    increment(rig, 0, rig.stream({1, 2, 3, 4}), 0, {buffer, 0, 16}, 0);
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
