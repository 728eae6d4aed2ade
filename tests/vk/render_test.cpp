#include "tests/vk/rig.h"

#include <cstring>

namespace
{

float depth_at(gpu_image *image, int x)
{
    const uint32_t bits = texel_at(image, x, 0);
    float depth;
    std::memcpy(&depth, &bits, sizeof depth);
    return depth;
}

} // namespace

TEST_CASE("a clear and the draws after it are one render pass", "[vk]")
{
    Rig rig;
    rig.clear({GPU_ASPECT_COLOR, {0, 0, 1, 1}, 0, 0});
    rig.use_color(RED);
    rig.draw_at(1);
    rig.use_color(GREEN);
    rig.draw_at(2);
    CHECK(rig.pixel(0) == BLUE);
    CHECK(rig.pixel(1) == RED);
    CHECK(rig.pixel(2) == GREEN);
    CHECK(rig.counted().render_passes == 1);
}

TEST_CASE("a clear after drawing takes its place in order, on a busy or an idle device", "[vk]")
{
    Rig rig;
    bool is_idle = GENERATE(false, true);
    gpu_image *depths = rig.image(16, GPU_FORMAT_D16);
    rig.state.target.depth_stencil = {depths, 0, 0, false};
    rig.state.raster.depth_test = true;
    rig.state.raster.depth_compare = GPU_NOT_EQUAL;
    rig.state.raster.depth_near = rig.state.raster.depth_far = 1;
    rig.use_color(RED);
    for (float depth : {1.0f, 0.25f, 1.0f}) {
        CAPTURE(is_idle, depth);
        rig.draw();
        if (is_idle)
            REQUIRE(gpu_wait(rig.device, gpu_recorded_point(rig.device), UINT64_MAX));
        rig.clear({GPU_ASPECT_COLOR | GPU_ASPECT_DEPTH, {0, 0, 1, 1}, depth, 0});
        rig.draw_at(1);
        CHECK(rig.pixel(0) == BLUE);
        CHECK(rig.pixel(1) == (depth == 1 ? BLUE : RED));
    }
}

TEST_CASE("a deferred clear is seen by whatever comes next", "[vk]")
{
    Rig rig;
    gpu_image *cleared = rig.image(4);
    rig.aim_at(cleared);
    rig.clear({GPU_ASPECT_COLOR, {0, 1, 0, 1}, 0, 0});
    SECTION("an upload")
    {
        fill(cleared, {0, 1, 0, 0, 1, 1, 1}, RED);
        CHECK(texel_at(cleared, 0, 0) == GREEN);
        CHECK(texel_at(cleared, 1, 0) == RED);
    }
    SECTION("sampling")
    {
        rig.aim_at(rig.target);
        rig.use_texture(cleared);
        rig.draw();
        CHECK(rig.pixel(3) == GREEN);
    }
    SECTION("a pass over a part of the image")
    {
        rig.state.target.width = rig.state.raster.scissor.width = 2;
        rig.clear({GPU_ASPECT_COLOR, {1, 0, 0, 1}, 0, 0});
        CHECK(texel_at(cleared, 1, 0) == RED);
        CHECK(texel_at(cleared, 2, 0) == GREEN);
    }
}

TEST_CASE("an attribute or varying that is cut reads as 0, 0, 0, 1", "[vk]")
{
    Rig rig;
    rig.draw_at(0);
    rig.use_color(RED);
    rig.state.program.varyings = COORD_VARYING;
    rig.draw_at(1);
    CHECK(rig.pixel(0) == OPAQUE);
    CHECK(rig.pixel(1) == OPAQUE);
}

TEST_CASE("the shader's depth counts only if the program says so", "[vk]")
{
    Rig rig;
    gpu_image *depth = rig.image(16, GPU_FORMAT_D32F);
    rig.state.target.depth_stencil.image = depth;
    rig.state.raster.depth_test = rig.state.raster.depth_write = true;
    rig.state.raster.depth_compare = GPU_ALWAYS;
    rig.clear({GPU_ASPECT_DEPTH, {}, 1, 0});
    rig.draw_at(0);
    rig.state.program.writes_depth = true;
    rig.draw_at(1);
    CHECK(depth_at(depth, 0) == 0);
    CHECK(depth_at(depth, 1) == 0.25f);
    CHECK(depth_at(depth, 2) == 1);
}

