/* The functions of chapter 8, ARB_texture_rectangle and ARB_shader_texture_lod. */
#ifndef VELLUM_GLSL_TREE_BUILTIN_FUNCTION_H
#define VELLUM_GLSL_TREE_BUILTIN_FUNCTION_H

#include "glsl/tree/tree.h"

enum { BUILTIN_MAX_PARAMETERS = 4 };

enum builtin_flag {
    BUILTIN_VERTEX_ONLY = 1 << 0,
    BUILTIN_FRAGMENT_ONLY = 1 << 1,
    BUILTIN_NOISE = 1 << 2,
    BUILTIN_PROJECTS = 1 << 3,
    BUILTIN_BIAS = 1 << 4,
    BUILTIN_LOD = 1 << 5,
    BUILTIN_GRADIENTS = 1 << 6,
};

/* Constant arguments, each scalar repeated to fill its array. */
struct fold_arguments {
    double a[16], b[16], c[16];
    unsigned size; /* components of the first */
    const struct type *result;
};

struct builtin_function {
    const char *name;
    /* The result and then each parameter:
     *   1 to 4  float to vec4         B, I  bool, int       s  the sampler
     *   g  float or vector            v, i, b  vec, ivec, bvec, with as many rows as the others
     *   m  matrix                     t  its transpose      r  one of its rows */
    const char *signature;
    unsigned flags;
    enum basic_type sampler;
    /* At most one is set, and none if a call is never constant. Each gives one component. */
    double (*fold_scalar)(double x);
    double (*fold)(const struct fold_arguments *in, unsigned component);
};

/* The next overload of that name after `previous`, which is NULL at first. */
const struct builtin_function *builtin_function_next(const struct builtin_function *previous,
                                                     const char *name);

/* The type at a place in the signature, for generic types of the given size. NULL if there is no
 * such overload. */
const struct type *builtin_function_type(const struct builtin_function *function, unsigned place,
                                         unsigned columns, unsigned rows);

#endif
