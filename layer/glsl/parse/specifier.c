#include "glsl/parse/grammar.h"
#include "glsl/parse/node.h"
#include "glsl/parse/scope.h"

enum { MAX_MEMBERS = 1024 };

static unsigned parse_array_length(struct parser *p)
{
    parser_descend(p);
    const struct expression *length = grammar_conditional(p);
    parser_ascend(p);
    if (!node_is_constant(length) || length->has_sequence || length->type != BASIC(TYPE_INT) ||
        length->value->i <= 0)
        PARSE_FAIL(p, "an array's size must be a constant integer above 0");
    return (unsigned)length->value->i;
}

const struct type *grammar_array_suffix(struct parser *p, const struct type *element)
{
    if (!parser_accept(p, "["))
        return element;
    const unsigned length = token_is(p->token, "]") ? 0 : parse_array_length(p);
    parser_expect(p, "]");
    if (element->base == BASE_ARRAY || element->base == BASE_VOID)
        PARSE_FAIL(p, "there are no arrays of '%s'", element->name);
    return type_array(p->session, parser_position(p), element, length);
}

static void parse_member(struct parser *p, struct type *structure, const struct type *type)
{
    const char *name = parser_identifier(p)->text;
    type = grammar_array_suffix(p, type);
    if (type->base == BASE_VOID || type_is_unsized(type))
        PARSE_FAIL(p, "the member '%s' cannot be '%s'", name, type->name);
    if (structure->fields.count == MAX_MEMBERS)
        PARSE_FAIL(p, "'%s' has more than %d members", structure->name, MAX_MEMBERS);
    LIST_FOR_EACH (const struct field, field, &structure->fields) {
        if (!strcmp(field->name, name))
            PARSE_FAIL(p, "'%s' already has a member '%s'", structure->name, name);
    }
    type_add_field(p->session, parser_position(p), structure, name, type);
}

static const struct type *parse_struct(struct parser *p)
{
    struct name *name = token_is(p->token, "{") ? NULL : parser_identifier(p);
    struct type *structure = type_struct(p->session, name ? name->text : "struct");
    parser_expect(p, "{");
    parser_descend(p);
    do {
        if (p->version >= 120 && token_is(p->token, "struct"))
            PARSE_FAIL(p, "since 1.20, a structure cannot be defined inside another");
        const struct type *type = grammar_type(p);
        do
            parse_member(p, structure, type);
        while (parser_accept(p, ","));
        parser_expect(p, ";");
    } while (!parser_accept(p, "}"));
    parser_ascend(p);

    if (name)
        scope_add_type(p, name, structure);
    return structure;
}

static const struct type *parse_type_name(struct parser *p)
{
    const struct token *token = p->token;
    const struct type *type = scope_find_type(p, token);
    if (!type)
        parser_expected(p, "a type");
    p->token++;
    if (type_is_matrix(type) && strchr(token->name->text, 'x'))
        parser_require_120(p, session_format(p->session, "'%s'", token->name->text));
    if ((type == BASIC(TYPE_RECT) || type == BASIC(TYPE_RECT_SHADOW)) &&
        !(token->extensions & EXTENSION_RECTANGLE))
        PARSE_FAIL(p, "'%s' needs #extension GL_ARB_texture_rectangle", type->name);
    return type;
}

const struct type *grammar_type(struct parser *p)
{
    const struct type *type = parser_accept(p, "struct") ? parse_struct(p) : parse_type_name(p);
    return grammar_array_suffix(p, type);
}
