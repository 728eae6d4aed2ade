#include <stdlib.h>

#include "glsl/link/linker.h"
#include "glsl/print/print.h"

static void add_shader(struct linker *linker, const struct glsl_shader *shader)
{
    if (!shader || !shader->compiled)
        LINK_FAIL(linker, "an attached shader has not been compiled successfully");
    struct linked_stage *stage = &linker->stages[shader->stage];
    struct unit *unit = session_scratch(linker->session, sizeof *unit);
    unit->shader = shader;
    list_add(linker->session, &stage->units, unit);
    link_merge_globals(linker, stage, unit);
    link_merge_functions(linker, stage, unit);
}

static bool writes(struct linker *linker, struct linked_stage *stage, const char *name)
{
    const struct global *global = link_find_global(linker, stage, name);
    return global && global->written;
}

static void link_stage(struct linker *linker, struct linked_stage *stage)
{
    link_size_arrays(linker, &stage->globals);
    link_resolve_calls(linker, stage);
    if (stage->stage == GLSL_VERTEX && !writes(linker, stage, "gl_Position"))
        LINK_FAIL(linker, "no vertex shader writes gl_Position");
    if (writes(linker, stage, "gl_FragColor") && writes(linker, stage, "gl_FragData"))
        LINK_FAIL(linker, "the fragment stage writes both gl_FragColor and gl_FragData");
}

static void link_program(void *data)
{
    struct linker *linker = data;
    for (size_t i = 0; i < linker->input->shader_count; i++)
        add_shader(linker, linker->input->shaders[i]);
    link_size_arrays(linker, &linker->uniforms);
    for (int stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
        if (linker->stages[stage].units.count)
            link_stage(linker, &linker->stages[stage]);
    }

    link_place_attributes(linker);
    link_place_varyings(linker);
    link_place_uniforms(linker);
    for (int stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
        if (linker->stages[stage].units.count)
            print_stage(linker, &linker->stages[stage], &linker->program->stages[stage]);
    }
    link_publish_uniforms(linker);

    /* Section 2.15.3 of OpenGL counts the conventional attributes too. */
    if (__builtin_popcount(linker->program->stages[GLSL_VERTEX].attributes) >
        MAX_GENERIC_ATTRIBUTES)
        LINK_FAIL(linker, "the vertex stage reads more than %d attributes", MAX_GENERIC_ATTRIBUTES);
}

struct glsl_program *glsl_link(const struct glsl_link_input *input)
{
    struct glsl_program *program = calloc(1, sizeof *program);
    if (!program)
        return NULL;

    struct session session = {.log = program->log};
    struct linker linker = {
        .session = &session,
        .input = input,
        .program = program,
        .stages = {{.stage = GLSL_VERTEX}, {.stage = GLSL_FRAGMENT}},
    };
    program->linked = session_run(&session, link_program, &linker);
    program->memory = session.kept;
    if (!session.out_of_memory)
        return program;
    glsl_program_destroy(program);
    return NULL;
}

void glsl_program_destroy(struct glsl_program *program)
{
    if (program)
        arena_destroy(program->memory);
    free(program);
}
