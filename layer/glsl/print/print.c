/* The application's inputs and outputs are plain globals. The main printed here copies them from
 * and to their slots, between the calls to the stage's wrapper. */
#include "glsl/print/print.h"

#include "glsl/print/printer.h"
#include "glsl/tree/builtin_variable.h"

/* The slots are the locals slot0, slot1... in main. */
struct copies {
    uint64_t slots;
    struct rope from_slots, to_slots;
};

/* A vector may lie across two slots. */
static void copy_vector(struct printer *p, struct copies *copies, const char *vector, unsigned size,
                        unsigned location)
{
    static const char letters[] = "xyzw";
    for (unsigned done = 0, count; done < size; done += count) {
        const unsigned slot = (location + done) / 4, first = (location + done) % 4;
        count = size - done < 4 - first ? size - done : 4 - first;
        const char *mine = FORMAT(p, "%s.%.*s", vector, (int)count, &letters[done]);
        const char *slots = FORMAT(p, "slot%u.%.*s", slot, (int)count, &letters[first]);
        ADD(p, &copies->from_slots, "%s = %s;\n", mine, slots);
        ADD(p, &copies->to_slots, "%s = %s;\n", slots, mine);
        copies->slots |= UINT64_C(1) << slot;
    }
}

static void copy_varying(struct printer *p, struct copies *copies, const char *name,
                         const struct type *type, unsigned location, uint32_t elements)
{
    if (type->columns == 1) {
        copy_vector(p, copies, name, type->rows, location);
        return;
    }
    const struct type *part = type_indexed(type);
    for (unsigned i = 0; i < type_index_count(type); i++) {
        if (elements >> (i & 31) & 1)
            copy_varying(p, copies, FORMAT(p, "%s[%u]", name, i), part,
                         location + i * part->size.components, ~0u);
    }
}

static struct copies copy_varyings(struct printer *p)
{
    struct copies copies = {0};
    LIST_FOR_EACH (const struct global, global, &p->stage->globals) {
        const struct builtin_variable *builtin = global->variable->builtin;
        if (global->variable->storage != STORAGE_VARYING || !global->placed)
            continue;
        copy_varying(p, &copies, print_global(p, global), global->type, global->location,
                     builtin ? global->elements : ~0u);
    }
    return copies;
}

/* The name of a built-in that reachable code uses, or else `otherwise`. */
static const char *builtin_or(struct printer *p, const char *name, const char *otherwise)
{
    const struct global *global = link_find_global(p->linker, p->stage, name);
    return global && global->active_stages && global->written ? print_global(p, global) : otherwise;
}

static void run_entries(struct printer *p)
{
    LIST_FOR_EACH (const struct routine, entry, &p->stage->entries)
        ADD(p, &p->code, "f%u();\n", entry->id);
}

static void read_attribute(struct printer *p, const struct global *attribute, uint32_t *read)
{
    const struct type *type = attribute->type;
    for (unsigned column = 0; column < type->columns; column++) {
        unsigned slot = attribute->location + column;
        if (slot == ATTRIBUTE_GENERIC)
            slot = ATTRIBUTE_POSITION;
        if (!(*read >> slot & 1)) {
            ADD(p, &p->support, "DECLARE_ATTRIBUTE(attribute%u, %u)\n", slot, slot);
            ADD(p, &p->code, "vec4 input%u = READ_ATTRIBUTE(attribute%u, %u);\n", slot, slot, slot);
        }
        *read |= 1u << slot;
        ADD(p, &p->code, "%s%s = input%u.%.*s;\n", print_global(p, attribute),
            type_is_matrix(type) ? FORMAT(p, "[%u]", column) : "", slot, type->rows, "xyzw");
    }
}

