/* Open addressing with linear probing, at most half full. */
#include "gl/context/names.h"

#include <stdlib.h>

#include "gl/context/error.h"

enum { MAX_NAMES = 1 << 22 };

static uint32_t home_of(const struct gl_names *names, GLuint name)
{
    /* Fibonacci hashing, which spreads consecutive names evenly. */
    return (uint32_t)((uint64_t)(name * 2654435769u) * names->capacity >> 32);
}

/* The name's slot, or the empty one that it would take. */
static struct gl_name *probe(const struct gl_names *names, GLuint name)
{
    uint32_t index = home_of(names, name);
    while (names->slots[index].name != name && names->slots[index].name != 0)
        index = (index + 1) & (names->capacity - 1);
    return &names->slots[index];
}

struct gl_name *gl_names_find(const struct gl_names *names, GLuint name)
{
    if (names->count == 0)
        return NULL;
    struct gl_name *slot = probe(names, name);
    return slot->name ? slot : NULL;
}

static bool make_room(struct gl_names *names, uint32_t extra)
{
    if (extra > MAX_NAMES - names->count)
        return false;
    struct gl_names grown = *names;
    while (grown.capacity < 2 * (names->count + extra))
        grown.capacity = grown.capacity ? 2 * grown.capacity : 16;
    if (grown.capacity == names->capacity)
        return true;

    grown.slots = calloc(grown.capacity, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (uint32_t i = 0; i < names->capacity; i++)
        if (names->slots[i].name)
            *probe(&grown, names->slots[i].name) = names->slots[i];
    free(names->slots);
    *names = grown;
    return true;
}

/* The name is free, and there is room. */
static struct gl_name *add(struct gl_names *names, GLuint name)
{
    struct gl_name *slot = probe(names, name);
    slot->name = name;
    names->count++;
    if (name > names->highest)
        names->highest = name;
    return slot;
}

bool gl_names_insert(struct gl_names *names, GLuint name, void *object)
{
    struct gl_name *slot = gl_names_find(names, name);
    if (!slot && !make_room(names, 1))
        return false;
    (slot ? slot : add(names, name))->object = object;
    return true;
}

void *gl_names_remove(struct gl_names *names, GLuint name)
{
    struct gl_name *slot = gl_names_find(names, name);
    if (!slot)
        return NULL;
    void *object = slot->object;
    free(slot->label);
    names->count--;

    /* Moves up each later entry of the run that could otherwise not be reached across the gap. */
    uint32_t mask = names->capacity - 1, gap = (uint32_t)(slot - names->slots);
    for (uint32_t i = (gap + 1) & mask; names->slots[i].name; i = (i + 1) & mask) {
        if (((i - home_of(names, names->slots[i].name)) & mask) >= ((i - gap) & mask)) {
            names->slots[gap] = names->slots[i];
            gap = i;
        }
    }
    names->slots[gap] = (struct gl_name){0};
    return object;
}

static void delete_name(struct gl_context *ctx, struct gl_names *names, GLuint name)
{
    void *object = gl_names_remove(names, name);
    if (object)
        names->release(ctx, object);
}

void gl_names_delete_range(struct gl_context *ctx, struct gl_names *names, GLuint first,
                           GLuint count)
{
    uint64_t end = (uint64_t)first + count;
    if (count < names->capacity) {
        for (uint64_t name = first; name < end && name <= UINT32_MAX; name++)
            delete_name(ctx, names, (GLuint)name);
        return;
    }
    for (uint32_t i = 0; i < names->capacity; i++) {
        const struct gl_name *slot = &names->slots[i];
        while (slot->name && slot->name >= first && slot->name < end)
            delete_name(ctx, names, slot->name);
    }
}

static GLuint find_free_run(const struct gl_names *names, GLuint count)
{
    /* Names are not reused while there are new ones, so a stale name finds nothing. */
    if (count <= UINT32_MAX - names->highest)
        return names->highest + 1;
    GLuint run = 0;
    for (GLuint name = 1; name != 0; name++) {
        run = gl_names_find(names, name) ? 0 : run + 1;
        if (run == count)
            return name - count + 1;
    }
    return 0;
}

GLuint gl_names_reserve(struct gl_names *names, GLuint count)
{
    if (count == 0 || !make_room(names, count))
        return 0;
    GLuint first = find_free_run(names, count);
    for (GLuint i = 0; first && i < count; i++)
        add(names, first + i);
    return first;
}

void gl_names_generate(struct gl_context *ctx, struct gl_names *names, GLsizei count, GLuint *out)
{
    if (!gl_not_negative(ctx, "n", count) || count == 0 || !out)
        return;
    GLuint first = gl_names_reserve(names, count);
    if (!first) {
        gl_out_of_memory(ctx);
        return;
    }
    for (GLsizei i = 0; i < count; i++)
        out[i] = first + i;
}

void gl_names_finish(struct gl_context *ctx, struct gl_names *names)
{
    /* The table is emptied first, because releasing an object may remove other names. */
    struct gl_names old = *names;
    *names = (struct gl_names){0};
    for (uint32_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].object && old.release)
            old.release(ctx, old.slots[i].object);
        free(old.slots[i].label);
    }
    free(old.slots);
}
