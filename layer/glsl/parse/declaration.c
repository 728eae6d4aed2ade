#include "base/array.h"
#include "glsl/parse/grammar.h"
#include "glsl/parse/node.h"
#include "glsl/parse/operator.h"
#include "glsl/parse/scope.h"
#include "glsl/tree/builtin_variable.h"

struct qualifiers {
    enum storage storage;
    bool invariant, centroid;
};

static const char *const storage_keywords[] = {
    [STORAGE_CONST] = "const",
    [STORAGE_UNIFORM] = "uniform",
    [STORAGE_ATTRIBUTE] = "attribute",
    [STORAGE_VARYING] = "varying",
};

static enum storage storage_named(const struct token *token)
{
    for (unsigned storage = STORAGE_CONST; storage < COUNT_OF(storage_keywords); storage++) {
        if (token_is(token, storage_keywords[storage]))
            return storage;
    }
    return STORAGE_PLAIN;
}

/* In 1.10 these words are names, but no name can come before another word unless it is a type's. */
static bool at_new_qualifier(struct parser *p, const char *word)
{
    return token_is(p->token, word) && p->token[1].kind == TOKEN_WORD &&
           !scope_find_type(p, p->token);
}

static bool accept_new_qualifier(struct parser *p, const char *word)
{
    return at_new_qualifier(p, word) && parser_accept(p, word);
}

static const struct token *after_brackets(const struct token *token)
{
    for (int depth = 0; token->kind != TOKEN_END && (depth || token_is(token, "[")); token++)
        depth += token_is(token, "[") - token_is(token, "]");
    return token;
}

bool grammar_at_declaration(struct parser *p)
{
    if (scope_find_type(p, p->token))
        return !token_is(after_brackets(p->token + 1), "(");
    return storage_named(p->token) != STORAGE_PLAIN || token_is(p->token, "struct") ||
           at_new_qualifier(p, "invariant") || at_new_qualifier(p, "centroid");
}

static bool at_global_scope(const struct parser *p)
{
    return p->level == LEVEL_GLOBAL;
}

/* Section 4.6.1: "invariant gl_Position, color;" */
static void parse_invariant_names(struct parser *p)
{
    if (!at_global_scope(p))
        PARSE_FAIL(p, "'invariant' is only for the global scope");
    do {
        struct name *name = parser_identifier(p);
        struct variable *variable = scope_find_variable(p, name);
        if (!variable ||
            (variable->storage != STORAGE_VARYING && variable->storage != STORAGE_SPECIAL))
            PARSE_FAIL(p, "'%s' is not a varying or an output, so it cannot be invariant",
                       name->text);
        if (variable->used)
            PARSE_FAIL(p, "'%s' is made invariant after it is used", name->text);
        variable->invariant = true;
    } while (parser_accept(p, ","));
    parser_expect(p, ";");
}

static void check_type(struct parser *p, const struct variable *variable)
{
    const struct type *type = variable->type, *element = type->element ? type->element : type;
    bool allowed = type->base != BASE_VOID;
    if (variable->storage == STORAGE_ATTRIBUTE)
        allowed = type->base == BASE_FLOAT;
    else if (variable->storage == STORAGE_VARYING)
        allowed = element->base == BASE_FLOAT;
    if (!allowed)
        PARSE_FAIL(p, "'%s' cannot be of type '%s'", variable->name, type->name);
    if (element->size.samplers && variable->storage != STORAGE_UNIFORM)
        PARSE_FAIL(p, "'%s' holds a sampler, so it must be a uniform", variable->name);
}

static struct expression *parse_initializer(struct parser *p, struct variable *variable)
{
    const enum storage storage = variable->storage;
    if (storage == STORAGE_ATTRIBUTE || storage == STORAGE_VARYING)
        PARSE_FAIL(p, "the %s '%s' cannot be initialized", storage_keywords[storage],
                   variable->name);
    if (storage == STORAGE_UNIFORM)
        parser_require_120(p, "initializing a uniform");

    struct expression *value = grammar_assignment(p);
    if (!variable->global && storage == STORAGE_PLAIN) {
        if (variable->type->base == BASE_ARRAY)
            parser_require_120(p, "initializing a local array");
        if (variable->type->base == BASE_FLOAT && value->type->base == BASE_INT)
            parser_require_120(p, "initializing a local float with an integer");
    }
    if (type_is_unsized(variable->type) && value->type->element == variable->type->element)
        variable->type = value->type;
    value = node_convert(p, value, variable->type, "an initializer");
    if (node_is_constant(value))
        variable->value = value->value;
    else if (storage != STORAGE_PLAIN)
        PARSE_FAIL(p, "the initializer of '%s' is not a constant expression", variable->name);
    variable->initialized = true;
    return value;
}

