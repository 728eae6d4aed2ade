/* Joins calls to definitions across a stage's shaders, and follows them from main. */
#include "glsl/link/linker.h"

static struct name *signature_of(struct linker *linker, struct linked_stage *stage,
                                 const struct function *function)
{
    struct rope signature = {0};
    rope_add(linker->session, &signature, function->name);
    rope_add(linker->session, &signature, "(");
    LIST_FOR_EACH (const struct variable, parameter, &function->parameters) {
        rope_add(linker->session, &signature, parameter->type->name);
        rope_add(linker->session, &signature, ",");
    }
    return name_of(linker->session, &stage->names, rope_string(&signature));
}

static void check_agreement(struct linker *linker, const struct function *a,
                            const struct function *b)
{
    bool same = type_matches(a->result, b->result);
    for (unsigned i = 0; i < a->parameters.count; i++) {
        const struct variable *x = a->parameters.items[i], *y = b->parameters.items[i];
        same &= type_matches(x->type, y->type) && x->direction == y->direction;
    }
    if (!same)
        LINK_FAIL(linker, "the declarations of '%s' do not agree", a->name);
    if (a->defined && b->defined)
        LINK_FAIL(linker, "'%s' is defined more than once", a->name);
}

void link_merge_functions(struct linker *linker, struct linked_stage *stage, struct unit *unit)
{
    const struct list *functions = &unit->shader->functions;
    unit->routines = session_scratch(linker->session, functions->count * sizeof(struct routine *));
    LIST_FOR_EACH (const struct function, function, functions) {
        struct name *signature = signature_of(linker, stage, function);
        const bool is_setup = function == unit->shader->setup;
        struct routine *routine = is_setup ? NULL : signature->meaning;
        if (routine)
            check_agreement(linker, routine->function, function);
        else
            signature->meaning = routine = session_scratch(linker->session, sizeof *routine);

        if (!routine->function || function->defined) {
            routine->function = function;
            routine->unit = unit;
        }
        unit->routines[function->id] = routine;
        if (is_setup && function->body.count)
            list_add(linker->session, &stage->entries, routine);
    }
}

/* Section 6.1 forbids recursion even in code that never runs. */
static void check_calls(struct linker *linker, struct routine *routine, unsigned callers)
{
    const struct function *function = routine->function;
    if (routine->progress == ROUTINE_CHECKING)
        LINK_FAIL(linker, "'%s' is recursive", function->name);
    if (callers + routine->call_depth > GLSL_MAX_NESTING)
        LINK_FAIL(linker, "calls are nested more than %d deep", GLSL_MAX_NESTING);
    if (routine->progress != ROUTINE_UNCHECKED)
        return;

    routine->progress = ROUTINE_CHECKING;
    const struct list *const lists[] = {&function->calls, &function->dead_calls};
    for (int i = 0; i < 2; i++) {
        LIST_FOR_EACH (const struct function, called, lists[i]) {
            struct routine *callee = routine->unit->routines[called->id];
            check_calls(linker, callee, callers + 1);
            if (routine->call_depth <= callee->call_depth)
                routine->call_depth = callee->call_depth + 1;
        }
    }
    routine->progress = ROUTINE_CHECKED;
}

static uint64_t aggregate_components(const struct type *type, unsigned least_length)
{
    if (type_is_unsized(type))
        return (uint64_t)type->element->size.components * least_length;
    return type_is_aggregate(type) ? type->size.components : 0;
}

static void check_size(struct linker *linker, const struct linked_stage *stage, uint64_t operations,
                       uint64_t components)
{
    if (operations > GLSL_MAX_OPERATIONS)
        LINK_FAIL(linker, "the %s stage has more than %d operations once its calls are inlined",
                  stage_name(stage->stage), GLSL_MAX_OPERATIONS);
    if (components > GLSL_MAX_COMPONENTS)
        LINK_FAIL(linker, "the %s stage has more than %d components in arrays and structures",
                  stage_name(stage->stage), GLSL_MAX_COMPONENTS);
}

static void activate(struct linker *linker, struct linked_stage *stage, struct routine *routine)
{
    const struct function *function = routine->function;
    if (routine->progress == ROUTINE_ACTIVE)
        return;
    if (!function->defined)
        LINK_FAIL(linker, "'%s' is called but never defined", function->name);

    routine->progress = ROUTINE_ACTIVE;
    routine->operations = function->operations;
    LIST_FOR_EACH (const struct variable, local, &function->locals)
        routine->aggregate_components += aggregate_components(local->type, local->least_length);
    LIST_FOR_EACH (const struct variable, variable, &function->globals)
        routine->unit->globals[variable->id]->active_stages |= 1u << stage->stage;
    LIST_FOR_EACH (const struct function, called, &function->calls) {
        struct routine *callee = routine->unit->routines[called->id];
        activate(linker, stage, callee);
        routine->operations += callee->operations;
        routine->aggregate_components += callee->aggregate_components;
    }
    check_size(linker, stage, routine->operations, routine->aggregate_components);
    routine->id = stage->routines.count;
    list_add(linker->session, &stage->routines, routine);
}

void link_resolve_calls(struct linker *linker, struct linked_stage *stage)
{
    LIST_FOR_EACH (const struct unit, unit, &stage->units) {
        for (unsigned i = 0; i < unit->shader->functions.count; i++)
            check_calls(linker, unit->routines[i], 0);
    }

    struct routine *start = name_of(linker->session, &stage->names, "main(")->meaning;
    if (!start || !start->function->defined)
        LINK_FAIL(linker, "no %s shader defines main", stage_name(stage->stage));
    list_add(linker->session, &stage->entries, start);

    uint64_t operations = 0, components = 0;
    LIST_FOR_EACH (struct routine, entry, &stage->entries) {
        activate(linker, stage, entry);
        operations += entry->operations;
        components += entry->aggregate_components;
    }
    LIST_FOR_EACH (const struct global, global, &stage->globals) {
        if (global->active_stages)
            components += aggregate_components(global->type, global->least_length);
    }
    check_size(linker, stage, operations, components);
}
