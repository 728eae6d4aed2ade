#include "tests/vk/rig.h"

#include <algorithm>

TEST_CASE("a new image reads as zero where an old one was", "[vk]")
{
    Rig rig;
    const struct gpu_image_info info {
        GPU_FORMAT_RGBA8, GPU_SHAPE_2D, 32, 32, 1, 2, 1, false, false, false
    };
    for (int round = 0; round < 3; round++) {
        gpu_image *image = gpu_image_create(rig.device, &info);
        fill(image, {1, 0, 0, 0, 1, 1, 1}, GREEN);
        CHECK(texel_at(image, 9, 9) == 0);
        CHECK(texel_at(image, 9, 9, 0, 1) == 0);
        fill(image, {0, 0, 0, 0, 32, 32, 1}, RED);
        fill(image, {1, 0, 0, 0, 16, 16, 1}, RED);
        CHECK(texel_at(image, 9, 9) == RED);
        gpu_image_unref(image);
    }
}

TEST_CASE("a new compressed image reads as zero", "[vk]")
{
    Rig rig;
    const bool compresses = gpu_format_supports(rig.device, GPU_FORMAT_BC3, GPU_USE_SAMPLE);
    const gpu_format format = compresses ? GPU_FORMAT_BC3 : GPU_FORMAT_RGBA8;
    rig.use_color(RED);
    rig.draw();
    rig.use_texture(rig.image({format, GPU_SHAPE_2D, 6, 6, 1, 3, 1, false, false, false}), 1);
    rig.draw();
    CHECK(rig.pixel(0) == 0);
}

TEST_CASE("impossible images and regions are refused", "[vk]")
{
    Rig rig;
    const struct gpu_image_info impossible[] = {
        {GPU_FORMAT_RGBA8, GPU_SHAPE_2D, 0, 1, 1, 1, 1, false, false, false},
        {GPU_FORMAT_RGBA8, GPU_SHAPE_2D, 4, 4, 1, 4, 1, false, false, false},
        {GPU_FORMAT_RGBA8, GPU_SHAPE_2D, 1u << 20, 1, 1, 1, 1, false, false, false},
        {GPU_FORMAT_RGBA8, GPU_SHAPE_3D, 2048, 2048, 2048, 1, 1, false, false, false},
        {GPU_FORMAT_RGBA8, GPU_SHAPE_CUBE, 4, 2, 1, 1, 1, false, false, false},
    };
    for (const auto &info : impossible)
        CHECK_FALSE(gpu_image_create(rig.device, &info));
    const gpu_region outside{0, 15, 0, 0, 2, 1, 1};
    CHECK_FALSE(gpu_image_upload(rig.target, GPU_ASPECT_COLOR, &outside));
    CHECK_FALSE(gpu_image_read(rig.target, GPU_ASPECT_COLOR, &outside));
}

TEST_CASE("one level is rendered to while another is sampled", "[vk]")
{
    Rig rig;
    gpu_image *pyramid = rig.image(8, GPU_FORMAT_RGBA8, 4);
    fill(pyramid, {0, 0, 0, 0, 8, 8, 1}, GREEN);
    for (uint8_t level = 1; level < 4; level++) {
        rig.aim_at(pyramid, level);
        rig.use_texture(pyramid, level - 1);
        rig.draw();
    }
    CHECK(texel_at(pyramid, 0, 0, 0, 3) == GREEN);
}

TEST_CASE("slices and faces are rendered to one at a time", "[vk]")
{
    Rig rig;
    const gpu_shape shape = GENERATE(GPU_SHAPE_3D, GPU_SHAPE_CUBE);
    gpu_image *image = rig.image({GPU_FORMAT_RGBA8, shape, 4, 4, 4, 1, 1, true, false, false});
    rig.aim_at(image, 0, 1);
    rig.clear({GPU_ASPECT_COLOR, {0, 1, 0, 1}, 0, 0});
    rig.aim_at(image, 0, 2);
    rig.use_color(RED);
    rig.draw();

    rig.aim_at(rig.target);
    rig.use_texture(image);
    if (shape == GPU_SHAPE_3D) {
        rig.state.program.constants[1] = FROM_VOLUME;
        rig.state.bindings.buffers[ADDEND_BINDING] = rig.stream({0, 0, 0.625f, 0});
    } else {
        rig.state.bindings.textures[TEXTURE_INDEX].layer = 1 + 2;
    }
    rig.draw();
    CHECK(rig.pixel(0) == RED);
    CHECK(texel_at(image, 0, 0, 0) == 0);
    CHECK(texel_at(image, 0, 0, 1) == GREEN);
}

