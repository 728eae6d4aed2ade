#include "glsl/parse/call.h"

#include "glsl/parse/fold.h"
#include "glsl/parse/node.h"
#include "glsl/parse/scope.h"
#include "glsl/tree/builtin_function.h"

enum match { MATCH_NONE, MATCH_CONVERTED, MATCH_EXACT };

static _Noreturn void fail_call(struct parser *p, const char *problem, const struct name *name,
                                struct arguments arguments)
{
    struct rope types = {0};
    for (unsigned i = 0; i < arguments.count; i++) {
        rope_add(p->session, &types, i ? ", " : "");
        rope_add(p->session, &types, arguments.items[i]->type->name);
    }
    PARSE_FAIL(p, "%s function matches '%s(%s)'", problem, name->text, rope_string(&types));
}

/* The match so far, after one more argument. */
static enum match match_argument(enum match match, const struct type *argument,
                                 const struct type *parameter, unsigned direction)
{
    if (type_equal(argument, parameter))
        return match;
    if (!match || ((direction & DIRECTION_IN) && !node_can_convert(argument, parameter)) ||
        ((direction & DIRECTION_OUT) && !node_can_convert(parameter, argument)))
        return MATCH_NONE;
    return MATCH_CONVERTED;
}

static enum match match_function(const struct function *function, struct arguments arguments)
{
    enum match match = arguments.count == function->parameters.count ? MATCH_EXACT : MATCH_NONE;
    for (unsigned i = 0; match && i < arguments.count; i++) {
        const struct variable *parameter = function->parameters.items[i];
        match =
            match_argument(match, arguments.items[i]->type, parameter->type, parameter->direction);
    }
    return match;
}

static struct function *choose_overload(struct parser *p, const struct name *name,
                                        struct arguments arguments)
{
    struct function *converted = NULL;
    unsigned converted_count = 0;
    LIST_FOR_EACH (struct function, function, &name->overloads) {
        const enum match match = match_function(function, arguments);
        if (match == MATCH_EXACT)
            return function;
        if (match == MATCH_CONVERTED) {
            converted = function;
            converted_count++;
        }
    }
    if (converted_count != 1)
        fail_call(p, converted ? "more than one" : "no", name, arguments);
    return converted;
}

static struct expression *call_declared(struct parser *p, const struct name *name,
                                        struct arguments arguments)
{
    struct function *function = choose_overload(p, name, arguments);
    for (unsigned i = 0; i < arguments.count; i++) {
        const struct variable *parameter = function->parameters.items[i];
        if (parameter->direction & DIRECTION_OUT)
            node_write(p, arguments.items[i]);
        else
            arguments.items[i] =
                node_convert(p, arguments.items[i], parameter->type, "an argument");
    }
    list_add(p->session, p->dead_branches ? &p->function->dead_calls : &p->function->calls,
             function);

    struct expression *call =
        node_new(p, EXPRESSION_CALL, function->result, arguments.count, arguments.items);
    call->function = function;
    return call;
}

/* An entry of the table, with a size for its generic types. */
struct builtin_overload {
    const struct builtin_function *function;
    unsigned columns, rows;
};

static const struct type *overload_type(const struct builtin_overload *overload, unsigned place)
{
    return builtin_function_type(overload->function, place, overload->columns, overload->rows);
}

static enum match match_builtin(const struct builtin_overload *overload, struct arguments arguments)
{
    enum match match = MATCH_EXACT;
    if (strlen(overload->function->signature) != arguments.count + 1)
        return MATCH_NONE;
    for (unsigned i = 0; match && i < arguments.count; i++) {
        const struct type *parameter = overload_type(overload, i + 1);
        match = parameter ? match_argument(match, arguments.items[i]->type, parameter, DIRECTION_IN)
                          : MATCH_NONE;
    }
    return match;
}

static struct builtin_overload choose_builtin(struct parser *p, const struct name *name,
                                              struct arguments arguments)
{
    struct builtin_overload next = {0}, converted = {0};
    while ((next.function = builtin_function_next(next.function, name->text))) {
        for (next.columns = 2; next.columns <= 4; next.columns++) {
            for (next.rows = 1; next.rows <= 4; next.rows++) {
                const enum match match = match_builtin(&next, arguments);
                if (match == MATCH_EXACT)
                    return next;
                if (match == MATCH_CONVERTED && !converted.function)
                    converted = next;
            }
        }
    }
    if (!converted.function)
        fail_call(p, "no", name, arguments);
    return converted;
}

static void check_available(struct parser *p, const struct builtin_function *function)
{
    const bool in_vertex = p->shader->stage == GLSL_VERTEX;
    if (function->flags & (in_vertex ? BUILTIN_FRAGMENT_ONLY : BUILTIN_VERTEX_ONLY))
        PARSE_FAIL(p, "this form of '%s' is only for %s shaders", function->name,
                   in_vertex ? "fragment" : "vertex");
    if ((function->flags & (BUILTIN_GRADIENTS | (in_vertex ? 0 : BUILTIN_LOD))) &&
        !(p->token[-1].extensions & EXTENSION_TEXTURE_LOD))
        PARSE_FAIL(p, "'%s' needs #extension GL_ARB_shader_texture_lod here", function->name);
}

/* Section 8.5: it gives the same position as fixed function, and so does this product. */
static struct expression *fixed_transform(struct parser *p)
{
    struct name *matrix = name_of(p->session, &p->names, "gl_ModelViewProjectionMatrix");
    struct name *vertex = name_of(p->session, &p->names, "gl_Vertex");
    struct expression *left = node_variable(p, scope_find_variable(p, matrix));
    struct expression *right = node_variable(p, scope_find_variable(p, vertex));
    return node_operator(p, EXPRESSION_BINARY, "*", BASIC(TYPE_VEC4), left, right);
}

static struct expression *call_builtin(struct parser *p, const struct name *name,
                                       struct arguments arguments)
{
    const struct builtin_overload overload = choose_builtin(p, name, arguments);
    check_available(p, overload.function);
    if (!strcmp(name->text, "ftransform"))
        return fixed_transform(p);

    for (unsigned i = 0; i < arguments.count; i++)
        arguments.items[i] =
            node_convert(p, arguments.items[i], overload_type(&overload, i + 1), "an argument");
    struct expression *call = node_new(p, EXPRESSION_BUILTIN_CALL, overload_type(&overload, 0),
                                       arguments.count, arguments.items);
    call->builtin = overload.function;
    /* In 1.10 no call is a constant expression. */
    return p->states_110 ? call : fold_node(p, call);
}

/* Section 6.1: a function that the shader declares hides every built-in of its name. */
struct expression *call_function(struct parser *p, struct name *name, struct arguments arguments)
{
    const struct symbol *symbol = scope_find_callee(p, name);
    if (symbol && (symbol->variable || symbol->type))
        PARSE_FAIL(p, "'%s' is not a function", name->text);
    return symbol ? call_declared(p, name, arguments) : call_builtin(p, name, arguments);
}
