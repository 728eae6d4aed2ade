#include "glsl/parse/call.h"
#include "glsl/parse/fold.h"
#include "glsl/parse/node.h"

static void check_components(struct parser *p, const struct type *type, struct arguments arguments)
{
    unsigned given = 0;
    for (unsigned i = 0; i < arguments.count; i++) {
        const struct type *part = arguments.items[i]->type;
        if (!part->rows)
            PARSE_FAIL(p, "'%s' cannot be made from '%s'", type->name, part->name);
        if (given >= type->size.components)
            PARSE_FAIL(p, "too many arguments for '%s'", type->name);
        if (type_is_matrix(type) && type_is_matrix(part)) {
            if (arguments.count > 1)
                PARSE_FAIL(p, "a matrix that makes a matrix must be the only argument");
            if (type != BASIC(TYPE_MAT3) || part != BASIC(TYPE_MAT4))
                parser_require_120(p, "making a matrix from a matrix");
            return;
        }
        given += part->size.components;
    }
    if (given != 1 && given < type->size.components)
        PARSE_FAIL(p, "too few components for '%s'", type->name);
}

static void convert_parts(struct parser *p, const struct type *type, struct arguments arguments)
{
    const unsigned count = type->element ? type->length : type->fields.count;
    if (!count || arguments.count != count)
        PARSE_FAIL(p, "'%s' cannot be made from %u arguments", type->name, arguments.count);
    for (unsigned i = 0; i < count; i++) {
        const struct field *field = type->element ? NULL : type->fields.items[i];
        if (field && arguments.items[i]->type->base == BASE_INT && field->type->base == BASE_FLOAT)
            parser_require_120(p, "giving an integer for a member that is a float");
        arguments.items[i] = node_convert(p, arguments.items[i],
                                          field ? field->type : type->element, "a constructor");
    }
}

struct expression *call_constructor(struct parser *p, const struct type *type,
                                    struct arguments arguments)
{
    if (type_is_unsized(type))
        type = type_array(p->session, parser_position(p), type->element, arguments.count);
    if (type->base == BASE_VOID || type->size.samplers)
        PARSE_FAIL(p, "'%s' has no constructor", type->name);

    if (type_is_aggregate(type))
        convert_parts(p, type, arguments);
    else
        check_components(p, type, arguments);
    return fold_node(p, node_new(p, EXPRESSION_CONSTRUCT, type, arguments.count, arguments.items));
}
