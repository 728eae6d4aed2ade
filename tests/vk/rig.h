/* The fixture of tests that call the Vulkan side directly. Texels are 0xAABBGGRR. */
#ifndef VELLUM_TESTS_VK_RIG_H
#define VELLUM_TESTS_VK_RIG_H

#include "support/catch.h"
#include "tests/vk/probe.h"

#include <vector>

extern "C" {
#include "vk/prepass.h"
}

constexpr uint32_t OPAQUE = 0xff000000, RED = 0xff0000ff, GREEN = 0xff00ff00, BLUE = 0xffff0000;

/* Holds the device's lock, and a state that draws a square over all of a 16x16 target. Destruction
 * releases the images and fails the test on a validation error. */
class Rig
{
  public:
    Rig();
    ~Rig();

    gpu_image *image(struct gpu_image_info info);
    gpu_image *image(uint32_t size, gpu_format format = GPU_FORMAT_RGBA8, uint32_t levels = 1);
    gpu_span stream(const std::vector<float> &values) const;

    void aim_at(gpu_image *image, uint32_t level = 0, uint32_t layer = 0);
    void use_color(uint32_t texel);
    void use_texture(gpu_image *image, uint8_t level = 0);
    void draw();
    /* Draws only the one pixel of the bottom row. */
    void draw_at(int x);
    void clear(const struct gpu_clear &values) const;

    uint32_t pixel(int x, int y = 0) const;
    /* What has been counted since the rig was made. */
    struct gpu_counters counted() const;

    gpu_device *const device;
    gpu_image *target;
    gpu_draw_state state;

  private:
    std::vector<gpu_image *> images;
    struct gpu_counters before;
};

void fill(gpu_image *image, gpu_region region, uint32_t texel);
uint32_t texel_at(gpu_image *image, int x, int y, int z = 0, uint32_t level = 0);

#endif
