/* Splits shader text into the preprocessor's tokens. */
#ifndef VELLUM_GLSL_PREPROCESS_TOKEN_H
#define VELLUM_GLSL_PREPROCESS_TOKEN_H

#include <stdint.h>
#include <string.h>

#include "glsl/tree/name.h"

enum token_kind {
    TOKEN_END, /* of a line or of the text */
    TOKEN_WORD,
    TOKEN_NUMBER, /* anything that starts like one */
    TOKEN_PUNCTUATOR,
    TOKEN_STRAY,  /* a byte outside the character set */
    TOKEN_PRAGMA, /* one that may only stand outside functions */
};

enum glsl_extension {
    EXTENSION_DRAW_BUFFERS = 1 << 0,
    EXTENSION_RECTANGLE = 1 << 1,
    EXTENSION_TEXTURE_LOD = 1 << 2,
};

struct token {
    struct name *name;
    struct position at;
    uint8_t kind;
    uint8_t extensions; /* those enabled where it stands */
    bool after_space;
    bool expanded; /* it names a macro, and came out of that macro */
};

/* In scratch memory. A zeroed list is empty. */
struct token_list {
    struct token *items;
    unsigned count, capacity;
};

struct token_reader {
    struct session *session;
    struct name_table *names;
    const char *next;
    struct position at;
};

/* Makes every line end a line feed, and joins lines that end in a backslash. */
const char *token_text_normalize(struct session *session, const char *source);
struct token token_read(struct token_reader *reader);
void token_list_add(struct session *session, struct token_list *list, const struct token *token);

/* False unless the token is a decimal, octal or hexadecimal integer of at most 32 bits. */
bool token_integer(const struct token *token, uint32_t *value);
/* For messages. */
const char *token_quoted(struct session *session, const struct token *token);

static inline bool token_is(const struct token *token, const char *text)
{
    return token->name->text[0] == text[0] && !strcmp(token->name->text, text);
}

#endif
