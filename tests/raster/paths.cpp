#include "raster/paths.h"

#include <numeric>

namespace
{

void draw_vertex_by_vertex(GLenum mode, const std::vector<Vertex> &vertices)
{
    glBegin(mode);
    for (const Vertex &vertex : vertices) {
        glColor4fv(vertex.color);
        glNormal3fv(vertex.normal);
        glTexCoord4fv(vertex.tex_coord);
        glVertex4fv(vertex.position);
    }
    glEnd();
}

void draw_settled(const std::function<void()> &draw)
{
    glPushAttrib(GL_SCISSOR_BIT);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 0, 0);
    draw();
    draw();
    glPopAttrib();
    draw();
}

void point_arrays_at(const void *start)
{
    auto at = [start](size_t offset) {
        return reinterpret_cast<const void *>(uintptr_t(start) + offset);
    };
    glVertexPointer(4, GL_FLOAT, sizeof(Vertex), at(offsetof(Vertex, position)));
    glColorPointer(4, GL_FLOAT, sizeof(Vertex), at(offsetof(Vertex, color)));
    glNormalPointer(GL_FLOAT, sizeof(Vertex), at(offsetof(Vertex, normal)));
    glTexCoordPointer(4, GL_FLOAT, sizeof(Vertex), at(offsetof(Vertex, tex_coord)));
    for (GLenum array : {GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY})
        glEnableClientState(array);
}

/* Elements run backwards through vertices that are stored backwards. */
void draw_from_arrays(GLenum mode, std::vector<Vertex> vertices, bool by_elements, bool in_buffers)
{
    GLsizei count = GLsizei(vertices.size());
    std::vector<GLuint> elements(count);
    std::iota(elements.rbegin(), elements.rend(), 0);
    if (by_elements)
        std::reverse(vertices.begin(), vertices.end());

    GLuint buffers[2] = {};
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    if (in_buffers) {
        glGenBuffers(2, buffers);
        glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
        glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(count * sizeof(Vertex)), vertices.data(),
                     GL_STATIC_DRAW);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, GLsizeiptr(count * sizeof(GLuint)), elements.data(),
                     GL_STATIC_DRAW);
    }
    point_arrays_at(in_buffers ? nullptr : vertices.data());
    auto draw = [&] {
        if (by_elements)
            glDrawElements(mode, count, GL_UNSIGNED_INT, in_buffers ? nullptr : elements.data());
        else
            glDrawArrays(mode, 0, count);
    };
    if (in_buffers)
        draw_settled(draw);
    else
        draw();
    glPopClientAttrib();
    glDeleteBuffers(2, buffers);
}

} // namespace

void draw_by(Path path, GLenum mode, const std::vector<Vertex> &vertices)
{
    if (path == Path::IMMEDIATE) {
        draw_vertex_by_vertex(mode, vertices);
    } else if (path == Path::LIST) {
        GLuint list = glGenLists(1);
        glNewList(list, GL_COMPILE);
        draw_vertex_by_vertex(mode, vertices);
        glEndList();
        draw_settled([list] { glCallList(list); });
        glDeleteLists(list, 1);
    } else {
        draw_from_arrays(mode, vertices, path == Path::ELEMENTS || path == Path::BUFFER_ELEMENTS,
                         path == Path::BUFFER_ARRAYS || path == Path::BUFFER_ELEMENTS);
    }
}

void use_plain_program()
{
    const char *sources[] = {"void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color;"
                             " gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex; }",
                             "void main() { gl_FragColor = gl_Color; }"};
    GLuint program = glCreateProgram();
    for (int i = 0; i < 2; i++) {
        GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], nullptr);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
    REQUIRE(take_error() == GL_NO_ERROR);
}
