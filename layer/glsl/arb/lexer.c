#include "glsl/arb/lexer.h"

#include <math.h>
#include <string.h>

/* The host program's locale is not ours to rely on, so <ctype.h> and strtod are of no use. */

static char peek(const char *at, const char *end, size_t ahead)
{
    return (size_t)(end - at) > ahead ? at[ahead] : '\0';
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool starts_word(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static const char *skip_word(const char *at, const char *end)
{
    while (at < end && (starts_word(*at) || is_digit(*at)))
        at++;
    return at;
}

static const char *skip_space(const char *at, const char *end)
{
    for (bool in_comment = false; at < end; at++) {
        if (*at == '#' || *at == '\n' || *at == '\r')
            in_comment = *at == '#';
        else if (!in_comment && *at != ' ' && *at != '\t')
            break;
    }
    return at;
}

/* The length of the "e", "e+" or "e-" that opens an exponent, or 0. */
static size_t exponent_prefix(const char *at, const char *end)
{
    if (peek(at, end, 0) != 'e' && peek(at, end, 0) != 'E')
        return 0;
    size_t length = peek(at, end, 1) == '+' || peek(at, end, 1) == '-' ? 2 : 1;
    return is_digit(peek(at, end, length)) ? length : 0;
}

/* Not the first dot of the range "0..3", nor that of the swizzle in "1.x". */
static bool is_decimal_point(const char *at, const char *end)
{
    char next = peek(at, end, 1);
    return peek(at, end, 0) == '.' && next != '.' &&
           (!starts_word(next) || exponent_prefix(at + 1, end));
}

/* `digits` times ten to the `scale`. */
struct decimal {
    double digits, scale;
};

static const char *read_digits(const char *at, const char *end, bool fraction,
                               struct decimal *number)
{
    for (; at < end && is_digit(*at); at++) {
        bool significant = number->digits < 1e18;
        if (significant)
            number->digits = number->digits * 10 + (*at - '0');
        number->scale += !significant - fraction;
    }
    return at;
}

static struct arb_token lex_number(const char *text, const char *end)
{
    struct decimal number = {0};
    const char *integer_end = read_digits(text, end, false, &number), *at = integer_end;
    if (is_decimal_point(at, end))
        at = read_digits(at + 1, end, true, &number);

    size_t prefix = exponent_prefix(at, end);
    if (prefix) {
        struct decimal exponent = {0};
        double sign = at[prefix - 1] == '-' ? -1 : 1;
        at = read_digits(at + prefix, end, false, &exponent);
        number.scale += sign * exponent.digits;
    }
    if (starts_word(peek(at, end, 0)))
        return (struct arb_token){ARB_TOKEN_OTHER, text, skip_word(at, end) - text, 0};

    double power = pow(10, fmin(fabs(number.scale), 300));
    return (struct arb_token){at == integer_end ? ARB_TOKEN_INTEGER : ARB_TOKEN_FLOAT, text,
                              at - text,
                              number.scale < 0 ? number.digits / power : number.digits * power};
}

struct arb_token arb_lex(const char *text, const char *end)
{
    text = skip_space(text, end);
    if (text == end)
        return (struct arb_token){ARB_TOKEN_NONE, text, 0, 0};
    if (starts_word(*text))
        return (struct arb_token){ARB_TOKEN_WORD, text, skip_word(text, end) - text, 0};
    char next = peek(text, end, 1);
    if (is_digit(*text) || (*text == '.' && is_digit(next)))
        return lex_number(text, end);
    return (struct arb_token){ARB_TOKEN_OTHER, text, *text == '.' && next == '.' ? 2 : 1, 0};
}

bool arb_token_is(struct arb_token token, const char *text)
{
    return token.length == strlen(text) && memcmp(token.text, text, token.length) == 0;
}
