#include "glsl/print/printer.h"

static void print_block(struct printer *p, const struct list *statements);

/* Old programs read variables that they never set, and count on the zero that drivers gave. */
const char *print_declaration(struct printer *p, const struct type *type, const char *name)
{
    const char *type_name = print_type(p, type);
    if (type_is_aggregate(type))
        return FORMAT(p, "%s %s;\n", type_name, name);
    return FORMAT(p, "%s %s = %s(0);\n", type_name, name, type_name);
}

static void print_local(struct printer *p, const struct variable *variable)
{
    const struct type *type = variable->type;
    if (type_is_unsized(type))
        type = type_array(p->session, NULL, type->element,
                          variable->least_length ? variable->least_length : 1);
    rope_add(p->session, &p->code, print_declaration(p, type, print_variable(p, variable)));
}

static const char *print_optional(struct printer *p, const struct expression *expression)
{
    return expression ? print_expression(p, expression) : "";
}

static void print_statement(struct printer *p, const struct statement *statement)
{
    const char *expression = print_optional(p, statement->expression);
    switch (statement->kind) {
    case STATEMENT_EXPRESSION:
        ADD(p, &p->code, "%s;\n", expression);
        break;
    case STATEMENT_DECLARATION:
        print_local(p, statement->variable);
        break;
    case STATEMENT_IF:
        ADD(p, &p->code, "if (%s) ", expression);
        print_block(p, &statement->body);
        if (statement->otherwise.count) {
            rope_add(p->session, &p->code, "else ");
            print_block(p, &statement->otherwise);
        }
        break;
    case STATEMENT_LOOP:
        ADD(p, &p->code, "for (; %s; %s) ", expression, print_optional(p, statement->step));
        print_block(p, &statement->body);
        break;
    case STATEMENT_DO:
        rope_add(p->session, &p->code, "do ");
        print_block(p, &statement->body);
        ADD(p, &p->code, "while (%s);\n", expression);
        break;
    case STATEMENT_JUMP:
        ADD(p, &p->code, "%s %s;\n", statement->keyword, expression);
        break;
    }
}

static void print_statements(struct printer *p, const struct list *statements)
{
    LIST_FOR_EACH (const struct statement, statement, statements)
        print_statement(p, statement);
}

static void print_block(struct printer *p, const struct list *statements)
{
    rope_add(p->session, &p->code, "{\n");
    print_statements(p, statements);
    rope_add(p->session, &p->code, "}\n");
}

/* glslang reads a plain `in` argument only after the side effects of all that follow it. It reads a
 * const one in its turn, so all are const, and a function copies those that it changes. */
static const char *qualifier_of(const struct variable *parameter)
{
    if (parameter->direction == DIRECTION_IN)
        return "const";
    return parameter->direction == DIRECTION_OUT ? "out" : "inout";
}

static bool converts_outputs(const struct expression *call)
{
    for (unsigned i = 0; i < call->operand_count; i++) {
        const struct variable *parameter = call->function->parameters.items[i];
        if (!type_equal(parameter->type, call->operands[i]->type))
            return true;
    }
    return false;
}

/* glslang finds the target of a converted `out` argument after the call, by when its indices may
 * have changed. So such a call goes through a function that has the arguments' own types. */
const char *print_callee(struct printer *p, const struct expression *call)
{
    const char *callee = FORMAT(p, "f%u", p->unit->routines[call->function->id]->id);
    if (!converts_outputs(call))
        return callee;

    struct rope declared = {0}, given = {0}, names = {0};
    for (unsigned i = 0; i < call->operand_count; i++) {
        const struct variable *parameter = call->function->parameters.items[i];
        ADD(p, &declared, ", %s %s", qualifier_of(parameter), print_type(p, parameter->type));
        ADD(p, &given, ", %s %s a%u", qualifier_of(parameter),
            print_type(p, call->operands[i]->type), i);
        ADD(p, &names, ", a%u", i);
    }
    const char *result = print_type(p, call->type), *adapter = print_new_name(p, "adapter");
    ADD(p, &p->support, "%s %s(%s);\n", result, callee, rope_string(&declared) + 2);
    ADD(p, &p->support, "%s %s(%s) { %s %s(%s); }\n", result, adapter, rope_string(&given) + 2,
        call->type->base == BASE_VOID ? "" : "return", callee, rope_string(&names) + 2);
    return adapter;
}

static void print_parameters(struct printer *p, const struct function *function)
{
    struct rope copies = {0};
    for (unsigned i = 0; i < function->parameters.count; i++) {
        const struct variable *parameter = function->parameters.items[i];
        const char *type = print_type(p, parameter->type), *name = print_variable(p, parameter);
        if (parameter->direction == DIRECTION_IN && parameter->written) {
            ADD(p, &copies, "%s %s = given_%s;\n", type, name, name);
            name = FORMAT(p, "given_%s", name);
        }
        ADD(p, &p->code, "%s%s %s %s", i ? ", " : "", qualifier_of(parameter), type, name);
    }
    ADD(p, &p->code, ")\n{\n%s", rope_string(&copies));
}

void print_routine(struct printer *p, const struct routine *routine)
{
    const struct function *function = routine->function;
    p->unit = routine->unit;
    ADD(p, &p->code, "%s f%u(", print_type(p, function->result), routine->id);
    print_parameters(p, function);
    print_statements(p, &function->body);
    /* Its only return may have been in a branch that was dropped. */
    if (function->result->base != BASE_VOID)
        ADD(p, &p->code, "%sreturn result;\n", print_declaration(p, function->result, "result"));
    rope_add(p->session, &p->code, "}\n");
}