/* Section 4.1.9: an array with no size may be declared again, in the same scope, to give it one. */
static struct variable *redeclared_array(struct parser *p, struct name *name,
                                         const struct variable *declared)
{
    const struct symbol *symbol = scope_find(p, name);
    struct variable *old = symbol ? symbol->variable : NULL;
    if (!old || symbol->level != (old->builtin && at_global_scope(p) ? LEVEL_BUILT_IN : p->level) ||
        !type_is_unsized(old->type) || old->type->element != declared->type->element ||
        old->storage != declared->storage)
        return NULL;

    const unsigned length = declared->type->length;
    if (length && length < old->least_length)
        PARSE_FAIL(p, "'%s' was already indexed with %u", name->text, old->least_length - 1);
    if (old->builtin && length > old->builtin->length)
        PARSE_FAIL(p, "'%s' has at most %u elements", name->text, old->builtin->length);
    old->type = declared->type;
    old->value = declared->value;
    old->initialized = declared->initialized;
    old->invariant |= declared->invariant;
    old->centroid |= declared->centroid;
    return old;
}

static void add_variable(struct parser *p, struct name *name, struct variable *variable,
                         struct list *statements)
{
    scope_add_variable(p, name, variable);
    if (variable->global) {
        list_add(p->session, &p->shader->globals, variable);
    } else if (variable->storage == STORAGE_PLAIN) {
        grammar_add_statement(p, statements, STATEMENT_DECLARATION, NULL)->variable = variable;
        list_add(p->session, &p->function->locals, variable);
    }
}

/* Declares one variable, and gives the assignment that initializes it at run time, or NULL. */
static struct expression *parse_declarator(struct parser *p, struct qualifiers qualifiers,
                                           const struct type *type, struct list *statements)
{
    struct name *name = parser_identifier(p);
    struct variable *variable = scope_new_variable(p, name->text, grammar_array_suffix(p, type));
    variable->storage = qualifiers.storage;
    variable->invariant = qualifiers.invariant;
    variable->centroid = qualifiers.centroid;
    variable->global = at_global_scope(p);
    variable->read_only = qualifiers.storage == STORAGE_VARYING
                              ? p->shader->stage == GLSL_FRAGMENT
                              : qualifiers.storage != STORAGE_PLAIN;
    check_type(p, variable);

    struct expression *value = parser_accept(p, "=") ? parse_initializer(p, variable) : NULL;
    if (!value && qualifiers.storage == STORAGE_CONST)
        PARSE_FAIL(p, "the constant '%s' needs an initializer", name->text);

    struct variable *old = redeclared_array(p, name, variable);
    if (!old)
        add_variable(p, name, variable, statements);
    if (!value || qualifiers.storage != STORAGE_PLAIN)
        return NULL;
    return node_operator(p, EXPRESSION_BINARY, "=", value->type,
                         node_variable(p, old ? old : variable), value);
}

static void check_qualifiers(struct parser *p, struct qualifiers qualifiers)
{
    if ((qualifiers.invariant || qualifiers.centroid) && qualifiers.storage != STORAGE_VARYING)
        PARSE_FAIL(p, "only a varying can be declared invariant or centroid");
    if (qualifiers.storage > STORAGE_CONST && !at_global_scope(p))
        PARSE_FAIL(p, "'%s' is only for the global scope", storage_keywords[qualifiers.storage]);
    if (qualifiers.storage == STORAGE_ATTRIBUTE && p->shader->stage != GLSL_VERTEX)
        PARSE_FAIL(p, "'attribute' is only for vertex shaders");
}

void grammar_declaration(struct parser *p, struct list *statements)
{
    struct qualifiers qualifiers = {.invariant = accept_new_qualifier(p, "invariant")};
    if (qualifiers.invariant && !grammar_at_declaration(p)) {
        parse_invariant_names(p);
        return;
    }
    qualifiers.centroid = accept_new_qualifier(p, "centroid");
    qualifiers.storage = storage_named(p->token);
    p->token += qualifiers.storage != STORAGE_PLAIN;
    check_qualifiers(p, qualifiers);

    const struct type *type = grammar_type(p);
    if (parser_accept(p, ";"))
        return;
    if (p->token->kind == TOKEN_WORD && token_is(p->token + 1, "(")) {
        if (qualifiers.storage != STORAGE_PLAIN)
            PARSE_FAIL(p, "a function's result cannot have a qualifier");
        struct name *name = parser_identifier(p);
        p->token++;
        grammar_function(p, type, name);
        return;
    }
    do {
        struct expression *assignment = parse_declarator(p, qualifiers, type, statements);
        if (assignment)
            grammar_add_statement(p, statements, STATEMENT_EXPRESSION, assignment);
    } while (parser_accept(p, ","));
    parser_expect(p, ";");
}

struct expression *grammar_condition_declaration(struct parser *p, struct list *statements)
{
    struct expression *assignment =
        parse_declarator(p, (struct qualifiers){0}, grammar_type(p), statements);
    if (!assignment)
        parser_expected(p, "'='");
    return assignment;
}