TEST_CASE("colour attachments may have gaps between them", "[vk]")
{
    Rig rig;
    gpu_image *third = rig.image(16);
    rig.state.target.colors[2].image = third;
    rig.use_color(RED);
    rig.draw();
    CHECK(rig.pixel(0) == RED);
    CHECK(texel_at(third, 0, 0) == BLUE);
}

TEST_CASE("winding is meant as in GL", "[vk]")
{
    Rig rig;
    rig.use_color(RED);
    rig.state.raster.cull = GPU_CULL_BACK;
    rig.draw_at(0);
    rig.state.raster.front_is_clockwise = true;
    rig.draw_at(1);
    CHECK(rig.pixel(0) == RED);
    CHECK(rig.pixel(1) == 0);
}

TEST_CASE("blending and the write mask change between draws of one pass", "[vk]")
{
    Rig rig;
    gpu_blend &blend = rig.state.blend;
    rig.use_color(RED);
    rig.draw();
    rig.use_color(GREEN);
    blend.enabled = true;
    blend.src_color = blend.dst_color = blend.src_alpha = GPU_FACTOR_ONE;
    rig.draw_at(0);
    blend.enabled = false;
    rig.draw_at(1);
    blend.write_mask = 1;
    rig.draw_at(2);
    CHECK(rig.pixel(0) == (RED | GREEN));
    CHECK(rig.pixel(1) == GREEN);
    CHECK(rig.pixel(2) == OPAQUE);
}

TEST_CASE("an empty viewport draws nothing", "[vk]")
{
    Rig rig;
    rig.state.raster.viewport.width = 0;
    rig.draw();
    CHECK(rig.pixel(0) == 0);
}

TEST_CASE("a query sums its samples across passes and submissions", "[vk]")
{
    Rig rig;
    gpu_query *queries[] = {gpu_query_create(rig.device), gpu_query_create(rig.device)};
    for (int i = 0; i < 2400; i++) {
        rig.state.query = i % 4 == 3 ? nullptr : queries[i % 2];
        rig.draw_at(0);
    }
    uint64_t even = 0, odd = 0;
    REQUIRE(gpu_query_result(queries[0], true, &even));
    REQUIRE(gpu_query_result(queries[1], true, &odd));
    CHECK((gpu_caps(rig.device)->precise_occlusion ? even == 1200 && odd == 600 : even && odd));
    rig.state.query = queries[0];
    rig.draw();
    for (gpu_query *query : queries)
        gpu_query_destroy(query);
}

TEST_CASE("a shader can go while its draws are still recorded", "[vk]")
{
    Rig rig;
    for (int x = 0; x < 2; x++) {
        gpu_shader *shader = gpu_shader_create(rig.device, PROBE_FRAGMENT, sizeof PROBE_FRAGMENT);
        rig.state.program.fragment = shader;
        rig.use_color(x ? GREEN : RED);
        rig.draw_at(x);
        gpu_shader_unref(shader);
    }
    CHECK(rig.pixel(0) == RED);
    CHECK(rig.pixel(1) == GREEN);
    CHECK(rig.counted().pipelines == 2);
}

TEST_CASE("a program may use more samplers than the device can hold", "[vk]")
{
    Rig rig;
    gpu_image *texture = rig.image(1);
    fill(texture, {0, 0, 0, 0, 1, 1, 1}, BLUE);
    rig.use_texture(texture);
    gpu_sampler &sampler = rig.state.bindings.textures[TEXTURE_INDEX].sampler;
    rig.state.raster.cull = GPU_CULL_BOTH;
    for (int i = 0; i < 4200; i++) {
        sampler.max_lod = float(1000 + i);
        rig.draw();
    }
    rig.state.raster.cull = GPU_CULL_NONE;
    rig.draw();
    CHECK(rig.pixel(0) == BLUE);
}
