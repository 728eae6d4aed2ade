/* Compiles and links GLSL 1.10 and 1.20, into reflection and a body for glsl_stage_compile().
 * Nothing here needs a device, a context or a lock. */
#ifndef VELLUM_GLSL_COMPILER_H
#define VELLUM_GLSL_COMPILER_H

#include <GL/gl.h>

#include "glsl/bounds.h"
#include "glsl/stage.h"
#include "glsl/state_vector.h"

enum { GLSL_STAGE_COUNT = GLSL_FRAGMENT + 1 };

enum glsl_base {
    BASE_VOID,
    BASE_FLOAT,
    BASE_INT,
    BASE_BOOL,
    BASE_SAMPLER,
    BASE_STRUCT,
    BASE_ARRAY
};

/* Booleans are the integers 0 and 1. */
union glsl_scalar {
    float f;
    int32_t i;
};

struct glsl_shader;

/* NULL only if memory ran out. Compiling stops at the first error. */
struct glsl_shader *glsl_compile(enum glsl_stage stage, const char *source,
                                 unsigned max_block_vectors);
void glsl_shader_destroy(struct glsl_shader *shader);
bool glsl_shader_compiled(const struct glsl_shader *shader);
const char *glsl_shader_log(const struct glsl_shader *shader);

/* A scalar, vector, matrix or sampler, or an array of them. Each column takes a vec4 of storage. */
struct glsl_uniform {
    const char *name; /* with no index for the array itself */
    GLenum type;
    enum glsl_base base;
    uint8_t rows, columns;
    bool is_array, built_in;
    unsigned length;
    unsigned first; /* vector of storage, or sampler slot */
};

struct glsl_attribute {
    const char *name;
    GLenum type;
    int location; /* -1 if built in */
};

struct glsl_executable {
    const char *body; /* NULL if the program lacks the stage */
    uint32_t attributes;
    uint64_t varyings;
    bool writes_depth, writes_clip_vertex, reads_facing;
    unsigned first_vector, vector_count; /* the storage that is the stage's uniform block */
    const struct state_vector *state;
    unsigned first_state_vector, state_count;
};

/* It does not depend on the shaders that it was linked from. Unless `linked`, only `log` counts. */
struct glsl_program {
    bool linked;
    char log[GLSL_LOG_SIZE];
    struct glsl_executable stages[GLSL_STAGE_COUNT];
    struct glsl_uniform *uniforms;
    struct glsl_attribute *attributes;
    unsigned uniform_count, attribute_count;
    GLenum sampler_types[MAX_SAMPLERS]; /* by slot; 0 if unused */
    /* Starts with the initial values, and is the caller's to change. The stages' blocks overlap in
     * the uniforms that both use, so each value is stored once. */
    union glsl_scalar (*storage)[4];
    struct arena *memory;
};

struct glsl_binding {
    char *name;
    unsigned location;
};

struct glsl_link_input {
    const struct glsl_shader *const *shaders; /* NULL stands for one that was never compiled */
    const struct glsl_binding *bindings;
    size_t shader_count, binding_count;
    unsigned max_block_vectors;
};

/* NULL only if memory ran out. */
struct glsl_program *glsl_link(const struct glsl_link_input *input);
void glsl_program_destroy(struct glsl_program *program);

#endif
