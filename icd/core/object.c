#include "icd/core/object.h"

#include <pthread.h>
#include <stdbool.h>

#include "base/reentry.h"

/* Recursive for the sake of signal handlers: the lists are whole between any two steps. */
static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static struct object *published[OBJECT_KIND_COUNT]; /* newest first */
static uint64_t last_serial;

static void forget_parent(void)
{
    lock = (pthread_mutex_t)PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
    for (int kind = 0; kind < OBJECT_KIND_COUNT; kind++)
        published[kind] = NULL;
}

__attribute__((constructor)) static void watch_forks(void)
{
    pthread_atfork(NULL, NULL, forget_parent);
}

void object_init(struct object *object, void (*destroy)(struct object *object))
{
    *object = (struct object){.references = 1, .destroy = destroy};
}

void *object_ref(void *pointer)
{
    struct object *object = pointer;
    if (object)
        atomic_fetch_add(&object->references, 1);
    return object;
}

void object_unref(void *pointer)
{
    struct object *object = pointer;
    if (object && atomic_fetch_sub(&object->references, 1) == 1)
        object->destroy(object);
}

void object_publish(void *pointer, enum object_kind kind)
{
    struct object *object = pointer;
    leaf_lock(&lock);
    object->kind = kind;
    object->serial = ++last_serial;
    object->next = published[kind];
    published[kind] = object;
    leaf_unlock(&lock);
}

void *object_find(enum object_kind kind, uint64_t name)
{
    if (!name)
        return NULL;
    leaf_lock(&lock);
    struct object *object = published[kind];
    while (object && object->name != name && object->alias != name)
        object = object->next;
    object_ref(object);
    leaf_unlock(&lock);
    return object;
}

void *object_next(enum object_kind kind, void *previous)
{
    const uint64_t limit = previous ? ((struct object *)previous)->serial : UINT64_MAX;
    object_unref(previous);

    leaf_lock(&lock);
    struct object *object = published[kind];
    while (object && object->serial >= limit)
        object = object->next;
    object_ref(object);
    leaf_unlock(&lock);
    return object;
}

void object_withdraw(void *pointer)
{
    struct object *object = pointer;
    leaf_lock(&lock);
    struct object **link = &published[object->kind];
    while (*link && *link != object)
        link = &(*link)->next;
    const bool found = *link != NULL;
    if (found)
        *link = object->next;
    leaf_unlock(&lock);

    if (!found)
        return;
    if (object->withdrawn)
        object->withdrawn(object);
    object_unref(object);
}

void object_withdraw_owned(enum object_kind kind, const void *owner)
{
    OBJECT_FOR_EACH (struct object, object, kind)
        if (object->owner == owner)
            object_withdraw(object);
}
