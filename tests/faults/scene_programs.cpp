#include "tests/faults/scene.h"

#include <cstring>

namespace
{

void attach(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, nullptr);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

void draw_with_glsl()
{
    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER,
           "attribute float shade; varying float green;"
           "void main() { gl_Position = ftransform(); green = shade; }");
    attach(program, GL_FRAGMENT_SHADER,
           "#version 120\n uniform float red = 0.5, blue; varying float green;"
           "void main() { gl_FragColor = vec4(red, green, blue, 1); }");
    glBindAttribLocation(program, 3, "shade");
    glLinkProgram(program);
    glUseProgram(program);
    glUniform1f(glGetUniformLocation(program, "blue"), 0.75F);
    glVertexAttrib1f(3, 0.25F);
    glRecti(0, 0, 10, 10);
    /* Each compiles the vertex shader in another frame. */
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x3333);
    for (GLenum mode : {GL_LINES, GL_LINE_STRIP}) {
        glBegin(mode);
        glVertex2i(0, mode == GL_LINES ? 12 : 16);
        glVertex2i(40, 20);
        glEnd();
    }
    glUseProgram(0);
}

void load_assembly(GLenum target, const char *source)
{
    GLuint name = 0;
    glGenProgramsARB(1, &name);
    glBindProgramARB(target, name);
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(strlen(source)), source);
    glProgramLocalParameter4fARB(target, 0, 1, 0.5F, 0, 1);
    glEnable(target);
}

} // namespace

void draw_with_programs(std::string &)
{
    draw_with_glsl();
    load_assembly(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 OPTION ARB_position_invariant;"
                                         "MOV result.color, program.local[0]; END");
    load_assembly(GL_FRAGMENT_PROGRAM_ARB,
                  "!!ARBfp1.0 MUL result.color, fragment.color, program.local[0]; END");
    glRecti(20, 0, 30, 10);
}
