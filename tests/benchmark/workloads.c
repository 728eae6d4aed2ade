#include "benchmark/workloads.h"

#include <math.h>
#include <stddef.h>

enum { TEXTURE_COUNT = 16, MOST_TORUS_STEPS = 256 };

unsigned char noise[1 << 16];
static unsigned seed;

void restart_random(void)
{
    seed = 1;
}

int below(int limit)
{
    seed = seed * 1664525u + 1013904223u;
    return (int)((seed >> 8) % (unsigned)limit);
}

static void any_color(void)
{
    int bits = below(1 << 21);
    glColor3ub(128 + bits % 128, 128 + (bits >> 7) % 128, 64 + (bits >> 14));
}

void flat_view(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, WIDTH, 0, HEIGHT, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0.375f, 0.375f, 0);
}

void deep_view(int frame)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.4, 0.4, -0.3, 0.3, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -5);
    glRotatef(40.0f + frame % 20, 1, 0.3f, 0);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_NORMALIZE);
}

void torus(int steps)
{
    float c[MOST_TORUS_STEPS + 1], s[MOST_TORUS_STEPS + 1];
    for (int i = 0; i <= steps; i++) {
        c[i] = cosf(6.2831853f * i / steps);
        s[i] = sinf(6.2831853f * i / steps);
    }
    for (int i = 0; i < steps; i++) {
        glLoadName(i);
        glBegin(GL_QUAD_STRIP);
        for (int j = 0; j <= steps; j++) {
            for (int k = i; k <= i + 1; k++) {
                glNormal3f(c[k] * c[j], s[k] * c[j], s[j]);
                glVertex3f(c[k] * (1 + 0.4f * c[j]), s[k] * (1 + 0.4f * c[j]), 0.4f * s[j]);
            }
        }
        glEnd();
    }
}

static void polyline(void)
{
    enum { POINTS = 5, REACH = 20 };
    int x = 40 + below(WIDTH - 80), y = 40 + below(HEIGHT - 80);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i < POINTS; i++) {
        glVertex2i(x, y);
        x += below(2 * REACH + 1) - REACH;
        y += below(2 * REACH + 1) - REACH;
    }
    glEnd();
}

GLuint use_vertex_shader(const char *source)
{
    GLuint program = glCreateProgram(), shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glLinkProgram(program);
    glUseProgram(program);
    return program;
}

void textured_square(int size)
{
    int x = below(WIDTH - size), y = below(HEIGHT - size);
    glBegin(GL_QUADS);
    for (int k = 0; k < 4; k++) {
        int u = k == 1 || k == 2, v = k >= 2;
        glTexCoord2i(u, v);
        glVertex2i(x + u * size, y + v * size);
    }
    glEnd();
}

static void make_textures(struct frame frame)
{
    for (int i = 1; frame.number == 0 && i <= TEXTURE_COUNT; i++) {
        glBindTexture(GL_TEXTURE_2D, i);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 64, 64, 0, GL_RGB, GL_UNSIGNED_BYTE,
                     noise + 999 * i);
    }
}

static void immediate_mesh(struct frame frame)
{
    deep_view(frame.number);
    torus(160);
}

static void wireframe(struct frame frame)
{
    deep_view(frame.number);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    torus(80);
}

static void picking(struct frame frame)
{
    static GLuint hits[1024];
    glSelectBuffer(1024, hits);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glScalef(100, 100, 1);
    glTranslatef(-0.5f, 0, 0);
    immediate_mesh(frame);
    int found = glRenderMode(GL_RENDER);
    glDisable(GL_LIGHTING);
    flat_view();
    glRecti(0, 0, 20 * found, HEIGHT);
}

static void sprites(struct frame frame)
{
    (void)frame;
    flat_view();
    for (int i = 0; i < 10000; i++) {
        int y = below(HEIGHT), x = below(WIDTH);
        glPushMatrix();
        glTranslatef(x, y, 0);
        glRotatef(below(90), 0, 0, 1);
        any_color();
        glRecti(-3, -3, 3, 3);
        glPopMatrix();
    }
}

static void solid_lines(struct frame frame)
{
    (void)frame;
    flat_view();
    for (int i = 0; i < 5000; i++) {
        any_color();
        polyline();
    }
}

static void cad_dashes(struct frame frame)
{
    static const GLushort patterns[] = {0x00ff, 0x0f0f, 0x1c47, 0x3333, 0xffff};
    (void)frame;
    flat_view();
    glEnable(GL_LINE_STIPPLE);
    for (int i = 0; i < 5000; i++) {
        glLineStipple(1 + i % 3, patterns[i % 5]);
        glLineWidth(1 + i / 50 % 3);
        any_color();
        polyline();
    }
}

static void dotted_grid(struct frame frame)
{
    (void)frame;
    flat_view();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x5555);
    glBegin(GL_LINES);
    for (int x = 0; x < WIDTH; x += 4) {
        glVertex2i(x, 0);
        glVertex2i(x, HEIGHT - 1);
    }
    for (int y = 0; y < HEIGHT; y += 4) {
        glVertex2i(0, y);
        glVertex2i(WIDTH - 1, y);
    }
    glEnd();
}

static void smooth_lines(struct frame frame)
{
    (void)frame;
    flat_view();
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int i = 0; i < 1500; i++) {
        glLineWidth(1 + i % 4 * 0.5f);
        any_color();
        polyline();
    }
}

