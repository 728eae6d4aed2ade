/* Frames that show how cost grows, and the frame for the picture in docs/rasterization.md. */
#include <stddef.h>

#include "benchmark/workloads.h"

static void static_list(struct frame frame)
{
    if (frame.number == 0) {
        glNewList(1, GL_COMPILE);
        torus(200);
        glEndList();
    }
    deep_view(frame.number);
    glCallList(1);
}

static void static_buffers(struct frame frame)
{
    enum { COUNT = 60000 };
    static GLfloat positions[COUNT][2];
    static GLushort elements[COUNT];
    if (frame.number == 0) {
        for (int i = 0; i < COUNT; i++) {
            positions[i][0] = i / 3 % 200 * 4 + (i % 3 == 1) * 3;
            positions[i][1] = i / 600 * 4 + (i % 3 == 2) * 3;
            elements[i] = (GLushort)(COUNT - 1 - i);
        }
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof positions, positions, GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof elements, elements, GL_STATIC_DRAW);
    }
    flat_view();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glDrawElements(GL_TRIANGLES, COUNT, GL_UNSIGNED_SHORT, NULL);
    glDrawArrays(GL_TRIANGLES, 0, COUNT);
}

enum { WALK_LENGTH = 20000 };

static const GLfloat *random_walk(void)
{
    static GLfloat positions[WALK_LENGTH][2] = {{WIDTH / 2.0f, HEIGHT / 2.0f}};
    for (int i = 1; i < WALK_LENGTH; i++) {
        for (int axis = 0; axis < 2; axis++) {
            GLfloat next = positions[i - 1][axis] + (below(161) - 80) / 10.0f;
            positions[i][axis] = next > 0 && next < HEIGHT ? next : positions[i - 1][axis];
        }
    }
    return positions[0];
}

/* Half in a buffer, and half in as many lists as the scale says. */
static void static_lines(struct frame frame)
{
    const int half = WALK_LENGTH / 2, part = half / frame.scale;
    flat_view();
    if (frame.number == 0) {
        glBindBuffer(GL_ARRAY_BUFFER, 1);
        glBufferData(GL_ARRAY_BUFFER, sizeof(GLfloat[WALK_LENGTH][2]), random_walk(),
                     GL_STATIC_DRAW);
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, NULL);
        for (int i = 0; i < frame.scale; i++) {
            glNewList(1 + i, GL_COMPILE);
            glDrawArrays(GL_LINE_STRIP, half + i * part, part);
            glEndList();
        }
    }
    for (int i = 0; i < frame.scale; i++) {
        glDrawArrays(GL_LINE_STRIP, i * part, part);
        glCallList(1 + i);
    }
}

static void shaded_lines(struct frame frame)
{
    enum { STRIP_LENGTH = 20 };
    flat_view();
    if (frame.number == 0) {
        use_vertex_shader("void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }");
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(2, GL_FLOAT, 0, random_walk());
    }
    for (int first = 0; first < WALK_LENGTH; first += STRIP_LENGTH)
        glDrawArrays(GL_LINE_STRIP, first, STRIP_LENGTH);
}

static void many_vertices(struct frame frame)
{
    flat_view();
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 20000 * frame.scale; i++)
        glVertex2f(i / 2 % WIDTH, i / 2 / WIDTH + i % 2);
    glEnd();
}

static void many_lists(struct frame frame)
{
    flat_view();
    for (int i = 1; i <= 2000 * frame.scale; i++) {
        glNewList(i, GL_COMPILE_AND_EXECUTE);
        textured_square(4);
        glEndList();
    }
}

static void many_textures(struct frame frame)
{
    flat_view();
    glEnable(GL_TEXTURE_2D);
    for (int i = 1; i <= 300 * frame.scale; i++) {
        glBindTexture(GL_TEXTURE_2D, i);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE,
                     noise + below(60000));
        textured_square(8);
    }
}

static void many_glyphs(struct frame frame)
{
    flat_view();
    for (int i = 0; i < 3000 * frame.scale; i++) {
        glRasterPos2i(i % 88 * 9, i / 88 % 45 * 13);
        glBitmap(8, 12, 0, 0, 0, 0, noise + below(60000));
    }
}

/* A little of everything that allocates, made anew in each frame. */
static void churn(struct frame frame)
{
    flat_view();
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 64, 64);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 8, 8, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 noise + frame.number % 60000);
    glEnable(GL_TEXTURE_2D);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    torus(8);
    glEndList();
    glCallList(1);
    glRasterPos2i(8, 8);
    glBitmap(8, 12, 0, 0, 0, 0, noise + frame.number % 60000);
}

static void zigzag(int y, int step)
{
    glBegin(GL_LINE_STRIP);
    for (int x = 4; x <= 92; x += step)
        glVertex2i(x, y + (x - 4) / step % 2 * step / 2);
    glEnd();
}

static void sampler(struct frame frame)
{
    GLubyte hatch[128];
    (void)frame;
    for (int i = 0; i < 128; i++)
        hatch[i] = (GLubyte)(0x81 << i / 4 % 8 | 0x81 >> (8 - i / 4 % 8));
    flat_view();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x1c7f);
    zigzag(66, 4);
    glLineWidth(3);
    glLineStipple(2, 0x1c7f);
    zigzag(50, 11);

    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glLineWidth(2.5f);
    zigzag(30, 22);

    glPolygonStipple(hatch);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(4, 4, 92, 22);
}

const struct workload probes[] = {
    {"static-list", static_list, 0},
    {"static-buffers", static_buffers, 0},
    {"static-lines", static_lines, 0},
    {"shaded-lines", shaded_lines, 0},
    {"many-vertices", many_vertices, 0},
    {"many-lists", many_lists, 0},
    {"many-textures", many_textures, 0},
    {"many-glyphs", many_glyphs, 0},
    {"churn", churn, 0},
    {"sampler", sampler, 0},
    {NULL, NULL, 0},
};
