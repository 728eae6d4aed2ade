/* The fixture of tests that draw through libGL:
 *
 *     TEST_CASE("a rectangle covers its pixels", "[raster]")
 *     {
 *         Canvas canvas;
 *         set_color(RED);
 *         glRecti(2, 2, 6, 6);
 *         CHECK(canvas.pixel(3, 3) == RED);
 *         CHECK(canvas.read().shows_only({2, 2, 4, 4}, RED));
 *         glLineWidth(0);
 *         CHECK(take_error() == GL_INVALID_VALUE);
 *     }
 */
#ifndef VELLUM_TESTS_CANVAS_H
#define VELLUM_TESTS_CANVAS_H

#include "support/catch.h"
#include "support/picture.h"

#define GL_GLEXT_PROTOTYPES 1
#include <GL/gl.h>
#include <GL/glext.h>
#include <memory>

/* Added to the usual config: double-buffered RGBA8, with depth and stencil. */
enum CanvasOption : unsigned {
    SINGLE_BUFFER = 1 << 0,
    ACCUMULATION = 1 << 1,
    MULTISAMPLE = 1 << 2,
};

/* A GLX window and a new context, current, on Vellum. The buffers are cleared (colour to CLEAR),
 * and the projection is glOrtho(0, width, 0, height, -1, 1): one unit is one pixel.
 * Destruction fails the test on a GL error that was not taken, or on a Vulkan validation error. */
class Canvas
{
  public:
    explicit Canvas(int width = 64, int height = 64, unsigned options = 0,
                    const Canvas *share = nullptr);
    ~Canvas();

    void make_current() const;
    void release() const;
    void swap() const;

    /* These read from the current read framebuffer, which need not be the window. */
    Picture read() const;
    Color pixel(int x, int y) const;
    float depth(int x, int y) const;
    int stencil(int x, int y) const;

    const int width, height;

  private:
    struct Glx;
    std::unique_ptr<Glx> glx;
};

void set_color(Color color);
/* Clears the colour buffer, and leaves the clear colour set. */
void clear_to(Color color);

/* glGetError's result, which prints by name. */
struct GlError {
    GLenum code;
};
GlError take_error();
bool operator==(GlError error, GLenum code);
std::ostream &operator<<(std::ostream &out, GlError error);

/* The first value of a piece of state. */
GLint get_integer(GLenum name);
GLfloat get_float(GLenum name);

#endif
