/* The instruction set: each opcode's syntax, and its meaning in GLSL. */
#ifndef VELLUM_GLSL_ARB_OPCODES_H
#define VELLUM_GLSL_ARB_OPCODES_H

#include "glsl/arb/lexer.h"
#include "glsl/arb/program.h"

enum arb_syntax {
    ARB_SYNTAX_VECTOR,  /* destination, then sources with optional swizzles */
    ARB_SYNTAX_SCALAR,  /* destination, then sources that each name one component */
    ARB_SYNTAX_ADDRESS, /* ARL */
    ARB_SYNTAX_SWIZZLE, /* SWZ */
    ARB_SYNTAX_SAMPLE,  /* destination, source, texture unit, target */
    ARB_SYNTAX_KILL,    /* a source alone */
};

struct arb_opcode {
    char name[4];
    uint8_t kinds; /* a bit for each enum arb_kind */
    uint8_t source_count;
    enum arb_syntax syntax;
    /* An expression in which $0, $1 and $2 are the sources, each a vec4, and $s is the function
     * that samples the instruction's texture. */
    const char *glsl;
};

/* The functions that those expressions call. */
extern const char arb_opcode_functions[];

/* NULL unless the word is an opcode of this kind of program, with or without _SAT. */
const struct arb_opcode *arb_find_opcode(enum arb_kind kind, struct arb_token word,
                                         bool *saturates);

#endif
