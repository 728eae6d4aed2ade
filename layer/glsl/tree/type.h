/* The types of GLSL 1.20. They never change once made. */
#ifndef VELLUM_GLSL_TREE_TYPE_H
#define VELLUM_GLSL_TREE_TYPE_H

#include "glsl/compiler.h"
#include "glsl/tree/session.h"

/* Vectors follow their scalar, and matrices are in order of columns and then rows. */
enum basic_type {
    TYPE_VOID,
    TYPE_FLOAT,
    TYPE_VEC2,
    TYPE_VEC3,
    TYPE_VEC4,
    TYPE_INT,
    TYPE_BOOL = TYPE_INT + 4,
    TYPE_MAT2 = TYPE_BOOL + 4,
    TYPE_MAT3 = TYPE_MAT2 + 4,
    TYPE_MAT4 = TYPE_MAT3 + 4,
    TYPE_1D,
    TYPE_2D,
    TYPE_3D,
    TYPE_CUBE,
    TYPE_1D_SHADOW,
    TYPE_2D_SHADOW,
    TYPE_RECT,
    TYPE_RECT_SHADOW,
    BASIC_TYPE_COUNT,
};

/* An amount of data, or a place in it, in each of the three ways that data is laid out. */
struct extent {
    unsigned components; /* scalars, packed */
    unsigned vectors;    /* vec4s of uniform storage */
    unsigned samplers;
};

struct field {
    const char *name;
    const struct type *type;
    struct extent offset;
};

struct type {
    const char *name;
    enum glsl_base base;
    GLenum gl_type;
    uint8_t rows, columns; /* of a scalar, vector or matrix; otherwise 0 */
    struct extent size;
    const struct type *element;
    unsigned length; /* of an array; 0 if it has no size yet */
    unsigned depth;
    struct list fields;
};

extern const struct type basic_types[BASIC_TYPE_COUNT];
#define BASIC(id) (&basic_types[id])

/* A scalar, vector or matrix. */
const struct type *type_shaped(enum glsl_base base, unsigned columns, unsigned rows);
/* These fail the session past the limits of size and nesting. */
const struct type *type_array(struct session *session, const struct position *at,
                              const struct type *element, unsigned length);
struct type *type_struct(struct session *session, const char *name);
void type_add_field(struct session *session, const struct position *at, struct type *type,
                    const char *name, const struct type *field_type);

/* What indexing an array, matrix or vector gives, and how many there are; else NULL and 0. */
const struct type *type_indexed(const struct type *type);
unsigned type_index_count(const struct type *type);

/* Within one shader. */
bool type_equal(const struct type *a, const struct type *b);
/* Across shaders, where structures are the same if their names and members are. */
bool type_matches(const struct type *a, const struct type *b);

static inline bool type_is_scalar(const struct type *type)
{
    return type->rows == 1;
}

static inline bool type_is_vector(const struct type *type)
{
    return type->rows > 1 && type->columns == 1;
}

static inline bool type_is_matrix(const struct type *type)
{
    return type->columns > 1;
}

static inline bool type_is_numeric(const struct type *type)
{
    return type->base == BASE_FLOAT || type->base == BASE_INT;
}

static inline bool type_is_aggregate(const struct type *type)
{
    return type->base == BASE_STRUCT || type->base == BASE_ARRAY;
}

static inline bool type_is_unsized(const struct type *type)
{
    return type->base == BASE_ARRAY && !type->length;
}

/* `start`, moved on by `count` steps. */
static inline struct extent extent_after(struct extent start, struct extent step, unsigned count)
{
    return (struct extent){start.components + count * step.components,
                           start.vectors + count * step.vectors,
                           start.samplers + count * step.samplers};
}

#endif
