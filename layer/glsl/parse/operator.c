#include "glsl/parse/operator.h"

#include "base/array.h"
#include "glsl/parse/fold.h"
#include "glsl/parse/node.h"
#include "glsl/tree/builtin_variable.h"

static _Noreturn void fail_reserved(struct parser *p, const char *symbol)
{
    PARSE_FAIL(p, "the operator '%s' is reserved", symbol);
}

static _Noreturn void fail_operands(struct parser *p, const char *symbol, const struct type *a,
                                    const struct type *b)
{
    PARSE_FAIL(p, "'%s' cannot be applied to '%s' and '%s'", symbol, a->name, b->name);
}

struct expression *operator_unary(struct parser *p, enum expression_kind kind, const char *symbol,
                                  struct expression *operand)
{
    if (symbol[0] == '~')
        fail_reserved(p, symbol);
    if (symbol[0] == '!' ? operand->type != BASIC(TYPE_BOOL) : !type_is_numeric(operand->type))
        PARSE_FAIL(p, "'%s' cannot be applied to '%s'", symbol, operand->type->name);
    if (symbol[1])
        node_write(p, operand);
    return node_operator(p, kind, symbol, operand->type, operand, NULL);
}

static struct expression *match_base(struct parser *p, struct expression *operand,
                                     const struct expression *other)
{
    if (operand->type->base != BASE_INT || other->type->base != BASE_FLOAT)
        return operand;
    if (!node_is_constant(operand))
        parser_require_120(p, "mixing an integer variable with a float");
    return node_convert(p, operand, type_shaped(BASE_FLOAT, 1, operand->type->rows),
                        "an operation");
}

/* NULL if the operands do not go together. */
static const struct type *arithmetic_type(const char *symbol, const struct type *a,
                                          const struct type *b)
{
    if (!type_is_numeric(a) || a->base != b->base)
        return NULL;
    if (type_is_scalar(a) || type_is_scalar(b))
        return type_is_scalar(a) ? b : a;
    if (symbol[0] != '*' || (type_is_vector(a) && type_is_vector(b)))
        return a == b ? a : NULL;
    if (type_is_vector(a))
        return a->rows == b->rows ? type_shaped(BASE_FLOAT, 1, b->columns) : NULL;
    return a->columns == b->rows ? type_shaped(BASE_FLOAT, b->columns, a->rows) : NULL;
}

static const struct type *binary_type(const struct binary_operator *op, const struct type *a,
                                      const struct type *b)
{
    bool fits = type_equal(a, b);
    if (op->class == OPERATOR_ARITHMETIC)
        return arithmetic_type(op->symbol, a, b);
    if (op->class == OPERATOR_RELATIONAL)
        fits &= type_is_numeric(a) && type_is_scalar(a);
    else if (op->class == OPERATOR_EQUALITY)
        fits &= a->base != BASE_VOID && !a->size.samplers;
    else
        fits &= a == BASIC(TYPE_BOOL);
    return fits ? BASIC(TYPE_BOOL) : NULL;
}

struct expression *operator_binary(struct parser *p, const struct binary_operator *op,
                                   struct expression *left, struct expression *right)
{
    if (op->class == OPERATOR_RESERVED)
        fail_reserved(p, op->symbol);
    struct expression *a = match_base(p, left, right), *b = match_base(p, right, left);
    const struct type *type = binary_type(op, a->type, b->type);
    if (!type)
        fail_operands(p, op->symbol, left->type, right->type);
    if (a->type->base == BASE_ARRAY)
        parser_require_120(p, "comparing arrays");
    return node_operator(p, EXPRESSION_BINARY, op->symbol, type, a, b);
}

struct expression *operator_assign(struct parser *p, const char *symbol, struct expression *target,
                                   struct expression *value)
{
    if (!strchr("=+-*/", symbol[0]))
        fail_reserved(p, symbol);
    node_write(p, target);
    if (symbol[0] == '=') {
        value = node_convert(p, value, target->type, "an assignment");
    } else {
        value = match_base(p, value, target);
        if (arithmetic_type(symbol, target->type, value->type) != target->type)
            fail_operands(p, symbol, target->type, value->type);
    }
    return node_operator(p, EXPRESSION_BINARY, symbol, target->type, target, value);
}

