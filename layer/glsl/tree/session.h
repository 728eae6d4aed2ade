/* The memory and the log of one compilation or link. An error, or a lack of memory, leaves the work
 * at once by a long jump, so nothing that runs in a session may own any other resource. */
#ifndef VELLUM_GLSL_TREE_SESSION_H
#define VELLUM_GLSL_TREE_SESSION_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

#define FORMAT_AT(index) __attribute__((format(printf, index, index + 1), nonnull(index)))

/* As #line counts. */
struct position {
    int source, line;
};

struct arena;
void arena_destroy(struct arena *arena);

struct session {
    char *log; /* GLSL_LOG_SIZE bytes */
    struct arena *scratch, *kept;
    size_t allocated;
    bool out_of_memory;
    jmp_buf escape;
};

/* Runs `work` in the C locale. If that succeeds, `kept` is the caller's; all else is freed. */
bool session_run(struct session *session, void (*work)(void *data), void *data);

/* Zeroed, and never NULL. */
void *session_scratch(struct session *session, size_t size);
void *session_keep(struct session *session, size_t size);
const char *session_keep_string(struct session *session, const char *string);

/* A scratch string. */
const char *session_format(struct session *session, const char *format, ...) FORMAT_AT(2);

/* `at` is NULL for the linker's messages. */
_Noreturn void session_fail(struct session *session, const struct position *at, const char *format,
                            ...) FORMAT_AT(3);
void session_warn(struct session *session, const struct position *at, const char *format, ...)
    FORMAT_AT(3);

/* Pointers, in kept memory. A zeroed list is empty. */
struct list {
    void **items;
    unsigned count, capacity;
};

void list_add(struct session *session, struct list *list, void *item);

/* The body may add items, and visits them too. */
#define LIST_FOR_EACH(type, item, list)                                               \
    for (type * item, *item##_once = (type *)(list); item##_once; item##_once = NULL) \
        for (unsigned item##_index = 0;                                               \
             item##_index < (list)->count && (item = (list)->items[item##_index]); item##_index++)

/* A growing scratch string. A zeroed one is empty. */
struct rope {
    char *chars;
    size_t length, capacity;
};

void rope_add(struct session *session, struct rope *rope, const char *string);
const char *rope_string(const struct rope *rope);

#endif
