/* Shaders and programs, which share one space of names (section 2.15). */
#ifndef VELLUM_GL_PROGRAM_OBJECT_H
#define VELLUM_GL_PROGRAM_OBJECT_H

#include "base/array.h"
#include "gl/api_types.h"
#include "glsl/compiler.h"

struct gl_glsl_object {
    GLenum kind; /* GL_SHADER_OBJECT_ARB or GL_PROGRAM_OBJECT_ARB */
    GLuint name;
    bool deleted;
    /* Programs that a shader is attached to, or contexts that use a program, and any command
     * that is compiling it without the lock. While there are any, a deleted object keeps its name.
     */
    unsigned users;
};

struct gl_shader {
    struct gl_glsl_object object;
    GLenum type;
    char *source;                 /* or NULL */
    struct glsl_shader *compiled; /* the last attempt, or NULL */
};

struct gl_program {
    struct gl_glsl_object object;
    struct array shaders;  /* of struct gl_shader * */
    struct array bindings; /* of struct glsl_binding, for the next link */
    bool linked, valid;
    /* Of the last link that succeeded. After one that fails, it serves only while it stays in use.
     */
    struct gl_executable *executable;
    char log[GLSL_LOG_SIZE];
};

/* Each gives NULL after recording the error. */
struct gl_glsl_object *gl_glsl_object_find(struct gl_context *ctx, GLuint name);
struct gl_shader *gl_shader_find(struct gl_context *ctx, GLuint name);
struct gl_program *gl_program_find(struct gl_context *ctx, GLuint name);
struct gl_program *gl_program_find_linked(struct gl_context *ctx, GLuint name);

/* May destroy the object. */
void gl_glsl_object_drop_user(struct gl_context *ctx, struct gl_glsl_object *object);

#endif
