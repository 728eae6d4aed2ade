/* Texture lookups. Each form of lookup gets a function for each slot that it is used with. Devices
 * need not index arrays of samplers, so a slot that is a variable picks among those functions. */
#include "glsl/print/printer.h"
#include "glsl/tree/builtin_function.h"

struct sampler_shape {
    const char *declared; /* 1D and rectangle textures are 2D images */
    const char *position; /* of the projected coordinate */
    const char *axes;
    bool shadow;
};

static struct sampler_shape shape_of(const struct builtin_function *lookup)
{
    static const char line[] = "vec3(coord.x, 0.5, 0.0)", plane[] = "vec3(coord.xy, 0.0)";
    switch (lookup->sampler) {
    case TYPE_1D:
        return (struct sampler_shape){"sampler2D", line, "xy", false};
    case TYPE_1D_SHADOW:
        return (struct sampler_shape){"sampler2DShadow", line, "xy", true};
    case TYPE_2D_SHADOW:
    case TYPE_RECT_SHADOW:
        return (struct sampler_shape){"sampler2DShadow", plane, "xy", true};
    case TYPE_3D:
        return (struct sampler_shape){"sampler3D", "coord.xyz", "xyz", false};
    case TYPE_CUBE:
        return (struct sampler_shape){"samplerCube", "coord.xyz", "xyz", false};
    default:
        return (struct sampler_shape){"sampler2D", plane, "xy", false};
    }
}

static const char *declare_sampler(struct printer *p, struct sampler_shape shape, unsigned slot)
{
    const char *name = FORMAT(p, "sampler_%u", slot), **declared = print_memo(p, name);
    if (!*declared)
        ADD(p, &p->support, "layout(binding = %u) uniform %s %s;\n", BINDING_TEXTURES + slot,
            shape.declared, name);
    return *declared = name;
}

/* The parameters after the sampler are a1, a2 and a3. */
static const char *print_lookup_parameters(struct printer *p, const struct expression *call,
                                           bool with_types)
{
    struct rope list = {0};
    for (unsigned i = 1; i < call->operand_count; i++)
        ADD(p, &list, ", %s a%u",
            with_types ? FORMAT(p, "const %s", call->operands[i]->type->name) : "", i);
    return rope_string(&list) + 2;
}

static const char *print_gradient(struct printer *p, const struct expression *call, unsigned slot,
                                  unsigned parameter)
{
    static const char *const padding[] = {", 0.0, 0.0", ", 0.0", ""};
    if (call->builtin->sampler == TYPE_CUBE)
        return FORMAT(p, "a%u", parameter);
    return FORMAT(p, "adjust_gradient(%u, vec3(a%u%s)).%s", slot, parameter,
                  padding[call->operands[parameter]->type->rows - 1], shape_of(call->builtin).axes);
}

static const char *print_sampling(struct printer *p, const struct expression *call, unsigned slot,
                                  const char *operands)
{
    const unsigned flags = call->builtin->flags;
    if (flags & BUILTIN_GRADIENTS)
        return FORMAT(p, "textureGrad(%s, %s, %s)", operands, print_gradient(p, call, slot, 2),
                      print_gradient(p, call, slot, 3));
    if (flags & BUILTIN_LOD)
        return FORMAT(p, "textureLod(%s, a2)", operands);
    if (p->stage->stage == GLSL_VERTEX)
        return FORMAT(p, "textureLod(%s, 0.0)", operands);
    return FORMAT(p, "texture(%s%s)", operands, flags & BUILTIN_BIAS ? ", a2" : "");
}

static const char *print_slot_body(struct printer *p, const struct expression *call, unsigned slot)
{
    const struct sampler_shape shape = shape_of(call->builtin);
    const struct type *coord = call->operands[1]->type;
    const char *projection =
        call->builtin->flags & BUILTIN_PROJECTS ? FORMAT(p, " / a1[%d]", coord->rows - 1) : "";

    const char *position = shape.position;
    if (call->builtin->sampler != TYPE_CUBE)
        position = FORMAT(p, "adjust_coord(%u, %s).%s", slot, position, shape.axes);
    /* Section 3.8.14 of OpenGL clamps the reference. Vulkan does so only for some formats. */
    if (shape.shadow)
        position = FORMAT(p, "vec3(%s, clamp(coord.z, 0.0, 1.0))", position);

    const char *result = print_sampling(
        p, call, slot, FORMAT(p, "%s, %s", declare_sampler(p, shape, slot), position));
    if (shape.shadow)
        result = FORMAT(p, "shadow_color(%u, %s)", slot, result);
    return FORMAT(p, "%s coord = a1%s;\nreturn %s;", coord->name, projection, result);
}

static const char *lookup_in_slot(struct printer *p, const struct expression *call, unsigned slot)
{
    const char **name =
        print_memo(p, FORMAT(p, "lookup %p in %u", (const void *)call->builtin, slot));
    if (!*name) {
        const char *body = print_slot_body(p, call, slot);
        *name = print_new_name(p, "lookup");
        ADD(p, &p->support, "vec4 %s(%s)\n{\n%s\n}\n", *name,
            print_lookup_parameters(p, call, true), body);
    }
    return *name;
}

static uint32_t slots_of_stage(const struct printer *p)
{
    uint32_t slots = 0;
    LIST_FOR_EACH (const struct global, uniform, &p->linker->uniforms) {
        if (global_is_active(uniform, p->stage->stage))
            slots |= ((1u << uniform->type->size.samplers) - 1) << uniform->place.samplers;
    }
    return slots;
}

static const char *lookup_in_any_slot(struct printer *p, const struct expression *call)
{
    const char **name = print_memo(p, FORMAT(p, "lookup %p", (const void *)call->builtin));
    if (*name)
        return *name;

    const uint32_t slots = slots_of_stage(p);
    struct rope cases = {0};
    for (unsigned slot = 0; slot < MAX_SAMPLERS; slot++) {
        if ((slots >> slot & 1) &&
            p->linker->program->sampler_types[slot] == call->operands[0]->type->gl_type)
            ADD(p, &cases, "if (slot == %u)\ntexel = %s(%s);\n", slot,
                lookup_in_slot(p, call, slot), print_lookup_parameters(p, call, false));
    }
    *name = print_new_name(p, "lookup");
    ADD(p, &p->support,
        "vec4 %s(const int slot, %s)\n{\nvec4 texel = vec4(0.0);\n%sreturn texel;\n}\n", *name,
        print_lookup_parameters(p, call, true), rope_string(&cases));
    return *name;
}

const char *print_lookup(struct printer *p, const struct expression *call)
{
    unsigned slot;
    if (print_sampler_slot(p, call->operands[0], &slot))
        return FORMAT(p, "%s(%s)", lookup_in_slot(p, call, slot), print_operands(p, call, 1));
    return FORMAT(p, "%s(%s)", lookup_in_any_slot(p, call), print_operands(p, call, 0));
}