static void hatched_layout(struct frame frame)
{
    (void)frame;
    flat_view();
    glEnable(GL_POLYGON_STIPPLE);
    for (int i = 0; i < 4000; i++) {
        int x = below(WIDTH), y = below(HEIGHT);
        if (i % 4 == 0) {
            glPolygonStipple(noise + 128 * (i / 4 % 12));
            any_color();
        }
        glRecti(x, y, x + 4 + i % 20, y + 4 + i % 17);
    }
}

static void display_lists(struct frame frame)
{
    if (frame.number == 0) {
        glNewList(1, GL_COMPILE);
        torus(4);
        glEndList();
    }
    deep_view(frame.number);
    for (int i = 0; i < 3000; i++) {
        GLfloat diffuse[] = {i % 7 / 7.0f, i % 5 / 5.0f, i % 3 / 3.0f, 1};
        glMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
        glPushMatrix();
        glTranslatef(i % 15 * 0.17f - 1.2f, i / 15 % 15 * 0.17f - 1.2f, i / 225 * 0.1f - 0.7f);
        glScalef(0.03f, 0.03f, 0.03f);
        glCallList(1);
        glPopMatrix();
    }
}

static void client_arrays(struct frame frame)
{
    static const GLushort indices[] = {0, 1, 2, 0, 2, 3};
    static const GLfloat corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    static GLfloat positions[4][2];
    make_textures(frame);
    flat_view();
    glEnable(GL_TEXTURE_2D);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, positions);
    glTexCoordPointer(2, GL_FLOAT, 0, corners);
    for (int i = 0; i < 5000; i++) {
        int x = below(WIDTH), y = below(HEIGHT);
        for (int k = 0; k < 4; k++) {
            positions[k][0] = x + 12 * corners[k][0];
            positions[k][1] = y + 12 * corners[k][1];
        }
        glBindTexture(GL_TEXTURE_2D, 1 + i / 8 % TEXTURE_COUNT);
        glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_SHORT, indices);
    }
}

static void bitmap_text(struct frame frame)
{
    enum { GLYPHS = 96, LETTERS = 8 };
    for (int glyph = 0; frame.number == 0 && glyph < GLYPHS; glyph++) {
        glNewList(1 + glyph, GL_COMPILE);
        glBitmap(8, 12, 0, 0, 9, 0, noise + 48 * glyph);
        glEndList();
    }
    flat_view();
    glListBase(1);
    for (int i = 0; i < 600; i++) {
        GLubyte text[LETTERS];
        for (int k = 0; k < LETTERS; k++)
            text[k] = (GLubyte)below(GLYPHS);
        any_color();
        glRasterPos2i(i % 10 * 78, i / 10 * 9);
        glCallLists(LETTERS, GL_UNSIGNED_BYTE, text);
    }
}

static void texture_updates(struct frame frame)
{
    make_textures(frame);
    flat_view();
    glEnable(GL_TEXTURE_2D);
    for (int i = 0; i < 200; i++) {
        glBindTexture(GL_TEXTURE_2D, 1 + i % TEXTURE_COUNT);
        glTexSubImage2D(GL_TEXTURE_2D, 0, i % 2 * 32, i / 2 % 2 * 32, 32, 32, GL_RGB,
                        GL_UNSIGNED_BYTE, noise + 200 * i);
        textured_square(48);
    }
}

static void cold_start(struct frame frame)
{
    deep_view(frame.number);
    torus(16);
}

static void cold_states(struct frame frame)
{
    static const GLenum switches[] = {GL_TEXTURE_2D, GL_FOG, GL_ALPHA_TEST, GL_LIGHTING, GL_BLEND};
    make_textures(frame);
    flat_view();
    glAlphaFunc(GL_GREATER, 0.1f);
    glBlendFunc(GL_ONE, GL_ONE);
    for (int i = 0; i < 32; i++) {
        for (int k = 0; k < 5; k++)
            (i >> k & 1 ? glEnable : glDisable)(switches[k]);
        any_color();
        textured_square(60);
    }
}

const struct workload workloads[] = {
    {"immediate-mesh", immediate_mesh, 0},
    {"sprites", sprites, 0},
    {"display-lists", display_lists, 0},
    {"client-arrays", client_arrays, 0},
    {"texture-updates", texture_updates, 0},
    {"bitmap-text", bitmap_text, 0},
    {"picking", picking, 0},
    {"wireframe", wireframe, 0},
    {"solid-lines", solid_lines, 0},
    {"cad-dashes", cad_dashes, 0},
    {"dotted-grid", dotted_grid, 0},
    {"smooth-lines", smooth_lines, 0},
    {"hatched-layout", hatched_layout, 0},
    {"cold-start", cold_start, 0},
    {"cold-states", cold_states, 0},
    {"model-solid", model_solid, 0},
    {"model-edges", model_edges, 0},
    {"model-path", model_path, 0},
    {"model-path-dashed", model_path_dashed, 0},
    {"model-path-smooth", model_path_smooth, 0},
    {"model-path-msaa", model_path, 0},
    {"model-cloud-smooth", model_cloud_smooth, 0},
    {"model-named-parts", model_named_parts, 0},
    {"model-assembly", model_assembly, 0},
    {"model-assembly-msaa", model_assembly, 0},
    {NULL, NULL, 0},
};
