#include <stdlib.h>

#include "glsl/parse/grammar.h"
#include "glsl/parse/scope.h"
#include "glsl/preprocess/preprocessor.h"

struct compilation {
    struct parser parser;
    const char *source;
};

static bool writes_builtin(struct parser *p, const char *text)
{
    const struct symbol *symbol = name_of(p->session, &p->names, text)->meaning;
    return symbol && symbol->variable->written;
}

static void compile(void *data)
{
    struct compilation *compilation = data;
    struct parser *p = &compilation->parser;
    const struct preprocessed text = glsl_preprocess(p->session, &p->names, compilation->source);
    p->token = p->first = text.tokens;
    p->version = text.version;
    p->states_110 = text.states_version && text.version == 110;

    struct function *setup = session_keep(p->session, sizeof *setup);
    *setup = (struct function){.name = "", .result = BASIC(TYPE_VOID), .defined = true};
    list_add(p->session, &p->shader->functions, setup);
    p->function = p->shader->setup = setup;

    scope_begin(p);
    while (p->token->kind != TOKEN_END) {
        if (!parser_accept(p, "#pragma") && !parser_accept(p, ";"))
            grammar_declaration(p, &setup->body);
    }
    LIST_FOR_EACH (struct variable, global, &p->shader->globals)
        global->invariant |=
            text.all_invariant && global->storage == STORAGE_VARYING && !global->read_only;
    if (writes_builtin(p, "gl_FragColor") && writes_builtin(p, "gl_FragData"))
        PARSE_FAIL(p, "a shader cannot write both gl_FragColor and gl_FragData");
}

struct glsl_shader *glsl_compile(enum glsl_stage stage, const char *source,
                                 unsigned max_block_vectors)
{
    struct glsl_shader *shader = calloc(1, sizeof *shader);
    if (!shader)
        return NULL;
    shader->stage = stage;

    struct session session = {.log = shader->log};
    struct compilation compilation = {
        {.session = &session, .shader = shader, .max_block_vectors = max_block_vectors}, source};
    shader->compiled = session_run(&session, compile, &compilation);
    shader->memory = session.kept;
    if (!session.out_of_memory)
        return shader;
    glsl_shader_destroy(shader);
    return NULL;
}

void glsl_shader_destroy(struct glsl_shader *shader)
{
    if (shader)
        arena_destroy(shader->memory);
    free(shader);
}

bool glsl_shader_compiled(const struct glsl_shader *shader)
{
    return shader->compiled;
}

const char *glsl_shader_log(const struct glsl_shader *shader)
{
    return shader->log;
}
