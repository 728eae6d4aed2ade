#include "glsl/parse/scope.h"

#include "base/array.h"
#include "glsl/tree/builtin_variable.h"

/* Section 3.6, but for the types. */
static const char keywords[] =
    "attribute const uniform varying break continue do for while if else in out inout true false "
    "discard return struct asm class union enum typedef template this packed goto switch default "
    "inline noinline volatile public static extern external interface long short double half "
    "fixed unsigned input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 "
    "sampler3DRect sizeof cast namespace using ";
static const char keywords_of_120[] = "centroid invariant lowp mediump highp precision ";

static void reserve(struct parser *p, const char *words)
{
    for (const char *end; (end = strchr(words, ' ')); words = end + 1)
        name_intern(p->session, &p->names, words, (size_t)(end - words))->reserved = true;
}

static struct symbol *new_symbol(struct parser *p, struct name *name, unsigned level)
{
    struct symbol *symbol = session_scratch(p->session, sizeof *symbol);
    symbol->name = name;
    symbol->level = level;
    symbol->hidden = name->meaning;
    return name->meaning = symbol;
}

/* Names such as mat2x3 are new in 1.20, so an older shader may give them another meaning. */
static void declare_basic_type(struct parser *p, const char *text, const struct type *type)
{
    struct name *name = name_of(p->session, &p->names, text);
    new_symbol(p, name, LEVEL_BUILT_IN)->type = type;
    name->reserved = p->version >= 120 || !strchr(text, 'x');
}

void scope_begin(struct parser *p)
{
    reserve(p, keywords);
    if (p->version >= 120)
        reserve(p, keywords_of_120);
    for (size_t i = 0; i < COUNT_OF(basic_types); i++)
        declare_basic_type(p, basic_types[i].name, &basic_types[i]);
    declare_basic_type(p, "mat2x2", BASIC(TYPE_MAT2));
    declare_basic_type(p, "mat3x3", BASIC(TYPE_MAT3));
    declare_basic_type(p, "mat4x4", BASIC(TYPE_MAT4));
    p->level = LEVEL_GLOBAL;
}

void scope_push(struct parser *p)
{
    p->level++;
}

void scope_pop(struct parser *p)
{
    for (; p->newest && p->newest->level == p->level; p->newest = p->newest->older)
        p->newest->name->meaning = p->newest->hidden;
    p->level--;
}

struct variable *scope_new_variable(struct parser *p, const char *name, const struct type *type)
{
    struct variable *variable = session_keep(p->session, sizeof *variable);
    variable->name = session_keep_string(p->session, name);
    variable->type = type;
    variable->id = p->shader->variable_count++;
    return variable;
}

static struct variable *declare_builtin(struct parser *p, struct name *name, enum storage storage,
                                        const struct type *type)
{
    struct variable *variable = scope_new_variable(p, name->text, type);
    variable->storage = storage;
    variable->global = variable->read_only = true;
    list_add(p->session, &p->shader->globals, variable);
    return new_symbol(p, name, LEVEL_BUILT_IN)->variable = variable;
}

static void declare_builtin_variable(struct parser *p, struct name *name,
                                     const struct builtin_variable *builtin)
{
    const struct type *type = BASIC(builtin->type);
    /* Section 7.6: gl_TexCoord has no size until the shader gives it one. */
    if (builtin->length)
        type = type_array(p->session, NULL, type,
                          builtin->storage == STORAGE_VARYING ? 0 : builtin->length);

    struct variable *variable = declare_builtin(p, name, builtin->storage, type);
    variable->builtin = builtin;
    variable->read_only = builtin->storage == STORAGE_ATTRIBUTE || builtin->source ||
                          (builtin->storage == STORAGE_VARYING && builtin->stage == GLSL_FRAGMENT);
}

