#include "glsl/preprocess/token.h"

#include <ctype.h>
#include <stdlib.h>

#include "base/array.h"

/* Section 3.1: a carriage return and a line feed together, in either order, end one line. */
static size_t line_end_length(const char *text)
{
    if (text[0] != '\n' && text[0] != '\r')
        return 0;
    return text[1] == (text[0] == '\n' ? '\r' : '\n') ? 2 : 1;
}

const char *token_text_normalize(struct session *session, const char *source)
{
    char *text = session_scratch(session, strlen(source) + 1), *out = text;
    size_t joined = 0;
    while (*source) {
        if (*source == '\\' && line_end_length(source + 1)) {
            source += 1 + line_end_length(source + 1);
            joined++;
        } else if (line_end_length(source)) {
            /* The line ends that were taken out come back here, so later lines keep their number.
             */
            source += line_end_length(source);
            memset(out, '\n', joined + 1);
            out += joined + 1;
            joined = 0;
        } else {
            *out++ = *source++;
        }
    }
    return text;
}

static bool starts_with(const char *text, const char *start)
{
    return text[0] == start[0] && !strncmp(text, start, strlen(start));
}

static void count_line(struct token_reader *reader)
{
    if (reader->at.line < INT32_MAX)
        reader->at.line++;
}

static size_t block_comment_length(struct token_reader *reader)
{
    const char *end = strstr(reader->next + 2, "*/");
    if (!end)
        session_fail(reader->session, &reader->at, "this comment never ends");
    for (const char *c = reader->next; c < end; c++) {
        if (*c == '\n')
            count_line(reader);
    }
    return (size_t)(end + 2 - reader->next);
}

/* Editors leave a byte-order mark, a no-break space or a DOS end of file where nobody sees it. A
 * mark need not come first, since programs put text of their own before a file's. */
static size_t space_length(struct token_reader *reader)
{
    static const char *const unseen[] = {"\xEF\xBB\xBF", "\xC2\xA0", "\x1A"};
    if (starts_with(reader->next, "//"))
        return strcspn(reader->next, "\n");
    if (starts_with(reader->next, "/*"))
        return block_comment_length(reader);
    for (size_t i = 0; i < COUNT_OF(unseen); i++) {
        if (starts_with(reader->next, unseen[i]))
            return strlen(unseen[i]);
    }
    return strspn(reader->next, " \t\v\f");
}

static bool is_word_part(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

static size_t number_length(const char *text)
{
    const bool hexadecimal = starts_with(text, "0x") || starts_with(text, "0X");
    size_t length = 1;
    while (is_word_part(text[length]) || text[length] == '.' ||
           (!hexadecimal && (text[length] == '+' || text[length] == '-') &&
            tolower((unsigned char)text[length - 1]) == 'e'))
        length++;
    return length;
}

static size_t punctuator_length(const char *text)
{
    if (starts_with(text, "<<=") || starts_with(text, ">>="))
        return 3;
    if ((text[1] == text[0] && strchr("+-<>&|^#", text[0])) ||
        (text[1] == '=' && strchr("+-*/%<>=!&|^", text[0])))
        return 2;
    return 1;
}

static size_t measure_token(const char *text, uint8_t *kind)
{
    size_t length = 0;
    if (!*text || *text == '\n') {
        *kind = TOKEN_END;
    } else if (isdigit((unsigned char)text[text[0] == '.'])) {
        *kind = TOKEN_NUMBER;
        length = number_length(text);
    } else if (is_word_part(*text)) {
        *kind = TOKEN_WORD;
        while (is_word_part(text[length]))
            length++;
    } else {
        *kind = strchr(".+-/*%<>[](){}^|&~=!:;,?#", *text) ? TOKEN_PUNCTUATOR : TOKEN_STRAY;
        length = punctuator_length(text);
    }
    return length;
}

struct token token_read(struct token_reader *reader)
{
    struct token token = {0};
    for (size_t length; (length = space_length(reader)); reader->next += length)
        token.after_space = true;

    size_t length = measure_token(reader->next, &token.kind);
    token.name = name_intern(reader->session, reader->names, reader->next, length);
    token.at = reader->at;
    reader->next += length;
    if (token.kind == TOKEN_END && *reader->next) {
        reader->next++;
        count_line(reader);
    }
    return token;
}

void token_list_add(struct session *session, struct token_list *list, const struct token *token)
{
    if (list->count == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 4;
        struct token *items = session_scratch(session, list->capacity * sizeof *items);
        if (list->count)
            memcpy(items, list->items, list->count * sizeof *items);
        list->items = items;
    }
    list->items[list->count++] = *token;
}

bool token_integer(const struct token *token, uint32_t *value)
{
    if (token->kind != TOKEN_NUMBER)
        return false;
    char *end;
    unsigned long long wide = strtoull(token->name->text, &end, 0);
    *value = (uint32_t)wide;
    return !*end && wide <= UINT32_MAX;
}

const char *token_quoted(struct session *session, const struct token *token)
{
    const unsigned char first = (unsigned char)token->name->text[0];
    if (token->kind == TOKEN_END)
        return "the end";
    if (first >= 0xFE)
        return "a UTF-16 byte-order mark; save the shader as UTF-8";
    if (!isprint(first))
        return session_format(session, "the byte 0x%02X", first);
    return session_format(session, "'%.64s'", token->name->text);
}
