#include "glsl/parse/fold.h"

#include <math.h>

#include "base/array.h"
#include "glsl/parse/node.h"
#include "glsl/tree/builtin_function.h"

/* A double holds any scalar exactly. A scalar operand stands for every component. */
static double component_of(const struct expression *constant, unsigned index)
{
    const union glsl_scalar scalar = constant->value[index % constant->type->size.components];
    return constant->type->base == BASE_FLOAT ? (double)scalar.f : (double)scalar.i;
}

static union glsl_scalar scalar_of(const struct type *type, double value)
{
    if (type->base == BASE_FLOAT)
        return (union glsl_scalar){.f = (float)value};
    if (type->base == BASE_BOOL)
        return (union glsl_scalar){.i = value != 0};
    /* Integers wrap, as on the device. */
    return (union glsl_scalar){.i = fabs(value) < 0x1p63 ? (int32_t)(int64_t)value : 0};
}

bool fold_equal(const struct type *type, const union glsl_scalar *a, const union glsl_scalar *b)
{
    LIST_FOR_EACH (const struct field, field, &type->fields) {
        const unsigned first = field->offset.components;
        if (!fold_equal(field->type, a + first, b + first))
            return false;
    }
    for (unsigned i = 0; i < type->length; i++) {
        const unsigned first = i * type->element->size.components;
        if (!fold_equal(type->element, a + first, b + first))
            return false;
    }
    for (int i = 0; i < type->rows * type->columns; i++) {
        if (type->base == BASE_FLOAT ? a[i].f != b[i].f : a[i].i != b[i].i)
            return false;
    }
    return true;
}

static double apply(const char *symbol, const struct type *result, double a, double b)
{
    const bool or_equal = symbol[1] == '=';
    switch (symbol[0]) {
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return result->base == BASE_INT ? (double)(int32_t)((int64_t)a * (int64_t)b) : a * b;
    case '/':
        return a / b;
    case '<':
        return a < b || (or_equal && a == b);
    case '>':
        return a > b || (or_equal && a == b);
    case '&':
        return a != 0 && b != 0;
    case '|':
        return a != 0 || b != 0;
    default:
        return a != b;
    }
}

/* A vector on the left is a row, and on the right a column. */
static double matrix_product(const struct expression *a, const struct expression *b, unsigned index)
{
    const unsigned inner = b->type->rows, rows = a->type->size.components / inner;
    double sum = 0;
    for (unsigned k = 0; k < inner; k++)
        sum += component_of(a, k * rows + index % rows) * component_of(b, index / rows * inner + k);
    return sum;
}

static double binary_component(const struct expression *node, unsigned index)
{
    const struct expression *a = node->operands[0], *b = node->operands[1];
    if (node->symbol[0] == '=' || node->symbol[0] == '!')
        return fold_equal(a->type, a->value, b->value) == (node->symbol[0] == '=');
    if (node->symbol[0] == '*' && !type_is_scalar(a->type) && !type_is_scalar(b->type) &&
        (type_is_matrix(a->type) || type_is_matrix(b->type)))
        return matrix_product(a, b, index);
    return apply(node->symbol, node->type, component_of(a, index), component_of(b, index));
}

static double constructed_component(const struct expression *node, unsigned index)
{
    const struct expression *first = node->operands[0];
    const unsigned column = index / node->type->rows, row = index % node->type->rows;
    if (node->operand_count == 1 && type_is_scalar(first->type))
        return type_is_matrix(node->type) && column != row ? 0 : component_of(first, 0);
    if (type_is_matrix(node->type) && type_is_matrix(first->type)) {
        if (column < first->type->columns && row < first->type->rows)
            return component_of(first, column * first->type->rows + row);
        return column == row;
    }

    struct expression *const *operand = node->operands;
    for (; index >= (*operand)->type->size.components; operand++)
        index -= (*operand)->type->size.components;
    return component_of(*operand, index);
}

static double builtin_component(const struct expression *node, unsigned index)
{
    if (node->builtin->fold_scalar)
        return node->builtin->fold_scalar(component_of(node->operands[0], index));

    struct fold_arguments in = {.size = node->operands[0]->type->size.components,
                                .result = node->type};
    double *const arguments[] = {in.a, in.b, in.c};
    for (unsigned i = 0; i < node->operand_count && i < COUNT_OF(arguments); i++) {
        for (unsigned k = 0; k < COUNT_OF(in.a); k++)
            arguments[i][k] = component_of(node->operands[i], k);
    }
    return node->builtin->fold(&in, index);
}

static double result_component(const struct expression *node, unsigned index)
{
    switch (node->kind) {
    case EXPRESSION_SWIZZLE:
        return component_of(node->operands[0], node->swizzle[index]);
    case EXPRESSION_BINARY:
        return binary_component(node, index);
    case EXPRESSION_CONSTRUCT:
        return constructed_component(node, index);
    case EXPRESSION_BUILTIN_CALL:
        return builtin_component(node, index);
    default: {
        const double operand = component_of(node->operands[0], index);
        return node->symbol[0] == '!' ? operand == 0 : node->symbol[0] == '-' ? -operand : operand;
    }
    }
}

static const union glsl_scalar *compute(struct parser *p, const struct expression *node)
{
    const unsigned count = node->type->size.components;
    union glsl_scalar *value = session_keep(p->session, count * sizeof *value), *next = value;
    if (!type_is_aggregate(node->type)) {
        for (unsigned i = 0; i < count; i++)
            value[i] = scalar_of(node->type, result_component(node, i));
        return value;
    }
    for (unsigned i = 0; i < node->operand_count; i++) {
        const unsigned size = node->operands[i]->type->size.components;
        memcpy(next, node->operands[i]->value, size * sizeof *value);
        next += size;
    }
    return value;
}

/* A node that only picks among its operands shares their memory. */
static const union glsl_scalar *value_of(struct parser *p, const struct expression *node)
{
    struct expression *const *operands = node->operands;
    if (node->kind == EXPRESSION_FIELD) {
        const struct field *field = operands[0]->type->fields.items[node->field];
        return operands[0]->value + field->offset.components;
    }
    if (node->kind == EXPRESSION_INDEX)
        return operands[0]->value + (size_t)operands[1]->value->i * node->type->size.components;
    if (node->kind == EXPRESSION_SELECT)
        return operands[operands[0]->value->i ? 1 : 2]->value;
    if (node->kind == EXPRESSION_BINARY && node->symbol[0] == ',')
        return operands[1]->value;
    return compute(p, node);
}

struct expression *fold_node(struct parser *p, struct expression *node)
{
    for (unsigned i = 0; i < node->operand_count; i++) {
        if (!node_is_constant(node->operands[i]))
            return node;
    }
    if (node->kind == EXPRESSION_BUILTIN_CALL && !node->builtin->fold &&
        !node->builtin->fold_scalar)
        return node;

    node->value = value_of(p, node);
    node->kind = EXPRESSION_CONSTANT;
    node->operand_count = node->depth = 0;
    return node;
}
