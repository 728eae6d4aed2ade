/* Section 4.3: a stage's shaders share their globals by name, and all shaders their uniforms. */
#include "glsl/link/linker.h"
#include "glsl/parse/fold.h"

static void merge_type(struct linker *linker, struct global *global,
                       const struct variable *variable)
{
    const struct type *old = global->type, *new = variable->type;
    const bool may_resize = type_is_unsized(old) || type_is_unsized(new) || variable->builtin;
    if (old->element && new->element && may_resize ? !type_matches(old->element, new->element)
                                                   : !type_matches(old, new))
        LINK_FAIL(linker, "'%s' is declared as both '%s' and '%s'", variable->name, old->name,
                  new->name);
    if (new->length > old->length)
        global->type = new;
}

static void merge_declaration(struct linker *linker, struct global *global,
                              const struct variable *variable)
{
    const struct variable *old = global->variable;
    if (old->storage != variable->storage ||
        (!old->builtin &&
         (old->invariant != variable->invariant || old->centroid != variable->centroid)))
        LINK_FAIL(linker, "'%s' is declared with different qualifiers", old->name);
    merge_type(linker, global, variable);

    if (old->initialized && variable->initialized &&
        (!old->value || !variable->value || !fold_equal(old->type, old->value, variable->value)))
        LINK_FAIL(linker, "the initializers of '%s' are not the same constant", old->name);
    if (variable->initialized)
        global->variable = variable;
}

static struct global *merge_global(struct linker *linker, struct linked_stage *stage,
                                   const struct variable *variable)
{
    const bool uniform = variable->storage == STORAGE_UNIFORM;
    struct name *name = name_of(linker->session, &stage->names, variable->name);
    struct name *shared =
        uniform ? name_of(linker->session, &linker->uniform_names, variable->name) : name;

    struct global *global = name->meaning ? name->meaning : shared->meaning;
    if (global) {
        merge_declaration(linker, global, variable);
    } else {
        global = session_scratch(linker->session, sizeof *global);
        global->variable = variable;
        global->type = variable->type;
        global->id = linker->global_count++;
        list_add(linker->session, uniform ? &linker->uniforms : &stage->globals, global);
    }
    return name->meaning = shared->meaning = global;
}

void link_merge_globals(struct linker *linker, struct linked_stage *stage, struct unit *unit)
{
    unit->globals =
        session_scratch(linker->session, unit->shader->variable_count * sizeof(struct global *));
    LIST_FOR_EACH (const struct variable, variable, &unit->shader->globals) {
        struct global *global = unit->globals[variable->id] = merge_global(linker, stage, variable);
        /* Used or not, as on other drivers: a program may read its initial value back. */
        if (variable->storage == STORAGE_UNIFORM && variable->initialized)
            global->active_stages |= 1u << stage->stage;
        global->written |= variable->written;
        global->elements |= variable->elements;
        if (global->least_length < variable->least_length)
            global->least_length = variable->least_length;
    }
}

/* Section 2.15.3 of OpenGL: a uniform array is active up to the highest index that is used. */
static bool may_shorten(const struct global *global)
{
    const struct variable *variable = global->variable;
    return variable->storage == STORAGE_UNIFORM && !variable->builtin_uniform &&
           !variable->initialized && global->elements != ~0u &&
           global->least_length < global->type->length;
}

void link_size_arrays(struct linker *linker, const struct list *globals)
{
    LIST_FOR_EACH (struct global, global, globals) {
        const struct type *type = global->type;
        if (type_is_unsized(type) || may_shorten(global))
            global->type = type_array(linker->session, NULL, type->element,
                                      global->least_length ? global->least_length : 1);
        else if (type->element && global->least_length > type->length)
            LINK_FAIL(linker, "'%s' is declared as '%s', but indexed with %u",
                      global->variable->name, type->name, global->least_length - 1);
    }
}

struct global *link_find_global(struct linker *linker, struct linked_stage *stage, const char *name)
{
    return name_of(linker->session, &stage->names, name)->meaning;
}