static void declare_builtin_uniform(struct parser *p, struct name *name,
                                    const struct builtin_uniform *builtin)
{
    const struct type *type = BASIC(builtin->type);
    if (builtin->structure)
        type = scope_find(p, name_of(p->session, &p->names, builtin->structure->name))->type;
    if (builtin->length)
        type = type_array(p->session, NULL, type, builtin->length);
    declare_builtin(p, name, STORAGE_UNIFORM, type)->builtin_uniform = builtin;
}

static void declare_builtin_struct(struct parser *p, struct name *name,
                                   const struct state_struct *builtin)
{
    struct type *type = type_struct(p->session, name->text);
    for (size_t i = 0; i < COUNT_OF(builtin->members) && builtin->members[i].name; i++)
        type_add_field(p->session, NULL, type, builtin->members[i].name,
                       BASIC(builtin->members[i].type));
    new_symbol(p, name, LEVEL_BUILT_IN)->type = type;
}

static void declare_if_built_in(struct parser *p, struct name *name)
{
    const struct builtin_variable *variable = builtin_variable_find(p->shader->stage, name->text);
    const struct builtin_uniform *uniform = builtin_uniform_find(name->text);
    const struct state_struct *structure = builtin_struct_find(name->text);
    union glsl_scalar constant;
    if (variable) {
        declare_builtin_variable(p, name, variable);
    } else if (uniform) {
        declare_builtin_uniform(p, name, uniform);
    } else if (structure) {
        declare_builtin_struct(p, name, structure);
    } else if (builtin_constant_find(name->text, p->max_block_vectors, &constant.i)) {
        declare_builtin(p, name, STORAGE_CONST, BASIC(TYPE_INT))->value =
            memcpy(session_keep(p->session, sizeof constant), &constant, sizeof constant);
    }
}

static bool has_builtin_prefix(const struct name *name)
{
    return !strncmp(name->text, "gl_", 3);
}

struct symbol *scope_find(struct parser *p, struct name *name)
{
    if (!name->meaning && has_builtin_prefix(name))
        declare_if_built_in(p, name);
    return name->meaning;
}

static bool is_function(const struct symbol *symbol)
{
    return !symbol->variable && !symbol->type;
}

/* In 1.10, functions and variables do not hide one another. */
static bool share_names(const struct parser *p)
{
    return p->version >= 120;
}

struct symbol *scope_find_callee(struct parser *p, struct name *name)
{
    struct symbol *symbol = scope_find(p, name);
    while (symbol && symbol->variable && !share_names(p))
        symbol = symbol->hidden;
    return symbol;
}

struct variable *scope_find_variable(struct parser *p, struct name *name)
{
    struct symbol *symbol = scope_find(p, name);
    while (symbol && is_function(symbol) && !share_names(p))
        symbol = symbol->hidden;
    return symbol ? symbol->variable : NULL;
}

const struct type *scope_find_type(struct parser *p, const struct token *token)
{
    const struct symbol *symbol = token->kind == TOKEN_WORD ? scope_find(p, token->name) : NULL;
    return symbol ? symbol->type : NULL;
}

static void add_symbol(struct parser *p, struct name *name, struct symbol meaning)
{
    if (has_builtin_prefix(name))
        PARSE_FAIL(p, "'%s' starts with gl_, which is reserved", name->text);
    for (struct symbol *old = name->meaning; old && old->level == p->level; old = old->hidden) {
        if (is_function(old) && is_function(&meaning))
            return;
        if (share_names(p) || old->type || meaning.type || (old->variable && meaning.variable))
            PARSE_FAIL(p, "'%s' is already declared", name->text);
    }

    struct symbol *symbol = new_symbol(p, name, p->level);
    symbol->variable = meaning.variable;
    symbol->type = meaning.type;
    symbol->older = p->newest;
    p->newest = symbol;
}

void scope_add_variable(struct parser *p, struct name *name, struct variable *variable)
{
    add_symbol(p, name, (struct symbol){.variable = variable});
}

void scope_add_type(struct parser *p, struct name *name, const struct type *type)
{
    add_symbol(p, name, (struct symbol){.type = type});
}

void scope_add_function(struct parser *p, struct name *name)
{
    add_symbol(p, name, (struct symbol){0});
}