static void print_vertex_main(struct printer *p, struct glsl_executable *out)
{
    rope_add(p->session, &p->code, "if (!begin_vertex())\nreturn;\n");
    LIST_FOR_EACH (const struct global, global, &p->stage->globals) {
        if (global->variable->storage == STORAGE_ATTRIBUTE && global->placed)
            read_attribute(p, global, &out->attributes);
    }

    /* Outputs start as (0, 0, 0, 1), since programs often set only s and t for fixed function. */
    const struct copies copies = copy_varyings(p);
    struct rope writes = {0};
    for (unsigned slot = 0; slot < VARYING_COUNT; slot++) {
        if (!(copies.slots >> slot & 1))
            continue;
        ADD(p, &p->support, "DECLARE_VARYING(varying%u, %u)\n", slot, slot);
        ADD(p, &p->code, "vec4 slot%u = vec4(0, 0, 0, %d);\n", slot, slot < VARYING_USER);
        ADD(p, &writes, "WRITE_VARYING(varying%u, %u, slot%u);\n", slot, slot, slot);
    }
    rope_add(p->session, &p->code, rope_string(&copies.from_slots));
    run_entries(p);

    const char *position = builtin_or(p, "gl_Position", "vec4(0.0)");
    const char *clip_vertex = builtin_or(p, "gl_ClipVertex", position);
    /* `precise` reaches back through all that leads to the position, so that the vertex shader and
     * the geometry pass's kernel round alike. */
    ADD(p, &p->code, "%s%sprecise vec4 position = %s;\nfinish_vertex(position, %s, %s);\n",
        rope_string(&copies.to_slots), rope_string(&writes), position, clip_vertex,
        builtin_or(p, "gl_PointSize", "primitive.point.x"));
    out->varyings = copies.slots;
    out->writes_clip_vertex = clip_vertex != position;
}

static const char *read_slot(struct printer *p, unsigned slot)
{
    if (slot < VARYING_FOG_COORD)
        return slot == VARYING_COLOR ? "primary_color()" : "secondary_color()";

    const bool centroid = slot >= VARYING_USER && slot < VARYING_USER + p->stage->centroid_slots;
    ADD(p, &p->support, "%sDECLARE_VARYING(varying%u, %u)\n", centroid ? "centroid " : "", slot,
        slot);
    if (slot >= VARYING_TEX_COORD && slot < VARYING_USER)
        return FORMAT(p, "tex_coord(%u, varying%u)", slot - VARYING_TEX_COORD, slot);
    return FORMAT(p, "varying%u", slot);
}

static void print_fragment_main(struct printer *p, struct glsl_executable *out)
{
    rope_add(p->session, &p->code, "begin_fragment();\n");
    const struct copies copies = copy_varyings(p);
    for (unsigned slot = 0; slot < VARYING_COUNT; slot++) {
        if (copies.slots >> slot & 1)
            ADD(p, &p->code, "vec4 slot%u = %s;\n", slot, read_slot(p, slot));
    }
    rope_add(p->session, &p->code, rope_string(&copies.from_slots));
    LIST_FOR_EACH (const struct global, global, &p->stage->globals) {
        const struct builtin_variable *builtin = global->variable->builtin;
        if (global->active_stages && builtin && builtin->source)
            ADD(p, &p->code, "%s = %s;\n", print_global(p, global), builtin->source);
    }

    const char *depth = builtin_or(p, "gl_FragDepth", NULL),
               *colors = builtin_or(p, "gl_FragData", NULL);
    if (depth)
        ADD(p, &p->code, "%s = gl_FragCoord.z;\n", depth);
    for (int i = 0; colors && i < MAX_DRAW_BUFFERS; i++)
        ADD(p, &p->code, "%s[%d] = vec4(0.0);\n", colors, i);
    run_entries(p);
    if (depth)
        ADD(p, &p->code, "gl_FragDepth = clamp(%s, 0.0, 1.0);\n", depth);
    ADD(p, &p->code, "finish_fragment(%s);\n",
        colors ? colors : builtin_or(p, "gl_FragColor", "vec4(0.0)"));
    out->varyings = copies.slots;
    out->writes_depth = depth != NULL;
    const struct global *facing = link_find_global(p->linker, p->stage, "gl_FrontFacing");
    out->reads_facing = facing && facing->active_stages;
}

void print_stage(struct linker *linker, struct linked_stage *stage, struct glsl_executable *out)
{
    struct printer printer = {.session = linker->session, .linker = linker, .stage = stage};
    struct printer *p = &printer;
    LIST_FOR_EACH (const struct global, global, &stage->globals) {
        if (global->active_stages)
            rope_add(p->session, &p->code,
                     print_declaration(p, global->type, print_global(p, global)));
    }
    LIST_FOR_EACH (const struct routine, routine, &stage->routines)
        print_routine(p, routine);

    rope_add(p->session, &p->code, "void main()\n{\n");
    if (stage->stage == GLSL_VERTEX)
        print_vertex_main(p, out);
    else
        print_fragment_main(p, out);
    const char *body = FORMAT(p, "%s%s%s}\n", print_uniform_block(p), rope_string(&p->support),
                              rope_string(&p->code));
    out->body = session_keep_string(p->session, body);
}