TEST_CASE("a draw reads its own target as it was before", "[vk]")
{
    Rig rig;
    rig.clear({GPU_ASPECT_COLOR, {0, 0, 0, 1}, 0, 0});
    rig.use_texture(rig.target);
    rig.state.bindings.buffers[ADDEND_BINDING] = rig.stream({0.2f, 0, 0, 0});
    for (int i = 0; i < 3; i++)
        rig.draw();
    CHECK(rig.pixel(5) == (OPAQUE | 3 * 51));
}

TEST_CASE("sampling what an earlier submission rendered does not end the pass", "[vk]")
{
    Rig rig;
    gpu_image *earlier = rig.image(4);
    rig.aim_at(earlier);
    rig.use_color(GREEN);
    rig.draw();
    gpu_submit(rig.device);
    rig.aim_at(rig.target);
    rig.draw();
    rig.use_texture(earlier);
    rig.draw();
    CHECK(rig.pixel(0) == GREEN);
    CHECK(rig.counted().render_passes == 2);
}

TEST_CASE("copies work within an image, and resolve samples", "[vk]")
{
    Rig rig;
    gpu_image *sampled =
        rig.image({GPU_FORMAT_RGBA8, GPU_SHAPE_2D, 16, 16, 1, 1, 4, true, false, false});
    rig.aim_at(sampled);
    rig.use_color(BLUE);
    rig.draw();
    const gpu_region left{0, 0, 0, 0, 4, 4, 1}, right{0, 8, 0, 0, 4, 4, 1},
        wide{0, 0, 8, 0, 16, 4, 1};
    REQUIRE(gpu_image_copy(rig.target, &left, sampled, &left, GPU_ASPECT_COLOR));
    REQUIRE(gpu_image_copy(rig.target, &right, rig.target, &left, GPU_ASPECT_COLOR));
    REQUIRE(gpu_image_blit(rig.target, &wide, rig.target, &right, GPU_ASPECT_COLOR, false));
    CHECK(rig.pixel(5) == 0);
    CHECK(rig.pixel(9) == BLUE);
    CHECK(rig.pixel(15, 9) == BLUE);
}

TEST_CASE("depth and stencil are uploaded apart", "[vk]")
{
    Rig rig;
    const bool has_d24 = gpu_format_supports(rig.device, GPU_FORMAT_D24_S8, GPU_USE_RENDER);
    gpu_image *image = rig.image(4, has_d24 ? GPU_FORMAT_D24_S8 : GPU_FORMAT_D32F_S8);
    const gpu_region all{0, 0, 0, 0, 4, 4, 1};
    std::fill_n(static_cast<uint8_t *>(gpu_image_upload(image, GPU_ASPECT_STENCIL, &all)), 16, 7);
    CHECK((texel_at(image, 1, 1) & 0xffffff) == 0);
    std::fill_n(static_cast<uint32_t *>(gpu_image_upload(image, GPU_ASPECT_DEPTH, &all)), 16,
                has_d24 ? 0x800000 : 0x3f800000);
    CHECK((texel_at(image, 1, 1) & 0xffffff) == 0x800000);
    CHECK(static_cast<const uint8_t *>(gpu_image_read(image, GPU_ASPECT_STENCIL, &all))[5] == 7);
}

TEST_CASE("an image may be seen through more views than it keeps", "[vk]")
{
    Rig rig;
    gpu_image *cube =
        rig.image({GPU_FORMAT_RGBA8, GPU_SHAPE_CUBE, 256, 256, 1, 9, 1, false, false, false});
    fill(cube, {8, 0, 0, 5, 1, 1, 1}, RED);
    for (uint8_t face = 0; face < 6; face++) {
        for (uint8_t level = 0; level < 9; level++) {
            rig.use_texture(cube, level);
            rig.state.bindings.textures[TEXTURE_INDEX].layer = 1 + face;
            rig.draw_at(level);
        }
    }
    CHECK(rig.pixel(7) == 0);
    CHECK(rig.pixel(8) == RED);
}
