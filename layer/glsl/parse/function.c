#include "glsl/parse/grammar.h"
#include "glsl/parse/scope.h"

enum { MAX_PARAMETERS = 255, MAX_OVERLOADS = 1024 };

static unsigned parse_direction(struct parser *p)
{
    if (parser_accept(p, "out"))
        return DIRECTION_OUT;
    if (parser_accept(p, "inout"))
        return DIRECTION_IN | DIRECTION_OUT;
    parser_accept(p, "in");
    return DIRECTION_IN;
}

static struct variable *parse_parameter(struct parser *p)
{
    const bool constant = parser_accept(p, "const");
    const unsigned direction = parse_direction(p);
    const struct type *type = grammar_type(p);
    const char *name = p->token->kind == TOKEN_WORD ? parser_identifier(p)->text : "";
    type = grammar_array_suffix(p, type);

    if (type->base == BASE_VOID || type_is_unsized(type))
        PARSE_FAIL(p, "a parameter cannot be of type '%s'", type->name);
    if ((direction & DIRECTION_OUT) && (constant || type->size.samplers))
        PARSE_FAIL(p, "a constant or a sampler can only be an 'in' parameter");
    if ((direction & DIRECTION_OUT) && type->base == BASE_ARRAY)
        parser_refuse_in_stated_110(p, "an array as an 'out' parameter");

    struct variable *parameter = scope_new_variable(p, name, type);
    parameter->direction = direction;
    parameter->read_only = constant;
    return parameter;
}

static struct list parse_parameters(struct parser *p)
{
    struct list parameters = {0};
    if (token_is(p->token, "void") && token_is(p->token + 1, ")"))
        p->token++;
    if (parser_accept(p, ")"))
        return parameters;
    do {
        if (parameters.count == MAX_PARAMETERS)
            PARSE_FAIL(p, "a function has more than %d parameters", MAX_PARAMETERS);
        list_add(p->session, &parameters, parse_parameter(p));
    } while (parser_accept(p, ","));
    parser_expect(p, ")");
    return parameters;
}

static bool same_types(const struct list *a, const struct list *b)
{
    for (unsigned i = 0; a->count == b->count && i < a->count; i++) {
        const struct variable *x = a->items[i], *y = b->items[i];
        if (!type_equal(x->type, y->type))
            return false;
    }
    return a->count == b->count;
}

static void check_same_declaration(struct parser *p, const struct function *function,
                                   const struct type *result, const struct list *parameters)
{
    bool same = type_equal(function->result, result);
    for (unsigned i = 0; i < parameters->count; i++) {
        const struct variable *x = function->parameters.items[i], *y = parameters->items[i];
        same &= x->direction == y->direction && x->read_only == y->read_only;
    }
    if (!same)
        PARSE_FAIL(p, "'%s' was declared with another result or other qualifiers", function->name);
}

static struct function *declare_function(struct parser *p, const struct type *result,
                                         struct name *name, const struct list *parameters)
{
    scope_add_function(p, name);
    LIST_FOR_EACH (struct function, function, &name->overloads) {
        if (same_types(&function->parameters, parameters)) {
            check_same_declaration(p, function, result, parameters);
            return function;
        }
    }
    if (name->overloads.count == MAX_OVERLOADS)
        PARSE_FAIL(p, "'%s' has more than %d overloads", name->text, MAX_OVERLOADS);

    struct function *function = session_keep(p->session, sizeof *function);
    function->name = session_keep_string(p->session, name->text);
    function->result = result;
    function->parameters = *parameters;
    function->id = p->shader->functions.count;
    list_add(p->session, &p->shader->functions, function);
    list_add(p->session, &name->overloads, function);
    return function;
}

static void parse_body(struct parser *p, struct function *function, const struct list *parameters)
{
    if (function->defined)
        PARSE_FAIL(p, "'%s' is already defined", function->name);
    function->defined = true;
    function->parameters = *parameters;

    p->function = function;
    scope_push(p);
    LIST_FOR_EACH (struct variable, parameter, parameters) {
        if (!parameter->name[0])
            PARSE_FAIL(p, "a parameter of '%s' has no name", function->name);
        scope_add_variable(p, name_of(p->session, &p->names, parameter->name), parameter);
        list_add(p->session, &function->locals, parameter);
    }
    grammar_statements(p, &function->body);
    scope_pop(p);
    p->function = p->shader->setup;

    if (function->result->base != BASE_VOID && !function->returns)
        PARSE_FAIL(p, "'%s' does not return a value", function->name);
}

void grammar_function(struct parser *p, const struct type *result, struct name *name)
{
    const bool local = p->level != LEVEL_GLOBAL;
    if (local && p->version >= 120)
        PARSE_FAIL(p, "since 1.20, a function cannot be declared inside another");
    if (type_is_unsized(result) || result->size.samplers)
        PARSE_FAIL(p, "a function cannot return '%s'", result->name);

    const struct list parameters = parse_parameters(p);
    if (!strcmp(name->text, "main") && (result->base != BASE_VOID || parameters.count))
        PARSE_FAIL(p, "main must take nothing and return void");
    struct function *function = declare_function(p, result, name, &parameters);
    if (!local && parser_accept(p, "{"))
        parse_body(p, function, &parameters);
    else
        parser_expect(p, ";");
}
