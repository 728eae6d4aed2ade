/* Naming, binding and loading ARB programs. */
#include "gl/arb/object.h"

#include <stdlib.h>

#include "vk/shader.h"

_Static_assert((int)ARB_PROGRAM_MATRICES == MAX_PROGRAM_MATRICES, "the parser's limit is ours");

static struct gl_arb_object *create(struct gl_context *ctx, enum arb_kind kind, GLuint name)
{
    struct gl_arb_object *object = malloc(sizeof(*object));
    if (object)
        *object = (struct gl_arb_object){1, name, ctx->device, .program.kind = kind};
    return object;
}

static void unload(struct gl_arb_object *object)
{
    gpu_shader_unref(object->shader);
    gpu_shader_unref(object->kernel);
    object->shader = object->kernel = NULL;
    arb_program_finish(&object->program);
    free(object->text);
}

static void release(struct gl_context *ctx, void *pointer)
{
    (void)ctx;
    struct gl_arb_object *object = pointer;
    if (!object || --object->references > 0)
        return;
    unload(object);
    array_finish(&object->locals);
    free(object);
}

static void bind(struct gl_context *ctx, struct gl_arb_target *target, struct gl_arb_object *object)
{
    if (target->bound == object)
        return;
    object->references++;
    release(ctx, target->bound);
    target->bound = object;
    ctx->dirty |= DIRTY_PROGRAM;
}

bool gl_arb_init(struct gl_context *ctx)
{
    ctx->shared->arb_programs.release = release;
    ctx->arb.error_position = -1;
    for (enum arb_kind kind = 0; kind < ARB_KIND_COUNT; kind++) {
        struct gl_arb_target *target = &ctx->arb.targets[kind];
        target->unnamed = create(ctx, kind, 0);
        if (!target->unnamed)
            return false;
        bind(ctx, target, target->unnamed);
    }
    return true;
}

void gl_arb_finish(struct gl_context *ctx)
{
    for (enum arb_kind kind = 0; kind < ARB_KIND_COUNT; kind++) {
        struct gl_arb_target *target = &ctx->arb.targets[kind];
        release(ctx, target->bound);
        release(ctx, target->unnamed);
        array_finish(&target->uniforms);
    }
}

struct gl_arb_target *gl_arb_find_target(struct gl_context *ctx, GLenum target)
{
    if (target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB)
        return &ctx->arb.targets[target == GL_VERTEX_PROGRAM_ARB ? ARB_VERTEX : ARB_FRAGMENT];
    gl_bad_enum(ctx, "target", target);
    return NULL;
}

void gl_gen_programs_arb(struct gl_context *ctx, GLsizei n, GLuint *programs)
{
    gl_names_generate(ctx, &ctx->shared->arb_programs, n, programs);
}

GLboolean gl_is_program_arb(struct gl_context *ctx, GLuint program)
{
    return gl_names_lookup(&ctx->shared->arb_programs, program) != NULL;
}

void gl_delete_programs_arb(struct gl_context *ctx, GLsizei n, const GLuint *programs)
{
    if (!gl_not_negative(ctx, "n", n) || !programs)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_arb_object *object = gl_names_remove(&ctx->shared->arb_programs, programs[i]);
        if (!object)
            continue;
        struct gl_arb_target *target = &ctx->arb.targets[object->program.kind];
        if (target->bound == object)
            bind(ctx, target, target->unnamed);
        release(ctx, object);
    }
}

static struct gl_arb_object *find_or_create(struct gl_context *ctx, enum arb_kind kind, GLuint name)
{
    struct gl_arb_object *object = gl_names_lookup(&ctx->shared->arb_programs, name);
    if (object)
        return object;
    object = create(ctx, kind, name);
    if (object && gl_names_insert(&ctx->shared->arb_programs, name, object))
        return object;
    release(ctx, object);
    return NULL;
}

void gl_bind_program_arb(struct gl_context *ctx, GLenum target, GLuint program)
{
    struct gl_arb_target *found = gl_arb_find_target(ctx, target);
    if (!found)
        return;
    enum arb_kind kind = found->unnamed->program.kind;
    struct gl_arb_object *object = program ? find_or_create(ctx, kind, program) : found->unnamed;
    if (!object)
        gl_out_of_memory(ctx);
    else if (object->program.kind != kind)
        gl_error(ctx, GL_INVALID_OPERATION, "program %u has the other target", program);
    else
        bind(ctx, found, object);
}

/* The object keeps its old program unless the new one loads. */
static enum arb_status load(struct gl_arb_object *object, const char *string, GLsizei length,
                            struct arb_error *error)
{
    struct arb_program program;
    enum arb_status status =
        arb_program_parse(&program, object->program.kind, string, length, error);
    if (status != ARB_OK)
        return status;
    char *text = malloc(length);
    if (!text) {
        arb_program_finish(&program);
        return ARB_OUT_OF_MEMORY;
    }
    unload(object);
    object->text = memcpy(text, string, length);
    object->length = length;
    object->program = program;
    return ARB_OK;
}

void gl_program_string_arb(struct gl_context *ctx, GLenum target, GLenum format, GLsizei len,
                           const void *string)
{
    struct gl_arb_target *found = gl_arb_find_target(ctx, target);
    if (!found)
        return;
    if (format != GL_PROGRAM_FORMAT_ASCII_ARB) {
        gl_bad_enum(ctx, "format", format);
        return;
    }
    if (len < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "the length is negative");
        return;
    }

    struct arb_error error = {0};
    enum arb_status status = load(found->bound, string ? string : "", string ? len : 0, &error);
    if (status == ARB_OUT_OF_MEMORY) {
        gl_out_of_memory(ctx);
        return;
    }
    ctx->arb.error_position = status == ARB_OK ? -1 : (GLint)error.position;
    strcpy(ctx->arb.error_string, error.message);
    if (status == ARB_INVALID) {
        gl_error(ctx, GL_INVALID_OPERATION, "%s", error.message);
        return;
    }
    ctx->dirty |= DIRTY_PROGRAM;
    ctx->shared->version++;
}
