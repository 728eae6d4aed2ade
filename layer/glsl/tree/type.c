#include "glsl/tree/type.h"

#include <GL/glext.h>
#include <string.h>

#define SHAPED(text, of, id, c, r)                                        \
    {                                                                     \
        .name = text, .base = of, .gl_type = id, .columns = c, .rows = r, \
        .size = {.components = (c) * (r), .vectors = c},                  \
    }
#define VECTORS(scalar, prefix, of, id)                                       \
    SHAPED(scalar, of, id, 1, 1), SHAPED(prefix "vec2", of, id##_VEC2, 1, 2), \
        SHAPED(prefix "vec3", of, id##_VEC3, 1, 3), SHAPED(prefix "vec4", of, id##_VEC4, 1, 4)
#define MATRIX(suffix, c, r) SHAPED("mat" #suffix, BASE_FLOAT, GL_FLOAT_MAT##suffix, c, r)
#define SAMPLER(text, id)                                                     \
    {                                                                         \
        .name = text, .base = BASE_SAMPLER, .gl_type = id, .size.samplers = 1 \
    }

const struct type basic_types[BASIC_TYPE_COUNT] = {
    {.name = "void", .base = BASE_VOID},
    VECTORS("float", "", BASE_FLOAT, GL_FLOAT),
    VECTORS("int", "i", BASE_INT, GL_INT),
    VECTORS("bool", "b", BASE_BOOL, GL_BOOL),
    MATRIX(2, 2, 2),
    MATRIX(2x3, 2, 3),
    MATRIX(2x4, 2, 4),
    MATRIX(3x2, 3, 2),
    MATRIX(3, 3, 3),
    MATRIX(3x4, 3, 4),
    MATRIX(4x2, 4, 2),
    MATRIX(4x3, 4, 3),
    MATRIX(4, 4, 4),
    SAMPLER("sampler1D", GL_SAMPLER_1D),
    SAMPLER("sampler2D", GL_SAMPLER_2D),
    SAMPLER("sampler3D", GL_SAMPLER_3D),
    SAMPLER("samplerCube", GL_SAMPLER_CUBE),
    SAMPLER("sampler1DShadow", GL_SAMPLER_1D_SHADOW),
    SAMPLER("sampler2DShadow", GL_SAMPLER_2D_SHADOW),
    SAMPLER("sampler2DRect", GL_SAMPLER_2D_RECT),
    SAMPLER("sampler2DRectShadow", GL_SAMPLER_2D_RECT_SHADOW),
};

const struct type *type_shaped(enum glsl_base base, unsigned columns, unsigned rows)
{
    if (columns > 1)
        return BASIC(TYPE_MAT2 + 3 * (columns - 2) + (rows - 2));
    unsigned scalar = base == BASE_FLOAT ? TYPE_FLOAT : base == BASE_INT ? TYPE_INT : TYPE_BOOL;
    return BASIC(scalar + rows - 1);
}

static void add_parts(struct session *session, const struct position *at, struct type *type,
                      const struct type *part, unsigned count)
{
    uint64_t added = (uint64_t)count * (part->size.components + part->size.samplers);
    if (type->size.components + type->size.samplers + added > GLSL_MAX_COMPONENTS)
        session_fail(session, at, "'%s' has more than %d components", type->name,
                     GLSL_MAX_COMPONENTS);
    if (part->depth >= GLSL_MAX_NESTING)
        session_fail(session, at, "'%s' is nested more than %d deep", type->name, GLSL_MAX_NESTING);
    if (type->depth <= part->depth)
        type->depth = part->depth + 1;
    type->size = extent_after(type->size, part->size, count);
}

const struct type *type_array(struct session *session, const struct position *at,
                              const struct type *element, unsigned length)
{
    struct type *type = session_keep(session, sizeof *type);
    /* A precision of 0 prints a length of 0 as nothing. */
    const char *name = session_format(session, "%s[%.0u]", element->name, length);
    type->name = session_keep_string(session, name);
    type->base = BASE_ARRAY;
    type->element = element;
    type->length = length;
    add_parts(session, at, type, element, length);
    return type;
}

struct type *type_struct(struct session *session, const char *name)
{
    struct type *type = session_keep(session, sizeof *type);
    type->name = session_keep_string(session, name);
    type->base = BASE_STRUCT;
    return type;
}

void type_add_field(struct session *session, const struct position *at, struct type *type,
                    const char *name, const struct type *field_type)
{
    struct field *field = session_keep(session, sizeof *field);
    *field = (struct field){session_keep_string(session, name), field_type, type->size};
    list_add(session, &type->fields, field);
    add_parts(session, at, type, field_type, 1);
}

const struct type *type_indexed(const struct type *type)
{
    if (type_is_matrix(type))
        return type_shaped(type->base, 1, type->rows);
    return type_is_vector(type) ? type_shaped(type->base, 1, 1) : type->element;
}

unsigned type_index_count(const struct type *type)
{
    if (type_is_matrix(type))
        return type->columns;
    return type_is_vector(type) ? type->rows : type->length;
}

bool type_equal(const struct type *a, const struct type *b)
{
    return a == b || (a->element && a->element == b->element && a->length == b->length);
}

bool type_matches(const struct type *a, const struct type *b)
{
    if (a == b)
        return true;
    if (a->base != b->base || strcmp(a->name, b->name) || a->fields.count != b->fields.count)
        return false;
    if (a->element)
        return type_matches(a->element, b->element);
    for (unsigned i = 0; i < a->fields.count; i++) {
        const struct field *x = a->fields.items[i], *y = b->fields.items[i];
        if (strcmp(x->name, y->name) || !type_matches(x->type, y->type))
            return false;
    }
    return true;
}
