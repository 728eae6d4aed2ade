/* Putting a program together, linking it and using it. */
#include <stdio.h>
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/program/executable.h"
#include "gl/program/object.h"
#include "gl/program/uniform.h"

/* The number of shaders if it is not attached. */
static size_t attachment_index(const struct gl_program *program, const struct gl_shader *shader)
{
    size_t index = 0;
    while (index < program->shaders.count &&
           ARRAY_AT(&program->shaders, struct gl_shader *, index) != shader)
        index++;
    return index;
}

void gl_attach_shader(struct gl_context *ctx, GLuint program_name, GLuint shader_name)
{
    struct gl_program *program = gl_program_find(ctx, program_name);
    struct gl_shader *shader = program ? gl_shader_find(ctx, shader_name) : NULL;
    if (!shader)
        return;
    if (attachment_index(program, shader) < program->shaders.count)
        gl_error(ctx, GL_INVALID_OPERATION, "shader %u is already attached", shader_name);
    else if (!array_append(&program->shaders, sizeof(struct gl_shader *), &shader, 1))
        gl_out_of_memory(ctx);
    else
        shader->object.users++;
}

void gl_detach_shader(struct gl_context *ctx, GLuint program_name, GLuint shader_name)
{
    struct gl_program *program = gl_program_find(ctx, program_name);
    struct gl_shader *shader = program ? gl_shader_find(ctx, shader_name) : NULL;
    if (!shader)
        return;
    const size_t index = attachment_index(program, shader);
    if (index == program->shaders.count) {
        gl_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached", shader_name);
        return;
    }
    array_remove(&program->shaders, sizeof(struct gl_shader *), index, 1);
    gl_glsl_object_drop_user(ctx, &shader->object);
}

static bool set_binding(struct gl_program *program, const char *name, unsigned location)
{
    ARRAY_FOR_EACH (struct glsl_binding, binding, &program->bindings) {
        if (!strcmp(binding->name, name)) {
            binding->location = location;
            return true;
        }
    }
    const struct glsl_binding binding = {strdup(name), location};
    if (binding.name && array_append(&program->bindings, sizeof binding, &binding, 1))
        return true;
    free(binding.name);
    return false;
}

void gl_bind_attrib_location(struct gl_context *ctx, GLuint program_name, GLuint index,
                             const GLchar *name)
{
    struct gl_program *program = gl_program_find(ctx, program_name);
    if (!program || !name)
        return;
    if (index >= MAX_GENERIC_ATTRIBUTES)
        gl_error(ctx, GL_INVALID_VALUE, "there is no attribute %u", index);
    else if (!strncmp(name, "gl_", 3))
        gl_error(ctx, GL_INVALID_OPERATION, "a built-in attribute cannot be bound");
    else if (!set_binding(program, name, index))
        gl_out_of_memory(ctx);
}

/* Clip distances, back colours or a shape's description, and a stipple's place. */
enum { MOST_OWN_VARYINGS = 5 };

unsigned gl_max_varying_floats(const struct gl_context *ctx)
{
    const unsigned floats = 4 * (gpu_caps(ctx->device)->max_varyings - MOST_OWN_VARYINGS);
    return floats < GLSL_MAX_VARYING_FLOATS ? floats : GLSL_MAX_VARYING_FLOATS;
}

/* Section 2.15.3 lets a program past the stated limit link. One that does is drawn whenever
 * Vellum's own varyings fit beside its own, as they do for plain triangles. */
static void check_varyings(const struct gl_context *ctx, struct glsl_program *linked)
{
    const uint64_t passed =
        linked->stages[GLSL_VERTEX].varyings & linked->stages[GLSL_FRAGMENT].varyings;
    const unsigned most = gpu_caps(ctx->device)->max_varyings;
    if ((unsigned)__builtin_popcountll(passed) <= most)
        return;
    linked->linked = false;
    snprintf(linked->log, sizeof linked->log,
             "error: the varyings, built-in ones included, have more than %u components\n",
             4 * most);
}

static struct glsl_program *link_shaders(struct gl_context *ctx, const struct gl_program *program)
{
    const struct glsl_shader **shaders =
        calloc(program->shaders.count + 1, sizeof(struct glsl_shader *));
    if (!shaders)
        return NULL;
    for (size_t i = 0; i < program->shaders.count; i++)
        shaders[i] = ARRAY_AT(&program->shaders, struct gl_shader *, i)->compiled;

    struct glsl_program *linked = glsl_link(&(struct glsl_link_input){
        .shaders = shaders,
        .shader_count = program->shaders.count,
        .bindings = program->bindings.items,
        .binding_count = program->bindings.count,
        .max_block_vectors = gl_max_uniform_vectors(ctx),
    });
    free(shaders);
    if (linked && linked->linked)
        check_varyings(ctx, linked);
    return linked;
}

/* Section 2.15.2: a program in use changes at once. */
static void install(struct gl_context *ctx, struct gl_program *program,
                    struct gl_executable *executable)
{
    if (program->object.users > 1) { /* the link itself is one */
        ctx->dirty |= DIRTY_PROGRAM;
        ctx->shared->version++;
    }
    gl_executable_unref(program->executable);
    program->executable = executable;
    program->linked = true;
}

static void link_program(struct gl_context *ctx, struct gl_program *program)
{
    struct glsl_program *linked = link_shaders(ctx, program);
    if (!linked) {
        gl_out_of_memory(ctx);
        return;
    }
    memcpy(program->log, linked->log, sizeof program->log);
    if (!linked->linked) {
        program->linked = program->valid = false;
        glsl_program_destroy(linked);
        return;
    }

    /* Translating takes tens of milliseconds, and other contexts go on meanwhile. */
    gpu_unlock(ctx->device);
    struct gl_executable *executable = gl_executable_create(ctx->device, linked);
    gpu_lock(ctx->device);
    program->linked = program->valid = false;
    if (executable) {
        install(ctx, program, executable);
    } else {
        snprintf(program->log, sizeof program->log,
                 "error: out of memory, or the compiler module failed\n");
        gl_out_of_memory(ctx);
    }
}

void gl_link_program(struct gl_context *ctx, GLuint name)
{
    struct gl_program *program = gl_program_find(ctx, name);
    if (!program)
        return;
    program->object.users++;
    link_program(ctx, program);
    gl_glsl_object_drop_user(ctx, &program->object);
}

void gl_use_program(struct gl_context *ctx, GLuint name)
{
    struct gl_program *program = name ? gl_program_find_linked(ctx, name) : NULL;
    if ((name && !program) || program == ctx->program.current)
        return;
    if (program)
        program->object.users++;
    if (ctx->program.current)
        gl_glsl_object_drop_user(ctx, &ctx->program.current->object);
    ctx->program.current = program;
    ctx->dirty |= DIRTY_PROGRAM;
}

void gl_validate_program(struct gl_context *ctx, GLuint name)
{
    struct gl_program *program = gl_program_find(ctx, name);
    if (!program || !program->linked)
        return;
    const int unit = gl_executable_contested_unit(program->executable);
    program->valid = unit < 0;
    program->log[0] = '\0';
    if (!program->valid)
        snprintf(program->log, sizeof program->log,
                 "error: samplers of two types use texture unit %d\n", unit);
}
