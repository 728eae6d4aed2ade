/* What the parts of the ARB program parser share.
 *
 * The first error sticks: from then on no token matches, and every function returns a harmless
 * value. Callers therefore check `status` only before they index with what they were given. */
#ifndef VELLUM_GLSL_ARB_PARSER_H
#define VELLUM_GLSL_ARB_PARSER_H

#include "base/hash_map.h"
#include "glsl/arb/lexer.h"
#include "glsl/arb/program.h"

enum arb_symbol_kind {
    ARB_SYMBOL_TEMPORARY,
    ARB_SYMBOL_ADDRESS,
    ARB_SYMBOL_INPUT,
    ARB_SYMBOL_OUTPUT,
    ARB_SYMBOL_PARAMETER,
    ARB_SYMBOL_ARRAY,
};

struct arb_symbol {
    enum arb_symbol_kind kind;
    uint32_t index; /* a register, a slot, or the first of `count` bindings */
    uint32_t count;
    bool is_relative; /* an array that lies whole in the uniform block, from `first_vector` on */
    uint32_t first_vector;
};

struct arb_parser {
    const char *text, *end;
    struct arb_token token; /* the next one */
    enum arb_status status;
    struct arb_error *error;
    struct arb_program *program;

    bool allows_shadow;
    struct array symbols;   /* struct arb_symbol */
    struct hash_map names;  /* a name to its symbol's index, plus 1 */
    struct hash_map places; /* a struct arb_parameter to its place in the block, plus 1 */
    uint32_t bound_inputs;  /* slots that the text names, read or not */
    uint32_t option_vectors;
};

/* parser.c: errors, tokens and symbols. */

__attribute__((format(printf, 3, 4))) void arb_fail_at(struct arb_parser *parser, const char *where,
                                                       const char *format, ...);
/* Reports that the next token is not what `wanted` describes. */
void arb_fail_expected(struct arb_parser *parser, const char *wanted);
/* Fails for lack of memory unless `allocated`, which it returns. */
bool arb_check_memory(struct arb_parser *parser, bool allocated);

void arb_advance(struct arb_parser *parser);
bool arb_accept(struct arb_parser *parser, const char *text);
void arb_expect(struct arb_parser *parser, const char *text);
/* Takes a dot and the word, or neither. */
bool arb_accept_member(struct arb_parser *parser, const char *word);
/* Takes a dot and one of the words, which end with NULL, and returns its index. */
unsigned arb_expect_member(struct arb_parser *parser, const char *const *words);
/* An integer below `limit`. `what` names it in the error. */
uint32_t arb_expect_integer(struct arb_parser *parser, uint32_t limit, const char *what);
/* The same in brackets. If the optional one is absent it is 0. */
uint32_t arb_expect_index(struct arb_parser *parser, uint32_t limit, const char *what);
uint32_t arb_optional_index(struct arb_parser *parser, uint32_t limit, const char *what);
/* An integer, or if `allows_range` perhaps "first..last". Returns how many that names. */
uint32_t arb_expect_range(struct arb_parser *parser, uint32_t limit, bool allows_range,
                          uint32_t *first);
/* Takes an optional sign. True for a minus. */
bool arb_accept_sign(struct arb_parser *parser);

/* Takes a name that is neither reserved nor in use. */
struct arb_token arb_expect_new_name(struct arb_parser *parser);
void arb_declare(struct arb_parser *parser, struct arb_token name, struct arb_symbol symbol);
void arb_declare_alias(struct arb_parser *parser, struct arb_token name,
                       const struct arb_symbol *symbol);
/* Takes a declared name. NULL after an error; otherwise good until the next declaration. */
struct arb_symbol *arb_expect_symbol(struct arb_parser *parser);

/* bindings.c: vertex.*, fragment.* and result.*. Both are false if the next token starts none. */

bool arb_accept_input(struct arb_parser *parser, uint32_t *slot);
bool arb_accept_output(struct arb_parser *parser, uint32_t *slot);
/* An optional ".front" or ".back". True for the back. */
bool arb_accept_face(struct arb_parser *parser);

/* state_bindings.c: what follows "state". Returns how many vectors it names: they differ in `part`,
 * which counts up from that of `first`. */

uint32_t arb_parse_state(struct arb_parser *parser, bool allows_range, struct state_vector *first);

/* parameters.c: bindings of parameters, and their vectors in the uniform block. */

/* Appends one item to the program's bindings. */
void arb_parse_parameter(struct arb_parser *parser, bool allows_range);
/* Points the operand at one binding. */
void arb_use_parameter(struct arb_parser *parser, uint32_t binding, struct arb_operand *operand);
/* Lays an array out for relative addressing, unless that has been done. */
void arb_make_relative(struct arb_parser *parser, struct arb_symbol *array);
/* Must come before any other vector is added. */
void arb_add_option_vectors(struct arb_parser *parser);
/* Fills in the usage of parameters, once all is parsed. */
void arb_count_parameters(struct arb_parser *parser);

/* instructions.c */

void arb_parse_instruction(struct arb_parser *parser);
/* Fills in the usage of instructions, once all is parsed. */
void arb_count_instructions(struct arb_program *program);

#endif
