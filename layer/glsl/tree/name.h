/* Interned strings, in scratch memory, each of which carries what it stands for at the moment. */
#ifndef VELLUM_GLSL_TREE_NAME_H
#define VELLUM_GLSL_TREE_NAME_H

#include "glsl/tree/session.h"

struct name {
    struct name *next;
    struct macro *macro;
    struct list overloads; /* every function of this name that the shader declares */
    void *meaning;         /* for the table's owner */
    bool reserved;
    char text[];
};

/* A zeroed table is empty. */
struct name_table {
    struct name **buckets;
    size_t bucket_count, count;
};

struct name *name_intern(struct session *session, struct name_table *table, const char *text,
                         size_t length);
struct name *name_of(struct session *session, struct name_table *table, const char *string);

#endif
