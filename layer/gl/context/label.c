/* KHR_debug's labels, which are kept beside the objects' names. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/context/debug.h"
#include "gl/query/sync.h"

static struct gl_names *find_table(struct gl_context *ctx, GLenum identifier)
{
    switch (identifier) {
    case GL_BUFFER:
        return &ctx->shared->buffers;
    case GL_SHADER:
    case GL_PROGRAM:
        return &ctx->shared->programs;
    case GL_VERTEX_ARRAY:
        return &ctx->arrays.names;
    case GL_QUERY:
        return &ctx->queries.names;
    case GL_TEXTURE:
        return &ctx->shared->textures;
    case GL_RENDERBUFFER:
        return &ctx->shared->renderbuffers;
    case GL_FRAMEBUFFER:
        return &ctx->shared->framebuffers;
    case GL_DISPLAY_LIST:
        return &ctx->shared->lists;
    default:
        gl_bad_enum(ctx, "identifier", identifier);
        return NULL;
    }
}

static struct gl_name *find_object(struct gl_context *ctx, GLenum identifier, GLuint name)
{
    const struct gl_names *table = find_table(ctx, identifier);
    if (!table)
        return NULL;
    struct gl_name *entry = gl_names_find(table, name);
    if (entry && (identifier != GL_SHADER || gl_is_shader(ctx, name)) &&
        (identifier != GL_PROGRAM || gl_is_program(ctx, name)))
        return entry;
    gl_error(ctx, GL_INVALID_VALUE, "%u names no object of that kind", name);
    return NULL;
}

static void set_label(struct gl_context *ctx, struct gl_name *entry, GLsizei length,
                      const GLchar *label)
{
    if (!entry)
        return;
    char *copy = label ? gl_debug_copy_text(ctx, label, length, MAX_LABEL_LENGTH) : NULL;
    if (label && !copy)
        return;
    free(entry->label);
    entry->label = copy;
}

static void get_label(struct gl_context *ctx, const struct gl_name *entry, GLsizei size,
                      GLsizei *length, GLchar *label)
{
    if (!entry || !gl_not_negative(ctx, "bufSize", size))
        return;
    const char *text = entry->label ? entry->label : "";
    if (label && size > 0)
        gl_put_string(text, size, length, label);
    else if (length)
        *length = (GLsizei)strlen(text);
}

void gl_object_label(struct gl_context *ctx, GLenum identifier, GLuint name, GLsizei length,
                     const GLchar *label)
{
    set_label(ctx, find_object(ctx, identifier, name), length, label);
}

void gl_get_object_label(struct gl_context *ctx, GLenum identifier, GLuint name, GLsizei size,
                         GLsizei *length, GLchar *label)
{
    get_label(ctx, find_object(ctx, identifier, name), size, length, label);
}

void gl_object_ptr_label(struct gl_context *ctx, const void *ptr, GLsizei length,
                         const GLchar *label)
{
    set_label(ctx, gl_find_sync(ctx, ptr), length, label);
}

void gl_get_object_ptr_label(struct gl_context *ctx, const void *ptr, GLsizei size, GLsizei *length,
                             GLchar *label)
{
    get_label(ctx, gl_find_sync(ctx, ptr), size, length, label);
}
