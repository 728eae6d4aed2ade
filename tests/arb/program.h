/* Loading and running ARB programs in tests. */
#ifndef VELLUM_TESTS_ARB_PROGRAM_H
#define VELLUM_TESTS_ARB_PROGRAM_H

#include "support/canvas.h"

constexpr GLenum VERTEX = GL_VERTEX_PROGRAM_ARB, FRAGMENT = GL_FRAGMENT_PROGRAM_ARB;

inline void load_text(GLenum target, const std::string &text)
{
    glProgramStringARB(target, GL_PROGRAM_FORMAT_ASCII_ARB, GLsizei(text.size()), text.data());
}

/* Loads the statements into the bound program, and enables its target. */
inline void use_arb_program(GLenum target, const std::string &statements)
{
    load_text(target, (target == VERTEX ? "!!ARBvp1.0\n" : "!!ARBfp1.0\n") + statements + "\nEND");
    INFO(reinterpret_cast<const char *>(glGetString(GL_PROGRAM_ERROR_STRING_ARB)));
    REQUIRE(take_error() == GL_NO_ERROR);
    glEnable(target);
}

inline void use_invariant_program(const std::string &statements)
{
    use_arb_program(VERTEX, "OPTION ARB_position_invariant;" + statements);
}

/* Covers the canvas, and gives a pixel of the result. */
inline Color shade(const Canvas &canvas)
{
    glRecti(0, 0, canvas.width, canvas.height);
    return canvas.pixel(1, 1);
}

#endif
