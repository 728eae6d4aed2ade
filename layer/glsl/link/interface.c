/* Gives attributes and varyings their slots. */
#include <string.h>

#include "glsl/link/linker.h"
#include "glsl/tree/builtin_variable.h"

static bool is_active(const struct global *global, enum storage storage)
{
    return global->active_stages && global->variable->storage == storage;
}

/* The generic attributes that it would take. */
static uint32_t locations_of(const struct global *attribute, unsigned first)
{
    return ((1u << attribute->type->columns) - 1) << first;
}

static void place_attribute(struct linker *linker, struct global *attribute, unsigned first,
                            uint32_t *taken)
{
    if (first + attribute->type->columns > MAX_GENERIC_ATTRIBUTES)
        LINK_FAIL(linker, "the attribute '%s' does not fit in the %d locations",
                  attribute->variable->name, MAX_GENERIC_ATTRIBUTES);
    attribute->placed = true;
    attribute->location = ATTRIBUTE_GENERIC + first;
    *taken |= locations_of(attribute, first);
}

static void place_bound_attributes(struct linker *linker, struct linked_stage *stage,
                                   uint32_t *taken)
{
    for (size_t i = 0; i < linker->input->binding_count; i++) {
        const struct glsl_binding *binding = &linker->input->bindings[i];
        struct global *global = link_find_global(linker, stage, binding->name);
        if (global && is_active(global, STORAGE_ATTRIBUTE) && !global->variable->builtin)
            place_attribute(linker, global, binding->location, taken);
    }
    LIST_FOR_EACH (struct global, global, &stage->globals) {
        const struct builtin_variable *builtin = global->variable->builtin;
        if (!builtin || !is_active(global, STORAGE_ATTRIBUTE))
            continue;
        global->placed = true;
        global->location = builtin->slot;
        /* Section 2.7 of OpenGL: generic attribute 0 is the vertex. */
        *taken |= builtin->slot == ATTRIBUTE_POSITION;
    }
}

static void publish_attributes(struct linker *linker, const struct linked_stage *stage)
{
    struct glsl_program *program = linker->program;
    program->attributes =
        session_keep(linker->session, stage->globals.count * sizeof *program->attributes);
    LIST_FOR_EACH (const struct global, global, &stage->globals) {
        if (!is_active(global, STORAGE_ATTRIBUTE))
            continue;
        program->attributes[program->attribute_count++] = (struct glsl_attribute){
            .name = session_keep_string(linker->session, global->variable->name),
            .type = global->type->gl_type,
            .location = global->variable->builtin ? -1 : (int)global->location - ATTRIBUTE_GENERIC,
        };
    }
}

void link_place_attributes(struct linker *linker)
{
    struct linked_stage *stage = &linker->stages[GLSL_VERTEX];
    uint32_t taken = 0;
    place_bound_attributes(linker, stage, &taken);

    /* The widest first, since a matrix needs its locations side by side. */
    for (unsigned columns = 4; columns > 0; columns--) {
        LIST_FOR_EACH (struct global, global, &stage->globals) {
            if (!is_active(global, STORAGE_ATTRIBUTE) || global->placed ||
                global->type->columns != columns)
                continue;
            unsigned first = 0;
            while (taken & locations_of(global, first))
                first++;
            place_attribute(linker, global, first, &taken);
        }
    }
    publish_attributes(linker, stage);
}

/* The vertex stage's side of a varying that the fragment stage declares, or NULL. */
static struct global *find_output(struct linker *linker, const struct global *input)
{
    const char *name = input->variable->name;
    struct global *output = link_find_global(linker, &linker->stages[GLSL_VERTEX], name);
    if (!output || output->variable->storage != STORAGE_VARYING) {
        if (input->active_stages)
            LINK_FAIL(linker, "the varying '%s' is read, but no vertex shader declares it", name);
        return NULL;
    }

    /* An array with no size of its own may be shorter than what the vertex stage writes. */
    const struct type *from = output->type, *to = input->type;
    const bool shorter = type_is_unsized(input->variable->type) && from->element == to->element &&
                         from->length > to->length;
    if (!shorter && !type_matches(from, to))
        LINK_FAIL(linker, "the varying '%s' is written as '%s' but read as '%s'", name, from->name,
                  to->name);
    if (input->variable->invariant && !output->variable->invariant)
        LINK_FAIL(linker, "the varying '%s' is invariant only in the fragment stage", name);
    if (input->active_stages && !output->written)
        LINK_FAIL(linker, "the varying '%s' is read but never written", name);
    return output;
}

/* Components are packed with no gaps, so that any mix of types fits in the stated number. */
static unsigned connect_varyings(struct linker *linker, bool centroid, unsigned used)
{
    LIST_FOR_EACH (struct global, input, &linker->stages[GLSL_FRAGMENT].globals) {
        const struct variable *variable = input->variable;
        if (variable->storage != STORAGE_VARYING || variable->builtin ||
            variable->centroid != centroid)
            continue;
        struct global *output = find_output(linker, input);
        if (!output || !input->active_stages || !output->active_stages)
            continue;
        input->placed = output->placed = true;
        input->location = output->location = 4 * VARYING_USER + used;
        used += output->type->size.components;
        if (used > GLSL_MAX_VARYING_FLOATS)
            LINK_FAIL(linker, "the varyings have more than %d components", GLSL_MAX_VARYING_FLOATS);
    }
    return used;
}

static void place_builtin_varyings(const struct linked_stage *stage)
{
    LIST_FOR_EACH (struct global, global, &stage->globals) {
        if (global->variable->builtin && is_active(global, STORAGE_VARYING)) {
            global->placed = true;
            global->location = 4 * global->variable->builtin->slot;
        }
    }
}

void link_place_varyings(struct linker *linker)
{
    place_builtin_varyings(&linker->stages[GLSL_VERTEX]);
    place_builtin_varyings(&linker->stages[GLSL_FRAGMENT]);
    if (!linker->stages[GLSL_VERTEX].units.count)
        return;

    const unsigned centroid_components = connect_varyings(linker, true, 0);
    linker->stages[GLSL_FRAGMENT].centroid_slots = (centroid_components + 3) / 4;
    connect_varyings(linker, false, centroid_components);
}
