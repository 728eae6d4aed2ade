#include "glsl/preprocess/preprocessor.h"

#include "base/array.h"
#include "glsl/bounds.h"
#include "glsl/preprocess/condition.h"
#include "glsl/preprocess/macro.h"

static const struct {
    const char *name;
    enum glsl_extension bit;
} extensions[] = {
    {"GL_ARB_draw_buffers", EXTENSION_DRAW_BUFFERS},
    {"GL_ARB_texture_rectangle", EXTENSION_RECTANGLE},
    {"GL_ARB_shader_texture_lod", EXTENSION_TEXTURE_LOD},
};

/* From an #if to its #endif. */
struct group {
    struct position at;
    bool active, decided, after_else;
    struct group *outer;
};

struct preprocessor {
    struct session *session;
    struct token_reader reader;
    struct expander expander;
    struct token_list line;    /* with its TOKEN_END */
    struct token_list pending; /* text since the macros last changed */
    struct token_list output;
    struct group *group;
    unsigned group_count;
    uint8_t extensions;
    bool begun;
    struct preprocessed result;
};

#define FAIL(pp, ...) session_fail((pp)->session, &(pp)->line.items->at, __VA_ARGS__)

static bool is_active(const struct preprocessor *pp)
{
    return !pp->group || pp->group->active;
}

static void expand_pending(struct preprocessor *pp)
{
    macro_expand(&pp->expander, pp->pending.items, pp->pending.count, &pp->output);
    pp->pending.count = 0;
}

static void expect_end(struct preprocessor *pp, const struct token *token)
{
    if (token->kind != TOKEN_END)
        FAIL(pp, "expected the end of #%s but found %s", pp->line.items[1].name->text,
             token_quoted(pp->session, token));
}

static struct name *expect_word(struct preprocessor *pp, const struct token *token)
{
    if (token->kind != TOKEN_WORD)
        FAIL(pp, "#%s expected a name but found %s", pp->line.items[1].name->text,
             token_quoted(pp->session, token));
    return token->name;
}

static const struct token *expand_rest(struct preprocessor *pp, const struct token *rest)
{
    struct token_list expanded = {0};
    pp->expander.in_condition = true;
    macro_expand(&pp->expander, rest, pp->line.count - (unsigned)(rest - pp->line.items),
                 &expanded);
    pp->expander.in_condition = false;
    return expanded.items;
}

static bool condition_holds(struct preprocessor *pp, const struct token *rest)
{
    const struct token *directive = rest - 1;
    if (token_is(directive, "ifdef") || token_is(directive, "ifndef"))
        return (expect_word(pp, rest)->macro != NULL) == token_is(directive, "ifdef");

    rest = expand_rest(pp, rest);
    const bool holds = condition_evaluate(pp->session, &rest) != 0;
    expect_end(pp, rest);
    return holds;
}

static void run_if(struct preprocessor *pp, const struct token *rest)
{
    if (++pp->group_count > GLSL_MAX_NESTING)
        FAIL(pp, "#if is nested more than %d deep", GLSL_MAX_NESTING);
    struct group *group = session_scratch(pp->session, sizeof *group);
    group->at = rest->at;
    group->active = is_active(pp) && condition_holds(pp, rest);
    group->decided = group->active || !is_active(pp);
    group->outer = pp->group;
    pp->group = group;
}

static void run_else(struct preprocessor *pp, const struct token *rest)
{
    struct group *group = pp->group;
    if (!group || group->after_else)
        FAIL(pp, "#%s has no #if to belong to", rest[-1].name->text);
    group->after_else = token_is(rest - 1, "else");
    group->active = !group->decided && (group->after_else || condition_holds(pp, rest));
    group->decided |= group->active;
}

static void run_endif(struct preprocessor *pp, const struct token *rest)
{
    if (!pp->group)
        FAIL(pp, "#%s has no #if to belong to", rest[-1].name->text);
    pp->group = pp->group->outer;
    pp->group_count--;
}

static void run_define(struct preprocessor *pp, const struct token *rest)
{
    expect_word(pp, rest);
    expand_pending(pp);
    macro_define(&pp->expander, rest);
}

static void run_undef(struct preprocessor *pp, const struct token *rest)
{
    expand_pending(pp);
    expect_word(pp, rest)->macro = NULL;
    expect_end(pp, rest + 1);
}

static void run_error(struct preprocessor *pp, const struct token *rest)
{
    struct rope message = {0};
    for (; rest->kind != TOKEN_END; rest++) {
        rope_add(pp->session, &message, rest->after_space ? " " : "");
        rope_add(pp->session, &message, rest->name->text);
    }
    FAIL(pp, "#error%s", rope_string(&message));
}

/* Optimizing and debugging change nothing, but the parser checks that they are outside functions.
 */
static void run_pragma(struct preprocessor *pp, const struct token *rest)
{
    pp->result.all_invariant |= token_is(rest, "STDGL") && token_is(rest + 1, "invariant");
    if (!token_is(rest, "optimize") && !token_is(rest, "debug"))
        return;
    struct token pragma = *rest;
    pragma.kind = TOKEN_PRAGMA;
    pragma.name = name_of(pp->session, pp->reader.names, "#pragma");
    token_list_add(pp->session, &pp->pending, &pragma);
}

static unsigned extensions_named(const struct token *token)
{
    unsigned named = 0;
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (token_is(token, "all") || token_is(token, extensions[i].name))
            named |= extensions[i].bit;
    }
    return named;
}