void operator_check_condition(struct parser *p, const struct expression *condition)
{
    if (condition->type != BASIC(TYPE_BOOL))
        PARSE_FAIL(p, "a condition must be 'bool', not '%s'", condition->type->name);
}

struct expression *operator_select(struct parser *p, struct expression *condition,
                                   struct expression *if_true, struct expression *if_false)
{
    struct expression *operands[] = {condition, match_base(p, if_true, if_false),
                                     match_base(p, if_false, if_true)};
    const struct type *type = operands[1]->type;
    operator_check_condition(p, condition);
    if (!type_equal(type, operands[2]->type) || type->size.samplers)
        fail_operands(p, "?:", if_true->type, if_false->type);
    if (type->base == BASE_ARRAY)
        parser_require_120(p, "choosing between arrays");
    return fold_node(p, node_new(p, EXPRESSION_SELECT, type, COUNT_OF(operands), operands));
}

static void check_constant_index(struct parser *p, const struct expression *base, int32_t index)
{
    unsigned count = type_index_count(base->type);
    if (!count)
        count = base->variable->builtin ? base->variable->builtin->length : GLSL_MAX_COMPONENTS;
    if (index < 0 || (unsigned)index >= count)
        PARSE_FAIL(p, "the index %d is outside '%s'", index, base->type->name);

    if (base->kind == EXPRESSION_VARIABLE && base->variable->least_length <= (unsigned)index)
        base->variable->least_length = (unsigned)index + 1;
}

struct expression *operator_index(struct parser *p, struct expression *base,
                                  struct expression *index)
{
    const struct type *element = type_indexed(base->type);
    if (!element)
        PARSE_FAIL(p, "'%s' cannot be indexed", base->type->name);
    if (index->type != BASIC(TYPE_INT))
        PARSE_FAIL(p, "an index must be 'int', not '%s'", index->type->name);

    if (node_is_constant(index))
        check_constant_index(p, base, index->value->i);
    else if (type_is_unsized(base->type))
        PARSE_FAIL(p, "'%s' needs a size before an index that is not constant",
                   base->variable->name);
    if (base->kind == EXPRESSION_VARIABLE)
        base->variable->elements |= node_is_constant(index) ? 1u << (index->value->i & 31) : ~0u;
    return fold_node(
        p, node_new(p, EXPRESSION_INDEX, element, 2, (struct expression *[]){base, index}));
}

static struct expression *swizzle(struct parser *p, struct expression *base, const char *letters)
{
    static const char *const sets[] = {"xyzw", "rgba", "stpq"};
    const size_t count = strlen(letters);
    for (size_t set = 0; set < COUNT_OF(sets) && count <= 4; set++) {
        char usable[5] = {0};
        memcpy(usable, sets[set], base->type->rows);
        if (strspn(letters, usable) != count)
            continue;
        const struct type *type = type_shaped(base->type->base, 1, (unsigned)count);
        struct expression *node = node_new(p, EXPRESSION_SWIZZLE, type, 1, &base);
        for (size_t i = 0; i < count; i++)
            node->swizzle[i] = (uint8_t)(strchr(usable, letters[i]) - usable);
        return fold_node(p, node);
    }
    PARSE_FAIL(p, "'%s' is not a swizzle of '%s'", letters, base->type->name);
}

struct expression *operator_member(struct parser *p, struct expression *base, const char *name)
{
    if (type_is_vector(base->type))
        return swizzle(p, base, name);
    for (unsigned i = 0; i < base->type->fields.count; i++) {
        const struct field *field = base->type->fields.items[i];
        if (!strcmp(field->name, name)) {
            struct expression *node = node_new(p, EXPRESSION_FIELD, field->type, 1, &base);
            node->field = i;
            return fold_node(p, node);
        }
    }
    PARSE_FAIL(p, "'%s' has no member '%s'", base->type->name, name);
}
