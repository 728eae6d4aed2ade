/* The names of one kind of object. A name is free, reserved (generated, but with no object yet),
 * or holds an object. Name 0 is never in a table. A zeroed table is empty and ready. */
#ifndef VELLUM_GL_CONTEXT_NAMES_H
#define VELLUM_GL_CONTEXT_NAMES_H

#include "gl/api_types.h"

struct gl_name {
    GLuint name;  /* 0 in an empty slot */
    void *object; /* NULL if only reserved */
    char *label;  /* of glObjectLabel, or NULL */
};

struct gl_names {
    struct gl_name *slots;
    uint32_t capacity, count;
    GLuint highest;
    /* Drops the table's hold on an object that is left when the table is finished. */
    void (*release)(struct gl_context *ctx, void *object);
};

void gl_names_finish(struct gl_context *ctx, struct gl_names *names);

/* NULL if the name is free. Good until the table next changes. */
struct gl_name *gl_names_find(const struct gl_names *names, GLuint name);

/* NULL if the name is free or only reserved. */
static inline void *gl_names_lookup(const struct gl_names *names, GLuint name)
{
    const struct gl_name *entry = gl_names_find(names, name);
    return entry ? entry->object : NULL;
}

/* Reserves the name if need be, and gives it `object`. False if memory ran out. */
bool gl_names_insert(struct gl_names *names, GLuint name, void *object);
/* Frees the name, and returns the object that it held, or NULL. */
void *gl_names_remove(struct gl_names *names, GLuint name);
/* Frees the names and releases their objects, in time bounded by the table's size. */
void gl_names_delete_range(struct gl_context *ctx, struct gl_names *names, GLuint first,
                           GLuint count);
/* Reserves consecutive names and returns the first, or 0 if there is no room. */
GLuint gl_names_reserve(struct gl_names *names, GLuint count);
/* All of a glGen* command, errors included. */
void gl_names_generate(struct gl_context *ctx, struct gl_names *names, GLsizei count, GLuint *out);

#endif
