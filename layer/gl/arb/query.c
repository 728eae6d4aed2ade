/* glGetProgramivARB and glGetProgramStringARB. */
#include "gl/arb/object.h"

/* Each resource has four queries. Only parameters are counted differently when native. */
static bool query_resource(const struct arb_program *program, GLenum pname, GLint *value)
{
#define QUERIES(resource)                                            \
    GL_PROGRAM_##resource##_ARB, GL_PROGRAM_NATIVE_##resource##_ARB, \
        GL_MAX_PROGRAM_##resource##_ARB, GL_MAX_PROGRAM_NATIVE_##resource##_ARB
    const struct arb_usage *usage = &program->usage;
    bool vertex = program->kind == ARB_VERTEX;
    bool native =
        pname == GL_PROGRAM_NATIVE_PARAMETERS_ARB || pname == GL_MAX_PROGRAM_NATIVE_PARAMETERS_ARB;
    const struct {
        GLenum used_name, native_used_name, limit_name, native_limit_name;
        bool exists;
        GLint used, limit;
    } resources[] = {
        {QUERIES(INSTRUCTIONS), true, usage->instructions, ARB_MAX_INSTRUCTIONS},
        {QUERIES(TEMPORARIES), true, usage->temporaries, ARB_MAX_TEMPORARIES},
        {QUERIES(PARAMETERS), !native, usage->parameters, ARB_MAX_PARAMETERS},
        {QUERIES(PARAMETERS), native, usage->native_parameters, ARB_MAX_NATIVE_PARAMETERS},
        {QUERIES(ATTRIBS), vertex, usage->attributes, ARB_MAX_VERTEX_ATTRIBUTES},
        {QUERIES(ATTRIBS), !vertex, usage->attributes, ARB_MAX_FRAGMENT_ATTRIBUTES},
        {QUERIES(ADDRESS_REGISTERS), true, usage->address_registers,
         vertex ? ARB_MAX_ADDRESS_REGISTERS : 0},
        {QUERIES(ALU_INSTRUCTIONS), !vertex, usage->alu_instructions, ARB_MAX_INSTRUCTIONS},
        {QUERIES(TEX_INSTRUCTIONS), !vertex, usage->tex_instructions, ARB_MAX_INSTRUCTIONS},
        {QUERIES(TEX_INDIRECTIONS), !vertex, usage->tex_indirections, ARB_MAX_INSTRUCTIONS},
    };
#undef QUERIES
    for (size_t i = 0; i < COUNT_OF(resources); i++) {
        bool used = pname == resources[i].used_name || pname == resources[i].native_used_name;
        bool limit = pname == resources[i].limit_name || pname == resources[i].native_limit_name;
        if (resources[i].exists && (used || limit)) {
            *value = used ? resources[i].used : resources[i].limit;
            return true;
        }
    }
    return false;
}

void gl_get_programiv_arb(struct gl_context *ctx, GLenum target, GLenum pname, GLint *params)
{
    const struct gl_arb_target *found = gl_arb_find_target(ctx, target);
    if (!found)
        return;
    const struct gl_arb_object *object = found->bound;
    switch (pname) {
    case GL_PROGRAM_LENGTH_ARB:
        *params = object->length;
        break;
    case GL_PROGRAM_FORMAT_ARB:
        *params = GL_PROGRAM_FORMAT_ASCII_ARB;
        break;
    case GL_PROGRAM_BINDING_ARB:
        *params = (GLint)object->name;
        break;
    case GL_MAX_PROGRAM_ENV_PARAMETERS_ARB:
        *params = ARB_MAX_ENV_PARAMETERS;
        break;
    case GL_MAX_PROGRAM_LOCAL_PARAMETERS_ARB:
        *params = ARB_MAX_LOCAL_PARAMETERS;
        break;
    case GL_PROGRAM_UNDER_NATIVE_LIMITS_ARB:
        *params = GL_TRUE; /* one that is over them does not load */
        break;
    default:
        if (!query_resource(&object->program, pname, params))
            gl_bad_enum(ctx, "pname", pname);
    }
}

void gl_get_program_string_arb(struct gl_context *ctx, GLenum target, GLenum pname, void *string)
{
    const struct gl_arb_target *found = gl_arb_find_target(ctx, target);
    if (!found)
        return;
    if (pname != GL_PROGRAM_STRING_ARB)
        gl_bad_enum(ctx, "pname", pname);
    else if (found->bound->text)
        memcpy(string, found->bound->text, found->bound->length);
}
