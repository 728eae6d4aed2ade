/* Large static scenes, as CAD and CNC programs keep them in buffers and lists. */
#include <math.h>
#include <stddef.h>
#include <stdlib.h>

#include "benchmark/workloads.h"

enum { ROWS = 400, COLUMNS = 400, PATH_POINTS = 500000, STRIP_POINTS = 100 };

struct terrain_vertex {
    GLfloat position[3], normal[3];
};

static void fill_buffer(GLenum target, GLuint name, size_t size, void *data)
{
    glBindBuffer(target, name);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    free(data);
}

static size_t terrain_vertices(struct frame frame)
{
    return ((size_t)ROWS * frame.scale + 1) * (COLUMNS + 1);
}

static size_t terrain_indices(struct frame frame)
{
    return (size_t)6 * ROWS * frame.scale * COLUMNS;
}

/* A height field of 320,000 triangles, and the view of it. */
static void bind_terrain(struct frame frame)
{
    deep_view(frame.number);
    if (frame.number > 0)
        return;
    struct terrain_vertex *vertices = calloc(terrain_vertices(frame), sizeof *vertices);
    GLuint *indices = calloc(terrain_indices(frame), sizeof *indices);
    for (size_t i = 0; vertices && i < terrain_vertices(frame); i++) {
        const size_t row = i / (COLUMNS + 1);
        float x = (float)(i % (COLUMNS + 1)), y = (float)row / (float)frame.scale;
        vertices[i] = (struct terrain_vertex){
            {3 * x / COLUMNS - 1.5f, 3 * y / ROWS - 1.5f, 0.2f * sinf(x * 0.05f) * cosf(y * 0.04f)},
            {0, 0, 1}};
    }
    for (size_t i = 0; indices && i < terrain_indices(frame); i++) {
        static const GLuint corners[] = {0, 1, COLUMNS + 2, 0, COLUMNS + 2, COLUMNS + 1};
        indices[i] = (GLuint)(i / 6 + i / 6 / COLUMNS) + corners[i % 6];
    }
    fill_buffer(GL_ARRAY_BUFFER, 1, terrain_vertices(frame) * sizeof *vertices, vertices);
    fill_buffer(GL_ELEMENT_ARRAY_BUFFER, 2, terrain_indices(frame) * sizeof *indices, indices);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof *vertices, NULL);
    glNormalPointer(GL_FLOAT, sizeof *vertices, (void *)offsetof(struct terrain_vertex, normal));
}

void model_solid(struct frame frame)
{
    bind_terrain(frame);
    glDrawElements(GL_TRIANGLES, (GLsizei)terrain_indices(frame), GL_UNSIGNED_INT, NULL);
}

void model_edges(struct frame frame)
{
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(1, 1);
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL);
    model_solid(frame);
    glDisable(GL_LIGHTING);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glDrawElements(GL_TRIANGLES, (GLsizei)terrain_indices(frame), GL_UNSIGNED_INT, NULL);
}

void model_cloud_smooth(struct frame frame)
{
    bind_terrain(frame);
    glDisable(GL_LIGHTING);
    glEnable(GL_POINT_SMOOTH);
    glEnable(GL_BLEND);
    glPointSize(3);
    glDrawArrays(GL_POINTS, 0, (GLsizei)terrain_vertices(frame));
}

/* A milling machine's spiral. */
void model_path(struct frame frame)
{
    if (frame.number == 0) {
        glNewList(1, GL_COMPILE);
        for (int i = 0; i < PATH_POINTS * frame.scale; i++) {
            float progress = (float)i / (float)(PATH_POINTS * frame.scale),
                  radius = 0.3f + progress;
            if (i % STRIP_POINTS == 0)
                glBegin(GL_LINE_STRIP);
            glVertex3f(cosf((float)i * 0.01f) * radius, sinf((float)i * 0.01f) * radius,
                       progress / 2);
            if (i % STRIP_POINTS == STRIP_POINTS - 1)
                glEnd();
        }
        glEndList();
    }
    deep_view(frame.number);
    glDisable(GL_LIGHTING);
    glCallList(1);
}

void model_path_dashed(struct frame frame)
{
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x0f0f);
    model_path(frame);
}

void model_path_smooth(struct frame frame)
{
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    model_path(frame);
}

/* One list of parts, each with a name, a colour and a matrix. */
void model_named_parts(struct frame frame)
{
    if (frame.number == 0) {
        glNewList(1, GL_COMPILE);
        for (int i = 0; i < 1000 * frame.scale; i++) {
            glLoadName((GLuint)i);
            glPushMatrix();
            glTranslatef(i % 40 * 0.06f - 1.2f, i / 40 % 25 * 0.08f - 1, 0);
            glScalef(0.02f, 0.02f, 0.02f);
            glColor3ub((GLubyte)(128 + below(128)), (GLubyte)(128 + below(128)), 128);
            torus(10);
            glPopMatrix();
        }
        glEndList();
    }
    deep_view(frame.number);
    glEnable(GL_COLOR_MATERIAL);
    glCallList(1);
}

/* Each part has a uniform, faces and edges of its own, as a scene graph draws an assembly. */
void model_assembly(struct frame frame)
{
    static GLint tint;
    bind_terrain(frame);
    if (frame.number == 0)
        tint =
            glGetUniformLocation(use_vertex_shader("uniform vec4 tint; void main() { gl_Position = "
                                                   "ftransform(); gl_FrontColor = tint; }"),
                                 "tint");
    for (int i = 0; i < 2500 * frame.scale; i++) {
        glUniform4f(tint, i % 7 / 7.0f, 0.5f, 0.5f, 1);
        glDrawElements(GL_TRIANGLES, 300, GL_UNSIGNED_INT, (void *)(sizeof(GLuint[300]) * i));
        glUniform4f(tint, 1, 1, 1, 1);
        glDrawArrays(GL_LINE_STRIP, 50 * i, 50);
    }
}
