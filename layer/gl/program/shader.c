/* A shader's source, and compiling it. */
#include <stdlib.h>

#include "gl/context/context.h"
#include "gl/program/object.h"
#include "gl/program/uniform.h"

/* Programs often count the terminator in a length, so a piece ends at the first one in any case. */
static size_t piece_length(const GLchar *const *strings, const GLint *lengths, GLsizei i)
{
    return lengths && lengths[i] >= 0 ? strnlen(strings[i], (size_t)lengths[i])
                                      : strlen(strings[i]);
}

void gl_shader_source(struct gl_context *ctx, GLuint name, GLsizei count,
                      const GLchar *const *strings, const GLint *lengths)
{
    struct gl_shader *shader = gl_shader_find(ctx, name);
    if (!shader || !gl_not_negative(ctx, "count", count))
        return;
    size_t size = 1;
    for (GLsizei i = 0; i < count; i++) {
        if (!strings || !strings[i]) {
            gl_error(ctx, strings ? GL_INVALID_OPERATION : GL_INVALID_VALUE, "string %d is NULL",
                     i);
            return;
        }
        size += piece_length(strings, lengths, i);
    }

    /* GL_SHADER_SOURCE_LENGTH is a GLint. */
    char *source = size <= INT32_MAX ? malloc(size) : NULL, *end = source;
    if (!source) {
        gl_out_of_memory(ctx);
        return;
    }
    for (GLsizei i = 0; i < count; i++)
        end = mempcpy(end, strings[i], piece_length(strings, lengths, i));
    *end = '\0';
    free(shader->source);
    shader->source = source;
}

void gl_compile_shader(struct gl_context *ctx, GLuint name)
{
    struct gl_shader *shader = gl_shader_find(ctx, name);
    if (!shader || !shader->source)
        return;
    char *source = strdup(shader->source);
    if (!source) {
        gl_out_of_memory(ctx);
        return;
    }
    /* Other contexts go on meanwhile, and may delete the shader or change its source. */
    shader->object.users++;
    gpu_unlock(ctx->device);
    struct glsl_shader *compiled =
        glsl_compile(shader->type == GL_VERTEX_SHADER ? GLSL_VERTEX : GLSL_FRAGMENT, source,
                     gl_max_uniform_vectors(ctx));
    free(source);
    gpu_lock(ctx->device);
    if (compiled) {
        glsl_shader_destroy(shader->compiled);
        shader->compiled = compiled;
    } else {
        gl_out_of_memory(ctx);
    }
    gl_glsl_object_drop_user(ctx, &shader->object);
}
