/* The parser checks types as it descends, so a shader takes one pass. */
#ifndef VELLUM_GLSL_PARSE_PARSER_H
#define VELLUM_GLSL_PARSE_PARSER_H

#include "glsl/preprocess/token.h"
#include "glsl/tree/tree.h"

struct parser {
    struct session *session;
    struct name_table names;
    struct glsl_shader *shader;
    const struct token *first, *token; /* the second is the next to be taken */
    unsigned version, max_block_vectors;
    bool states_110;
    struct function *function; /* being defined; outside functions, the shader's setup */
    struct symbol *newest;
    unsigned level; /* of scope */
    unsigned nesting, loops, dead_branches;
};

/* An error at the token that was taken last. */
#define PARSE_FAIL(p, ...) session_fail((p)->session, parser_position(p), __VA_ARGS__)
const struct position *parser_position(const struct parser *p);
_Noreturn void parser_expected(struct parser *p, const char *what);

bool parser_accept(struct parser *p, const char *text);
void parser_expect(struct parser *p, const char *text);
struct name *parser_identifier(struct parser *p);

/* Around every recursion. */
void parser_descend(struct parser *p);
void parser_ascend(struct parser *p);

/* Old programs use 1.20 without asking for it, so most of it works in any shader. The rest is what
 * conformance needs refused: in all 1.10 shaders, or only in those that say "#version 110". */
void parser_require_120(struct parser *p, const char *feature);
void parser_refuse_in_stated_110(struct parser *p, const char *feature);

#endif
