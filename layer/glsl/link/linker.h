/* What the linker learns about a program's shaders, kept beside their trees. */
#ifndef VELLUM_GLSL_LINK_LINKER_H
#define VELLUM_GLSL_LINK_LINKER_H

#include "glsl/tree/name.h"
#include "glsl/tree/tree.h"

/* The variables of one name in a stage's shaders, or for a uniform in all of the program's. */
struct global {
    const struct variable *variable; /* the one with the initializer, if any has one */
    const struct type *type;
    unsigned id; /* unique in the program */
    unsigned least_length;
    uint32_t elements;
    bool written;
    unsigned active_stages; /* a bit for each stage whose reachable code uses it */

    bool placed;       /* an attribute or a varying that has slots */
    unsigned location; /* an attribute's first slot, or a varying's first component of all slots */
    struct extent place; /* of a uniform: among the application's vectors, and the sampler slots */
    /* For each vector of a built-in uniform, 1 more than its place in the stage's state, or 0. */
    unsigned *state_vectors[GLSL_STAGE_COUNT];
};

/* The functions of one signature in a stage's shaders. */
struct routine {
    const struct function *function; /* the definition, if there is one */
    struct unit *unit;
    unsigned id;
    enum { ROUTINE_UNCHECKED, ROUTINE_CHECKING, ROUTINE_CHECKED, ROUTINE_ACTIVE } progress;
    unsigned call_depth;
    uint64_t operations, aggregate_components; /* with every call inlined */
};

/* One shader: what its variables and functions have become, by their ids. */
struct unit {
    const struct glsl_shader *shader;
    struct global **globals;
    struct routine **routines;
};

struct linked_stage {
    enum glsl_stage stage;
    struct name_table names;
    struct list units;
    struct list globals;  /* but for uniforms */
    struct list routines; /* the reachable ones, each after all that it calls */
    struct list entries;  /* what has to run: the shaders' setups, and then main */
    unsigned centroid_slots;
    struct list state; /* the vectors that built-in uniforms need */
};

struct linker {
    struct session *session;
    const struct glsl_link_input *input;
    struct glsl_program *program;
    struct linked_stage stages[GLSL_STAGE_COUNT];
    struct name_table uniform_names;
    struct list uniforms;
    unsigned global_count;
    /* The application's vectors: the vertex stage's alone, then both stages', then the rest. */
    unsigned first_fragment_vector, vertex_vectors, user_vectors;
};

#define LINK_FAIL(linker, ...) session_fail((linker)->session, NULL, __VA_ARGS__)

/* globals.c. The last gives NULL if the stage has no such variable. */
void link_merge_globals(struct linker *linker, struct linked_stage *stage, struct unit *unit);
void link_size_arrays(struct linker *linker, const struct list *globals);
struct global *link_find_global(struct linker *linker, struct linked_stage *stage,
                                const char *name);

/* routines.c. The second finds what is reachable and active. */
void link_merge_functions(struct linker *linker, struct linked_stage *stage, struct unit *unit);
void link_resolve_calls(struct linker *linker, struct linked_stage *stage);

/* interface.c */
void link_place_attributes(struct linker *linker);
void link_place_varyings(struct linker *linker);

/* uniforms.c. Printing the stages comes between the two, and finds the state that they need. */
void link_place_uniforms(struct linker *linker);
void link_publish_uniforms(struct linker *linker);

static inline bool global_is_active(const struct global *global, enum glsl_stage stage)
{
    return global->active_stages >> stage & 1;
}

static inline const char *stage_name(enum glsl_stage stage)
{
    return stage == GLSL_VERTEX ? "vertex" : "fragment";
}

#endif
