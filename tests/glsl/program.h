/* Building and running GLSL programs in tests. */
#ifndef VELLUM_TESTS_GLSL_PROGRAM_H
#define VELLUM_TESTS_GLSL_PROGRAM_H

#include "support/canvas.h"

inline GLint program_integer(GLuint program, GLenum name)
{
    GLint value = -1;
    glGetProgramiv(program, name, &value);
    return value;
}

/* Compiles the source as 1.20, and gives the shader. */
inline GLuint attach_source(GLuint program, GLenum type, const std::string &source)
{
    const GLuint shader = glCreateShader(type);
    const char *const pieces[] = {"#version 120\n", source.c_str()};
    glShaderSource(shader, 2, pieces, nullptr);
    glCompileShader(shader);
    char log[512];
    glGetShaderInfoLog(shader, sizeof log, nullptr, log);
    REQUIRE(std::string(log) == "");
    glAttachShader(program, shader);
    return shader;
}

inline void link_and_use(GLuint program)
{
    glLinkProgram(program);
    char log[512];
    glGetProgramInfoLog(program, sizeof log, nullptr, log);
    REQUIRE(std::string(log) == "");
    glUseProgram(program);
}

/* An empty source leaves its stage to fixed function. */
inline GLuint use_program(const std::string &vertex, const std::string &fragment)
{
    const GLuint program = glCreateProgram();
    if (!vertex.empty())
        attach_source(program, GL_VERTEX_SHADER, vertex);
    if (!fragment.empty())
        attach_source(program, GL_FRAGMENT_SHADER, fragment);
    link_and_use(program);
    return program;
}

/* A program whose fragments have the colour of an expression. */
inline GLuint use_color(const std::string &declarations, const std::string &color)
{
    return use_program("", declarations + "void main() { gl_FragColor = " + color + "; }");
}

/* In the program in use. */
inline GLint uniform_at(const char *name)
{
    return glGetUniformLocation(GLuint(get_integer(GL_CURRENT_PROGRAM)), name);
}

inline Color drawn_color(const Canvas &canvas)
{
    glRecti(0, 0, canvas.width, canvas.height);
    return canvas.pixel(2, 2);
}

#endif
