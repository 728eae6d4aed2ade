#include <string.h>

#include "glsl/print/printer.h"
#include "glsl/tree/builtin_function.h"
#include "glsl/tree/builtin_variable.h"

static const char noise_functions[] =
#include "noise.glsl.h"
    ;

const char *print_global(struct printer *p, const struct global *global)
{
    return FORMAT(p, "g%u", global->id);
}

const char *print_variable(struct printer *p, const struct variable *variable)
{
    if (variable->global)
        return print_global(p, p->unit->globals[variable->id]);
    return FORMAT(p, "v%u", variable->id);
}

/* An index out of range is undefined in GLSL, but must not bring a CPU device's process down. */
const char *print_index(struct printer *p, const struct expression *indexing)
{
    const char *index = print_expression(p, indexing->operands[1]);
    if (indexing->operands[1]->kind == EXPRESSION_CONSTANT)
        return index;
    return FORMAT(p, "clamp(%s, 0, %u)", index, type_index_count(indexing->operands[0]->type) - 1);
}

const char *print_operands(struct printer *p, const struct expression *expression, unsigned first)
{
    struct rope operands = {0};
    for (unsigned i = first; i < expression->operand_count; i++)
        ADD(p, &operands, "%s%s", i > first ? ", " : "",
            print_expression(p, expression->operands[i]));
    return rope_string(&operands);
}

static const char *print_swizzle(struct printer *p, const struct expression *swizzle)
{
    char letters[5] = {0};
    for (unsigned i = 0; i < swizzle->type->rows; i++)
        letters[i] = "xyzw"[swizzle->swizzle[i]];
    return FORMAT(p, "%s.%s", print_expression(p, swizzle->operands[0]), letters);
}

/* Programs mix such a position with fixed function's in passes that test for equal depth. */
static bool is_fixed_transform(const struct printer *p, const struct expression *binary)
{
    const struct expression *left = binary->operands[0];
    return p->stage->stage == GLSL_VERTEX && !strcmp(binary->symbol, "*") &&
           left->kind == EXPRESSION_VARIABLE && binary->operands[1]->type == BASIC(TYPE_VEC4) &&
           !strcmp(left->variable->name, "gl_ModelViewProjectionMatrix");
}

static const char *print_binary(struct printer *p, const struct expression *binary)
{
    const char *left = print_expression(p, binary->operands[0]);
    const char *right = print_expression(p, binary->operands[1]);
    if (is_fixed_transform(p, binary))
        return FORMAT(p, "transform_position(%s, %s)", left, right);
    return FORMAT(p, "(%s %s %s)", left, binary->symbol, right);
}

static const char *print_noise(struct printer *p, const struct expression *call)
{
    const char **added = print_memo(p, "noise");
    if (!*added)
        rope_add(p->session, &p->support, *added = noise_functions);
    static const char *const padding[] = {", 0, 0, 0", ", 0, 0", ", 0", ""};
    return FORMAT(p, "%s(gradient_noise(vec4(%s%s)))", call->type->name, print_operands(p, call, 0),
                  padding[call->operands[0]->type->rows - 1]);
}

/* Equal edges are undefined, but OpenSCAD counts on a step there, and SwiftShader's own function
 * does not give one. */
static const char *print_smoothstep(struct printer *p, const struct expression *call)
{
    const char *edge = call->operands[0]->type->name, *value = call->type->name;
    const char *name = FORMAT(p, "smoothstep_%s_%s", edge, value);
    const char **added = print_memo(p, name);
    if (!*added) {
        *added =
            FORMAT(p,
                   "%s %s(%s a, %s b, %s x) {\n"
                   "%s t = clamp((x - a) / (b - a + (1.0 - abs(sign(b - a))) * 1e-30), 0.0, 1.0);\n"
                   "return t * t * (3.0 - 2.0 * t);\n}\n",
                   value, name, edge, edge, value, value);
        rope_add(p->session, &p->support, *added);
    }
    return FORMAT(p, "%s(%s)", name, print_operands(p, call, 0));
}

static const char *print_builtin_call(struct printer *p, const struct expression *call)
{
    if (call->builtin->sampler)
        return print_lookup(p, call);
    if (call->builtin->flags & BUILTIN_NOISE)
        return print_noise(p, call);
    if (strcmp(call->builtin->name, "smoothstep") == 0)
        return print_smoothstep(p, call);
    return FORMAT(p, "%s(%s)", call->builtin->name, print_operands(p, call, 0));
}

const char *print_expression(struct printer *p, const struct expression *expression)
{
    struct expression *const *operands = expression->operands;
    if (print_is_uniform(expression))
        return print_uniform(p, expression);

    switch (expression->kind) {
    case EXPRESSION_CONSTANT:
        return print_constant(p, expression->type, expression->value);
    case EXPRESSION_VARIABLE:
        return print_variable(p, expression->variable);
    case EXPRESSION_FIELD:
        return FORMAT(p, "%s.m%u", print_expression(p, operands[0]), expression->field);
    case EXPRESSION_SWIZZLE:
        return print_swizzle(p, expression);
    case EXPRESSION_INDEX:
        return FORMAT(p, "%s[%s]", print_expression(p, operands[0]), print_index(p, expression));
    case EXPRESSION_PREFIX:
        return FORMAT(p, "(%s%s)", expression->symbol, print_expression(p, operands[0]));
    case EXPRESSION_POSTFIX:
        return FORMAT(p, "(%s%s)", print_expression(p, operands[0]), expression->symbol);
    case EXPRESSION_BINARY:
        return print_binary(p, expression);
    case EXPRESSION_SELECT:
        return FORMAT(p, "(%s ? %s : %s)", print_expression(p, operands[0]),
                      print_expression(p, operands[1]), print_expression(p, operands[2]));
    case EXPRESSION_CONSTRUCT:
        return FORMAT(p, "%s(%s)", print_type(p, expression->type),
                      print_operands(p, expression, 0));
    case EXPRESSION_CALL:
        return FORMAT(p, "%s(%s)", print_callee(p, expression), print_operands(p, expression, 0));
    default:
        return print_builtin_call(p, expression);
    }
}
