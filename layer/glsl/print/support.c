#include <math.h>

#include "glsl/print/printer.h"

const char **print_memo(struct printer *p, const char *key)
{
    struct name *name = name_of(p->session, &p->memos, key);
    if (!name->meaning)
        name->meaning = session_scratch(p->session, sizeof(const char *));
    return name->meaning;
}

const char *print_new_name(struct printer *p, const char *kind)
{
    return FORMAT(p, "%s%u", kind, p->support_count++);
}

/* Structures with the same members are one type, whichever shaders declared them. */
static const char *declare_struct(struct printer *p, const struct type *type)
{
    struct rope members = {0};
    for (unsigned i = 0; i < type->fields.count; i++) {
        const struct field *field = type->fields.items[i];
        ADD(p, &members, " %s m%u;", print_type(p, field->type), i);
    }
    const char **name = print_memo(p, rope_string(&members));
    if (!*name) {
        *name = print_new_name(p, "Struct");
        ADD(p, &p->support, "struct %s {%s };\n", *name, rope_string(&members));
    }
    return *name;
}

const char *print_type(struct printer *p, const struct type *type)
{
    if (type->base == BASE_ARRAY)
        return FORMAT(p, "%s[%u]", print_type(p, type->element), type->length);
    if (type->base != BASE_STRUCT)
        return type->base == BASE_SAMPLER ? "int" : type->name;

    const char **name = print_memo(p, FORMAT(p, "type %p", (const void *)type));
    if (!*name)
        *name = declare_struct(p, type);
    return *name;
}

static const char *print_scalar(struct printer *p, enum glsl_base base, union glsl_scalar value)
{
    if (base == BASE_BOOL)
        return value.i ? "true" : "false";
    if (base == BASE_INT)
        return value.i < 0 ? FORMAT(p, "int(0x%Xu)", (unsigned)value.i) : FORMAT(p, "%d", value.i);
    if (!isfinite(value.f))
        return FORMAT(p, "uintBitsToFloat(0x%Xu)", (unsigned)value.i);
    return FORMAT(p, signbit(value.f) ? "(%#.9g)" : "%#.9g", (double)value.f);
}

static const char *print_literal(struct printer *p, const struct type *type,
                                 const union glsl_scalar *value)
{
    if (type_is_scalar(type))
        return print_scalar(p, type->base, *value);

    struct rope parts = {0};
    LIST_FOR_EACH (const struct field, field, &type->fields)
        ADD(p, &parts, ", %s", print_literal(p, field->type, value + field->offset.components));
    const struct type *element = type_indexed(type);
    for (size_t i = 0; i < type_index_count(type); i++)
        ADD(p, &parts, ", %s", print_literal(p, element, value + i * element->size.components));
    return FORMAT(p, "%s(%s)", print_type(p, type), rope_string(&parts) + 2);
}

/* A table is a variable, or glslang would copy all of it each time that it is indexed. */
const char *print_constant(struct printer *p, const struct type *type,
                           const union glsl_scalar *value)
{
    if (!type_is_aggregate(type))
        return print_literal(p, type, value);

    const char *type_name = print_type(p, type);
    const char **name = print_memo(p, FORMAT(p, "%s at %p", type_name, (const void *)value));
    if (!*name) {
        const char *literal = print_literal(p, type, value);
        *name = print_new_name(p, "constant");
        ADD(p, &p->support, "%s %s = %s;\n", type_name, *name, literal);
    }
    return *name;
}
