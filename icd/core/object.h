/* What a program names by a handle: displays, contexts, surfaces and more. A handle is only ever
 * looked up, never followed, so a stale or invented one is harmless. All of this is safe in any
 * thread. The child of a fork starts with no objects: its parent's threads and connections are not
 * its. */
#ifndef VELLUM_ICD_CORE_OBJECT_H
#define VELLUM_ICD_CORE_OBJECT_H

#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

enum object_kind {
    OBJECT_X11_SERVER,
    OBJECT_X11_DISPLAY,
    OBJECT_GLX_CONTEXT,
    OBJECT_EGL_CONTEXT,
    OBJECT_GLX_SURFACE,
    OBJECT_EGL_SURFACE,
    OBJECT_EGL_SYNC,
    OBJECT_EGL_IMAGE,
    OBJECT_KIND_COUNT,
};

/* The first member of each such struct. */
struct object {
    atomic_uint references;
    void (*destroy)(struct object *object);
    void (*withdrawn)(struct object *object); /* may be NULL */

    /* Set before object_publish, and constant from then on. */
    uint64_t name, alias; /* either finds it; 0 finds nothing */
    const void *owner;    /* the display or server that it dies with */

    enum object_kind kind;
    uint64_t serial;
    struct object *next;
};

/* The caller has the one reference. */
void object_init(struct object *object, void (*destroy)(struct object *object));
/* Both accept NULL. */
void *object_ref(void *object);
void object_unref(void *object);

/* Lets it be found. Takes over the caller's reference. */
void object_publish(void *object, enum object_kind kind);
/* A new reference, or NULL. */
void *object_find(enum object_kind kind, uint64_t name);
/* Steps through one kind: drops the reference to `previous` (NULL to start), and returns one to
 * the next object, or NULL. Objects may come and go meanwhile. */
void *object_next(enum object_kind kind, void *previous);
/* Ends its handle, if that has not been done. It lives on while it has other references. */
void object_withdraw(void *object);
void object_withdraw_owned(enum object_kind kind, const void *owner);

#define OBJECT_FOR_EACH(type, item, kind) \
    for (type *item = object_next(kind, NULL); item; item = object_next(kind, item))

#endif
