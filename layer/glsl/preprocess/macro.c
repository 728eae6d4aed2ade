#include "glsl/preprocess/macro.h"

#include "glsl/bounds.h"

enum macro_kind { MACRO_OBJECT, MACRO_FUNCTION, MACRO_LINE, MACRO_FILE };
enum { MAX_PARAMETERS = 256 };

struct macro {
    enum macro_kind kind;
    bool expanding;
    struct token_list parameters, body;
};

/* Tokens that wait to be scanned, on top of those that their macro interrupted. */
struct input {
    const struct token *tokens;
    unsigned next, count;
    struct macro *macro;
    struct input *below;
};

static struct token number_token(struct expander *expander, struct token like, int value)
{
    like.kind = TOKEN_NUMBER;
    like.name =
        name_of(expander->session, expander->names, session_format(expander->session, "%d", value));
    return like;
}

static struct macro *predefine(struct expander *expander, const char *name, enum macro_kind kind)
{
    struct macro *macro = session_scratch(expander->session, sizeof *macro);
    macro->kind = kind;
    return name_of(expander->session, expander->names, name)->macro = macro;
}

void macro_define_position(struct expander *expander)
{
    predefine(expander, "__LINE__", MACRO_LINE);
    predefine(expander, "__FILE__", MACRO_FILE);
}

void macro_define_number(struct expander *expander, const char *name, unsigned value)
{
    const struct token number = number_token(expander, (struct token){0}, (int)value);
    token_list_add(expander->session, &predefine(expander, name, MACRO_OBJECT)->body, &number);
}

static int parameter_index(const struct macro *macro, const struct token *token)
{
    for (unsigned i = 0; i < macro->parameters.count; i++) {
        if (macro->parameters.items[i].name == token->name)
            return (int)i;
    }
    return -1;
}

/* Starts at the opening parenthesis, and returns what follows the closing one. */
static const struct token *read_parameters(struct session *session, struct macro *macro,
                                           const struct token *token)
{
    macro->kind = MACRO_FUNCTION;
    if (token_is(token + 1, ")"))
        return token + 2;
    do {
        token++;
        if (token->kind != TOKEN_WORD || parameter_index(macro, token) >= 0)
            session_fail(session, &token->at, "expected a new parameter name but found %s",
                         token_quoted(session, token));
        if (macro->parameters.count == MAX_PARAMETERS)
            session_fail(session, &token->at, "a macro has more than %d parameters",
                         MAX_PARAMETERS);
        token_list_add(session, &macro->parameters, token++);
    } while (token_is(token, ","));
    if (!token_is(token, ")"))
        session_fail(session, &token->at, "expected ')' but found %s",
                     token_quoted(session, token));
    return token + 1;
}

static bool same_tokens(const struct token_list *a, const struct token_list *b)
{
    if (a->count != b->count)
        return false;
    for (unsigned i = 0; i < a->count; i++) {
        if (a->items[i].name != b->items[i].name)
            return false;
    }
    return true;
}

void macro_define(struct expander *expander, const struct token *tokens)
{
    struct session *session = expander->session;
    struct name *name = tokens->name;
    if (!strncmp(name->text, "GL_", 3) || token_is(tokens, "defined"))
        session_fail(session, &tokens->at, "the macro name '%s' is reserved", name->text);

    struct macro *macro = session_scratch(session, sizeof *macro);
    const struct token *token = tokens + 1;
    if (token_is(token, "(") && !token->after_space)
        token = read_parameters(session, macro, token);
    for (const struct token *first = token; token->kind != TOKEN_END; token++) {
        if (token_is(token, "##") && (token == first || token[1].kind == TOKEN_END))
            session_fail(session, &token->at, "'##' needs a token on each side");
        if (token_is(token, "#"))
            session_fail(session, &token->at, "GLSL has no '#' operator");
        token_list_add(session, &macro->body, token);
    }

    const struct macro *old = name->macro;
    if (old && (old->kind != macro->kind || !same_tokens(&old->parameters, &macro->parameters) ||
                !same_tokens(&old->body, &macro->body)))
        session_fail(session, &tokens->at, "the macro '%s' is defined differently", name->text);
    name->macro = macro;
}

static void add_token(struct expander *expander, struct token_list *list, const struct token *token)
{
    if (++expander->token_count > GLSL_MAX_TOKENS)
        session_fail(expander->session, &token->at, "the shader has more than %d tokens",
                     GLSL_MAX_TOKENS);
    token_list_add(expander->session, list, token);
}

/* NULL at the end. */
static const struct token *peek(struct input **top)
{
    while ((*top)->next == (*top)->count) {
        if (!(*top)->below)
            return NULL;
        (*top)->macro->expanding = false;
        *top = (*top)->below;
    }
    return &(*top)->tokens[(*top)->next];
}

static bool take(struct input **top, struct token *token)
{
    if (!peek(top))
        return false;
    *token = (*top)->tokens[(*top)->next++];
    token->expanded |= token->name->macro && token->name->macro->expanding;
    return true;
}

static bool take_if(struct input **top, const char *text)
{
    struct token token;
    return peek(top) && token_is(peek(top), text) && take(top, &token);
}

