#include "tests/vk/rig.h"

#include "support/validation.h"

#include <algorithm>
#include <cstring>

Rig::Rig() : device(gpu_device_get())
{
    REQUIRE(device);
    gpu_lock(device);
    gpu_wait(device, gpu_recorded_point(device), UINT64_MAX);
    before = gpu_counters(device);

    std::memset(&state, 0, sizeof state);
    state.program.vertex = gpu_shader_built_in(device, PROBE_VERTEX, sizeof PROBE_VERTEX);
    state.program.fragment = gpu_shader_built_in(device, PROBE_FRAGMENT, sizeof PROBE_FRAGMENT);
    state.program.varyings = COORD_VARYING | COLOR_VARYING;
    state.program.topology = GPU_TRIANGLES;
    state.blend.write_mask = 0xf;
    state.raster.depth_far = state.raster.line_width = 1;
    state.vertices.attribute_count = state.vertices.stream_count = 1;
    state.vertices.attributes[0] = {0, GPU_FLOAT, 2, 0, 0};
    target = image(16);
    aim_at(target);
}

Rig::~Rig()
{
    for (gpu_image *image : images)
        gpu_image_unref(image);
    CHECK(gpu_wait(device, gpu_recorded_point(device), UINT64_MAX));
    gpu_unlock(device);
    CHECK(take_validation_errors() == "");
}

gpu_image *Rig::image(struct gpu_image_info info)
{
    images.push_back(gpu_image_create(device, &info));
    REQUIRE(images.back());
    return images.back();
}

gpu_image *Rig::image(uint32_t size, gpu_format format, uint32_t levels)
{
    return image({format, GPU_SHAPE_2D, size, size, 1, levels, 1, true, false, false});
}

gpu_span Rig::stream(const std::vector<float> &values) const
{
    gpu_span span;
    void *room = gpu_stream(device, values.size() * sizeof(float), &span);
    REQUIRE(room);
    std::memcpy(room, values.data(), span.size);
    return span;
}

void Rig::aim_at(gpu_image *image, uint32_t level, uint32_t layer)
{
    const uint32_t size = gpu_image_info(image)->width >> level;
    state.target.colors[0] = {image, level, layer, false};
    state.target.width = state.target.height = size;
    state.raster.viewport = state.raster.scissor = {0, 0, size, size};
}

void Rig::use_color(uint32_t texel)
{
    std::vector<float> channels;
    for (int shift = 0; shift < 32; shift += 8)
        channels.push_back(float(texel >> shift & 0xff) / 255);
    const gpu_span span = stream(channels);
    state.vertices.attribute_count = state.vertices.stream_count = 2;
    state.vertices.attributes[1] = {COLOR_ATTRIBUTE, GPU_FLOAT, 4, 1, 0};
    state.vertices.streams[1] = {span.buffer, span.offset, 0};
    state.program.constants[1] = FROM_COLOR;
}

void Rig::use_texture(gpu_image *image, uint8_t level)
{
    gpu_texture &texture = state.bindings.textures[TEXTURE_INDEX];
    texture.image = image;
    texture.base_level = level;
    texture.level_count = 1;
    state.program.constants[1] = FROM_PICTURE;
}

void Rig::draw()
{
    /* Counter-clockwise, as GL sees it. */
    const gpu_span corners = stream({-1, -1, 3, -1, -1, 3});
    state.vertices.streams[0] = {corners.buffer, corners.offset, 2 * sizeof(float)};
    REQUIRE(gpu_prepare(device, &state));
    gpu_draw(device, 0, 3);
}

void Rig::draw_at(int x)
{
    state.raster.scissor = {x, 0, 1, 1};
    draw();
    state.raster.scissor = state.raster.viewport;
}

void Rig::clear(const struct gpu_clear &values) const
{
    REQUIRE(gpu_clear(device, &state.target, &state.raster.scissor, &values));
}

uint32_t Rig::pixel(int x, int y) const
{
    return texel_at(target, x, y);
}

struct gpu_counters Rig::counted() const
{
    const struct gpu_counters now = gpu_counters(device);
    return {now.draws - before.draws,
            now.render_passes - before.render_passes,
            now.submissions - before.submissions,
            now.host_waits - before.host_waits,
            now.pipelines - before.pipelines,
            now.streamed_bytes - before.streamed_bytes,
            now.dispatches - before.dispatches,
            {},
            now.scratch_bytes};
}

void fill(gpu_image *image, gpu_region region, uint32_t texel)
{
    auto *texels = static_cast<uint32_t *>(gpu_image_upload(image, GPU_ASPECT_COLOR, &region));
    REQUIRE(texels);
    std::fill_n(texels, region.width * region.height * region.depth, texel);
}

uint32_t texel_at(gpu_image *image, int x, int y, int z, uint32_t level)
{
    const gpu_region region{level, x, y, z, 1, 1, 1};
    const bool is_color = gpu_format_aspects(gpu_image_info(image)->format) == GPU_ASPECT_COLOR;
    const void *texel =
        gpu_image_read(image, is_color ? GPU_ASPECT_COLOR : GPU_ASPECT_DEPTH, &region);
    REQUIRE(texel);
    return *static_cast<const uint32_t *>(texel);
}
