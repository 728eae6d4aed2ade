/* A shader that has been checked. Conversions are explicit in it, and constant expressions are
 * folded. Linking only reads it, so any number of programs can share it. */
#ifndef VELLUM_GLSL_TREE_TREE_H
#define VELLUM_GLSL_TREE_TREE_H

#include "glsl/tree/type.h"

enum storage {
    STORAGE_PLAIN,
    STORAGE_CONST,
    STORAGE_UNIFORM,
    STORAGE_ATTRIBUTE,
    STORAGE_VARYING,
    STORAGE_SPECIAL, /* gl_Position, gl_FragCoord and the like */
};

enum direction { DIRECTION_IN = 1, DIRECTION_OUT = 2 };

struct variable {
    const char *name;
    const struct type *type;
    unsigned id; /* unique in its shader */
    enum storage storage;
    unsigned direction; /* of a parameter */
    bool global, read_only, invariant, centroid;
    bool initialized, used, written;  /* anywhere in the text */
    const union glsl_scalar *value;   /* of a constant initializer */
    unsigned least_length;            /* that an array's constant indices need */
    uint32_t elements;                /* that constants index, modulo 32; all for any other use */
    const struct function *last_user; /* keeps a function's list of globals free of repeats */
    const struct builtin_variable *builtin;
    const struct builtin_uniform *builtin_uniform;
};

enum operator_class {
    OPERATOR_ARITHMETIC,
    OPERATOR_RELATIONAL,
    OPERATOR_EQUALITY,
    OPERATOR_LOGICAL,
    OPERATOR_RESERVED,
};

enum expression_kind {
    EXPRESSION_CONSTANT,
    EXPRESSION_VARIABLE,
    EXPRESSION_FIELD,
    EXPRESSION_SWIZZLE,
    EXPRESSION_INDEX,
    EXPRESSION_PREFIX,
    EXPRESSION_POSTFIX,
    EXPRESSION_BINARY, /* assignments and sequences too */
    EXPRESSION_SELECT,
    EXPRESSION_CONSTRUCT,
    EXPRESSION_CALL,
    EXPRESSION_BUILTIN_CALL,
};

struct expression {
    enum expression_kind kind;
    uint16_t depth;
    bool has_sequence;
    const struct type *type;
    union {
        const union glsl_scalar *value;
        struct variable *variable;
        unsigned field;
        uint8_t swizzle[4];
        char symbol[4]; /* of an operator */
        const struct function *function;
        const struct builtin_function *builtin;
    };
    unsigned operand_count;
    struct expression *operands[];
};

enum statement_kind {
    STATEMENT_EXPRESSION,
    STATEMENT_DECLARATION,
    STATEMENT_IF,
    STATEMENT_LOOP,
    STATEMENT_DO,
    STATEMENT_JUMP,
};

/* Every variable has an id of its own, so blocks need no statement: they are merged into lists. */
struct statement {
    enum statement_kind kind;
    const char *keyword;             /* of a jump */
    const struct variable *variable; /* that is declared */
    struct expression *expression;   /* the condition, initializer or result, or NULL */
    struct expression *step;
    struct list body, otherwise;
};

struct function {
    const char *name;
    const struct type *result;
    unsigned id;
    bool defined, returns;
    struct list parameters, body;
    struct list locals;         /* with the parameters */
    struct list globals, calls; /* in code that can run */
    struct list dead_calls;     /* in branches that a constant condition rules out */
    unsigned operations;
};

struct glsl_shader {
    enum glsl_stage stage;
    bool compiled;
    unsigned variable_count;
    struct list globals, functions;
    struct function *setup; /* runs the initializers of global variables */
    struct arena *memory;
    char log[GLSL_LOG_SIZE];
};

#endif
