/* The fixture of tests that count the device's work while they call OpenGL. They run within the
 * driver, with no window system. Pixels are 0xAABBGGRR. */
#ifndef VELLUM_TESTS_OFFSCREEN_H
#define VELLUM_TESTS_OFFSCREEN_H

#include "support/catch.h"

#define GL_GLEXT_PROTOTYPES 1
#include <GL/gl.h>
#include <GL/glext.h>

extern "C" {
#include "api/dispatch.h"
#include "gl/context/drawable.h"
#include "gl/framebuffer/discard.h"
#include "vk/render.h"
}

/* GL(Clear)(mask) calls the driver's own glClear. */
#define GL(name) reinterpret_cast<decltype(&gl##name)>(api_lookup("gl" #name))

constexpr uint32_t BLACK = 0xff000000, RED = 0xff0000ff, GREEN = 0xff00ff00, WHITE = 0xffffffff;

struct Counts : gpu_counters, gpu_traffic {
};

/* A double-buffered drawable with depth, stencil and accumulation, and a current context, with one
 * unit to a pixel. Destruction fails the test on a GL error or a validation error. */
class Offscreen
{
  public:
    explicit Offscreen(uint8_t samples = 0, bool srgb_capable = false, uint32_t side = 64);
    ~Offscreen();

    /* Returns the pixel at (x, y) of the picture that a window would show. */
    uint32_t swap(int x = 0, int y = 0) const;
    /* What has been counted since the last call. */
    Counts count();

    gpu_device *const device;
    gl_drawable *drawable;
    gl_context *context;

  private:
    Counts before = {};
    uint32_t quirks;
};

void set_color(uint32_t color);
/* Clears colour to black, and depth. */
void clear_buffers();
uint32_t read_pixel(int x, int y);
float read_depth(int x, int y);

#endif
