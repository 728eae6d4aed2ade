#include "tests/faults/scene.h"

namespace
{

const GLfloat CORNERS[][3] = {{1, 1, 0}, {9, 1, 0}, {1, 9, 0}, {9, 9, 0}};

void strip(int columns)
{
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 2 * columns; i++) {
        glColor3f(float(i % 3) / 2, 1, 0);
        glVertex2f(float(i / 2) * 12 / float(columns), float(i % 2) * 6);
    }
    glEnd();
}

void draw_lists()
{
    const GLuint lists = glGenLists(2);
    glNewList(lists, GL_COMPILE);
    strip(300);
    glEndList();
    glNewList(lists + 1, GL_COMPILE_AND_EXECUTE);
    glTranslatef(0, 7, 0);
    glCallList(lists);
    glEndList();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    const GLuint again[] = {lists + 1, lists + 1};
    glCallLists(2, GL_UNSIGNED_INT, again);
    glDisable(GL_LIGHTING);
    glDeleteLists(lists, 1);
}

void draw_listed_lines()
{
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i < 600; i++)
        glVertex2f(float(i) / 20, float(40 + i % 4));
    glEnd();
    glEndList();
    glCallList(list);
    glCallList(list);
    glDeleteLists(list, 1);
}

void draw_arrays()
{
    const GLubyte indices[] = {0, 1, 2, 2, 1, 3};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, CORNERS);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, indices);

    static GLfloat many[900][3];
    for (int i = 0; i < 900; i++)
        for (int axis = 0; axis < 3; axis++)
            many[i][axis] = CORNERS[i % 3][axis] + (axis ? 0 : 10);
    GLuint buffer = 0, array = 0;
    glGenVertexArrays(1, &array);
    glBindVertexArray(array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof many, many, GL_STATIC_DRAW);
    /* Without the buffer, the offset would be taken for an address. */
    GLint bound = 0;
    glGetIntegerv(GL_ARRAY_BUFFER_BINDING, &bound);
    glVertexPointer(3, GL_FLOAT, 0, bound ? nullptr : many);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int i = 0; i < 3; i++)
        glDrawArrays(GL_TRIANGLES, 0, 900);
    glDrawArrays(GL_LINE_STRIP, 0, 900);
    if (auto *mapped = static_cast<GLfloat *>(glMapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE))) {
        mapped[0] = 30;
        glUnmapBuffer(GL_ARRAY_BUFFER);
    }
    glDrawArrays(GL_TRIANGLES, 0, 900);
    glBindVertexArray(0);
}

void draw_lines_and_hatching()
{
    GLubyte hatch[128];
    for (int i = 0; i < 128; i++)
        hatch[i] = GLubyte(0x11 << i / 4 % 4);
    glPolygonStipple(hatch);
    glEnable(GL_POLYGON_STIPPLE);
    glRecti(24, 0, 40, 12);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x0f0f);
    glLineWidth(3);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glRecti(24, 14, 44, 22);
    glEnable(GL_LINE_SMOOTH);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 4, CORNERS[0]);
    glEnable(GL_MAP1_VERTEX_3);
    glMapGrid1f(6, 0, 1);
    glEvalMesh1(GL_LINE, 0, 6);
}

void pick_and_feed_back(std::string &results)
{
    static GLuint hits[16];
    static GLfloat feedback[64];
    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    strip(4);
    append(results, glRenderMode(GL_RENDER));
    glFeedbackBuffer(64, GL_2D, feedback);
    glRenderMode(GL_FEEDBACK);
    strip(2);
    append(results, glRenderMode(GL_RENDER));
}

} // namespace

void draw_geometry(std::string &results)
{
    GLuint query = 0, samples = 0;
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glPushMatrix();
    draw_lists();
    glPopMatrix();
    glEndQuery(GL_SAMPLES_PASSED);
    draw_listed_lines();
    draw_arrays();
    pick_and_feed_back(results);
    draw_lines_and_hatching();

    GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
    glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, GL_TIMEOUT_IGNORED);
    glDeleteSync(fence);
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    append(results, samples);
}