static struct token_list *read_arguments(struct expander *expander, struct input **top,
                                         const struct token *call)
{
    const unsigned wanted = call->name->macro->parameters.count;
    struct token_list *arguments =
        session_scratch(expander->session, (wanted + 1) * sizeof *arguments);
    unsigned commas = 0, depth = 0;
    struct token token;
    while (depth || !take_if(top, ")")) {
        if (!take(top, &token))
            session_fail(expander->session, &call->at, "the arguments of the macro '%s' never end",
                         call->name->text);
        depth += token_is(&token, "(") - token_is(&token, ")");
        if (!depth && token_is(&token, ","))
            commas++;
        else if (commas <= wanted)
            add_token(expander, &arguments[commas], &token);
    }
    if (wanted ? commas + 1 != wanted : commas || arguments[0].count)
        session_fail(expander->session, &call->at, "the macro '%s' takes %u arguments",
                     call->name->text, wanted);
    return arguments;
}

static void paste(struct expander *expander, struct token *left, const struct token *right)
{
    struct session *session = expander->session;
    const char *text = session_format(session, "%s%s", left->name->text, right->name->text);
    struct token_reader reader = {session, expander->names, text, left->at};
    const struct token joined = token_read(&reader);
    if (*reader.next || joined.kind == TOKEN_END)
        session_fail(session, &left->at, "'##' makes '%s', which is not one token", text);
    left->name = joined.name;
    left->kind = joined.kind;
    left->expanded = false;
}

/* What one token of a macro's body stands for. Beside "##" an argument is not expanded. */
static struct token_list replacement(struct expander *expander, const struct macro *macro,
                                     unsigned place, const struct token_list *arguments)
{
    struct token *token = &macro->body.items[place];
    const int parameter = arguments ? parameter_index(macro, token) : -1;
    if (parameter < 0)
        return (struct token_list){token, 1, 1};
    if ((place > 0 && token_is(token - 1, "##")) ||
        (place + 1 < macro->body.count && token_is(token + 1, "##")))
        return arguments[parameter];

    struct token_list expanded = {0};
    macro_expand(expander, arguments[parameter].items, arguments[parameter].count, &expanded);
    return expanded;
}

static struct token_list substitute(struct expander *expander, const struct token *call,
                                    const struct token_list *arguments)
{
    const struct macro *macro = call->name->macro;
    struct token_list out = {0};
    bool has_left = false;
    for (unsigned place = 0; place < macro->body.count; place++) {
        const bool pastes = token_is(&macro->body.items[place], "##");
        place += pastes;
        const struct token_list part = replacement(expander, macro, place, arguments);
        for (unsigned i = 0; i < part.count; i++) {
            struct token token = part.items[i];
            token.at = call->at;
            token.extensions = call->extensions;
            if (i == 0 && pastes && has_left)
                paste(expander, &out.items[out.count - 1], &token);
            else
                add_token(expander, &out, &token);
        }
        has_left = part.count || (pastes && has_left);
        /* Even a part that gives nothing is work, which has to be bounded. */
        expander->token_count += !part.count;
    }
    return out;
}

static struct token evaluate_defined(struct expander *expander, struct input **top,
                                     const struct token *keyword)
{
    const bool parenthesized = take_if(top, "(");
    struct token operand;
    if (!take(top, &operand) || operand.kind != TOKEN_WORD || (parenthesized && !take_if(top, ")")))
        session_fail(expander->session, &keyword->at, "'defined' needs the name of a macro");
    return number_token(expander, *keyword, operand.name->macro != NULL);
}

/* True if the token calls a macro, whose expansion is then on top. Else it may have changed. */
static bool enter_macro(struct expander *expander, struct input **top, struct token *token)
{
    struct macro *macro = token->name->macro;
    if (!macro || token->expanded)
        return false;
    if (macro->kind == MACRO_LINE || macro->kind == MACRO_FILE) {
        int value = macro->kind == MACRO_LINE ? token->at.line : token->at.source;
        *token = number_token(expander, *token, value);
        return false;
    }
    if (macro->kind == MACRO_FUNCTION && !take_if(top, "("))
        return false;

    const struct token_list body =
        substitute(expander, token,
                   macro->kind == MACRO_FUNCTION ? read_arguments(expander, top, token) : NULL);
    struct input *input = session_scratch(expander->session, sizeof *input);
    *input = (struct input){body.items, 0, body.count, macro, *top};
    *top = input;
    macro->expanding = true;
    return true;
}

void macro_expand(struct expander *expander, const struct token *tokens, unsigned count,
                  struct token_list *out)
{
    if (!count)
        return;
    if (++expander->nesting > GLSL_MAX_NESTING)
        session_fail(expander->session, &tokens->at, "macro arguments are nested more than %d deep",
                     GLSL_MAX_NESTING);

    struct input bottom = {.tokens = tokens, .count = count}, *top = &bottom;
    for (struct token token; take(&top, &token);) {
        if (expander->in_condition && token_is(&token, "defined"))
            token = evaluate_defined(expander, &top, &token);
        if (!enter_macro(expander, &top, &token))
            add_token(expander, out, &token);
    }
    expander->nesting--;
}
