#include "tests/vk/rig.h"

TEST_CASE("uploads between draws to small images cost one render pass and no wait", "[vk]")
{
    Rig rig;
    /* An image with mipmaps has no copy on the host, and is renamed on the device. */
    const uint32_t levels = GENERATE(1, 2);
    std::vector<gpu_image *> textures;
    for (int i = 0; i < 16; i++) {
        textures.push_back(rig.image(64, GPU_FORMAT_RGBA8, levels));
        fill(textures.back(), {0, 0, 0, 0, 64, 64, 1}, BLUE);
        fill(textures.back(), {levels - 1, 0, 0, 0, 32, 32, 1}, BLUE);
    }
    for (int round = 0; round < 200; round++) {
        fill(textures[round % 16], {0, 0, 0, 0, 32, 64, 1}, OPAQUE | round);
        rig.use_texture(textures[round % 16]);
        rig.state.raster.scissor = {round % 8, round / 16, 9, 1};
        rig.draw();
    }
    CHECK(rig.counted().render_passes == 1);
    CHECK(rig.counted().host_waits == 0);
    for (int row = 0; row < 12; row++) {
        CHECK(rig.pixel(3, row) == (OPAQUE | (row * 16 + 11)));
        CHECK(rig.pixel(8, row) == BLUE);
    }
}

TEST_CASE("an upload affects only the later draws", "[vk]")
{
    Rig rig;
    const uint32_t size = GENERATE(4, 512);
    gpu_image *texture = rig.image(size);
    rig.use_texture(texture);
    for (int x = 0; x < 3; x++) {
        fill(texture, {0, 0, 0, 0, size - 1, size, 1}, RED + (x << 8));
        rig.draw_at(x);
    }
    for (int x = 0; x < 3; x++)
        CHECK(rig.pixel(x) == RED + (x << 8));
}

TEST_CASE("renaming keeps what was rendered to an image", "[vk]")
{
    Rig rig;
    gpu_image *texture = rig.image(16);
    fill(texture, {0, 0, 0, 0, 16, 16, 1}, BLUE);
    rig.aim_at(texture);
    rig.use_color(GREEN);
    rig.draw();
    gpu_submit(rig.device);
    rig.aim_at(rig.target);
    rig.use_texture(texture);
    rig.draw_at(0);
    fill(texture, {0, 0, 0, 0, 2, 1, 1}, RED);
    rig.draw_at(1);
    rig.draw_at(2);
    CHECK(rig.pixel(0) == GREEN);
    CHECK(rig.pixel(1) == RED);
    CHECK(rig.pixel(2) == GREEN);
}

TEST_CASE("overlapping uploads land in order", "[vk]")
{
    Rig rig;
    for (int i = 0; i < 600; i++)
        fill(rig.target, {0, i % 15, i / 15 % 16, 0, 2, 1, 1}, i);
    CHECK(rig.pixel(4, 2) == 2 * 240 + 2 * 15 + 4);
}

TEST_CASE("an atlas grows without ending the pass", "[vk]")
{
    Rig rig;
    gpu_image *atlas = rig.image(1024);
    rig.use_texture(atlas);
    for (int x = 0; x < 16; x++) {
        const gpu_region cell{0, x * 64 + 31, 31, 0, 2, 2, 1};
        auto *texels = static_cast<uint32_t *>(gpu_image_upload_unused(atlas, &cell));
        REQUIRE(texels);
        std::fill_n(texels, 4, OPAQUE | x);
        rig.draw_at(x);
    }
    CHECK(rig.counted().render_passes == 1);
    CHECK(rig.pixel(11) == (OPAQUE | 11));
}
