/* A stage's uniforms are one array of vectors, and a use of one becomes a load from an address. An
 * address is an ivec2 of the vector and the sampler slot. Slots never pass through memory, so the
 * device's compiler knows each one as soon as it has inlined the calls and unrolled the loops. */
#include "glsl/print/printer.h"
#include "glsl/tree/builtin_variable.h"

struct address {
    struct global *uniform;
    struct extent offset;  /* within the uniform */
    const char *variation; /* the terms that are not constant, or NULL */
};

bool print_is_uniform(const struct expression *expression)
{
    while (expression->kind == EXPRESSION_FIELD ||
           (expression->kind == EXPRESSION_INDEX && !type_is_vector(expression->operands[0]->type)))
        expression = expression->operands[0];
    return expression->kind == EXPRESSION_VARIABLE &&
           expression->variable->storage == STORAGE_UNIFORM;
}

static const char *print_extent(struct printer *p, struct extent extent)
{
    return FORMAT(p, "ivec2(%u, %u)", extent.vectors, extent.samplers);
}

static struct address address_of(struct printer *p, const struct expression *expression)
{
    if (expression->kind == EXPRESSION_VARIABLE)
        return (struct address){.uniform = p->unit->globals[expression->variable->id]};

    struct address address = address_of(p, expression->operands[0]);
    if (expression->kind == EXPRESSION_FIELD) {
        const struct field *field = expression->operands[0]->type->fields.items[expression->field];
        address.offset = extent_after(address.offset, field->offset, 1);
    } else if (expression->operands[1]->kind == EXPRESSION_CONSTANT) {
        address.offset = extent_after(address.offset, expression->type->size,
                                      (unsigned)expression->operands[1]->value->i);
    } else {
        address.variation =
            FORMAT(p, "%s + %s * %s", address.variation ? address.variation : "",
                   print_index(p, expression), print_extent(p, expression->type->size));
    }
    return address;
}

bool print_sampler_slot(struct printer *p, const struct expression *sampler, unsigned *slot)
{
    if (!print_is_uniform(sampler))
        return false;
    for (const struct expression *part = sampler; part->operand_count; part = part->operands[0]) {
        if (part->kind == EXPRESSION_INDEX && part->operands[1]->kind != EXPRESSION_CONSTANT)
            return false;
    }
    const struct address address = address_of(p, sampler);
    *slot = address.uniform->place.samplers + address.offset.samplers;
    return true;
}

/* Where some vectors of a built-in uniform lie in the stage's state, which has only those used. */
static unsigned place_state(struct printer *p, struct global *uniform, unsigned first,
                            unsigned count)
{
    unsigned **table = &uniform->state_vectors[p->stage->stage];
    if (!*table)
        *table = session_scratch(p->session, uniform->type->size.vectors * sizeof **table);

    unsigned *places = *table + first;
    bool together = places[0];
    for (unsigned i = 1; i < count; i++)
        together &= places[i] == places[0] + i;
    for (unsigned i = 0; !together && i < count; i++) {
        struct state_vector *vector = session_scratch(p->session, sizeof *vector);
        *vector = builtin_uniform_vector(uniform->variable, first + i);
        list_add(p->session, &p->stage->state, vector);
        places[i] = p->stage->state.count;
    }
    return places[0] - 1;
}

static const char *print_address(struct printer *p, const struct expression *expression)
{
    const struct address address = address_of(p, expression);
    struct global *uniform = address.uniform;
    struct extent at = extent_after(uniform->place, address.offset, 1);
    if (uniform->variable->builtin_uniform && address.variation)
        at.vectors += place_state(p, uniform, 0, uniform->type->size.vectors);
    else if (uniform->variable->builtin_uniform)
        at.vectors = place_state(p, uniform, at.vectors, expression->type->size.vectors);
    return FORMAT(p, "(%s + %s%s)", uniform->variable->builtin_uniform ? "state_base" : "user_base",
                  print_extent(p, at), address.variation ? address.variation : "");
}

static const char *print_load(struct printer *p, const struct type *type, const char *address);

static const char *print_load_after(struct printer *p, const struct type *type,
                                    struct extent offset)
{
    return print_load(p, type, FORMAT(p, "(at + %s)", print_extent(p, offset)));
}

static const char *print_loader_body(struct printer *p, const struct type *type)
{
    const char *type_name = print_type(p, type);
    const struct type *element = type_indexed(type);
    if (type->base == BASE_ARRAY)
        return FORMAT(
            p, "%s all;\nfor (int i = 0; i < %u; i++)\nall[i] = %s;\nreturn all;", type_name,
            type->length,
            print_load(p, element, FORMAT(p, "(at + i * %s)", print_extent(p, element->size))));

    struct rope parts = {0};
    LIST_FOR_EACH (const struct field, field, &type->fields)
        ADD(p, &parts, ", %s", print_load_after(p, field->type, field->offset));
    for (unsigned column = 0; column < type->columns; column++)
        ADD(p, &parts, ", %s", print_load_after(p, element, (struct extent){.vectors = column}));
    return FORMAT(p, "return %s(%s);", type_name, rope_string(&parts) + 2);
}

/* The address is evaluated once. Storage is integer, so no device flushes a small int to 0. */
static const char *print_load(struct printer *p, const struct type *type, const char *address)
{
    if (type->base == BASE_SAMPLER)
        return FORMAT(p, "%s.y", address);
    if (type->columns == 1)
        return FORMAT(p, "%s(READ_UNIFORM(%s.x).%.*s)",
                      type->base == BASE_FLOAT ? "intBitsToFloat" : type->name, address, type->rows,
                      "xyzw");

    const char **loader = print_memo(p, FORMAT(p, "load %p", (const void *)type));
    if (!*loader) {
        const char *body = print_loader_body(p, type), *type_name = print_type(p, type);
        *loader = print_new_name(p, "load");
        ADD(p, &p->support, "%s %s(const ivec2 at)\n{\n%s\n}\n", type_name, *loader, body);
    }
    return FORMAT(p, "%s(%s)", *loader, address);
}

const char *print_uniform(struct printer *p, const struct expression *expression)
{
    return print_load(p, expression->type, print_address(p, expression));
}

const char *print_uniform_block(struct printer *p)
{
    const struct linker *linker = p->linker;
    const bool vertex = p->stage->stage == GLSL_VERTEX;
    const int state_vectors = (int)p->stage->state.count;
    const int user_vectors = (int)(vertex ? linker->vertex_vectors
                                          : linker->user_vectors - linker->first_fragment_vector);

    const char *bases = FORMAT(
        p, "const ivec2 user_base = ivec2(%d, 0), state_base = ivec2(%d, 0);\n",
        vertex ? state_vectors : -(int)linker->first_fragment_vector, vertex ? 0 : user_vectors);
    if (!state_vectors && !user_vectors)
        return bases;
    return FORMAT(p, "%sDECLARE_UNIFORMS(%d)\n", bases, state_vectors + user_vectors);
}
