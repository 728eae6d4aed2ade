#include "glsl/parse/node.h"

#include "glsl/parse/fold.h"

struct expression *node_new(struct parser *p, enum expression_kind kind, const struct type *type,
                            unsigned operand_count, struct expression *const *operands)
{
    struct expression *node =
        session_keep(p->session, sizeof *node + operand_count * sizeof(struct expression *));
    node->kind = kind;
    node->type = type;
    node->operand_count = operand_count;
    for (unsigned i = 0; i < operand_count; i++) {
        node->operands[i] = operands[i];
        node->has_sequence |= operands[i]->has_sequence;
        if (node->depth <= operands[i]->depth)
            node->depth = operands[i]->depth + 1;
    }
    if (node->depth > GLSL_MAX_NESTING)
        PARSE_FAIL(p, "the expression is nested more than %d deep", GLSL_MAX_NESTING);
    p->function->operations++;
    return node;
}

struct expression *node_constant(struct parser *p, const struct type *type,
                                 const union glsl_scalar *value)
{
    struct expression *node = node_new(p, EXPRESSION_CONSTANT, type, 0, NULL);
    node->value = value;
    return node;
}

struct expression *node_scalar(struct parser *p, enum basic_type type, union glsl_scalar value)
{
    union glsl_scalar *kept = session_keep(p->session, sizeof *kept);
    *kept = value;
    return node_constant(p, BASIC(type), kept);
}

struct expression *node_variable(struct parser *p, struct variable *variable)
{
    if (variable->storage == STORAGE_CONST)
        return node_constant(p, variable->type, variable->value);

    variable->used = true;
    if (variable->global && !p->dead_branches && variable->last_user != p->function) {
        variable->last_user = p->function;
        list_add(p->session, &p->function->globals, variable);
    }
    struct expression *node = node_new(p, EXPRESSION_VARIABLE, variable->type, 0, NULL);
    node->variable = variable;
    return node;
}

struct expression *node_operator(struct parser *p, enum expression_kind kind, const char *symbol,
                                 const struct type *type, struct expression *left,
                                 struct expression *right)
{
    struct expression *node =
        node_new(p, kind, type, right ? 2 : 1, (struct expression *[]){left, right});
    memcpy(node->symbol, symbol, strnlen(symbol, sizeof node->symbol - 1));
    node->has_sequence |= symbol[0] == ',';
    return fold_node(p, node);
}

bool node_can_convert(const struct type *from, const struct type *to)
{
    return type_equal(from, to) ||
           (from->base == BASE_INT && to == type_shaped(BASE_FLOAT, 1, from->rows));
}

struct expression *node_convert(struct parser *p, struct expression *value, const struct type *to,
                                const char *purpose)
{
    if (type_equal(value->type, to))
        return value;
    if (!node_can_convert(value->type, to))
        PARSE_FAIL(p, "cannot convert '%s' to '%s' in %s", value->type->name, to->name, purpose);
    return fold_node(p, node_new(p, EXPRESSION_CONSTRUCT, to, 1, &value));
}

static bool repeats_component(const struct expression *swizzle)
{
    unsigned seen = 0;
    for (unsigned i = 0; i < swizzle->type->rows; i++)
        seen |= 1u << swizzle->swizzle[i];
    return __builtin_popcount(seen) != swizzle->type->rows;
}

void node_write(struct parser *p, const struct expression *target)
{
    if (target->type->size.samplers)
        PARSE_FAIL(p, "a sampler cannot be assigned to");
    if (target->type->base == BASE_ARRAY)
        parser_refuse_in_stated_110(p, "assigning to a whole array");

    for (; target->kind != EXPRESSION_VARIABLE; target = target->operands[0]) {
        if (target->kind == EXPRESSION_SWIZZLE && repeats_component(target))
            PARSE_FAIL(p, "a swizzle that repeats a component cannot be assigned to");
        if (target->kind != EXPRESSION_SWIZZLE && target->kind != EXPRESSION_FIELD &&
            target->kind != EXPRESSION_INDEX)
            PARSE_FAIL(p, "only a variable, or a part of one, can be assigned to");
    }
    if (target->variable->read_only)
        PARSE_FAIL(p, "'%s' is read-only", target->variable->name);
    target->variable->written = true;
}
