#include "gl/program/query.h"

#include "gl/context/context.h"
#include "gl/program/executable.h"
#include "gl/program/object.h"

static const char first_element[] = "[0]";

GLuint gl_current_program_name(const struct gl_context *ctx)
{
    return ctx->program.current ? ctx->program.current->object.name : 0;
}

GLhandleARB gl_get_handle_arb(struct gl_context *ctx, GLenum pname)
{
    if (pname == GL_PROGRAM_OBJECT_ARB)
        return gl_current_program_name(ctx);
    gl_bad_enum(ctx, "pname", pname);
    return 0;
}

static const char *log_of(const struct gl_glsl_object *object)
{
    if (object->kind == GL_PROGRAM_OBJECT_ARB)
        return ((const struct gl_program *)object)->log;
    const struct glsl_shader *compiled = ((const struct gl_shader *)object)->compiled;
    return compiled ? glsl_shader_log(compiled) : "";
}

/* A program that is not linked has nothing active. */
static const struct glsl_program *reflection_of(const struct gl_program *program)
{
    static const struct glsl_program nothing;
    return program->linked ? program->executable->linked : &nothing;
}

static size_t longest_uniform_name(const struct glsl_program *linked)
{
    size_t longest = 0;
    for (unsigned i = 0; i < linked->uniform_count; i++) {
        const struct glsl_uniform *uniform = &linked->uniforms[i];
        const size_t size = strlen(uniform->name) + (uniform->is_array ? sizeof first_element : 1);
        longest = size > longest ? size : longest;
    }
    return longest;
}

static size_t longest_attribute_name(const struct glsl_program *linked)
{
    size_t longest = 0;
    for (unsigned i = 0; i < linked->attribute_count; i++) {
        const size_t size = strlen(linked->attributes[i].name) + 1;
        longest = size > longest ? size : longest;
    }
    return longest;
}

/* These three give -1 for a name that the object does not have. */
static int64_t shader_parameter(const struct gl_shader *shader, GLenum pname)
{
    switch (pname) {
    case GL_SHADER_TYPE:
        return shader->type;
    case GL_COMPILE_STATUS:
        return shader->compiled && glsl_shader_compiled(shader->compiled);
    case GL_SHADER_SOURCE_LENGTH:
        return shader->source ? (int64_t)strlen(shader->source) + 1 : 0;
    default:
        return -1;
    }
}

static int64_t program_parameter(const struct gl_program *program, GLenum pname)
{
    switch (pname) {
    case GL_LINK_STATUS:
        return program->linked;
    case GL_VALIDATE_STATUS:
        return program->valid;
    case GL_ATTACHED_SHADERS:
        return (int64_t)program->shaders.count;
    case GL_ACTIVE_UNIFORMS:
        return reflection_of(program)->uniform_count;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH:
        return (int64_t)longest_uniform_name(reflection_of(program));
    case GL_ACTIVE_ATTRIBUTES:
        return reflection_of(program)->attribute_count;
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH:
        return (int64_t)longest_attribute_name(reflection_of(program));
    default:
        return -1;
    }
}

static int64_t object_parameter(const struct gl_glsl_object *object, GLenum pname)
{
    if (pname == GL_DELETE_STATUS)
        return object->deleted;
    if (pname == GL_INFO_LOG_LENGTH)
        return *log_of(object) ? (int64_t)strlen(log_of(object)) + 1 : 0;
    if (object->kind == GL_SHADER_OBJECT_ARB)
        return shader_parameter((const struct gl_shader *)object, pname);
    return program_parameter((const struct gl_program *)object, pname);
}

static void get_parameter(struct gl_context *ctx, const void *object, GLenum pname, GLint *out)
{
    if (!object)
        return;
    const int64_t value = object_parameter(object, pname);
    if (value < 0)
        gl_bad_enum(ctx, "pname", pname);
    else
        gl_put_int((struct gl_results){out, VALUE_INT}, value);
}

void gl_get_shaderiv(struct gl_context *ctx, GLuint name, GLenum pname, GLint *out)
{
    get_parameter(ctx, gl_shader_find(ctx, name), pname, out);
}

void gl_get_programiv(struct gl_context *ctx, GLuint name, GLenum pname, GLint *out)
{
    get_parameter(ctx, gl_program_find(ctx, name), pname, out);
}

