/* Splits the text of an ARB program into tokens. */
#ifndef VELLUM_GLSL_ARB_LEXER_H
#define VELLUM_GLSL_ARB_LEXER_H

#include <stdbool.h>
#include <stddef.h>

enum arb_token_kind {
    ARB_TOKEN_NONE,    /* the text has ended */
    ARB_TOKEN_WORD,    /* an identifier or a keyword */
    ARB_TOKEN_INTEGER, /* digits alone */
    ARB_TOKEN_FLOAT,
    ARB_TOKEN_OTHER, /* "..", a texture target such as "2D", or any one character */
};

struct arb_token {
    enum arb_token_kind kind;
    const char *text;
    size_t length;
    double value; /* of a number */
};

/* The first token between `text` and `end`, after white space and comments. */
struct arb_token arb_lex(const char *text, const char *end);

bool arb_token_is(struct arb_token token, const char *text);

#endif
