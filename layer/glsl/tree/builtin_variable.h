/* The variables, constants and uniforms of chapter 7. */
#ifndef VELLUM_GLSL_TREE_BUILTIN_VARIABLE_H
#define VELLUM_GLSL_TREE_BUILTIN_VARIABLE_H

#include "glsl/tree/tree.h"

struct builtin_variable {
    const char *name;
    enum glsl_stage stage;
    enum storage storage;
    enum basic_type type;
    unsigned slot;      /* of an attribute or a varying */
    unsigned length;    /* the most elements that an array has */
    const char *source; /* what the stage's wrapper calls a special input */
};

struct state_member {
    const char *name;
    enum basic_type type;
    struct state_vector vector;
};

struct state_struct {
    const char *name;
    struct state_member members[12];
};

/* A structure's members take the face from `vector`. An array's index is that of the state. */
struct builtin_uniform {
    const char *name;
    enum basic_type type;
    unsigned length;
    struct state_vector vector;
    const struct state_struct *structure;
};

/* Each gives NULL or false for a name that it does not know. */
const struct builtin_variable *builtin_variable_find(enum glsl_stage stage, const char *name);
const struct builtin_uniform *builtin_uniform_find(const char *name);
const struct state_struct *builtin_struct_find(const char *name);
bool builtin_constant_find(const char *name, unsigned max_block_vectors, int32_t *value);

/* The state in one vector of a built-in uniform. */
struct state_vector builtin_uniform_vector(const struct variable *uniform, unsigned offset);

#endif
