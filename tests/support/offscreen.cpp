#include "support/offscreen.h"

#include "support/validation.h"

#include <utility>

namespace
{

uint32_t &quirks_of(const gpu_device *device)
{
    return const_cast<struct gpu_caps *>(gpu_caps(device))->quirks;
}

} // namespace

Offscreen::Offscreen(uint8_t samples, bool srgb_capable, uint32_t side) : device(gpu_device_get())
{
    gl_config config{};
    config.alpha_bits = config.stencil_bits = 8;
    config.depth_bits = 24;
    config.accum_bits = 16;
    config.samples = samples;
    config.double_buffered = true;
    config.srgb_capable = srgb_capable;
    REQUIRE(device);
    /* A GPU's passes are what counts, and it does not end one to start on a new pipeline. */
    quirks =
        std::exchange(quirks_of(device), quirks_of(device) & ~(1u << QUIRK_COMPILES_AT_FIRST_DRAW));
    drawable = gl_drawable_create(device, &config, nullptr, nullptr);
    context = gl_context_create(device, &config, nullptr, false);
    REQUIRE((drawable && context));
    gl_drawable_resize(drawable, side, side);
    gl_make_current(context, drawable, drawable);
    GL(Ortho)(0, side, 0, side, -1, 1);
    GL(ClearColor)(0, 0, 0, 1);
    count();
}

Offscreen::~Offscreen()
{
    GL(Finish)();
    CHECK(GL(GetError)() == GL_NO_ERROR);
    gl_make_current(nullptr, nullptr, nullptr);
    gl_context_destroy(context);
    gl_drawable_destroy(drawable);
    quirks_of(device) = quirks;
    CHECK(take_validation_errors() == "");
}

uint32_t Offscreen::swap(int x, int y) const
{
    gl_context_flush_batch(context);
    gpu_image *picture = gl_drawable_swap(drawable);
    REQUIRE(picture);
    const gpu_region region = {0, x, y, 0, 1, 1, 1};
    gpu_lock(device);
    const auto *bgra =
        static_cast<const uint8_t *>(gpu_image_read(picture, GPU_ASPECT_COLOR, &region));
    const uint32_t pixel = bgra ? bgra[2] | bgra[1] << 8 | bgra[0] << 16 | bgra[3] << 24 : 0;
    gpu_image_unref(picture);
    gpu_unlock(device);
    return pixel;
}

Counts Offscreen::count()
{
    gl_context_flush_batch(context);
    gpu_lock(device);
    const Counts now = {gpu_counters(device), gpu_traffic(device)};
    gpu_unlock(device);
    Counts since = {};
    for (uint64_t Counts::*counter : std::initializer_list<uint64_t Counts::*>{
             &Counts::draws, &Counts::render_passes, &Counts::submissions, &Counts::host_waits,
             &Counts::resolve_commands, &Counts::unstored_images, &Counts::buffer_bytes_written})
        since.*counter = now.*counter - before.*counter;
    before = now;
    return since;
}

void set_color(uint32_t color)
{
    GL(Color4ub)(color & 255, color >> 8 & 255, color >> 16 & 255, color >> 24);
}

void clear_buffers()
{
    GL(Clear)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

uint32_t read_pixel(int x, int y)
{
    uint32_t pixel = 0;
    GL(ReadPixels)(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8_REV, &pixel);
    return pixel;
}

float read_depth(int x, int y)
{
    float depth = -1;
    GL(ReadPixels)(x, y, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    return depth;
}
