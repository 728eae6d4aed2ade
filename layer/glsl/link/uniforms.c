/* Lays out and lists the active uniforms. The vectors of storage are, in order: the vertex stage's
 * state, the application's uniforms, and the fragment stage's state. */
#include <string.h>

#include "glsl/link/linker.h"

enum { IN_VERTEX = 1 << GLSL_VERTEX, IN_FRAGMENT = 1 << GLSL_FRAGMENT };

static struct extent place_group(struct linker *linker, unsigned stages, struct extent next)
{
    LIST_FOR_EACH (struct global, uniform, &linker->uniforms) {
        if (uniform->active_stages != stages || uniform->variable->builtin_uniform)
            continue;
        uniform->place = (struct extent){.vectors = next.vectors, .samplers = next.samplers};
        next = extent_after(next, uniform->type->size, 1);
        if (next.vectors > 2 * linker->input->max_block_vectors)
            LINK_FAIL(linker, "the uniforms do not fit in their storage");
    }
    return next;
}

static void note_sampler_types(GLenum *slots, const struct type *type)
{
    if (type->base == BASE_SAMPLER)
        *slots = type->gl_type;
    for (unsigned i = 0; type->size.samplers && i < type->length; i++)
        note_sampler_types(slots + (size_t)i * type->element->size.samplers, type->element);
    LIST_FOR_EACH (const struct field, field, &type->fields)
        note_sampler_types(slots + field->offset.samplers, field->type);
}

void link_place_uniforms(struct linker *linker)
{
    /* Fixed-function fragments take the first slots. */
    const unsigned first_slot = linker->stages[GLSL_FRAGMENT].units.count ? 0 : MAX_TEXTURE_UNITS;
    struct extent next = place_group(linker, IN_VERTEX, (struct extent){.samplers = first_slot});
    linker->first_fragment_vector = next.vectors;
    next = place_group(linker, IN_VERTEX | IN_FRAGMENT, next);
    linker->vertex_vectors = next.vectors;
    if (next.samplers - first_slot > GLSL_MAX_VERTEX_SAMPLERS)
        LINK_FAIL(linker, "the vertex stage has more than %d samplers", GLSL_MAX_VERTEX_SAMPLERS);
    next = place_group(linker, IN_FRAGMENT, next);
    linker->user_vectors = next.vectors;
    if (next.samplers > MAX_SAMPLERS)
        LINK_FAIL(linker, "the program has more than %d samplers", MAX_SAMPLERS);

    LIST_FOR_EACH (const struct global, uniform, &linker->uniforms) {
        if (uniform->active_stages)
            note_sampler_types(linker->program->sampler_types + uniform->place.samplers,
                               uniform->type);
    }
}

static void publish_block(struct linker *linker, enum glsl_stage stage, unsigned first_vector,
                          unsigned user_vectors, unsigned first_state_vector)
{
    const struct list *needed = &linker->stages[stage].state;
    struct state_vector *state = session_keep(linker->session, needed->count * sizeof *state);
    for (unsigned i = 0; i < needed->count; i++)
        state[i] = *(const struct state_vector *)needed->items[i];

    struct glsl_executable *executable = &linker->program->stages[stage];
    executable->first_vector = first_vector;
    executable->vector_count = user_vectors + needed->count;
    executable->state = state;
    executable->state_count = needed->count;
    executable->first_state_vector = first_state_vector;
    if (executable->vector_count > linker->input->max_block_vectors)
        LINK_FAIL(linker, "the %s stage's uniforms need %u vectors, and there are %u",
                  stage_name(stage), executable->vector_count, linker->input->max_block_vectors);
}

struct listing {
    struct linker *linker;
    const struct global *global;
    unsigned first_user_vector;
    struct list uniforms;
};

static bool needs_state(const struct global *global, unsigned first, unsigned count)
{
    for (int stage = 0; stage < GLSL_STAGE_COUNT; stage++) {
        for (unsigned vector = first; global->state_vectors[stage] && vector < first + count;
             vector++) {
            if (global->state_vectors[stage][vector])
                return true;
        }
    }
    return false;
}

static void list_leaf(struct listing *listing, const char *name, const struct type *type,
                      struct extent at)
{
    struct session *session = listing->linker->session;
    const struct variable *variable = listing->global->variable;
    const struct type *element = type->element ? type->element : type;
    if (variable->builtin_uniform && !needs_state(listing->global, at.vectors, type->size.vectors))
        return;

    struct glsl_uniform *uniform = session_scratch(session, sizeof *uniform);
    *uniform = (struct glsl_uniform){
        .name = session_keep_string(session, name),
        .type = element->gl_type,
        .base = element->base,
        .rows = element->rows,
        .columns = element->columns,
        .is_array = type->element != NULL,
        .built_in = variable->builtin_uniform != NULL,
        .length = type->element ? type->length : 1,
        .first =
            element->base == BASE_SAMPLER ? at.samplers : listing->first_user_vector + at.vectors,
    };
    list_add(session, &listing->uniforms, uniform);

    for (size_t i = 0; variable->value && i < type->size.vectors; i++)
        memcpy(listing->linker->program->storage[uniform->first + i],
               variable->value + at.components + i * element->rows,
               element->rows * sizeof(union glsl_scalar));
}

/* Section 2.15.3 of OpenGL: structures, and arrays of them, are listed member by member. */
static void list_parts(struct listing *listing, const char *name, const struct type *type,
                       struct extent at)
{
    struct session *session = listing->linker->session;
    if (type->base == BASE_STRUCT) {
        LIST_FOR_EACH (const struct field, field, &type->fields)
            list_parts(listing, session_format(session, "%s.%s", name, field->name), field->type,
                       extent_after(at, field->offset, 1));
    } else if (type->element && type->element->base == BASE_STRUCT) {
        for (unsigned i = 0; i < type->length; i++)
            list_parts(listing, session_format(session, "%s[%u]", name, i), type->element,
                       extent_after(at, type->element->size, i));
    } else {
        list_leaf(listing, name, type, at);
    }
}

void link_publish_uniforms(struct linker *linker)
{
    struct glsl_program *program = linker->program;
    const unsigned first_user_vector = linker->stages[GLSL_VERTEX].state.count;
    const unsigned end_of_user_vectors = first_user_vector + linker->user_vectors;
    publish_block(linker, GLSL_VERTEX, 0, linker->vertex_vectors, 0);
    publish_block(linker, GLSL_FRAGMENT, first_user_vector + linker->first_fragment_vector,
                  linker->user_vectors - linker->first_fragment_vector, end_of_user_vectors);
    program->storage = session_keep(
        linker->session, (end_of_user_vectors + linker->stages[GLSL_FRAGMENT].state.count) *
                             sizeof *program->storage);

    struct listing listing = {.linker = linker, .first_user_vector = first_user_vector};
    LIST_FOR_EACH (const struct global, uniform, &linker->uniforms) {
        listing.global = uniform;
        if (uniform->active_stages)
            list_parts(&listing, uniform->variable->name, uniform->type, uniform->place);
    }
    program->uniforms =
        session_keep(linker->session, listing.uniforms.count * sizeof *program->uniforms);
    LIST_FOR_EACH (const struct glsl_uniform, uniform, &listing.uniforms)
        program->uniforms[program->uniform_count++] = *uniform;
}
