/* Vertex array objects, and saving the bound one for glPushClientAttrib. */
#include <stdlib.h>

#include "gl/context/context.h"

static void drop_buffers(struct gl_vertex_array *object)
{
    for (int slot = 0; slot < ATTRIBUTE_COUNT; slot++)
        gl_buffer_assign(&object->arrays[slot].buffer, NULL);
    gl_buffer_assign(&object->elements, NULL);
}

static void destroy_object(struct gl_context *ctx, void *object)
{
    (void)ctx;
    if (object)
        drop_buffers(object);
    free(object);
}

void gl_arrays_init(struct gl_context *ctx)
{
    gl_vertex_array_init(&ctx->arrays.unnamed, 0);
    ctx->arrays.bound = &ctx->arrays.unnamed;
    ctx->arrays.names.release = destroy_object;
}

void gl_arrays_finish(struct gl_context *ctx)
{
    drop_buffers(&ctx->arrays.unnamed);
    gl_names_finish(ctx, &ctx->arrays.names);
}

void gl_arrays_forget_buffer(struct gl_context *ctx, const struct gl_buffer *buffer)
{
    struct gl_vertex_array *object = ctx->arrays.bound;
    for (int slot = 0; slot < ATTRIBUTE_COUNT; slot++) {
        struct gl_array *array = &object->arrays[slot];
        if (array->buffer == buffer) {
            gl_buffer_assign(&array->buffer, NULL);
            array->pointer = NULL; /* or a draw would take the offset for an address */
        }
    }
    if (object->elements == buffer)
        gl_buffer_assign(&object->elements, NULL);
    ctx->dirty |= DIRTY_ARRAYS;
}

static void bind(struct gl_context *ctx, struct gl_vertex_array *object)
{
    gl_store(ctx, &ctx->arrays.bound, &object, sizeof(struct gl_vertex_array *), DIRTY_ARRAYS);
}

static struct gl_vertex_array *find_object(struct gl_context *ctx, GLuint name)
{
    return name ? gl_names_lookup(&ctx->arrays.names, name) : &ctx->arrays.unnamed;
}

void gl_gen_vertex_arrays(struct gl_context *ctx, GLsizei n, GLuint *arrays)
{
    gl_names_generate(ctx, &ctx->arrays.names, n, arrays);
}

GLboolean gl_is_vertex_array(struct gl_context *ctx, GLuint array)
{
    return gl_names_lookup(&ctx->arrays.names, array) != NULL;
}

void gl_bind_vertex_array(struct gl_context *ctx, GLuint name)
{
    struct gl_vertex_array *object = find_object(ctx, name);
    if (!object) {
        struct gl_name *reserved = gl_names_find(&ctx->arrays.names, name);
        if (!reserved) {
            gl_error(ctx, GL_INVALID_OPERATION, "glGenVertexArrays did not give the name %u", name);
            return;
        }
        reserved->object = object = malloc(sizeof *object);
        if (!object) {
            gl_out_of_memory(ctx);
            return;
        }
        gl_vertex_array_init(object, name);
    }
    bind(ctx, object);
}

void gl_delete_vertex_arrays(struct gl_context *ctx, GLsizei n, const GLuint *arrays)
{
    if (!gl_not_negative(ctx, "n", n) || !arrays)
        return;
    for (GLsizei i = 0; i < n; i++) {
        struct gl_vertex_array *object = gl_names_remove(&ctx->arrays.names, arrays[i]);
        if (object == ctx->arrays.bound)
            bind(ctx, &ctx->arrays.unnamed);
        destroy_object(ctx, object);
    }
}

struct saved_arrays {
    struct gl_vertex_array object;
    struct gl_buffer *array_buffer;
};

static void copy_object(struct gl_vertex_array *to, const struct gl_vertex_array *from)
{
    to->name = from->name;
    to->enabled = from->enabled;
    for (int slot = 0; slot < ATTRIBUTE_COUNT; slot++) {
        gl_buffer_assign(&to->arrays[slot].buffer, from->arrays[slot].buffer);
        to->arrays[slot] = from->arrays[slot];
    }
    gl_buffer_assign(&to->elements, from->elements);
}

static void save_arrays(struct gl_context *ctx, void *data)
{
    struct saved_arrays *saved = data;
    copy_object(&saved->object, ctx->arrays.bound);
    gl_buffer_assign(&saved->array_buffer, ctx->buffers.array);
}

static void restore_arrays(struct gl_context *ctx, const void *data)
{
    const struct saved_arrays *saved = data;
    gl_buffer_assign(&ctx->buffers.array, gl_buffer_unless_deleted(saved->array_buffer));
    struct gl_vertex_array *object = find_object(ctx, saved->object.name);
    if (!object)
        return;
    bind(ctx, object);
    copy_object(object, &saved->object);
    gl_buffer_assign(&object->elements, gl_buffer_unless_deleted(object->elements));
    for (int slot = 0; slot < ATTRIBUTE_COUNT; slot++)
        if (object->arrays[slot].buffer && object->arrays[slot].buffer->deleted)
            gl_arrays_forget_buffer(ctx, object->arrays[slot].buffer);
    ctx->dirty |= DIRTY_ARRAYS;
}

static void release_arrays(struct gl_context *ctx, void *data)
{
    (void)ctx;
    struct saved_arrays *saved = data;
    drop_buffers(&saved->object);
    gl_buffer_assign(&saved->array_buffer, NULL);
}

const struct gl_attribute_hook gl_vertex_array_hook = {
    .size = sizeof(struct saved_arrays),
    .save = save_arrays,
    .restore = restore_arrays,
    .release = release_arrays,
};
