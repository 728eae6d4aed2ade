/* Section 3.5.5: one unit of offset must tell two depths apart, whatever the device's own unit. */
#include "support/canvas.h"

namespace
{

/* Colour and a depth buffer of this format, bound for drawing and reading. */
void draw_offscreen(const Canvas &canvas, GLenum depth_format)
{
    GLuint framebuffer = 0, buffers[2] = {};
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorage(GL_RENDERBUFFER, i ? depth_format : GL_RGBA8, canvas.width,
                              canvas.height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, buffers[i]);
    }
    REQUIRE(glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE);
}

/* Faces from the near plane to the far one, whose depth changes by `tilt` across each. */
void draw_faces(float tilt)
{
    enum { SIDE = 20, COUNT = SIDE * SIDE };
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < COUNT; i++) {
        const int column = i % SIDE, row = i / SIDE;
        const float x = float(column) * 12.5f + 2, y = float(row) * 12.5f + 2;
        const float z = 0.9949f - 1.98f * float(i) / COUNT;
        glVertex3f(x, y + 0.7f, z);
        glVertex3f(x + 9.3f, y + 2.1f, z + tilt);
        glVertex3f(x + 3.6f, y + 9.4f, z - tilt / 3);
    }
    glEnd();
}

Picture edges_over_faces(const Canvas &canvas, float tilt)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    set_color(RED);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    draw_faces(tilt);
    set_color(GREEN);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    draw_faces(tilt);
    return canvas.read();
}

} // namespace

TEST_CASE("edges win over faces that are offset by one unit", "[raster][offset]")
{
    Canvas canvas(256, 256);
    const GLenum format = GENERATE(GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32,
                                   GL_DEPTH24_STENCIL8);
    draw_offscreen(canvas, format);
    const bool pushes_faces = GENERATE(true, false);
    glEnable(pushes_faces ? GL_POLYGON_OFFSET_FILL : GL_POLYGON_OFFSET_LINE);
    glPolygonOffset(pushes_faces ? 1 : -1, pushes_faces ? 1 : -1);

    for (const float tilt : {0.0f, 1e-7f, 1e-6f, 1e-5f, 1e-4f, 4e-3f}) {
        CAPTURE(format, pushes_faces, tilt * 1e6);
        glDisable(GL_DEPTH_TEST);
        const Picture expected = edges_over_faces(canvas, tilt);
        REQUIRE(expected.count(GREEN) > 5000);
        glEnable(GL_DEPTH_TEST);
        CHECK(edges_over_faces(canvas, tilt).count(GREEN) == expected.count(GREEN));
    }
}