/* ARB_shader_objects has another error for a name that only the other kind of object has. */
void gl_get_object_parameter(struct gl_context *ctx, GLuint name, GLenum pname,
                             struct gl_results out)
{
    const struct gl_glsl_object *object = gl_glsl_object_find(ctx, name);
    if (!object)
        return;
    const int64_t value =
        pname == GL_OBJECT_TYPE_ARB ? object->kind : object_parameter(object, pname);
    if (value >= 0)
        gl_put_int(out, value);
    else if (pname == GL_SHADER_TYPE ||
             (pname >= GL_DELETE_STATUS && pname <= GL_ACTIVE_ATTRIBUTE_MAX_LENGTH))
        gl_error(ctx, GL_INVALID_OPERATION, "object %u has no parameter 0x%04X", name, pname);
    else
        gl_bad_enum(ctx, "pname", pname);
}

static void get_log(struct gl_context *ctx, const void *object, GLsizei size, GLsizei *length,
                    GLchar *out)
{
    if (object && gl_not_negative(ctx, "bufSize", size))
        gl_put_string(log_of(object), size, length, out);
}

void gl_get_shader_info_log(struct gl_context *ctx, GLuint name, GLsizei size, GLsizei *length,
                            GLchar *out)
{
    get_log(ctx, gl_shader_find(ctx, name), size, length, out);
}

void gl_get_program_info_log(struct gl_context *ctx, GLuint name, GLsizei size, GLsizei *length,
                             GLchar *out)
{
    get_log(ctx, gl_program_find(ctx, name), size, length, out);
}

void gl_get_info_log_arb(struct gl_context *ctx, GLhandleARB name, GLsizei size, GLsizei *length,
                         GLcharARB *out)
{
    get_log(ctx, gl_glsl_object_find(ctx, name), size, length, out);
}

void gl_get_shader_source(struct gl_context *ctx, GLuint name, GLsizei size, GLsizei *length,
                          GLchar *out)
{
    const struct gl_shader *shader = gl_shader_find(ctx, name);
    if (shader && gl_not_negative(ctx, "bufSize", size))
        gl_put_string(shader->source ? shader->source : "", size, length, out);
}

void gl_get_attached_shaders(struct gl_context *ctx, GLuint name, GLsizei room, GLsizei *count,
                             GLuint *out)
{
    const struct gl_program *program = gl_program_find(ctx, name);
    if (!program || !gl_not_negative(ctx, "maxCount", room))
        return;
    GLsizei written = 0;
    for (; out && written < room && (size_t)written < program->shaders.count; written++)
        out[written] = ARRAY_AT(&program->shaders, struct gl_shader *, written)->object.name;
    if (count)
        *count = written;
}

static bool is_active_index(struct gl_context *ctx, GLuint index, unsigned count, GLsizei room)
{
    if (index >= count)
        gl_error(ctx, GL_INVALID_VALUE, "the index %u is not below %u", index, count);
    return index < count && gl_not_negative(ctx, "bufSize", room);
}

static void put_size_and_type(GLint *size_out, GLenum *type_out, unsigned size, GLenum type)
{
    if (size_out)
        *size_out = (GLint)size;
    if (type_out)
        *type_out = type;
}

void gl_get_active_uniform(struct gl_context *ctx, GLuint program_name, GLuint index, GLsizei room,
                           GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct gl_program *program = gl_program_find(ctx, program_name);
    if (!program || !is_active_index(ctx, index, reflection_of(program)->uniform_count, room))
        return;
    const struct glsl_uniform *uniform = &reflection_of(program)->uniforms[index];
    GLsizei stem = 0, suffix = 0;
    gl_put_string(uniform->name, room, &stem, name);
    if (uniform->is_array && name)
        gl_put_string(first_element, room - stem, &suffix, name + stem);
    if (length)
        *length = stem + suffix;
    put_size_and_type(size, type, uniform->length, uniform->type);
}

void gl_get_active_attrib(struct gl_context *ctx, GLuint program_name, GLuint index, GLsizei room,
                          GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const struct gl_program *program = gl_program_find(ctx, program_name);
    if (!program || !is_active_index(ctx, index, reflection_of(program)->attribute_count, room))
        return;
    const struct glsl_attribute *attribute = &reflection_of(program)->attributes[index];
    gl_put_string(attribute->name, room, length, name);
    put_size_and_type(size, type, 1, attribute->type);
}

GLint gl_get_attrib_location(struct gl_context *ctx, GLuint program_name, const GLchar *name)
{
    const struct gl_program *program = gl_program_find_linked(ctx, program_name);
    if (!program || !name)
        return -1;
    const struct glsl_program *linked = reflection_of(program);
    for (unsigned i = 0; i < linked->attribute_count; i++) {
        if (!strcmp(linked->attributes[i].name, name))
            return linked->attributes[i].location;
    }
    return -1;
}