static void run_extension(struct preprocessor *pp, const struct token *rest)
{
    const char *name = expect_word(pp, rest)->text;
    if (!token_is(rest + 1, ":"))
        FAIL(pp, "expected ':' after the extension's name");
    const struct token *behavior = rest + 2;
    const bool demands = token_is(behavior, "require") || token_is(behavior, "enable");
    if (!demands && !token_is(behavior, "warn") && !token_is(behavior, "disable"))
        FAIL(pp, "expected require, enable, warn or disable but found %s",
             token_quoted(pp->session, behavior));
    expect_end(pp, behavior + 1);

    const unsigned named = extensions_named(rest);
    if (demands && token_is(rest, "all"))
        FAIL(pp, "'all' can only be given warn or disable");
    if (!named && token_is(behavior, "require"))
        FAIL(pp, "the extension '%s' is not supported", name);
    if (!named)
        session_warn(pp->session, &rest->at, "the extension '%s' is not supported", name);
    pp->extensions =
        token_is(behavior, "disable") ? pp->extensions & ~named : pp->extensions | named;
}

static void run_version(struct preprocessor *pp, const struct token *rest)
{
    if (pp->begun)
        FAIL(pp, "#version must come before anything else");
    if (!token_is(rest, "110") && !token_is(rest, "120"))
        FAIL(pp, "the versions supported are 110 and 120, not %s", token_quoted(pp->session, rest));
    expect_end(pp, rest + 1);
    pp->result.version = token_is(rest, "110") ? 110 : 120;
    pp->result.states_version = true;
    macro_define_number(&pp->expander, "__VERSION__", pp->result.version);
}

static int line_operand(struct preprocessor *pp, const struct token **next)
{
    if ((*next)->kind == TOKEN_WORD)
        FAIL(pp, "#line expected a number but found %s", token_quoted(pp->session, *next));
    const int64_t value = condition_evaluate(pp->session, next);
    if (value < -1 || value >= INT32_MAX)
        FAIL(pp, "the number after #line is out of range");
    return (int)value;
}

/* Section 3.3: the number is that of the directive's own line. */
static void run_line(struct preprocessor *pp, const struct token *rest)
{
    rest = expand_rest(pp, rest);
    pp->reader.at.line = line_operand(pp, &rest) + 1;
    if (rest->kind != TOKEN_END)
        pp->reader.at.source = line_operand(pp, &rest);
    expect_end(pp, rest);
}

static void run_directive(struct preprocessor *pp, const struct token *keyword)
{
    static const struct {
        const char *keyword;
        void (*run)(struct preprocessor *pp, const struct token *rest);
        bool even_if_skipped;
    } directives[] = {
        {"if", run_if, true},
        {"ifdef", run_if, true},
        {"ifndef", run_if, true},
        {"elif", run_else, true},
        {"else", run_else, true},
        {"endif", run_endif, true},
        {"define", run_define, false},
        {"undef", run_undef, false},
        {"error", run_error, false},
        {"pragma", run_pragma, false},
        {"line", run_line, false},
        {"extension", run_extension, false},
        {"version", run_version, false},
    };
    for (size_t i = 0; i < COUNT_OF(directives); i++) {
        if (token_is(keyword, directives[i].keyword) &&
            (directives[i].even_if_skipped || is_active(pp))) {
            directives[i].run(pp, keyword + 1);
            return;
        }
    }
    if (is_active(pp) && keyword->kind != TOKEN_END)
        FAIL(pp, "%s is not a directive", token_quoted(pp->session, keyword));
}

static void run_next_line(struct preprocessor *pp)
{
    struct token token;
    pp->line.count = 0;
    do {
        token = token_read(&pp->reader);
        token.extensions = pp->extensions;
        token_list_add(pp->session, &pp->line, &token);
        if (pp->line.count + pp->pending.count > GLSL_MAX_TOKENS)
            FAIL(pp, "the shader has more than %d tokens", GLSL_MAX_TOKENS);
    } while (token.kind != TOKEN_END);

    if (token_is(pp->line.items, "#")) {
        run_directive(pp, pp->line.items + 1);
    } else if (is_active(pp)) {
        for (unsigned i = 0; i + 1 < pp->line.count; i++)
            token_list_add(pp->session, &pp->pending, &pp->line.items[i]);
    }
    pp->begun |= pp->line.count > 1;
}

struct preprocessed glsl_preprocess(struct session *session, struct name_table *names,
                                    const char *source)
{
    if (strnlen(source, GLSL_MAX_SOURCE_BYTES + 1) > GLSL_MAX_SOURCE_BYTES)
        session_fail(session, NULL, "the shader is longer than %d bytes", GLSL_MAX_SOURCE_BYTES);

    struct preprocessor pp = {
        .session = session,
        .reader = {session, names, token_text_normalize(session, source), {.line = 1}},
        .expander = {.session = session, .names = names},
        /* ARB_texture_rectangle predates #extension, so its shaders do not ask for it. */
        .extensions = EXTENSION_RECTANGLE,
        .result.version = 110,
    };
    macro_define_position(&pp.expander);
    macro_define_number(&pp.expander, "__VERSION__", pp.result.version);
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        macro_define_number(&pp.expander, extensions[i].name, 1);

    do
        run_next_line(&pp);
    while (*pp.reader.next);
    if (pp.group)
        session_fail(session, &pp.group->at, "this #if has no #endif");
    expand_pending(&pp);
    token_list_add(session, &pp.output, &pp.line.items[pp.line.count - 1]);
    pp.result.tokens = pp.output.items;
    return pp.result;
}
