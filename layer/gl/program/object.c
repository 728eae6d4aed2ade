#include "gl/program/object.h"

#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/program/executable.h"

/* Leaves a program's shaders alone: when the last context goes, they may have gone first. */
static void free_object(struct gl_context *ctx, void *object)
{
    (void)ctx;
    if (((struct gl_glsl_object *)object)->kind == GL_SHADER_OBJECT_ARB) {
        struct gl_shader *shader = object;
        free(shader->source);
        glsl_shader_destroy(shader->compiled);
    } else {
        struct gl_program *program = object;
        ARRAY_FOR_EACH (struct glsl_binding, binding, &program->bindings)
            free(binding->name);
        array_finish(&program->bindings);
        array_finish(&program->shaders);
        gl_executable_unref(program->executable);
    }
    free(object);
}

static void destroy_if_unwanted(struct gl_context *ctx, struct gl_glsl_object *object)
{
    if (!object->deleted || object->users)
        return;
    if (object->kind == GL_PROGRAM_OBJECT_ARB) {
        ARRAY_FOR_EACH (struct gl_shader *, shader, &((struct gl_program *)object)->shaders)
            gl_glsl_object_drop_user(ctx, &(*shader)->object);
    }
    free_object(ctx, gl_names_remove(&ctx->shared->programs, object->name));
}

void gl_glsl_object_drop_user(struct gl_context *ctx, struct gl_glsl_object *object)
{
    object->users--;
    destroy_if_unwanted(ctx, object);
}

bool gl_program_init(struct gl_context *ctx)
{
    ctx->shared->programs.release = free_object;
    return true;
}

void gl_program_finish(struct gl_context *ctx)
{
    if (ctx->program.current)
        gl_glsl_object_drop_user(ctx, &ctx->program.current->object);
    gl_executable_unref(ctx->program.resolved);
}

struct gl_glsl_object *gl_glsl_object_find(struct gl_context *ctx, GLuint name)
{
    struct gl_glsl_object *object = gl_names_lookup(&ctx->shared->programs, name);
    if (!object)
        gl_error(ctx, GL_INVALID_VALUE, "%u is neither a shader nor a program", name);
    return object;
}

static void *find_of_kind(struct gl_context *ctx, GLuint name, GLenum kind)
{
    struct gl_glsl_object *object = gl_glsl_object_find(ctx, name);
    if (!object || object->kind == kind)
        return object;
    gl_error(ctx, GL_INVALID_OPERATION, "%u is not a %s", name,
             kind == GL_SHADER_OBJECT_ARB ? "shader" : "program");
    return NULL;
}

struct gl_shader *gl_shader_find(struct gl_context *ctx, GLuint name)
{
    return find_of_kind(ctx, name, GL_SHADER_OBJECT_ARB);
}

struct gl_program *gl_program_find(struct gl_context *ctx, GLuint name)
{
    return find_of_kind(ctx, name, GL_PROGRAM_OBJECT_ARB);
}

struct gl_program *gl_program_find_linked(struct gl_context *ctx, GLuint name)
{
    struct gl_program *program = gl_program_find(ctx, name);
    if (!program || program->linked)
        return program;
    gl_error(ctx, GL_INVALID_OPERATION, "program %u has not been linked successfully", name);
    return NULL;
}

static void *create_object(struct gl_context *ctx, GLenum kind, size_t size)
{
    struct gl_names *names = &ctx->shared->programs;
    struct gl_glsl_object *object = calloc(1, size);
    const GLuint name = object ? gl_names_reserve(names, 1) : 0;
    if (!name) {
        free(object);
        gl_out_of_memory(ctx);
        return NULL;
    }
    object->kind = kind;
    object->name = name;
    return gl_names_find(names, name)->object = object;
}

GLuint gl_create_shader(struct gl_context *ctx, GLenum type)
{
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER) {
        gl_bad_enum(ctx, "type", type);
        return 0;
    }
    struct gl_shader *shader = create_object(ctx, GL_SHADER_OBJECT_ARB, sizeof *shader);
    if (!shader)
        return 0;
    shader->type = type;
    return shader->object.name;
}

GLuint gl_create_program(struct gl_context *ctx)
{
    struct gl_program *program = create_object(ctx, GL_PROGRAM_OBJECT_ARB, sizeof *program);
    return program ? program->object.name : 0;
}

static void delete_object(struct gl_context *ctx, struct gl_glsl_object *object)
{
    if (!object)
        return;
    object->deleted = true;
    destroy_if_unwanted(ctx, object);
}

void gl_delete_shader(struct gl_context *ctx, GLuint name)
{
    delete_object(ctx, name ? find_of_kind(ctx, name, GL_SHADER_OBJECT_ARB) : NULL);
}

void gl_delete_program(struct gl_context *ctx, GLuint name)
{
    delete_object(ctx, name ? find_of_kind(ctx, name, GL_PROGRAM_OBJECT_ARB) : NULL);
}

void gl_delete_object_arb(struct gl_context *ctx, GLhandleARB name)
{
    delete_object(ctx, name ? gl_glsl_object_find(ctx, name) : NULL);
}

static bool is_of_kind(const struct gl_context *ctx, GLuint name, GLenum kind)
{
    const struct gl_glsl_object *object = gl_names_lookup(&ctx->shared->programs, name);
    return object && object->kind == kind;
}

GLboolean gl_is_shader(struct gl_context *ctx, GLuint name)
{
    return is_of_kind(ctx, name, GL_SHADER_OBJECT_ARB);
}

GLboolean gl_is_program(struct gl_context *ctx, GLuint name)
{
    return is_of_kind(ctx, name, GL_PROGRAM_OBJECT_ARB);
}
