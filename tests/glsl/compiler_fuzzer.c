/* Any text either fails with a message, or compiles, links and prints. A form feed ends a vertex
 * shader, and what follows the last is a fragment shader. */
#include <stdlib.h>
#include <string.h>

#include "glsl/compiler.h"

enum { MAX_SHADERS = 4, BLOCK_VECTORS = 1024 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void link_shaders(struct glsl_shader *const *shaders, size_t count)
{
    const struct glsl_binding binding = {"a", 14};
    struct glsl_program *program = glsl_link(&(struct glsl_link_input){
        .shaders = (const struct glsl_shader *const *)shaders,
        .shader_count = count,
        .bindings = &binding,
        .binding_count = 1,
        .max_block_vectors = BLOCK_VECTORS,
    });
    if (!program || (!program->linked && !program->log[0]))
        abort();
    glsl_program_destroy(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = strndup((const char *)data, size), *rest = text;
    struct glsl_shader *shaders[MAX_SHADERS];
    size_t count = 0;
    while (rest && count < MAX_SHADERS) {
        const char *source = strsep(&rest, "\f");
        struct glsl_shader *shader =
            glsl_compile(rest ? GLSL_VERTEX : GLSL_FRAGMENT, source, BLOCK_VECTORS);
        if (!shader || (!glsl_shader_compiled(shader) && !glsl_shader_log(shader)[0]))
            abort();
        shaders[count++] = shader;
        link_shaders(shaders, count);
    }
    while (count)
        glsl_shader_destroy(shaders[--count]);
    free(text);
    return 0;
}
